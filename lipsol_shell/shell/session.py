"""What a command acts on: the workspace, the settings and the console."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from ..errors import UserError
from ..output.console import Console
from ..plots.framing import Framing
from ..settings.file import load_settings
from ..workspace.keeper import Keeper
from ..workspace.state import Workspace

if TYPE_CHECKING:
    from ..analysis.answer import Answer
    from ..analysis.trace import Trace
    from ..model import Model
    from .host import ShellHost

_NO_OPTIMUM = {
    "infeasible": "The {} is infeasible, so it has no solution to show.",
    "unbounded": "The {} is unbounded, so it has no optimum to show.",
}


class Session:
    def __init__(self, console: Console) -> None:
        self.console = console
        self.settings = load_settings(console.warn)
        self.workspace = self._committed = Workspace()
        self.keeper = Keeper(console.warn)
        self.number_format = "short"
        self.compact = False
        self.diary_file = Path("diary")
        self.failed = False
        """Whether any line has failed, which makes the exit status of a script 1."""
        self.interrupted = False
        """Whether Ctrl-C stopped a solve on this line, which stops the loop or the script around it."""
        self.script_depth = 0
        self.unavailable: Mapping[str, str] = {}
        """The commands that this front end cannot run, each with what to do in its place."""
        self.after_statement: Callable[[], None] | None = None
        """An open plot sets it, to follow the workspace."""
        self.framing = Framing()
        """That of the model's latest picture."""
        self.stepping: Trace | None = None
        """The solve that `step` has begun."""
        self.ended_model: tuple[Model | None, str] | None = None
        """A model typed with a closing END, and its text, which LINDO's INT, GIN and FREE may follow."""

    @cached_property
    def host(self) -> ShellHost:
        """What running code keeps between statements. It loads NumPy, so it waits for the first."""
        from .host import ShellHost

        return ShellHost(self)

    def model(self) -> Model:
        """The model, with whatever has been assigned to A, b, c and the rest. Asking changes nothing."""
        if (model := self.workspace.stated_model) is None:
            raise UserError("There is no model yet. Call readlpp first, such as readlpp example.")
        return model

    @property
    def solver_name(self) -> str:
        """The command that solves the model as it is stated."""
        return "intsol" if self.workspace.model and self.workspace.model.integer.any() else "lipsol"

    def answer(self, takes_incumbent: bool = False) -> Answer:
        """The optimum of `model()`, or if allowed an unproved whole point. An error says why not."""
        from ..analysis.integers import has_incumbent

        answer, solver = self.workspace.answer, self.solver_name
        if self.workspace.outdated:
            raise UserError(f"The model has changed since it was solved. Call {solver} to solve it again.")
        if answer is None:
            self.model()
            raise UserError(f"The model is not solved yet. Call {solver} first.")
        solution, reason = answer.solution, answer.solution.status.replace("_", " ")
        if solution.status in _NO_OPTIMUM:
            raise UserError(
                _NO_OPTIMUM[solution.status].format("relaxation" if answer.is_relaxation else "model")
            )
        if solution.status == "optimal" or (takes_incumbent and has_incumbent(solution)):
            return answer
        if has_incumbent(solution):
            raise UserError(f"The last solve proved no optimum ({reason}). sol2lpp shows its best point.")
        left = "It found no whole point." if solution.is_integer else "Its best iterate is in xsol."
        raise UserError(f"The last solve ended without a solution ({reason}). {left}")

    def commit(self) -> None:
        if self.workspace is not self._committed:
            self._committed = self.workspace
            self.stepping = self.stepping if self.workspace.iterates_shown else None
            self.keeper.keep(self.workspace)

    def roll_back(self) -> None:
        self.workspace = self._committed
