"""Comments that hold the bounds which MPS and LP cannot state to the last bit.

Those are finite bounds of 1e20 or more, and ranges whose ends no sum reaches. A comment counts only while
the file's own records still say what was written with it, so an edit to them is never overruled.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ..model import Vector
from .errors import quoted
from .numbers import same_bits, shortest, with_infinities

Rounding: TypeAlias = Callable[[Vector, Vector], tuple[Vector, Vector]]

_TAG = "LIPSOL-1 exact"
_NUMBER = r"(-?(?:inf|[0-9]+(?:\.[0-9]+)?(?:e[-+][0-9]+)?))"


def _huge_as_infinite(lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    return with_infinities(lower), with_infinities(upper)


@dataclass
class NamedBounds:
    """The bounds of the rows or of the columns. `rounding` is what writing and reading does to them."""

    kind: str
    names: list[str]
    lower: Vector
    upper: Vector
    rounding: Rounding = _huge_as_infinite

    def comments(self, opener: str) -> Iterator[str]:
        lower, upper = self.rounding(self.lower, self.upper)
        for i in np.flatnonzero(~(same_bits(lower, self.lower) & same_bits(upper, self.upper))):
            bounds = f"{shortest(self.lower[i])} {shortest(self.upper[i])}"
            yield f"{opener} {_TAG} {self.kind} {self.names[i]} {bounds}"

    def restore(self, comments: str) -> None:
        pattern = "[ \t]+".join([*_TAG.split(), self.kind, r"(\S+)", _NUMBER, _NUMBER])
        found = re.findall(rf"{pattern}[ \t]*$", comments, re.MULTILINE)
        numbers = {name: i for i, name in enumerate(self.names)} if found else {}
        found = [entry for entry in found if entry[0] in numbers]
        places = np.array([numbers[entry[0]] for entry in found], dtype=np.intp)
        lower, upper = (np.array([float(entry[side]) for entry in found]) for side in (1, 2))
        rounded_lower, rounded_upper = self.rounding(lower, upper)
        agree = (rounded_lower == self.lower[places]) & (rounded_upper == self.upper[places])
        self.lower[places[agree]], self.upper[places[agree]] = lower[agree], upper[agree]

    def first_unreachable(self) -> int | None:
        """The first whose lower bound is +inf or whose upper bound is -inf."""
        wrong = np.flatnonzero((self.lower == np.inf) | (self.upper == -np.inf))
        return int(wrong[0]) if len(wrong) else None

    def unreachable_cause(self, index: int) -> str:
        side = "at least +" if self.lower[index] == np.inf else "at most -"
        subject = f"{self.kind} {quoted(self.names[index])}"
        return f"{subject} would have to be {side}infinity (a bound of 1e20 or more counts as infinite)"


def model_fields(rows: NamedBounds, columns: NamedBounds) -> dict[str, Any]:
    """Their names and bounds, as keywords of Model."""
    return {
        f"{prefix}_{field}": getattr(bounds, field)
        for prefix, bounds in (("row", rows), ("col", columns))
        for field in ("lower", "upper", "names")
    }
