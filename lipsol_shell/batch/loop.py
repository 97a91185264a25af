"""The loop over problems. Each is solved apart, with its own log, and one failure does not stop the rest."""

import hashlib
import os
from argparse import Namespace
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ..errors import explain
from ..output.console import Console
from ..output.report import Failure, Text
from ..settings.places import short
from ..settings.problems import find_problem
from .cluster import Cluster
from .job import Job, guarded, unsolved
from .parcel import Parcel, Workers
from .processes import Processes
from .record import Record, default_record, digest_of
from .result import Result


def solve_each(
    problems: Sequence[str], job: Job, flags: Namespace, console: Console, on_end: Callable[[Result], None]
) -> list[Result]:
    """The results, in the order of the problems. `on_end` gets each as it comes, once it is recorded.

    `flags` holds the BATCH_FLAGS. Ctrl-C ends the problems at hand, and the loop.
    """
    run = _Run(job, _open_record(flags, job, len(problems), console), console, on_end)
    try:
        if workers := _workers(flags, len(problems), console):
            with closing(workers):
                run.solve_on(workers, problems)
        else:
            run.solve_here(problems)
    except KeyboardInterrupt:
        run.interrupt()
    return [result for _, result in sorted(run.results.items())]


def _workers(flags: Namespace, problems: int, console: Console) -> Workers | None:
    if flags.scheduler:
        return Cluster(flags.scheduler, flags.jobs, console)
    return Processes(min(flags.jobs, problems)) if flags.jobs else None


def _open_record(flags: Namespace, job: Job, problems: int, console: Console) -> Record | None:
    """A record that nobody asked for must not keep a batch from running."""
    is_asked_for = flags.resume or flags.record is not None
    if problems == 1 and not is_asked_for:
        return None
    try:
        record = Record(flags.record or default_record(), job.conditions(), console)
    except (OSError, ValueError) as error:
        if is_asked_for:
            raise
        console.warn(f"This batch has no record, so it cannot be resumed. {explain(error)}")
        return None
    if flags.resume:
        record.load()
    return record


@dataclass
class _Task:
    file: str
    """As typed, until it is found."""
    digest: str | None = None
    """Of the content that is solved; None keeps the result from being used again."""
    is_recorded: bool = False


class _Run:
    def __init__(
        self, job: Job, record: Record | None, console: Console, on_end: Callable[[Result], None]
    ) -> None:
        self._job, self._record, self._console, self._on_end = job, record, console, on_end
        self._at_hand: dict[int, _Task] = {}
        self.results: dict[int, Result] = {}

    def solve_here(self, problems: Sequence[str]) -> None:
        for ticket, problem in enumerate(problems):
            task = self._at_hand[ticket] = _Task(problem)
            result = guarded(problem, self._console, partial(self._solve, task))
            self._end(ticket, result)
            if result.status == "interrupted":
                return

    def solve_on(self, workers: Workers, problems: Sequence[str]) -> None:
        for ticket, problem in enumerate(problems):
            while not workers.has_room():
                self._collect(workers)
            task = self._at_hand[ticket] = _Task(problem)
            packed = guarded(problem, self._console, partial(self._pack, task))
            if isinstance(packed, Parcel):
                workers.start(ticket, packed)
            else:
                self._end(ticket, packed)
        while self._at_hand:
            self._collect(workers)

    def interrupt(self) -> None:
        for ticket, task in list(self._at_hand.items()):
            self._end(ticket, unsolved(task.file, "interrupted"))

    def _solve(self, task: _Task) -> Result:
        path = self._find(task)
        task.digest = digest_of(path) if self._record else None
        if earlier := self._earlier(task, path):
            return earlier
        result = self._job.solve(path, self._console)
        # If the file changed meanwhile, there is no telling which content was read.
        if task.digest and task.digest != digest_of(path):
            task.digest = None
        return result

    def _pack(self, task: _Task) -> Parcel | Result:
        path = self._find(task)
        parcel = Parcel.of(path, self._job)
        task.digest = hashlib.sha256(parcel.content).hexdigest()
        return self._earlier(task, path) or parcel

    def _find(self, task: _Task) -> Path:
        path = find_problem(task.file, self._job.settings.problem_directories)
        task.file = os.path.abspath(path)
        return path

    def _earlier(self, task: _Task, path: Path) -> Result | None:
        result = self._record.earlier(path, task.digest) if self._record else None
        if result:
            task.is_recorded = True
            self._console.show(Text(f"Skipped   {short(path)}, which is on record as {result.status}"))
        return result

    def _collect(self, workers: Workers) -> None:
        for ticket, outcome in workers.collect():
            file = self._at_hand[ticket].file
            if isinstance(outcome, str):
                self._console.show(
                    Failure(f"Error: {short(Path(file))} is not solved: its worker {outcome}.")
                )
                self._end(ticket, unsolved(file, "worker_lost"))
            else:
                self._end(ticket, guarded(file, self._console, partial(outcome.deliver, self._console)))

    def _end(self, ticket: int, result: Result) -> None:
        self.results[ticket] = result
        task = self._at_hand.pop(ticket)
        if self._record and not task.is_recorded:
            self._record.add(task.file, task.digest, result)
        self._console.show(Text())
        self._on_end(result)
