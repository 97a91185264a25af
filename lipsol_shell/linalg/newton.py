"""The Newton system of an iteration: set it up once, prepare it for each theta, solve it for each direction.

A dx = rb
A'dy - dx / theta = r
"""

from collections.abc import Callable

import numpy as np

from .._check import size_range
from ..model import Vector
from ..options import Options
from ..problem import Columns
from ._symbolic import inverse
from .conjugate_gradients import ConjugateGradients, affordable_steps
from .dense_blocks import dense_blocks
from .factor import make_factor
from .formulation import choose_formulation, solve_cost

# A pivot below this share of its row's diagonal is rounding noise. Each diagonal entry gains as much.
TINY_PIVOT = 1e-15
# After a failed factorization the share grows by this factor, up to this.
SHIFT_GROWTH = 30.0
LARGEST_SHIFT = 1e-10
# A pass over a factor smaller than this is too short to interrupt.
ENTRIES_PER_POLL = 1 << 21
MOST_REFINEMENTS = 8
# A correction that removes less than this share of the squared error ends the refinement.
LEAST_CORRECTION = 0.01


class NewtonSystem:
    def __init__(self, A: Columns, options: Options, poll: Callable[[], None]) -> None:
        self._system, self.kept, elimination, cost = choose_formulation(A, True, poll)
        self.ordering, self.factor_nonzeros = elimination.method, elimination.nonzeros
        self.solves_per_factorization = cost / solve_cost(A, elimination)
        triangle, order, rank = elimination.triangle(), elimination.order, inverse(elimination.order)
        elimination = elimination.without_graph()
        self._factor = make_factor(elimination, triangle, len(self.kept) == 0, options, poll)
        self._poll = poll if self.factor_nonzeros > ENTRIES_PER_POLL else None
        self._shift = TINY_PIVOT
        self.factorization = self._factor.name
        self._blocks, self._poll_always = dense_blocks(A, self.kept, rank), poll
        self._assembly = self._system.arrange(order, rank, triangle, self._factor.take_slots(), self._blocks)
        size = self._system.size
        self._theta, self._floor, self._reduced, self._misfit = (np.empty(size) for _ in range(4))
        steps = affordable_steps(A, elimination.flops)
        self._iterative = ConjugateGradients(A, self._system.products, steps, poll) if steps else None

    def prepare(self, theta: Vector, allowed: float | None = 0.0) -> None:
        """For solves with this theta, which need no factor at first if they may leave an error in A dx = rb.

        `allowed` is that error, or None if a rough solution will do.
        """
        self._theta = theta
        if not (self._iterative and allowed != 0 and self._iterative.begin(theta, allowed)):
            self._factorize()

    def _factorize(self) -> None:
        """A factorization that rounding spoils is made again with a larger shift, which later ones keep."""
        self._iterative = None
        for block in self._blocks:
            block.multiply(self._theta, self._poll_always)
        while not self._factor_shifted() and self._shift < LARGEST_SHIFT:
            self._shift *= SHIFT_GROWTH

    def _factor_shifted(self) -> bool:
        values = self._factor.values
        if self._poll:  # The first touch of a gigabyte takes seconds.
            for start in range(0, len(values), ENTRIES_PER_POLL):
                values[start : start + ENTRIES_PER_POLL].fill(0)
                self._poll()
        else:
            values.fill(0)
        self._assembly.write(self._theta, self._shift, values, self._floor)
        return self._factor.factor(self._floor)

    def solve(self, r: Vector, rb: Vector, dx: Vector, dy: Vector) -> None:
        """Writes the solution to dx and dy."""
        if self._iterative:
            if self._iterative.solve(r, rb, dx, dy):
                return
            self._factorize()
        if self._poll:
            self._poll()
        self._system.reduce(self._theta, r, rb, self._reduced)
        self._factor.solve(self._reduced)
        self._system.expand(self._theta, r, self._reduced, dx, dy)

    def refine(
        self, r: Vector, rb: Vector, dx: Vector, dy: Vector, primal: float, dual: float
    ) -> tuple[float, float]:
        """Improves a solution whose errors in the two equations exceed `primal` and `dual`.

        Returns the largest error before and after, in units of those.
        """
        if self._iterative:  # It has met the accuracy that `prepare` asked for.
            return 0.0, 0.0
        self._system.apply(self._theta, dx, dy, primal, dual, self._misfit)
        excess = self._system.misfit(r, rb, primal, dual, self._misfit)
        return excess, self._correct(dx, dy, primal, dual) if excess > 1 else excess

    @np.errstate(all="ignore")
    def _correct(self, dx: Vector, dy: Vector, primal: float, dual: float) -> float:
        """Conjugate residuals: each correction is made orthogonal to those before, and given its best length.

        So the misfit's 2-norm never grows, and k replaced pivots are corrected in about k rounds.
        """
        columns, rows, misfit = len(dx), len(dy), self._misfit
        r, both = np.zeros(columns), columns + rows
        earlier: list[Vector] = []
        for _ in range(MOST_REFINEMENTS):
            correction = np.empty(both + len(misfit))
            cx, cy, image = correction[:columns], correction[columns:both], correction[both:]
            r[self.kept] = dual * misfit[rows:]
            self.solve(r, primal * misfit[:rows], cx, cy)
            self._system.apply(self._theta, cx, cy, primal, dual, image)
            for other in earlier:
                correction -= image.dot(other[both:]) * other
            correction /= np.sqrt(image.dot(image))
            length = image.dot(misfit)
            if not length**2 > LEAST_CORRECTION * misfit.dot(misfit):
                break
            earlier.append(correction)
            dx += length * cx
            dy += length * cy
            misfit -= length * image
            if size_range(misfit)[1] <= 1:
                return 1.0
        return float(abs(misfit).max())
