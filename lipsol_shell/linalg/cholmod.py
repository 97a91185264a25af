"""CHOLMOD, through scikit-sparse. Importing this fails where that is absent, or a release that is refused."""

import os
import warnings
from functools import partial

import numpy as np
import sksparse
from scipy import sparse
from sksparse import cholmod
from threadpoolctl import ThreadpoolController

from ..model import Vector
from ..releases import objection_to
from .ordering import Slots, Triangle

# Not an ImportError, which stands for a library that is absent.
if _objection := objection_to("scikit-sparse", sksparse.__version__):
    raise ValueError(f"{_objection}. The factorizations 'auto' and 'builtin' need no such library.")

SHIFT_GROWTH = 30.0
LARGEST_SHIFT = 1e16
OMP_PAUSE_SOFT = 1

# A forked child would wait for ever on GNU OpenMP's idle threads, which it lacks. So they end before a fork.
for library in ThreadpoolController().select(prefix="libgomp").lib_controllers:
    if hasattr(os, "register_at_fork") and hasattr(library.dynlib, "omp_pause_resource_all"):
        os.register_at_fork(before=partial(library.dynlib.omp_pause_resource_all, OMP_PAUSE_SOFT))


class CholmodFactor:
    """CHOLMOD cannot replace a pivot, so the floors go on the diagonal, multiplied after a failure."""

    name = "cholmod"

    def __init__(self, triangle: Triangle, definite: bool) -> None:
        size = len(triangle.start) - 1
        self._matrix = sparse.csc_matrix(
            (np.ones(len(triangle.row)), triangle.row, triangle.start), (size, size)
        )
        self._diagonal = triangle.start[:-1]
        # Only the simplicial code takes negative pivots. The matrix comes ordered.
        mode = "auto" if definite else "simplicial"
        self._factor = cholmod.analyze(self._matrix, mode=mode, ordering_method="natural")
        self._shift = 1.0
        self.values: Vector = self._matrix.data

    def take_slots(self) -> Slots:
        distance = np.arange(len(self.values)) - self._diagonal.repeat(np.diff(self._matrix.indptr))
        return Slots(self._diagonal, distance.astype(np.int32))

    def factor(self, floor: Vector) -> bool:
        diagonal = self.values[self._diagonal]
        # A floor of zero belongs to an empty row, which any pivot serves.
        unit_shift = np.where(floor == 0, 1.0, np.maximum(floor, 0))
        self._shift = max(1.0, self._shift / SHIFT_GROWTH**0.5)
        while self._shift < LARGEST_SHIFT:
            self.values[self._diagonal] = diagonal + self._shift * unit_shift
            if self._factors_with_signs(floor < 0):
                return True
            self._shift *= SHIFT_GROWTH
        raise FloatingPointError("CHOLMOD cannot factor the Newton system")

    def _factors_with_signs(self, negative: np.ndarray) -> bool:
        try:
            with warnings.catch_warnings(action="ignore", category=cholmod.CholmodWarning):
                self._factor.cholesky_inplace(self._matrix)
        except cholmod.CholmodNotPositiveDefiniteError:
            return False
        return bool(np.array_equal(self._factor.D() < 0, negative[self._factor.P()]))

    def solve(self, vector: Vector) -> None:
        vector[:] = self._factor.solve_A(vector)
