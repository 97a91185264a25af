"""The shell as running code sees it: its workspace, commands, files, console and figures."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache, partial
from typing import TYPE_CHECKING

from ..errors import UserError
from ..expressions.errors import RaisedError
from ..expressions.library.registry import LIBRARY, Builtin, Shelf, shelves
from ..expressions.running.frames import Frame, Function, Machine, Unit
from ..expressions.running.scalars import Operand, boxed, unboxed
from ..expressions.values import Value
from ..output.console import Reader
from ..output.report import Printed, Shown
from ..settings.values import Settings
from ..toolbox import TOOLBOX
from ..toolbox.files import OpenFiles
from ..toolbox.graphics.figures import Figures
from ..workspace.state import Workspace
from .dispatch import run_command
from .registry import TYPED_MODEL, command_named, command_names
from .sources import Source, Sources

if TYPE_CHECKING:
    from .session import Session


def all_shelves() -> list[Shelf]:
    return shelves(TOOLBOX, "lipsol_shell.toolbox") + shelves(LIBRARY)


@cache
def builtins() -> dict[str, Builtin]:
    return {name: builtin for shelf in all_shelves() for name, builtin in shelf.items()}


class Interrupted(BaseException):
    """Ctrl-C stopped a command, which has said so. Whatever called it stops too."""


class BaseFrame(Frame):
    """The prompt's variables. They are taken from the workspace as they are read, and put back in one go."""

    def __init__(self, machine: Machine, unit: Unit) -> None:
        super().__init__(machine, unit)
        self.open({})

    def open(self, stored: Mapping[str, Value]) -> None:
        self.variables.clear()
        self._stored, self._names, self._taken = stored, frozenset(stored), dict[str, Operand]()

    def get(self, name: str) -> Operand | None:
        value = self.variables.get(name)
        if value is None and name in self._names:
            value = self.variables[name] = self._taken[name] = unboxed(self._stored[name])
        return value

    def __contains__(self, name: object) -> bool:
        return name in self.variables or name in self._names

    def changes(self) -> dict[str, Value]:
        return {name: boxed(v) for name, v in self.variables.items() if v is not self._taken.get(name)}


class ShellHost:
    def __init__(self, session: Session) -> None:
        self._session, self.console = session, session.console
        self.sources, self.files, self.figures = Sources(), OpenFiles(), Figures(session.console)
        self.machine = Machine(self)
        self.base = BaseFrame(self.machine, self.sources.prompt)
        self.caller: Frame = self.base
        """Whoever called the running command."""
        self.user: Reader | None = None
        """While a file runs, where `input` reads. A command's question goes to the file."""
        self.last_resort: Reader | None = None
        """Where `input` reads once the lines of -c have run out."""
        self.scripts_run = 0
        self.is_touring = False
        """Whether `demo` is running, whose lines mean the commands whatever files there are."""

    @property
    def settings(self) -> Settings:
        return self._session.settings

    def write(self, text: str, file: int = 1) -> None:
        if file in (1, 2):
            self.console.show(Printed(text, is_error=file == 2))
        else:
            self.files.numbered(file).write(text)
            self.files[file].flush()

    def show(self, name: str, value: Value) -> None:
        self.console.show(Shown(name, value, self._session.number_format, self._session.compact))

    def read(self, prompt: str) -> str:
        self.figures.present(windows_only=True)
        *lines, question = prompt.split("\n")
        self.write("".join(f"{line}\n" for line in lines))
        for reader in filter(None, (self.user or self.console.read, self.last_resort)):
            with suppress(EOFError):
                return self.console.answer_of(reader, question)
        raise RaisedError(self.console.unanswered(question.strip(), "Assign the value in place of input."))

    def is_graphic(self, number: float) -> bool:
        return self.figures.thing(boxed(number)) is not None

    def unit_at(self, path: str) -> Unit:
        return self.sources.unit_at(path)

    def find(self, name: str, unit: Unit) -> Function | None:
        """A function file hides all but the commands at the prompt. Any file hides one that `gives_way`."""
        command = partial(self._call_command, name) if name in (*command_names(), TYPED_MODEL) else None
        known = command or builtins().get(name)
        gives_way = command and not self.is_touring and command_named(name).gives_way
        is_fixed = command and not (unit.path or gives_way)
        path = None if is_fixed else self.sources.path_of(f"{name}.m", unit)
        # On Windows and macOS, sum.m also opens Sum.m, which is another name and must hide nothing.
        if path is None or (known and path.name not in os.listdir(path.parent)):
            return known
        source = self.sources.read(path)
        return source.main or (None if gives_way else known) or partial(self._call_script, source)

    def store(self) -> None:
        """Brings the workspace up to date with what has been assigned."""
        session = self._session
        if changes := self.base.changes():
            session.workspace = session.workspace.assigned(changes)
        self.base.open(session.workspace.variables)

    def _call_script(
        self, source: Source, frame: Frame, arguments: Sequence[Operand], wanted: int
    ) -> Sequence[Operand]:
        from .interpreter import run_script  # It runs lines with this host.

        if arguments or wanted:
            name = source.unit.name
            raise UserError(
                f"{name} is a script, with no inputs or outputs. Type {name.removesuffix('.m')} alone."
            )
        run_script(self._session, source, frame, goes_on=False)
        return ()

    def _call_command(
        self, name: str, frame: Frame, arguments: Sequence[Operand], wanted: int
    ) -> Sequence[Operand]:
        command = command_named(name)
        with self._lent(frame, frame is not self.base and command.uses_variables):
            values = run_command(self._session, command, [*map(boxed, arguments)], wanted)
        if self._session.interrupted:
            raise Interrupted
        return [*map(unboxed, values[: wanted or 1])]

    @contextmanager
    def _lent(self, frame: Frame, as_workspace: bool) -> Iterator[None]:
        """Gives a command the workspace, which for `clear` or `load` in a function is the function's."""
        self.store()
        session, outer, scripts_run = self._session, self.caller, self.scripts_run
        self.caller, before = frame, session.workspace
        if as_workspace:
            session.workspace = Workspace({name: boxed(value) for name, value in frame.variables.items()})
        try:
            yield
            if as_workspace:
                frame.variables.clear()
                frame.variables.update({name: unboxed(v) for name, v in session.workspace.variables.items()})
        except BaseException:
            session.workspace = before if self.scripts_run == scripts_run else session.workspace
            raise
        finally:
            self.caller, session.workspace = outer, before if as_workspace else session.workspace
            self.store()
            frame.publish()
