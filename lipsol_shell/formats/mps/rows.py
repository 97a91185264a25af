"""A row's two bounds, to and from the type, right-hand side and range by which MPS states them."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...model import Vector
from ..numbers import INFINITE, same_bits, with_infinities
from ._scanner import ROW_TYPES

FREE, EQUAL, LESS, GREATER = (ROW_TYPES.index(letter) for letter in "NELG")
# Stands for infinity, which few readers take as a word.
NO_LIMIT = 1e30


class StatedRows(NamedTuple):
    kinds: NDArray[np.int32]
    rhs: Vector
    ranges: Vector
    """NaN for a row that has none."""

    def bounds(self) -> tuple[Vector, Vector]:
        rhs, width = with_infinities(self.rhs), with_infinities(np.abs(self.ranges))
        lower = np.where(self.kinds == LESS, -np.inf, rhs)
        upper = np.where(self.kinds == GREATER, np.inf, rhs)
        downward = (self.kinds == LESS) | ((self.kinds == EQUAL) & (self.ranges < 0))
        # An infinite right-hand side leaves a range nothing to start from.
        is_ranged = ~np.isnan(width) & np.isfinite(rhs)
        np.subtract(rhs, width, out=lower, where=is_ranged & downward)
        np.add(rhs, width, out=upper, where=is_ranged & ~downward)
        return lower, upper


def stated_rows(lower: Vector, upper: Vector) -> StatedRows:
    """The statement nearest to these bounds. A row with neither is an L row, since N rows are dropped."""
    has_lower, has_upper = lower > -INFINITE, upper < INFINITE
    is_equal = same_bits(lower, upper)
    # A range adds up most exactly from the end that is nearer to zero.
    from_lower = has_lower & (~has_upper | (np.abs(lower) <= np.abs(upper)))
    kinds = np.select([is_equal, from_lower], [EQUAL, GREATER], LESS).astype(np.int32)
    rhs = np.select([is_equal | from_lower, has_upper], [lower, upper], NO_LIMIT)
    ranges = np.full(len(lower), np.nan)
    np.subtract(upper, lower, out=ranges, where=has_lower & has_upper & ~is_equal)
    return StatedRows(kinds, rhs, ranges)


def as_read_back(lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    return stated_rows(lower, upper).bounds()
