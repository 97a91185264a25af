"""Solving a model: the first attempt, what follows if it gives no verdict, and the crossover."""

from __future__ import annotations

from collections.abc import Callable, Generator
from dataclasses import replace

import numpy as np

from . import check
from ._check import is_canonical
from .attempt import Attempt, Run
from .auxiliary import least_violation_model, steepest_ray_model
from .budget import Budget, LimitReached
from .linalg.factor import load_factorization
from .machine import one_blas_thread
from .model import Model
from .options import Factorization, Options
from .progress import Iteration
from .solution import Solution, Status

# From a point with errors below this, a few pivots are the shortest way to the optimum.
NEARLY_OPTIMAL = 1e-4


def solve(
    model: Model,
    *,
    tol: float = Options.tol,
    max_iterations: int = Options.max_iterations,
    time_limit: float | None = Options.time_limit,
    presolve: bool = Options.presolve,
    crossover: bool = Options.crossover,
    factorization: Factorization = Options.factorization,
    threads: int | None = Options.threads,
    cache_size: int = Options.cache_size,
    loop_level: int = Options.loop_level,
    callback: Callable[[Iteration], object] | None = None,
    on_phase: Callable[[str], object] | None = None,
) -> Solution:
    """Solves the model, and checks the verdict on it before giving it.

    `callback` gets each iteration. If it returns true, or on Ctrl-C, the solve ends as `interrupted`
    with its best iterate. `on_phase` gets the name of each phase as it begins.
    """
    options = Options(
        tol, max_iterations, time_limit, presolve, crossover, factorization, threads, cache_size, loop_level
    )
    load_factorization(options.factorization)
    with one_blas_thread:
        steps = iterations(model, options, on_phase)
        try:
            while True:
                try:
                    iteration = next(steps)
                    if callback and callback(iteration):
                        raise KeyboardInterrupt
                except KeyboardInterrupt as interrupt:
                    steps.throw(interrupt)
        except StopIteration as end:
            solution: Solution = end.value
            return solution


def iterations(
    model: Model, options: Options, on_phase: Callable[[str], object] | None = None
) -> Generator[Iteration, None, Solution]:
    """`solve`, one iteration at a time."""
    budget = Budget(options, on_phase)
    search = _Search(model if is_canonical(model) else model.replace(), options, budget)
    try:
        solution = (yield from search.verdict()) or search.best("numerical_trouble")
    except LimitReached as limit:
        solution = search.best(limit.status)
    except KeyboardInterrupt:
        solution = search.best("interrupted")
    return replace(solution, iterations=budget.iterations, seconds=budget.seconds())


class _Search:
    def __init__(self, model: Model, options: Options, budget: Budget) -> None:
        self._model, self._options, self._budget = model, options, budget
        self._attempts: list[Attempt] = []

    def verdict(self) -> Run:
        if check.has_crossed_bounds(self._model):
            return check.empty_solution(self._model, "infeasible")
        solution = (
            (yield from self._attempt())
            or self._polished()
            or (yield from self._diagnosis())
            or (yield from self._attempt("trying again without presolve", cautious=True))
            or self._by_pivots(self.best("numerical_trouble"))
            or self._merely_within_floors()
        )
        if solution and solution.status == "optimal":
            if not self._options.crossover:
                return solution if solution.basis is None else replace(solution, basis=None)
            if solution.basis is None:
                return self._by_pivots(solution)
        return solution

    def best(self, status: Status) -> Solution:
        points = [point for attempt in self._attempts if (point := attempt.best())]
        if not points:
            return check.empty_solution(self._model, status)
        return replace(min(points, key=lambda point: max(point.errors)), status=status)

    def _attempt(self, purpose: str = "", cautious: bool = False) -> Run:
        self._attempts.append(Attempt(self._model, self._model, self._options, self._budget))
        return self._attempts[-1].run(purpose, cautious)

    def _polished(self) -> Solution | None:
        best = self.best("numerical_trouble")
        return self._by_pivots(best) if max(best.errors) <= NEARLY_OPTIMAL else None

    def _merely_within_floors(self) -> Solution | None:
        best = self.best("optimal")
        return best if max(best.errors) <= check.FLOOR and check.holds_firmly(self._model, best) else None

    def _diagnosis(self) -> Run:
        """Infeasible if the rows cannot be met; unbounded if they can, and there is an improving ray."""
        model = self._model
        least = yield from self._auxiliary(least_violation_model(model), "looking for a feasible point")
        if least is None:
            return None
        if solution := check.infeasible_solution(model, least.row_duals):
            return solution
        x, ray = least.x[: len(model.c)], self._attempts[-1].improving_ray
        if not check.is_firmly_feasible(model, x):
            return None
        if ray is None:
            steepest = yield from self._auxiliary(steepest_ray_model(model), "looking for an improving ray")
            ray = steepest.x if steepest else None
        return None if ray is None else check.unbounded_solution(model, x, ray)

    def _auxiliary(self, model: Model, purpose: str) -> Run:
        attempt = Attempt(model, self._model, self._options, self._budget)
        yield from attempt.run(purpose)
        return attempt.best()

    def _by_pivots(self, start: Solution) -> Solution | None:
        from .vertex import cross_over

        self._budget.begin("crossover")
        model = self._model
        vertex = cross_over(
            model, np.nan_to_num(start.x), np.nan_to_num(start.row_duals), self._budget.out_of_time
        )
        if vertex.status == "stopped":
            raise LimitReached("time_limit")
        if vertex.status == "optimal":
            solution = check.optimal_solution(model, vertex.x, vertex.row_duals)
            return solution and replace(solution, basis=vertex.basis)
        if vertex.ray is None or start.status == "optimal":
            return None
        if vertex.status == "infeasible":
            return check.infeasible_solution(model, vertex.ray)
        return check.unbounded_solution(model, vertex.x, vertex.ray)
