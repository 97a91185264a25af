"""Mehrotra's starting point: the least-squares solutions of the primal and dual equations, moved inside."""

import numpy as np

from .._check import size_range
from ..linalg.newton import NewtonSystem
from . import tuning
from ._point import Point
from ._standard_form import StandardForm


def starting_point(form: StandardForm, system: NewtonSystem) -> Point:
    point = Point(form)
    point.start_at_bounds()
    point.measure()
    point.theta.fill(1)
    # Conjugate gradients cannot cope with the huge theta that free columns will have.
    system.prepare(point.theta, allowed=None if form.bounded == point.columns else 0)
    dx, minus_z = np.empty(point.columns), np.empty(point.columns)
    system.solve(np.zeros(point.columns), point.rb, dx, point.y)
    system.solve(form.c, np.zeros(point.rows), minus_z, point.y)
    point.take_least_squares(dx, minus_z)
    if point.pairs:
        _move_inside(point, form)
    point.measure()
    return point


def _move_inside(point: Point, form: StandardForm) -> None:
    x_size, c_size = size_range(point.x)[1] or form.primal_unit, form.c_norm or form.dual_unit
    far = max(tuning.OUTLYING_DISTANCE * min(1, form.primal_unit), tuning.OUTLYING_MULTIPLE * x_size)
    count, least_p, least_q, p_sum, q_sum, product = point.pairs_within(far)
    mu, primal_shift, dual_shift = x_size * c_size, 0.0, 0.0
    if count:
        primal_shift = max(-tuning.START_OVERSHOOT * least_p, tuning.LEAST_START_SHIFT * x_size)
        dual_shift = max(-tuning.START_OVERSHOOT * least_q, tuning.LEAST_START_SHIFT * c_size)
        # The sums of p, q and p q after those shifts.
        p_sum += count * primal_shift
        product += primal_shift * q_sum + dual_shift * p_sum
        q_sum += count * dual_shift
        mu = product / count
        primal_shift += tuning.START_CENTRING * product / q_sum
        dual_shift += tuning.START_CENTRING * product / p_sum
    point.shift_pairs(primal_shift, dual_shift, far, mu)
