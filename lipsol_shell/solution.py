"""What a solve returns, in the user's own rows, columns, units and sense."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from .model import Vector

NoVerdict: TypeAlias = Literal[
    "iteration_limit", "time_limit", "node_limit", "memory_limit", "interrupted", "numerical_trouble"
]
Status: TypeAlias = Literal["optimal", "infeasible", "unbounded", NoVerdict]


class Errors(NamedTuple):
    """The largest relative errors of a point, measured on the user's model."""

    primal: float
    dual: float
    gap: float


@dataclass(frozen=True, eq=False)
class Basis:
    """For each row and column: "basic", at its "lower" or "upper" bound, or free and held at "zero"."""

    row_status: NDArray[np.str_]
    col_status: NDArray[np.str_]


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A verdict with its proof, or the best iterate of a solve that stopped without one.

    A dual is the change in the objective per unit rise of the bound that binds, and
    reduced_costs = c - A' row_duals. What has no value is NaN: the whole point of an infeasible model,
    and the objective and duals of an unbounded one.
    """

    status: Status
    objective: float
    x: Vector
    row_activity: Vector
    row_duals: Vector
    reduced_costs: Vector
    errors: Errors
    iterations: int = 0
    ray: Vector | None = None
    basis: Basis | None = None
    seconds: dict[str, float] = field(default_factory=dict)
    """Wall time by phase, in the order that the phases began."""
    bound: float = np.nan
    """After a solve with integers, no whole point has a better objective than this. Otherwise NaN."""
    nodes: int = 0

    @property
    def is_integer(self) -> bool:
        """Whether integers were asked for. The duals then hold with the integer variables fixed."""
        return not np.isnan(self.bound)

    def __repr__(self) -> str:
        return f"<Solution {self.status}: objective {self.objective:.10g}, {self.iterations} iterations>"

    def _repr_html_(self) -> str:
        from .output.rich.solution import solution_html

        return solution_html(self)
