"""Solving on behalf of another library."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any, TextIO, TypeAlias

from ..check import Claim, verdict
from ..errors import in_words
from ..iteration import Iteration, TreeState
from ..model import Model
from ..options import Options
from ..solution import Solution
from ..solver import IntegerSolve, Solve
from ..solver.pivoting import check_start

Watcher: TypeAlias = Callable[[Iteration], None]
OPTION_NAMES = tuple(field.name for field in fields(Options))
# HiGHS and CPLEX read a bound from here on as none, and models written for them rely on it.
INFINITE_BOUND = 1e20


def checked_options(keywords: dict[str, Any]) -> Options:
    for name in keywords:
        if name not in OPTION_NAMES:
            raise ValueError(f"LIPSOL has no option {name!r}; it has {in_words(OPTION_NAMES)}")
    return Options(**keywords)


def solve_hosted(
    model: Model,
    options: Options,
    log: TextIO | None,
    watch: Watcher | None = None,
    start: Solution | None = None,
    absolute_gap: float = 0.0,
) -> Solution:
    """Keeps whole the variables that the model marks. A `start` that does not fit is passed over.

    Ctrl-C is left to the caller: no host has a status for it, and a loop of solves must stop.
    """
    _drop_infinite_bounds(model)
    start = start if start and _fits(start, model) else None
    is_integer, hosted_log = model.integer.any(), None
    if log:
        from .hosted_log import HostedLog  # A quiet solve loads nothing of the shell.

        hosted_log = HostedLog(model, replace(options, method="simplex") if start else options, log)

    def is_enough(now: Iteration | TreeState) -> bool:
        if hosted_log:
            hosted_log.add(now)
        if isinstance(now, TreeState):
            return absolute_gap > 0 and abs(now.incumbent - now.bound) <= absolute_gap
        if watch:
            watch(now)
        return False

    solve = (IntegerSolve if is_integer else Solve)(model, options, None, start)
    solution = solve.finish(is_enough if log or watch or absolute_gap else None)
    if solution.status == "interrupted" and absolute_gap:
        claim = Claim("optimal", solution.x, solution.row_duals, basis=solution.basis, bound=solution.bound)
        if near := verdict(model, replace(claim, absolute_gap=absolute_gap)):
            solution = replace(
                near, iterations=solution.iterations, seconds=solution.seconds, nodes=solution.nodes
            )
    if hosted_log:
        hosted_log.close(solution)
    return solution


def _fits(start: Solution, model: Model) -> bool:
    try:
        check_start(model, start)
    except ValueError:
        return False
    return True


def _drop_infinite_bounds(model: Model) -> None:
    """Changes the model, which is the interface's own copy."""
    for lower, upper in (model.row_lower, model.row_upper), (model.col_lower, model.col_upper):
        is_fixed = lower == upper
        lower[(lower <= -INFINITE_BOUND) & ~is_fixed] = -float("inf")
        upper[(upper >= INFINITE_BOUND) & ~is_fixed] = float("inf")
