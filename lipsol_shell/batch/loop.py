"""The loop over problems. Each is solved apart, with its own log, and one failure does not stop the rest."""

import time
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from ..formats.endings import name_and_format
from ..model import Model, Sense
from ..shell.console import Console, table
from ..shell.errors import explain
from ..shell.log import introduce
from ..shell.reading import read_problem
from ..shell.reports.flagged import FlaggedReports
from ..shell.search import find_problem
from ..shell.settings import Settings
from ..shell.solving import solve_aloud
from ..solution import Solution

BAD_INPUT, NO_VERDICT = 2, 5
_EXIT_STATUSES = {"optimal": 0, "error": BAD_INPUT, "infeasible": 3, "unbounded": 4}


class Result(NamedTuple):
    """A problem's line of the summary. Its fields are those of `lipsol solve --json`."""

    name: str
    status: str
    objective: float | None = None
    iterations: int | None = None
    seconds: float | None = None
    report: dict[str, object] | None = None

    @property
    def exit_status(self) -> int:
        return _EXIT_STATUSES.get(self.status, NO_VERDICT)


@dataclass(frozen=True)
class Job:
    """What is done to each problem."""

    settings: Settings
    sense: Sense | None = None
    pictures: Path = Path()
    """The directory for the monitor's pictures."""
    afterwards: Callable[[Model, Solution, Console], None] | None = None
    reports: FlaggedReports | None = None


def solve_each(problems: Iterable[str], job: Job, console: Console) -> Iterator[Result]:
    """Yields each result as its problem ends. Ctrl-C ends the problem at hand, and the loop."""
    for problem in problems:
        try:
            with console.relaying_warnings():
                result = _solve_one(problem, job, console)
        except KeyboardInterrupt:
            result = Result(name_and_format(problem)[0], "interrupted")
        except BrokenPipeError:
            raise
        except Exception as error:
            console.error(f"Error: {explain(error)}")
            status = "out_of_memory" if isinstance(error, MemoryError) else "error"
            result = Result(name_and_format(problem)[0], status)
        console.say()
        yield result
        if result.status == "interrupted":
            return


def _solve_one(problem: str, job: Job, console: Console) -> Result:
    path = find_problem(problem, job.settings.problem_directories)
    name = name_and_format(path)[0]
    model = read_problem(path, job.settings, console, job.sense)
    introduce(console, model, str(path))
    start = time.perf_counter()
    solution = solve_aloud(model, job.settings, console, job.pictures / f"{name}-monitor.png").solution
    seconds = time.perf_counter() - start
    if job.afterwards:
        job.afterwards(model, solution, console)
    report = job.reports.deliver(model, solution, console) if job.reports else None
    objective = float(solution.objective) + 0.0 if solution.status == "optimal" else None
    return Result(name, solution.status, objective, int(solution.iterations), round(seconds, 6), report)


def summary(results: Iterable[Result]) -> str:
    def cell(value: float | None, form: str) -> str:
        return "-" if value is None else format(value, form)

    rows = [
        (r.name, r.status, cell(r.objective, ".10g"), cell(r.iterations, "d"), cell(r.seconds, ".3f"))
        for r in results
    ]
    return "\n".join(table([("Problem", "Status", "Objective", "Iterations", "Seconds"), *rows], "<<>>>"))
