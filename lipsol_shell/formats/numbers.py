"""Numbers in text files."""

import numpy as np
from numpy.typing import NDArray

from ..model import Vector

# In MPS and LP files, a bound of this magnitude means that there is none.
INFINITE = 1e20


def with_infinities(bounds: Vector) -> Vector:
    return np.where(np.abs(bounds) >= INFINITE, np.copysign(np.inf, bounds), bounds)


def shortest(value: float) -> str:
    """The shortest text that reads back as the same double."""
    return repr(float(value)).removesuffix(".0")


def same_bits(first: Vector, second: Vector | float) -> NDArray[np.bool_]:
    """As ==, but tells 0 from -0."""
    same: NDArray[np.bool_] = (first == second) & (np.signbit(first) == np.signbit(second))
    return same
