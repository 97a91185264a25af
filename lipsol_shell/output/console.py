"""The console renders reports on a pair of streams, and asks questions. Nothing else prints."""

import os
import re
import shutil
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import TextIO, TypeAlias

from ..errors import UserError, explain
from ..settings.places import short
from ..system.terminals import takes_codes
from .progress import ProgressLine
from .report import Block, Failure, Gap, Notice, Picture, Printed, Report, Returned, Wipe
from .style import BAD, CAUTION, FAINT, PLAIN, WIDTH, Look, Piece, ShellStyle
from .text import Page, wrapped

Reader: TypeAlias = Callable[[str], str]
"""Shows a question and returns the next line of input, or raises EOFError."""

# Names come from files, and must not be able to steer the terminal.
_CONTROL_CODES = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def without_control_codes(text: str) -> str:
    return _CONTROL_CODES.sub("?", text)


def _no_input(question: str) -> str:
    raise EOFError


class Console:
    def __init__(self, out: TextIO, err: TextIO, *, cursor_codes: bool = True) -> None:
        self._out, self._err = out, err
        self._cursor_codes = cursor_codes
        self._ends_in_gap = True
        self.progress_line = ProgressLine(err, cursor_codes, partial(self._painted, FAINT))
        self.read: Reader = _no_input
        self.diary: Path | None = None

    @property
    def at_terminal(self) -> bool:
        return self._takes_codes(self._out)

    @property
    def width(self) -> int:
        return shutil.get_terminal_size().columns if self.at_terminal else WIDTH

    @property
    def page(self) -> Page:
        return Page(self.width, self.at_terminal)

    def render(self, report: Report) -> Returned:
        """Shows each block as it comes, so a report may be worked out as it is read."""
        returned = Returned(())
        try:
            for block in report:
                returned = block if isinstance(block, Returned) else returned
                self.show(block)
        finally:
            if isinstance(report, Generator):  # If rendering failed, it may still hold the progress line.
                report.close()
        return returned

    def show(self, *blocks: Block) -> None:
        for block in blocks:
            match block:
                case Notice(text):
                    self._complain(f"Warning: {text}", CAUTION)
                case Failure(text):
                    self._complain(text, BAD)
                case Printed(text, is_error):
                    lines = text.replace("\r\n", "\n").replace("\r", "\n")
                    self._put(self._err if is_error else self._out, [(PLAIN, lines)], end="")
                case Gap() if not self._ends_in_gap:
                    self.end_line()
                    self._write(self._out, [])
                case Wipe() if self.at_terminal:
                    self._out.write("\x1b[H\x1b[2J")
                    self._out.flush()
                case Picture():
                    from .pictures import present

                    self.render(present(block, self.progress_line))
                case Gap() | Wipe() | Returned():
                    pass
                case _:
                    for passage in self.page.passages(block):
                        self._write(self._out, passage)

    def end_line(self) -> None:
        """After a script's text that has no line end, before a prompt or a complaint."""
        if self.progress_line.is_held:
            self._write(self._out, [])

    def warn(self, text: str) -> None:
        self.show(Notice(text))

    def progress(self, activity: str) -> AbstractContextManager[None]:
        return self.progress_line.doing(activity)

    def ask(self, question: str, instead: str = "") -> str:
        """`instead` says how to do without the question, for a console that cannot ask."""
        try:
            return self.answer_of(self.read, f"{question} ").strip()
        except EOFError:
            raise UserError(self.unanswered(question, instead)) from None

    def unanswered(self, question: str, instead: str) -> str:
        return f'The input ended before "{question}" had an answer.'

    def waits_for_enter(self, instead: str) -> bool:
        return self.at_terminal

    def may_overwrite(self, path: Path, instead: str = "") -> bool:
        return self.confirm(f"{short(path)} exists. Overwrite it?", instead)

    def answer_of(self, reader: Reader, question: str) -> str:
        if self.at_terminal:
            self.end_line()
        answer = reader(without_control_codes(question))
        self.record(f"{question}{answer}\n")
        self.progress_line.is_held = False
        return answer

    def confirm(self, question: str, instead: str = "") -> bool:
        while (answer := self.ask(f"{question} (y/n)", instead).lower()) not in ("y", "yes", "n", "no"):
            if not self.at_terminal:
                raise UserError(f"The answer must be y or n, not '{answer}'.")
        return answer.startswith("y")

    def echo(self, question: str, answer: str) -> None:
        """Shows a question that a script answered. The diary gets it from `ask`."""
        self._out.write(without_control_codes(f"{question}{answer}\n"))
        self._out.flush()

    def record(self, text: str) -> None:
        if self.diary is None:
            return
        try:
            with self.diary.open("a", encoding="utf-8", errors="replace") as diary:
                diary.write(text)
        except OSError as error:
            self.diary = None
            self.warn(f"The diary is now off. {explain(error)}")

    @contextmanager
    def reading(self, reader: Reader) -> Iterator[None]:
        outer, self.read = self.read, reader
        try:
            yield
        finally:
            self.read = outer

    @contextmanager
    def relaying_warnings(self, are_wanted: Callable[[], bool] = lambda: True) -> Iterator[None]:
        """Shows what the layers below say through `warnings`, each time that they say it."""
        with warnings.catch_warnings(action="always"):
            for category in (DeprecationWarning, PendingDeprecationWarning, ResourceWarning):
                warnings.simplefilter("ignore", category)
            warnings.showwarning = lambda message, *_, **__: self.warn(str(message)) if are_wanted() else None
            yield

    def _takes_codes(self, stream: TextIO) -> bool:
        return self._cursor_codes and takes_codes(stream)

    def _complain(self, text: str, look: Look) -> None:
        if self.at_terminal:
            self.end_line()
        self._write(self._err, [(look, wrapped(text, self.width) if self._err.isatty() else text)])

    def _write(self, stream: TextIO, pieces: Iterable[Piece]) -> None:
        self._put(stream, pieces, end="\n")

    def _put(self, stream: TextIO, pieces: Iterable[Piece], end: str) -> None:
        safe = [(look, without_control_codes(text)) for look, text in pieces]
        if not (plain := "".join(text for _, text in safe) + end):
            return
        shown = "".join(self._painted(*piece) for piece in safe) + end if self._takes_codes(stream) else plain
        with self.progress_line.lifted():
            stream.write(shown)
            stream.flush()
            was_open, self.progress_line.is_held = self.progress_line.is_held, not plain.endswith("\n")
            self._ends_in_gap = plain.endswith("\n\n") or (plain == "\n" and not was_open)
        self.record(plain)

    @cached_property
    def _codes(self) -> dict[str, tuple[str, str]]:
        from pygments.formatters.terminal256 import Terminal256Formatter

        return {} if os.environ.get("NO_COLOR") else Terminal256Formatter(style=ShellStyle).style_string

    def _painted(self, look: Look, text: str) -> str:
        on, off = self._codes.get(str(look), ("", ""))
        return f"{on}{text}{off}"
