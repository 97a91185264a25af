"""A solve as the prompt, `lipsol solve` and `runbg` all report it: with progress, log and monitor."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import Generic, TypeVar

from ..analysis.answer import Answer
from ..analysis.trace import Trace
from ..errors import explain
from ..iteration import Iteration, TreeState
from ..model import Model
from ..options import Method
from ..plots.monitor import Monitor, MonitorWindow
from ..plots.search_monitor import SearchMonitor
from ..plots.windows import deferring_ctrl_c, save_figure, settle
from ..settings.places import short, state_file
from ..settings.values import Settings
from ..solution import Solution
from ..solver import IntegerSolve, Solve
from ..solver.advancing import Advancing
from .integers.log import TreeLog
from .log import Log, closing, history_row, method_line
from .progress import ProgressLine
from .report import Block, Notice, Paragraph, Report

# Rows and columns together. Presolve would solve most such models outright, and leave no iteration to watch.
CLASSROOM_SIZE = 20
State = TypeVar("State")


class Logged(Generic[State]):
    """The solve advances as its `report` is read. After that it has an `answer`, and the log's `history`."""

    def __init__(
        self,
        solve: Advancing[State],
        settings: Settings,
        entry: Callable[[State], Report],
        method: Method = "interior",
    ) -> None:
        self._solve, self._settings, self._entry, self._method = solve, settings, entry, method
        self._made: Sequence[State] = ()
        self.history: list[tuple[float, ...]] = []
        self.is_enough: Callable[[State], bool] = lambda _: False
        """If it holds, the solve ends as `interrupted`, and the caller says why."""
        self.had_enough = False

    def _monitor(self, in_window: bool) -> MonitorWindow[State]:
        raise NotImplementedError

    def _numbers(self, state: State) -> tuple[float, ...]:
        raise NotImplementedError

    def report(
        self, progress: ProgressLine, picture: Path | None = None, shown: int = 0, is_quiet: bool = False
    ) -> Report:
        """The monitor goes to `picture` in place of a window. The first `shown` iterates get no row."""
        solve, monitor = self._solve, None
        if self._settings.monitor_on and self._method != "simplex":  # It has no iterates to draw.
            with progress.doing("opening the monitor"):
                monitor = self._monitor(in_window=picture is None)
        solve.on_phase = progress.now_doing
        yield from () if is_quiet else method_line(self._method)
        with progress.doing("preparing"), suppress(KeyboardInterrupt):
            for state in chain(self._made, iter(solve.advance, None)):
                with deferring_ctrl_c() as pressed:
                    self.history.append(self._numbers(state))
                    if len(self.history) > shown and not is_quiet:
                        yield from self._entry(state)
                    if monitor:
                        monitor.add(state)
                self.had_enough = not pressed.is_set() and self.is_enough(state)
                if pressed.is_set() or self.had_enough:
                    break
        self.answer = Answer(solve.model, solve.stop())
        yield from () if is_quiet or self.had_enough else closing(self.answer, self._method)
        if monitor:
            with deferring_ctrl_c():
                monitor.finish(self.answer.solution)
                settle(monitor.figure)
                if not monitor.has_window:
                    yield _saved(monitor, picture)


class LoggedSolve(Logged[Iteration]):
    def __init__(self, model: Model, settings: Settings, stepped: Trace | None = None) -> None:
        """`stepped` is a solve that `step` began, to go on with."""
        options, why_no_presolve = settings.options, ""
        if not options.presolve:
            why_no_presolve = "off"
        elif stepped:
            why_no_presolve = "skipped, to finish what step began"
        elif sum(model.A.shape) <= CLASSROOM_SIZE:
            options, why_no_presolve = replace(options, presolve=False), "skipped for a model this small"
        solve = stepped.solve if stepped else Solve(model, options)
        super().__init__(solve, settings, Log(model, why_no_presolve).entry, solve.options.method)
        self._made = [visit.measures for visit in stepped.visits] if stepped else []

    def _monitor(self, in_window: bool) -> Monitor:
        return Monitor(self._solve.model.name, self._solve.options.tol, in_window=in_window)

    def _numbers(self, state: Iteration) -> tuple[float, ...]:
        return history_row(state)


class LoggedSearch(Logged[TreeState]):
    """With the integers kept whole."""

    def __init__(self, model: Model, settings: Settings, start: Solution | None = None) -> None:
        solve = IntegerSolve(model, settings.options, start=start)
        super().__init__(solve, settings, TreeLog().entry)

    def _monitor(self, in_window: bool) -> SearchMonitor:
        return SearchMonitor(self._solve.model.name, in_window=in_window)

    def _numbers(self, state: TreeState) -> tuple[float, ...]:
        return state[:7]


def _saved(monitor: MonitorWindow[State], picture: Path | None) -> Block:
    try:
        save_figure(monitor.figure, path := picture or state_file("monitor.png"))
    except OSError as error:
        return Notice(f"The monitor's picture was not saved. {explain(error)}")
    return Paragraph(
        f"{'The' if picture else 'No window can open, so the'} monitor is saved as {short(path)}"
    )
