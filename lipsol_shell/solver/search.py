"""The search for a verdict: the first attempt, and ever safer means if that gives none."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from .. import check
from ..model import Model
from ..options import Options
from ..solution import Solution, Status
from .attempt import Attempt, Run
from .auxiliary import least_violation_model, steepest_ray_model
from .budget import Budget, LimitReached

# From a point with errors below this, a few pivots are the shortest way to the optimum.
NEARLY_OPTIMAL = 1e-4


class Search:
    def __init__(self, model: Model, options: Options, budget: Budget, purpose: str = "") -> None:
        self._model, self._options, self._budget, self._purpose = model, options, budget, purpose
        self._attempts: list[Attempt] = []

    def verdict(self) -> Run:
        return (
            (yield from self._attempt(self._purpose))
            or self._polished()
            or (yield from self._diagnosis())
            or (yield from self._attempt("trying again without presolve", cautious=True))
            or by_pivots(self._model, self.best("numerical_trouble"), self._budget)
            or self._merely_within_floors()
        )

    def best(self, status: Status) -> Solution:
        points = [point for attempt in self._attempts if (point := attempt.best())]
        if not points:
            return check.empty_solution(self._model, status)
        return replace(min(points, key=lambda point: max(point.errors)), status=status)

    def _attempt(self, purpose: str, cautious: bool = False) -> Run:
        self._attempts.append(Attempt(self._model, self._model, self._options, self._budget))
        return self._attempts[-1].run(purpose, cautious)

    def _polished(self) -> Solution | None:
        best = self.best("numerical_trouble")
        return by_pivots(self._model, best, self._budget) if max(best.errors) <= NEARLY_OPTIMAL else None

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

    def _merely_within_floors(self) -> Solution | None:
        best = self.best("optimal")
        return best if max(best.errors) <= check.FLOOR and check.holds_firmly(self._model, best) else None


def by_pivots(model: Model, start: Solution, budget: Budget) -> Solution | None:
    """The checked verdict that the crossover and the simplex method reach from a point."""
    from ..vertex import cross_over

    budget.begin("crossover")
    x, row_duals = start.x, start.row_duals
    if not np.isfinite(max(start.errors)):
        x, row_duals = np.zeros_like(x), np.zeros_like(row_duals)
    vertex = cross_over(model, x, row_duals, budget.out_of_time)
    if vertex.status == "stopped":
        raise LimitReached("time_limit")
    solution = check.verified(model, vertex.status, vertex.x, vertex.row_duals, vertex.ray)
    return solution and replace(solution, basis=vertex.basis)
