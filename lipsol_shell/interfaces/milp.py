"""A stand-in for scipy.optimize.milp."""

import sys
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult

from ..analysis.integers import has_incumbent
from ..model import Model, Vector, intact, real_vector
from .hosting import solve_hosted
from .linprog_arguments import marks_of
from .scipy_options import options_of, usable_options
from .scipy_results import as_result, search_fields, verdict_fields


def milp(
    c: ArrayLike,
    *,
    integrality: ArrayLike | None = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> OptimizeResult[Any]:
    """Minimises c @ x within the bounds and the LinearConstraints, as SciPy's milp does.

    `integrality` is 1 for an integer variable. `options` takes SciPy's names and the keywords of `solve`.
    """
    costs, options = real_vector("c", c), usable_options(options or {})
    if not (columns := len(costs)):
        raise ValueError("milp: c must have at least one entry")
    rows = _constraints(constraints, columns)
    sides = (np.concatenate([[], *(getattr(row, side) for row in rows)]) for side in ("lb", "ub"))
    row_lower, row_upper = _reachable(*sides)
    col_lower, col_upper = _reachable(*_bounds(bounds, columns))
    model = Model(
        name="milp",
        c=costs,
        A=sparse.vstack([sparse.csc_array(intact("milp: A", row.A)) for row in rows]) if rows else None,
        row_lower=row_lower,
        row_upper=row_upper,
        col_lower=col_lower,
        col_upper=col_upper,
        integer=None if integrality is None else marks_of(integrality, columns),
    )
    settings = options_of(options, crossover=True, is_integer=True)
    solution = solve_hosted(model, settings, sys.stdout if options.get("disp") else None)
    has_point = solution.status == "optimal" or has_incumbent(solution)
    point = {"x": solution.x, "fun": solution.objective} if has_point else dict.fromkeys(["x", "fun"])
    return as_result(verdict_fields(solution) | point | search_fields(solution))


def _constraints(given: Any, columns: int) -> list[Any]:
    """One or a sequence, each a LinearConstraint or its arguments as a tuple."""
    try:
        given = [given] if isinstance(given, LinearConstraint) else list(given or ())
        if len(given) == 3:
            with suppress(TypeError, ValueError):  # Or else it is three constraints.
                given = [LinearConstraint(*given)]
        rows: list[Any] = [
            each if isinstance(each, LinearConstraint) else LinearConstraint(*each) for each in given
        ]
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"milp: constraints must be LinearConstraints, or tuples (A, lb, ub): {error}"
        ) from None
    for row in rows:
        if row.A.shape[1] != columns:
            raise ValueError(f"milp: constraints must have {columns} columns, as c has, not {row.A.shape[1]}")
    return rows


def _bounds(given: Any, columns: int) -> tuple[Vector, Vector]:
    try:
        box = given if isinstance(given, Bounds) else Bounds(*((0, np.inf) if given is None else given))
        lower, upper = (np.broadcast_to(side, columns).astype(np.float64) for side in (box.lb, box.ub))
    except (TypeError, ValueError):
        raise ValueError(f"milp: bounds must be Bounds or (lb, ub), each one number or {columns}") from None
    return lower, upper


def _reachable(lower: Vector, upper: Vector) -> tuple[Vector, Vector]:
    """A Model cannot hold a lower bound of +inf, but can hold crossed ones, which are as infeasible."""
    is_impossible = (lower == np.inf) | (upper == -np.inf)
    return np.where(is_impossible, 1.0, lower), np.where(is_impossible, 0.0, upper)
