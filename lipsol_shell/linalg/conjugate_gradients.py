"""Solving the Newton system without a factor, while that is the cheaper way.

In the first iterations theta is even, and A theta A' dy = rb + A theta r yields to conjugate gradients with
its diagonal as the preconditioner. dx = theta (A'dy - r) then leaves all the error in A dx = rb.
"""

from collections.abc import Callable

import numpy as np
from scipy import sparse

from ..model import Vector
from ..problem import Columns
from ._newton import Products

# Times in units of one dgemm flop, of one step.
COST_PER_NONZERO = 30
COST_PER_LINE = 60
COST_PER_STEP = 200_000
# The steps for one theta may cost this share of a factorization, and are not tried if that buys too few.
SHARE_OF_FACTORIZATION = 0.6
FEWEST_STEPS = 60
# They about double from one theta to the next. More than this growth, beyond the fewest, is a failure.
USUAL_GROWTH = 2
MOST_GROWTH = 6
# A rough solve ends after this many steps, or when its error is this share of the right-hand side.
ROUGH_STEPS = 15
ROUGH_SHARE = 1e-3


def affordable_steps(A: Columns, flops: float) -> int:
    """For each theta, in place of a factorization of so many flops. It is 0 if they are too few."""
    step = COST_PER_NONZERO * len(A.row) + COST_PER_LINE * (A.rows + A.columns) + COST_PER_STEP
    steps = int(SHARE_OF_FACTORIZATION * flops / step)
    return steps if steps >= FEWEST_STEPS else 0


class ConjugateGradients:
    """Once `begin` or `solve` has returned False, they are of no more use."""

    def __init__(self, A: Columns, products: Products, most_steps: int, poll: Callable[[], None]) -> None:
        self._A = sparse.csc_array((A.value, A.row, A.start), (A.rows, A.columns))
        self._squares = sparse.csc_array((A.value**2, A.row, A.start), (A.rows, A.columns))
        self._products, self._most_steps, self._poll = products, most_steps, poll
        self.steps = 0

    def begin(self, theta: Vector, allowed: float | None) -> bool:
        """`allowed` is the largest error that a solution may leave in any row, or None for rough ones."""
        if USUAL_GROWTH * self.steps > self._most_steps:
            return False
        self._limit = min(self._most_steps, MOST_GROWTH * self.steps + 2 * FEWEST_STEPS)
        self._theta, self._allowed, self.steps = theta, allowed, 0
        diagonal = np.asarray(self._squares @ theta)
        self._inverse_diagonal = 1 / np.where(diagonal > 0, diagonal, 1)
        # The directions of an iteration are alike, so each solve starts from the one before.
        self._y, self._image = np.zeros((2, len(diagonal)))
        return True

    @np.errstate(all="ignore")
    def solve(self, r: Vector, rb: Vector, dx: Vector, dy: Vector) -> bool:
        side = rb + self._A @ (self._theta * r)
        if not abs(side - self._image).max() < abs(side).max():
            self._y, self._image = np.zeros((2, len(side)))
        residual, last_rough = side - self._image, self.steps + ROUGH_STEPS
        search, image, weight = np.zeros(len(side)), np.empty(len(side)), 1.0
        while not abs(residual).max() <= (self._allowed or ROUGH_SHARE * abs(side).max()):
            if self.steps == self._limit:
                return False
            if not self._allowed and self.steps == last_rough:
                break
            self.steps += 1
            self._poll()
            preconditioned = self._inverse_diagonal * residual
            before, weight = weight, residual.dot(preconditioned)
            search = preconditioned + weight / before * search
            self._products.times_normal(self._theta, search, image)
            length = weight / search.dot(image)
            if not 0 < length < np.inf:  # Dependent rows that contradict each other.
                return False
            self._y += length * search
            residual -= length * image
        self._image = side - residual
        dy[:], dx[:] = self._y, self._theta * (self._y @ self._A - r)
        return True
