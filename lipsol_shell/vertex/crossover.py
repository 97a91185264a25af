"""From any point to an optimal basis, or to a proof that there is none."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from ..model import Model, Vector
from ..solution import Basis
from .simplex import TOLERANCE, Simplex, Stopped, Verdict, basis_of, sign_of


@dataclass(frozen=True, eq=False)
class Vertex:
    """In the model's own units and sense. Where the status gives no new point, it holds the starting one."""

    status: Verdict | Literal["stopped"]
    x: Vector
    row_duals: Vector
    basis: Basis | None = None
    ray: Vector | None = None
    pivots: int = 0


def cross_over(
    model: Model, x: Vector, row_duals: Vector, should_stop: Callable[[], bool] = lambda: False
) -> Vertex:
    """The nearer the point is to optimal, the fewer pivots it takes."""
    if (model.col_lower > model.col_upper).any() or (model.row_lower > model.row_upper).any():
        return Vertex("infeasible", x, row_duals)
    vertex = _attempt(model, x, row_duals, Simplex(model, should_stop))
    if vertex.status == "failed":
        # Without scaling the pivots differ, and usually miss the bases that rounding spoilt.
        retry = _attempt(model, x, row_duals, Simplex(model, should_stop, scaled=False))
        return replace(retry, pivots=vertex.pivots + retry.pivots)
    return vertex


def _attempt(model: Model, x: Vector, row_duals: Vector, simplex: Simplex) -> Vertex:
    tableau, columns, sign = simplex.tableau, len(model.c), sign_of(model)
    try:
        tableau.set_tolerance(TOLERANCE)
        tableau.push_to_basis(np.ascontiguousarray(x, float), sign * np.asarray(row_duals, float))
        verdict = simplex.optimize()
    except Stopped:
        return Vertex("stopped", x, row_duals, pivots=tableau.pivots)
    basis = ray = None
    if verdict == "optimal":
        x, row_duals = tableau.values()[:columns], sign * tableau.reduced_costs()[columns:] + 0.0
        basis = basis_of(tableau.states(), columns)
    elif verdict == "infeasible":
        ray = tableau.farkas_ray()[columns:]
    elif verdict == "unbounded":
        assert simplex.feasible_point is not None
        x, ray = simplex.feasible_point[:columns], tableau.improving_ray()[:columns]
    return Vertex(verdict, x, row_duals, basis, ray, tableau.pivots)
