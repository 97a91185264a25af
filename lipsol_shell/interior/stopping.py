"""How far an iterate is from the optimum, and whether it is still getting nearer."""

from __future__ import annotations

from typing import NamedTuple

from ._point import Point
from ._standard_form import StandardForm

# Progress is some measure falling to this share of its lowest so far.
PROGRESS = 0.7
PATIENCE = 12
# Near the optimum the method is fast, so a pause there means that the digits have run out.
NEAR = 1e-6
PATIENCE_WHEN_NEAR = 4
# An iterate this many times larger than the data that it has to match may be following a ray.
DIVERGENCE = 1e3
OVERFLOW = 1e100


class Measures(NamedTuple):
    primal: float
    dual: float
    upper: float
    gap: float


class Progress:
    def __init__(self, form: StandardForm, point: Point, tol: float) -> None:
        self._point, self._offset, self._tol = point, form.offset, tol
        self._b_norm, self._c_norm = form.b_norm, form.c_norm
        self._first_x_norm = point.x_norm
        self._lowest = [float("inf")] * 5
        self._idle = 0
        self.best_error = float("inf")

    def measure(self) -> Measures:
        """Call it once for each iterate."""
        point = self._point
        # The objectives can agree by accident while the residuals are not zero; p'q cannot.
        gap = max(abs(point.primal_objective - point.dual_objective), point.mu * point.pairs)
        measures = Measures(
            point.rb_norm / (1 + max(self._b_norm, min(point.x_norm, self._first_x_norm))),
            point.rc_norm / (1 + self._c_norm),
            point.ru_norm,
            gap / (1 + abs(point.primal_objective + self._offset)),
        )
        self.best_error = min(self.best_error, max(measures))
        self._idle += 1
        for k, value in enumerate(
            (*measures, point.mu * point.pairs / (1 + abs(point.primal_objective + self._offset)))
        ):
            if value < PROGRESS * self._lowest[k] and self._lowest[k] > 1e-3 * self._tol:
                self._lowest[k], self._idle = value, 0
        return measures

    def broke_down(self) -> bool:
        point = self._point
        return not abs(point.primal_objective) + abs(
            point.dual_objective
        ) + point.mu + point.x_norm + point.y_norm < OVERFLOW or (
            point.pairs > 0 and not point.mu > 1 / OVERFLOW
        )

    def stalled(self) -> bool:
        return self._idle >= (PATIENCE_WHEN_NEAR if self.best_error < NEAR else PATIENCE)

    def looks_infeasible(self) -> bool:
        point = self._point
        rising = point.dual_objective > max(point.primal_objective, 0)
        return rising and point.y_norm > DIVERGENCE * (self._c_norm + point.rc_norm)

    def looks_unbounded(self) -> bool:
        point = self._point
        falling = point.primal_objective < min(point.dual_objective, 0)
        return falling and point.x_norm > DIVERGENCE * self._first_x_norm
