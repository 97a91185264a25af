"""Mehrotra's predictor-corrector method, with Gondzio's centrality correctors.

_point.pyx gives the notation.
"""

from __future__ import annotations

from typing import NamedTuple

from ..linalg.newton import NewtonSystem
from . import tuning
from ._point import Direction
from ._standard_form import StandardForm
from .start import starting_point


class StepTaken(NamedTuple):
    mu: float
    sigma: float
    primal_length: float
    dual_length: float


class PredictorCorrector:
    def __init__(self, form: StandardForm, system: NewtonSystem, tol: float) -> None:
        self._form, self._system, self._tol = form, system, tol
        self.point = starting_point(form, system)
        self.predictor, self.direction, self._trial = (Direction(self.point) for _ in range(3))
        self.last_step: StepTaken | None = None
        self._refining = False

    def step(self) -> None:
        """One iteration. A single factorization serves all its directions."""
        point, mu = self.point, self.point.mu
        self._factor()

        point.aim_at_optimum(self.predictor)
        self._solve(self.predictor)

        # The less the predictor achieves, the more the corrector aims at the central path.
        sigma = min(point.mu_after(self.predictor) / mu, 1) ** tuning.SIGMA_POWER if point.pairs else 0.0
        point.aim_at_path(self.direction, self.predictor, sigma * mu)
        self._solve(self.direction)
        self._improve_centrality(sigma * mu)
        self._verify(self.direction)

        lengths = self._step_lengths(self.direction)
        point.move(self.direction, *lengths)
        point.measure()
        self.last_step = StepTaken(mu, sigma, *lengths)

    def _factor(self) -> None:
        point = self.point
        x_size = point.x_norm or 1.0
        free_theta = tuning.FREE_WEIGHT * x_size**2 / point.mu if point.pairs else 1e100
        point.weigh(free_theta, tuning.REGULARIZATION * (self._form.c_norm or 1.0) / x_size)
        self._system.factor(point.theta)

    def _solve(self, direction: Direction) -> None:
        self._system.solve(direction.r, self.point.rb, direction.dx, direction.dy)
        if self._refining:
            self._refine(direction)
        self.point.complete(direction)

    def _improve_centrality(self, mu: float) -> None:
        """Lengthens the step by drawing the products that would block it towards mu."""
        for _ in range(tuning.CORRECTORS):
            base, trial = self.direction, self._trial
            primal, dual = base.lengths()
            if min(primal, dual) >= tuning.LONG_STEP:
                return
            self.point.aim_at_centre(
                trial, base, tuning.CORRECTOR_REACH, tuning.LEAST_PRODUCT * mu, tuning.MOST_PRODUCT * mu
            )
            self._solve(trial)
            self.point.blend(trial, base)
            self.direction, self._trial = trial, base
            if sum(trial.lengths()) < primal + dual + tuning.LEAST_GAIN:
                return

    def _verify(self, direction: Direction) -> None:
        """Until rounding first shows, only the direction that is taken pays for being checked."""
        if not self._refining and self._refine(direction):
            self._refining = True
            self.point.complete(direction)

    def _refine(self, direction: Direction) -> bool:
        point, goal = self.point, 0.1 * self._tol
        primal = tuning.ALLOWED_MISFIT * max(point.rb_norm, goal * (1 + self._form.b_norm))
        dual = tuning.ALLOWED_MISFIT * max(point.rc_norm, goal * (1 + self._form.c_norm))
        return self._system.refine(direction.r, point.rb, direction.dx, direction.dy, (primal, dual))

    def _step_lengths(self, direction: Direction) -> tuple[float, float]:
        """Mehrotra's rule: stop where the blocking pair's product is a share of the mean."""
        room = tuning.BLOCKER_SHARE * self.point.mu_after(direction)
        primal_product, dual_product = self.point.blocking_products(direction)
        return _shortened(direction.primal_length, room, primal_product), _shortened(
            direction.dual_length, room, dual_product
        )


def _shortened(longest: float, room: float, product: float) -> float:
    share = 1 - room / product if product > 0 else 0
    return min(1.0, longest * min(max(share, tuning.LEAST_STEP_SHARE), tuning.MOST_STEP_SHARE))
