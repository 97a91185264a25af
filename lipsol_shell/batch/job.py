"""What is done to each problem of a batch, in whichever process."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path, PurePath
from typing import Any, TypeVar

from ..errors import explain
from ..formats.endings import name_and_format
from ..formats.errors import FilePath
from ..model import Sense
from ..output.console import Console
from ..output.log import introduction
from ..output.report import Failure
from ..output.solving import LoggedSearch, LoggedSolve
from ..settings.problems import read_problem
from ..settings.values import Settings
from .reports import FlaggedReports
from .result import Result, result_of
from .solution_file import write_solution

RELEASE = version("lipsol-shell")
_Outcome = TypeVar("_Outcome")


@dataclass(frozen=True)
class Job:
    """Its paths may be those of another system, until a worker has put its own in their place."""

    settings: Settings
    sense: Sense | None = None
    pictures: PurePath = field(default_factory=PurePath)
    """The directory for the monitor's pictures."""
    solution_file: PurePath | None = None
    reports: FlaggedReports | None = None
    integer: bool = False

    def picture(self, problem: PurePath) -> PurePath:
        return self.pictures / f"{name_and_format(problem.name)[0]}-monitor.png"

    def conditions(self) -> dict[str, Any]:
        """All that a result depends on, besides the problem's file."""
        settings = {key: value for key, value in self.settings.values.items() if key != "PROBDIR"}
        asked = self.reports
        reports = asked and [asked.of_optimum, asked.of_infeasible, list(asked.patterns)]
        asked_for = {"sense": self.sense, "reports": reports, "integer": self.integer}
        return {"release": RELEASE, "settings": settings} | asked_for

    def solve(self, path: Path, console: Console) -> Result:
        with console.progress(f"reading {path.name}"):
            model = read_problem(path, self.settings, self.sense)
        console.render(introduction(model, str(path)))
        start = time.perf_counter()
        solve = LoggedSearch(model, self.settings) if self.integer else LoggedSolve(model, self.settings)
        console.render(solve.report(console.progress_line, Path(self.picture(path))))
        solution = solve.answer.solution
        seconds = round(time.perf_counter() - start, 6)
        if self.solution_file:
            write_solution(Path(self.solution_file), solve.answer)
        report = self.reports.deliver(model, solution, console) if self.reports else None
        return result_of(name_and_format(path)[0], solve.answer)._replace(seconds=seconds, report=report)


def unsolved(problem: FilePath, status: str) -> Result:
    return Result(name_and_format(problem)[0], status)


def guarded(problem: FilePath, console: Console, work: Callable[[], _Outcome]) -> _Outcome | Result:
    """A failure is reported and becomes the problem's result, so that it does not stop the rest."""
    try:
        with console.relaying_warnings():
            return work()
    except BrokenPipeError:
        raise
    except Exception as error:
        console.show(Failure(f"Error: {explain(error)}"))
        return unsolved(problem, "out_of_memory" if isinstance(error, MemoryError) else "error")
