"""One run of the method on one model: presolve, iterate, undo, check."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from dataclasses import replace

import numpy as np

from . import check
from .budget import Budget
from .interior._standard_form import StandardForm
from .interior.mehrotra import PredictorCorrector
from .interior.stopping import Measures, Progress
from .linalg.newton import NewtonSystem
from .model import Model, Vector
from .options import Options
from .presolve import Reduction
from .problem import Problem, sense_sign
from .progress import Iterate, Iteration, Setup, Step
from .solution import Solution

# What does not grow with a diverging iterate is no part of its ray. These shares are tried as the divide.
RAY_CUTOFFS = (1e-14, 1e-9, 1e-5)


class Attempt:
    """`run` returns a checked verdict or None. Either way, `best` is its nearest point to an optimum."""

    def __init__(
        self,
        model: Model,
        options: Options,
        budget: Budget,
        purpose: str = "",
        cautious: bool = False,
        shown: Model | None = None,
    ) -> None:
        """`shown` is the user's model, if this one only extends it by further columns."""
        self._shown = shown or model
        self.model, self._options, self._budget = model, options, budget
        self._purpose, self._cautious = purpose, cautious
        self._sign = sense_sign(model)
        self.improving_ray: Vector | None = None
        self._best_checked: Solution | None = None
        self._best_unchecked: tuple[Vector, Vector] | None = None

    def run(self) -> Generator[Iteration, None, Solution | None]:
        self._budget.begin("presolve")
        self._reduction = Reduction(Problem.of(self.model), self._options.presolve and not self._cautious)
        problem = self._reduction.problem
        if problem is None:
            return check.infeasible_solution(self.model, self._reduction.farkas_ray())
        self._form = StandardForm(problem)
        self._budget.begin("ordering")
        system = NewtonSystem(self._form.A, self._options, not self._cautious, self._budget.require_time)
        size = problem.A.rows, problem.A.columns, len(problem.A.value)
        self._setup = Setup(
            self._purpose,
            *size,
            len(system.kept),
            system.factor_nonzeros,
            system.ordering,
            system.factorization if problem.A.rows else "none",
        )
        self._budget.begin("iterations")
        try:
            self._method = PredictorCorrector(self._form, system, self._options.tol)
            return (yield from self._iterate())
        except FloatingPointError:
            return None

    def _iterate(self) -> Generator[Iteration, None, Solution | None]:
        point, tol = self._method.point, self._options.tol
        progress = Progress(self._form, point, tol)
        while not progress.broke_down():
            measures = progress.measure()
            error = max(measures)
            if error == progress.best_error:
                self._best_unchecked = point.x.copy(), point.y.copy()
            yield self._report(measures)
            if error <= tol and (solution := self._optimum()):
                return solution
            if progress.looks_infeasible() and (solution := self._infeasibility()):
                return solution
            if progress.looks_unbounded() and self._find_improving_ray():
                return None
            if progress.stalled():
                break
            self._budget.require_iteration()
            self._method.step()
            self._budget.iterations += 1
        return None

    def _optimum(self) -> Solution | None:
        solution = self._solution_at(self._method.point.x, self._method.point.y)
        if self._best_checked is None or max(solution.errors) < max(self._best_checked.errors):
            self._best_checked = solution
        aim = min(check.FLOOR / 2, 10 * self._options.tol)
        return replace(solution, status="optimal") if max(solution.errors) <= aim else None

    def _infeasibility(self) -> Solution | None:
        point, no_x = self._method.point, np.zeros(self._method.point.columns)
        for y in _ray_candidates(self._method.direction.dy, point.y):
            if solution := check.infeasible_solution(self.model, self._undo(no_x, y, rays=True)[1]):
                return solution
        return None

    def _find_improving_ray(self) -> bool:
        point, no_y = self._method.point, np.zeros(self._method.point.rows)
        for x in _ray_candidates(self._method.direction.dx, point.x):
            self.improving_ray = check.improving_ray(self.model, self._undo(x, no_y, rays=True)[0])
            if self.improving_ray is not None:
                return True
        return False

    def best(self) -> Solution | None:
        candidates = [self._best_checked] if self._best_checked else []
        if self._best_unchecked:
            candidates.append(self._solution_at(*self._best_unchecked))
        return min(candidates, key=lambda solution: max(solution.errors), default=None)

    def _undo(self, x: Vector, y: Vector, rays: bool = False) -> tuple[Vector, Vector]:
        return self._reduction.undo(*self._form.unscaled(x, y), rays)

    def _solution_at(self, x: Vector, y: Vector) -> Solution:
        x, y = self._undo(x, y)
        return check.point_solution(self.model, x, self._sign * y + 0.0, "numerical_trouble")

    def _report(self, measures: Measures) -> Iteration:
        objective = self._sign * (self._method.point.primal_objective + self._form.offset)
        return Iteration(
            self._budget.iterations,
            *measures,
            max(measures),
            objective,
            self._setup,
            self._current_iterate,
            self._last_step,
        )

    def _current_iterate(self) -> Iterate:
        x, y = self._undo(self._method.point.x, self._method.point.y)
        y *= self._sign
        return Iterate(x[: len(self._shown.c)], y, self._shown.c - self._shown.A.T @ y)

    def _last_step(self) -> Step | None:
        method = self._method
        if method.last_step is None:
            return None
        no_y = np.zeros(method.point.rows)
        predictor, whole = (
            self._undo(d.dx, no_y, rays=True)[0][: len(self._shown.c)]
            for d in (method.predictor, method.direction)
        )
        corrector = whole - predictor
        return Step(predictor, corrector, method.predictor.lengths(), *method.last_step)


def _ray_candidates(*vectors: Vector) -> Iterator[Vector]:
    for vector in vectors:
        sizes, tried = abs(vector), 0
        for cutoff in RAY_CUTOFFS:
            kept = sizes > cutoff * sizes.max(initial=0)
            if kept.sum() != tried:
                tried = kept.sum()
                yield np.where(kept, vector, 0.0)
