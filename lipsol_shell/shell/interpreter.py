"""Runs lines, of the prompt and of files. What fails is explained, with the file and line of each caller."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from ..errors import UserError, explain
from ..expressions.errors import RaisedError, UnknownNameError, UnsupportedError, places
from ..expressions.grammar.nodes import Assignment, Command, Statement
from ..expressions.running.frames import Frame
from ..expressions.running.units import execute
from ..output.report import Failure
from ..output.style import PROMPT_TEXT
from .advice import about_setting, about_unknown_name
from .dispatch import CommandError
from .host import Interrupted, builtins
from .registry import command_names
from .session import Session
from .sources import Source
from .statements import CONTINUATION, MODEL_CONTINUATION, Statements

_DEEPEST_SCRIPTS = 16


class Script:
    """Lines to run, which also answer the questions that they raise."""

    def __init__(self, session: Session, lines: Iterable[str]) -> None:
        self._session, self._lines = session, iter(lines)
        self._number = 0

    def run(self) -> None:
        """As if they were typed at the prompt."""
        with self._session.console.reading(self._answer):
            for line in self._recorded():
                run_line(self._session, line)

    def run_in(self, frame: Frame, goes_on: bool) -> None:
        """As a file. With `goes_on`, a line that fails without meaning to does not stop the rest."""
        with self._session.console.reading(self._answer):
            for line in self._recorded():
                try:
                    if any(
                        execute(each, frame) for each in Statements(self._session, line, frame, self._number)
                    ):
                        return
                except Exception as error:
                    if not goes_on or isinstance(error, RaisedError | UnsupportedError | BrokenPipeError):
                        raise
                    _report(self._session, error)

    def _recorded(self) -> Iterator[str]:
        while (line := self._next()) is not None:
            self._session.console.record(f"{PROMPT_TEXT}{line}\n")
            yield line

    def _next(self) -> str | None:
        self._number += 1
        line = next(self._lines, None)
        return None if line is None else line.rstrip("\r\n")

    def _answer(self, question: str) -> str:
        line = self._next()
        if line is None:
            raise EOFError
        if question not in (CONTINUATION, MODEL_CONTINUATION):
            self._session.console.echo(question, line)
        return line


def run_script(session: Session, source: Source, frame: Frame, goes_on: bool) -> None:
    """With the variables of that frame."""
    if session.script_depth == _DEEPEST_SCRIPTS:
        raise UserError(
            f"Scripts are running each other {_DEEPEST_SCRIPTS} deep. Does {source.unit.name} run itself?"
        )
    host, script = session.host, Script(session, source.text.removesuffix("\n").split("\n"))
    outer = frame.unit, host.user
    frame.unit, host.user = source.unit, host.user or session.console.read
    host.scripts_run += 1
    session.script_depth += 1
    try:
        host.machine.nested(lambda: script.run_in(frame, goes_on and not host.machine.open_tries))
    finally:
        session.script_depth -= 1
        frame.unit, host.user = outer


def run_line(session: Session, line: str) -> bool:
    """Whether it ran without an error. Ctrl-C and `quit` are left to the caller."""
    return run_statements(session, Statements(session, line, session.host.base))


def run_statements(session: Session, statements: Iterable[Statement]) -> bool:
    host, session.interrupted = session.host, False
    host.scripts_run += 1  # A command may run lines, as `demo` does.
    host.sources.forget_names()
    host.store()
    with session.console.relaying_warnings(lambda: host.machine.warns):
        try:
            with host.figures.presented_after():
                for statement in statements:
                    with _kept(session, statement):
                        execute(statement, host.base)
                    if isinstance(statement, Assignment):
                        session.console.render(about_setting(target.name for target in statement.targets))
                    if session.after_statement:
                        session.after_statement()
        except Interrupted:
            pass
        except BrokenPipeError:
            raise
        except Exception as error:
            _report(session, error)
            return False
    return True


@contextmanager
def _kept(session: Session, statement: Statement) -> Iterator[None]:
    """A simple statement that fails changes nothing. A block or a script keeps what it did until then."""
    host = session.host
    scripts_run = host.scripts_run
    try:
        yield
    except (Exception, KeyboardInterrupt):
        if isinstance(statement, Assignment | Command) and host.scripts_run == scripts_run:
            session.roll_back()
            host.base.open(session.workspace.variables)
        raise
    finally:
        host.store()
        session.commit()


def _report(session: Session, error: Exception) -> None:
    session.failed = True
    message = explain(error)
    if isinstance(error, UnknownNameError) and message.startswith("Unrecognized"):
        session.host.store()
        message += about_unknown_name(session, error.name, [*builtins(), *command_names()])
    is_named = isinstance(error, CommandError) or message.startswith("Error using")
    session.console.show(Failure(message if is_named else f"Error: {message}"), *map(Failure, places(error)))
