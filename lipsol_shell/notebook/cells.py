"""Runs the text of a cell in the process's one session. The first line that fails ends the cell."""

import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache

from IPython.core.getipython import get_ipython

from ..errors import UserError, explain
from ..expressions.grammar.nodes import Command
from ..interrupts import sparing_imports
from ..output.report import Failure
from ..output.style import PROMPT_TEXT
from ..output.text import wrapped
from ..shell.interpreter import run_line, run_statements
from ..shell.pasting import as_typed
from ..shell.registry import TYPED_MODEL
from ..shell.session import Session
from ..shell.statements import CONTINUATION, MODEL_CONTINUATION
from .console import CellConsole
from .jupyter import JupyterConsole

_UNAVAILABLE = {
    "editlpp": "A cell cannot open an editor. Change the model with addcon, rmcon, setobj and setbound, "
    "or put its whole text in a %%lipsol cell of its own. viewlpp all prints that text."
}
_OPENS_AS_LPP = re.compile(r"(?:\s*+%.*+)*+\s*+name[ \t]*:(?s:.*)\bobjective\s*:", re.IGNORECASE)
_LONGEST_QUOTE = 44


class _Plain(BaseException):
    def _render_traceback_(self) -> list[str]:
        """IPython shows this in place of Python's frames, which are not the user's."""
        return wrapped(str(self)).split("\n")


class CellError(_Plain, UserError):
    pass


class CellInterrupted(_Plain, KeyboardInterrupt):
    pass


class _Lines:
    """A cell's lines. Unlike those of a file, they never answer a question: the next is the next command."""

    def __init__(self, text: str, session: Session) -> None:
        pasted = re.split(r"\r\n?|\n", text)
        self._lines = iter(as_typed(pasted, session.host.base))
        # `as_typed` adds and drops only empty lines.
        self._numbers = iter([number for number, line in enumerate(pasted, 1) if line.strip()])
        self._has_several = "\n" in text.strip()
        self._number = 0
        self.place = ""
        """Where the running statement began."""

    def __iter__(self) -> Iterator[str]:
        while (line := self._next()) is not None:
            if self._has_several:
                quote = line.strip()[:_LONGEST_QUOTE] + " ..." * (len(line.strip()) > _LONGEST_QUOTE)
                self.place = f"The cell stopped at line {self._number}: {quote}"
            yield line

    def continuation(self, prompt: str) -> str:
        if prompt not in (CONTINUATION, MODEL_CONTINUATION) or (line := self._next()) is None:
            raise EOFError
        return line

    def _next(self) -> str | None:
        line = next(self._lines, None)
        if line and line.strip():
            self._number = next(self._numbers)
        return line


class Runner:
    def __init__(self, console: CellConsole) -> None:
        self._console, self.session = console, Session(console)
        self.session.unavailable = _UNAVAILABLE
        # A notebook can be run again, so its workspaces must not crowd out those that were typed.
        self.session.keeper.mark_throwaway()

    def run(self, text: str, overwrites: bool) -> None:
        session, place = self.session, ""
        session.failed = session.interrupted = False
        try:
            with sparing_imports(), self._console.showing_cell(overwrites), suppress(SystemExit):
                place = self._run_lines(text)  # quit ends only the cell.
        except KeyboardInterrupt:
            session.interrupted = True
        except Exception as error:  # A figure's last frame is drawn as the cell ends.
            session.failed = True
            self._console.show(Failure(f"Error: {explain(error)}"))
        failures = self._console.take_failures()
        if session.interrupted:
            raise CellInterrupted("\n".join([*failures, "Interrupted. The workspace keeps what was done."]))
        if session.failed:
            causes = failures or ["Error: a line of the script failed, as is shown above."]
            raise CellError("\n".join(filter(None, [*causes, place])))

    def _run_lines(self, text: str) -> str:
        """Returns the place of the line that failed, if one did."""
        session = self.session
        session.host.figures.forget_closed_windows()
        if _OPENS_AS_LPP.match(text):
            run_statements(session, [Command(1, TYPED_MODEL, (text,), False)])
            return ""
        lines = _Lines(text, session)
        with self._console.reading(lines.continuation):
            for line in lines:
                self._console.record(f"{PROMPT_TEXT}{line}\n")
                self._console.begin_line()
                run_line(session, line)
                if not self._console.has_live_windows:
                    session.after_statement = None
                if session.failed or session.interrupted:
                    return lines.place
        return ""


@cache
def the_runner() -> Runner:
    shell = get_ipython()
    return Runner(JupyterConsole() if hasattr(shell, "kernel") else CellConsole())
