"""Mehrotra's predictor-corrector method, with Gondzio's centrality correctors.

In the notation of _point.pyx, each direction solves these equations, and only `target` differs:

    A dx = rb        A'dy + dz - dw - rho dx = rc        dx + ds = ru        q dp + p dq = target

Eliminating dp and dq leaves the system of linalg/newton.py, with 1 / theta = z / p + w / s + rho.
"""

from math import log2
from typing import NamedTuple

from .._check import size_range
from ..linalg.newton import NewtonSystem
from . import tuning
from ._point import Direction
from ._standard_form import StandardForm
from .regularization import Regularization
from .start import starting_point
from .stopping import StoppingTests


class StepTaken(NamedTuple):
    mu: float
    sigma: float
    primal_length: float
    dual_length: float


class PredictorCorrector:
    def __init__(self, form: StandardForm, system: NewtonSystem, tol: float) -> None:
        self._system = system
        self.point = point = starting_point(form, system)
        self.predictor, self.direction, self._trial = Direction(point), Direction(point), Direction(point)
        self.tests = StoppingTests(form, point, tol)
        self.last_step: StepTaken | None = None
        self._regularization = Regularization(form)
        self._first = point.mu, point.rb_norm, point.ru_norm, point.rc_norm
        extra_correctors = int(log2(max(system.solves_per_factorization, 1)))
        self._correctors = min(tuning.FEWEST_CORRECTORS + extra_correctors, tuning.MOST_CORRECTORS)
        self._refining, self._misfit = False, 0.0  # The last direction's, as a multiple of what is allowed.
        self._dual_size, self._short_steps = size_range(point.q)[1], 0

    def step(self) -> None:
        """One iteration. A direction that refinement cannot mend is found again, with theta capped lower."""
        point, mu = self.point, self.point.mu
        sigma = self._find_direction()
        for _ in range(tuning.MOST_RETRIES):
            if self._misfit <= tuning.HARMFUL_MISFIT or not self._regularization.strengthen():
                break
            point.measure()  # Restores the residuals, which the corrector has scaled.
            sigma = self._find_direction()

        # (x, p) += primal_length (dx, dp)  and  (y, q) += dual_length (dy, dq)
        primal_length, dual_length = self._step_lengths(self.direction)
        self._regularization.adapt(point, self.direction, self._misfit > 1, self.tests.goals()[1])
        point.move(self.direction, primal_length, dual_length)
        point.measure()
        self.last_step = StepTaken(mu, sigma, primal_length, dual_length)
        self._lift_if_cramped(primal_length)

    def _find_direction(self) -> float:
        """A single factorization serves the predictor and all the correctors. Returns sigma."""
        point, mu = self.point, self.point.mu
        point.weigh(self._regularization.rho(point), tuning.FREE_DISTANCE)
        self._system.prepare(point.theta, self._rough_error())

        # The predictor, or affine-scaling direction:  target = -p q
        point.aim_at_optimum(self.predictor)
        self._solve(self.predictor)

        # The corrector:  target = sigma mu - p q - dp dq, with the predictor's dp and dq.
        # The less the predictor achieves, the larger sigma, and the nearer the aim to the central path.
        sigma = min(point.mu_after(self.predictor) / mu, 1) ** tuning.SIGMA_POWER if point.pairs else 0.0
        self._pace_residuals(sigma)
        point.aim_at_path(self.direction, self.predictor, sigma * mu)
        self._solve(self.direction)
        self._improve_centrality(sigma * mu)
        self._verify(self.direction)
        return sigma

    def _rough_error(self) -> float:
        """What an iterative solve may leave in A dx = rb. The residual then still falls in step with mu."""
        point, (first_mu, rb, _, _) = self.point, self._first
        return tuning.ALLOWED_MISFIT * max(point.rb_norm, rb * point.mu / first_mu) if point.pairs else 0.0

    def _lift_if_cramped(self, length: float) -> None:
        """Steps are long only from a start that dominates the optimum. Scaling (y, q) keeps it centred."""
        point = self.point
        self._short_steps = self._short_steps + 1 if length < tuning.SHORT_STEP else 0
        if (
            self._short_steps >= tuning.CRAMPED_STEPS
            and point.q.max() > tuning.OUTGROWN * self._dual_size
            and point.y @ point.rb > tuning.INFEASIBLE_SHARE * point.mu * point.pairs
            and point.rb_norm > self.tests.goals()[0]
        ):
            point.y[:] *= tuning.LIFT
            point.q[:] *= tuning.LIFT
            point.measure()
            self._dual_size = float(point.q.max())
            self.tests.forget_progress()

    def _solve(self, direction: Direction) -> None:
        self._system.solve(direction.r, self.point.rb, direction.dx, direction.dy)
        if self._refining:
            self._refine(direction)
        self.point.complete(direction)

    def _pace_residuals(self, sigma: float) -> None:
        """r *= 1 - sigma if r leads mu. Without an interior on one side, the other grows as mu / |r|."""
        point, (first_mu, rb, ru, rc) = self.point, self._first
        lead = tuning.RESIDUAL_LEAD * point.mu / first_mu if point.pairs else 0
        primal_leads = point.rb_norm < lead * rb and point.ru_norm <= lead * ru
        point.scale_residuals(1 - sigma if primal_leads else 1, 1 - sigma if point.rc_norm < lead * rc else 1)

    def _improve_centrality(self, mu: float) -> None:
        """Gondzio:  target += max(clip(v, least, most) - v, -most), where v is p q after a longer step."""
        least, most = tuning.LEAST_PRODUCT * mu, tuning.MOST_PRODUCT * mu
        for _ in range(self._correctors):
            base, trial = self.direction, self._trial
            primal, dual = base.lengths()
            if primal >= tuning.LONG_STEP and dual >= tuning.LONG_STEP:
                return
            self.point.aim_at_centre(trial, base, tuning.CORRECTOR_REACH, least, most)
            self._solve(trial)
            self.point.blend(trial, base)
            self.direction, self._trial = trial, base
            if sum(trial.lengths()) < primal + dual + tuning.LEAST_GAIN:
                return

    def _verify(self, direction: Direction) -> None:
        """Until rounding spoils a step, only the direction that is taken pays for being checked."""
        if not self._refining and self._refine(direction):
            before = sum(direction.lengths())
            self.point.complete(direction)
            self._refining = self._misfit > 1 or sum(direction.lengths()) < before - tuning.SPOILT_STEP

    def _refine(self, direction: Direction) -> bool:
        """Iterative refinement. Says whether the direction needed it."""
        point, (primal_goal, dual_goal) = self.point, self.tests.goals()
        primal = max(tuning.ALLOWED_MISFIT * point.rb_norm, tuning.GOAL_MISFIT * primal_goal)
        dual = max(tuning.ALLOWED_MISFIT * point.rc_norm, tuning.GOAL_MISFIT * dual_goal)
        before, after = self._system.refine(direction.r, point.rb, direction.dx, direction.dy, primal, dual)
        self._misfit = after
        return before > 1

    def _step_lengths(self, direction: Direction) -> tuple[float, float]:
        """Mehrotra's rule: the blocking pair k stops at (p_k + length dp_k) q_k = BLOCKER_SHARE mu."""
        room = tuning.BLOCKER_SHARE * self.point.mu_after(direction)
        primal, dual = self.point.blocking_products(direction)
        primal_length = _shortened(direction.primal_length, room, primal)
        return primal_length, _shortened(direction.dual_length, room, dual)


def _shortened(longest: float, room: float, product: float) -> float:
    share = 1 - room / product if product > 0 else 0
    return min(1.0, longest * min(max(share, tuning.LEAST_STEP_SHARE), tuning.MOST_STEP_SHARE))
