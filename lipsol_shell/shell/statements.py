"""The statements that begin on one line. Further lines are read while a bracket or a block is open."""

from collections.abc import Iterator

from ..expressions.errors import ParseError, UnfinishedError
from ..expressions.grammar.lines import open_blocks, without_block_comments
from ..expressions.grammar.nodes import Definition, Statement
from ..expressions.running.frames import Frame
from ..expressions.running.units import explained
from ..formats.decoding import plain
from .algebra import model_end
from .pasting import ModelSoFar
from .reader import ShellReader, UnfinishedModel
from .session import Session

CONTINUATION = "   ...> "
MODEL_CONTINUATION = " model> "


class Statements:
    def __init__(self, session: Session, line: str, frame: Frame, number: int = 1) -> None:
        self._session, self._frame, self._number = session, frame, number
        self._lines = [plain(line)]
        self._position = 0
        self._added_lines = 0

    def __iter__(self) -> Iterator[Statement]:
        """Each is read once the one before has run, which may change how it reads."""
        while True:
            text, is_in_comment = without_block_comments("\n".join(self._lines))
            if is_in_comment and self._read_on(until="%}"):
                continue
            reader = ShellReader(text, self._frame, self._session, self._number)
            reader.position = self._position
            if reader.is_done():
                return
            try:
                statement = reader.statement()
            except UnfinishedModel:
                self._read_model(text[reader.position :])
                continue
            except ParseError as error:
                if self._read_past(error, text):
                    continue
                raise explained(error, reader, self._frame.unit) from None
            if not (isinstance(statement, Definition) and not statement.has_end and self._read_on()):
                self._position = reader.position
                self._number, self._added_lines = self._number - self._added_lines, 0
                yield statement

    def _read_model(self, opening: str) -> None:
        """A command closes it too, and so does the end of the input."""
        model = ModelSoFar(opening)
        while model_end(self._lines[-1], 0) is None:
            if (line := self._read(MODEL_CONTINUATION)) is None:
                self._lines.append("")
            elif model.is_command(line):
                self._lines.insert(-1, "")
                self._added_lines = 1
                return
            else:
                model.add(line)

    def _read_past(self, error: ParseError, text: str) -> bool:
        """A faulty block is read to its end too, so that its lines do not run on their own."""
        if isinstance(error, UnfinishedError):
            return self._read_on(until={"[": "]", "{": "}"}.get(text[error.position], ""))
        return self._is_in_block() and self._read_on()

    def _is_in_block(self) -> bool:
        return open_blocks("\n".join(self._lines)[self._position :]) > 0

    def _read_on(self, until: str = "") -> bool:
        """Up to a line with that text, and to the end of any open block. False if there was no line."""
        before, is_in_block = len(self._lines), self._is_in_block()
        while (line := self._read(CONTINUATION)) is not None:
            is_in_block = is_in_block and ("end" not in line or self._is_in_block())
            until = "" if until in line else until
            if not (until or is_in_block):
                break
        return len(self._lines) > before

    def _read(self, prompt: str) -> str | None:
        try:
            self._lines.append(plain(self._session.console.read(prompt)))
        except EOFError:
            return None
        self._session.console.record(f"{prompt}{self._lines[-1]}\n")
        return self._lines[-1]
