"""The Newton system of an iteration: set it up once, factor it for each theta, solve it for each direction.

A dx = rb
A'dy - dx / theta = r
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from ..model import Vector
from ..options import Options
from ..problem import Columns
from ._symbolic import inverse
from .factor import make_factor
from .formulation import choose_formulation

# A pivot below this share of its row's diagonal is rounding noise.
TINY_PIVOT = 1e-15
# With columns kept, a pivot that small would swamp their part of the matrix.
TINY_PIVOT_WITH_KEPT = 1e-12
MOST_REFINEMENTS = 8


class NewtonSystem:
    def __init__(self, A: Columns, options: Options, keep_dense: bool, poll: Callable[[], None]) -> None:
        self._system, self.kept, elimination, self.iteration_cost = choose_formulation(A, keep_dense)
        self.ordering, self.factor_nonzeros, self.flops = (
            elimination.method,
            elimination.nonzeros,
            elimination.flops,
        )
        triangle = elimination.triangle()
        self._factor = make_factor(elimination, triangle, len(self.kept) == 0, options, poll)
        self.factorization = self._factor.name
        self._system.arrange(elimination.order, inverse(elimination.order), triangle, self._factor.slots)
        self._tiny = TINY_PIVOT_WITH_KEPT if len(self.kept) else TINY_PIVOT
        self._theta = np.empty(0)
        self._floor, self._reduced, self._misfit = np.empty((3, self._system.size))

    def factor(self, theta: Vector) -> None:
        self._theta = theta
        self._system.assemble(theta, self._tiny, self._factor.values, self._floor)
        self._factor.factor(self._floor)

    def solve(self, r: Vector, rb: Vector, dx: Vector, dy: Vector) -> None:
        """Writes the solution to dx and dy."""
        self._system.reduce(self._theta, r, rb, self._reduced)
        self._factor.solve(self._reduced)
        self._system.expand(self._theta, r, self._reduced, dx, dy)

    def misfit(self, r: Vector, rb: Vector, dx: Vector, dy: Vector) -> tuple[float, float]:
        """The largest errors of a solution in the first and in the second equation."""
        self._system.apply(self._theta, dx, dy, self._misfit)
        return self._system.misfit(r, rb, self._misfit)

    def refine(self, r: Vector, rb: Vector, dx: Vector, dy: Vector, allowed: tuple[float, float]) -> bool:
        """Improves a solution whose errors exceed those allowed, and says whether they did.

        Each correction is made orthogonal to the earlier ones and given its best length (the method of
        conjugate residuals). So none does harm, and a few replaced pivots are undone in as many rounds.
        """
        primal, dual = self.misfit(r, rb, dx, dy)
        if primal <= allowed[0] and dual <= allowed[1]:
            return False
        self._correct(r, dx, dy, allowed)
        return True

    @np.errstate(all="ignore")
    def _correct(self, r: Vector, dx: Vector, dy: Vector, allowed: tuple[float, float]) -> None:
        rows = len(dy)
        unit = np.repeat(allowed, (rows, len(self.kept)))
        misfit, missing_r = self._misfit / unit, np.zeros(len(r))
        corrections: list[tuple[Vector, Vector, Vector]] = []
        for _ in range(MOST_REFINEMENTS):
            missing = misfit * unit
            missing_r[self.kept] = missing[rows:]
            cx, cy, image = np.empty_like(dx), np.empty_like(dy), np.empty_like(misfit)
            self.solve(missing_r, missing[:rows], cx, cy)
            self._system.apply(self._theta, cx, cy, image)
            image /= unit
            for earlier in corrections:
                overlap = image @ earlier[2]
                cx, cy, image = (
                    cx - overlap * earlier[0],
                    cy - overlap * earlier[1],
                    image - overlap * earlier[2],
                )
            size = float(image @ image) ** 0.5
            if not 0 < size < np.inf:
                break
            cx, cy, image = cx / size, cy / size, image / size
            length = image @ misfit
            if length**2 < 0.01 * (misfit @ misfit):
                break
            corrections.append((cx, cy, image))
            dx += length * cx
            dy += length * cy
            misfit -= length * image
            if abs(misfit).max() <= 1:
                break
