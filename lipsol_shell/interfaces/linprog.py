"""A stand-in for scipy.optimize.linprog."""

import sys
import warnings
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike
from scipy.optimize import OptimizeResult, OptimizeWarning

from ..iteration import Iteration
from ..model import Vector
from ..solution import Solution
from .hosting import solve_hosted
from .linprog_arguments import LinprogCall, call_of, marks_of
from .scipy_options import options_of, usable_options
from .scipy_results import as_result, search_fields, verdict_fields

_METHODS = ("highs", "highs-ds", "highs-ipm", "interior-point", "revised simplex", "simplex")
# Up to here a few pivots take less time than setting up the interior-point method.
FEW_NONZEROS = 500
_NO_SEARCH = {"mip_node_count": 0, "mip_dual_bound": 0.0, "mip_gap": 0.0}


def linprog(
    c: ArrayLike,
    A_ub: Any = None,
    b_ub: ArrayLike | None = None,
    A_eq: Any = None,
    b_eq: ArrayLike | None = None,
    bounds: Any = (0, None),
    method: str = "highs",
    callback: Callable[[OptimizeResult[Any]], object] | None = None,
    options: Mapping[str, Any] | None = None,
    x0: ArrayLike | None = None,
    integrality: ArrayLike | None = None,
) -> OptimizeResult[Any]:
    """Minimises c @ x with A_ub @ x <= b_ub, A_eq @ x == b_eq and the bounds, as SciPy's linprog does.

    Every method runs LIPSOL. As in SciPy, all but "interior-point" end at a vertex. `options` takes
    SciPy's names and the keywords of `solve`. `integrality` is 1 for an integer variable, with any method.
    """
    if method.lower() not in _METHODS:
        raise ValueError(f"Unknown solver {method!r}; linprog takes {', '.join(map(repr, _METHODS))}")
    if x0 is not None:
        warnings.warn("x0 is ignored: LIPSOL picks its own starting point.", OptimizeWarning, stacklevel=2)
    call, method = call_of(c, A_ub, b_ub, A_eq, b_eq, bounds), method.lower()
    is_older_method = not method.startswith("highs")
    if is_integer := integrality is not None and bool(np.any(integrality)):
        call.model.integer = marks_of(integrality, len(call.model.c))
    if is_integer and callback:
        raise NotImplementedError("linprog: there is no callback with integer variables; solve has one.")
    is_left_to_us = method not in ("highs-ipm", "interior-point") and not (options or callback)
    options = usable_options(options or {}, is_older_method)
    if is_left_to_us and not is_integer and len(call.model.A.data) <= FEW_NONZEROS:
        options = {"method": "simplex", "presolve": False}
    solution = solve_hosted(
        call.model,
        options_of(options, method != "interior-point", is_integer),
        log=sys.stdout if options.get("disp") else None,
        watch=partial(_tell, callback, call) if callback else None,
    )
    # SciPy's older methods give the point at which they stopped short; those of HiGHS give None,
    # unless it is a whole point.
    has_point = solution.status == "optimal" or (
        (is_integer or is_older_method) and np.isfinite(solution.objective)
    )
    result = _result(call, solution, solution.x if has_point else None)
    if callback and result["success"] and method != "interior-point":  # The vertex is none of the iterates.
        ending = {name: result[name] for name in ("nit", "status", "success", "message")}
        callback(as_result(_point(call, solution.x.copy()) | ending | {"phase": 2, "complete": True}))
    return result


def _point(call: LinprogCall, x: Vector | None) -> dict[str, Any]:
    if x is None:
        return dict.fromkeys(["x", "fun", "slack", "con"])
    slack, con = call.residuals(x)
    return {"x": x, "fun": float(call.model.c @ x), "slack": slack, "con": con}


def _tell(callback: Callable[[OptimizeResult[Any]], object], call: LinprogCall, now: Iteration) -> None:
    state = {"nit": now.number, "phase": 1, "status": 0, "success": False, "complete": False, "message": ""}
    callback(as_result(_point(call, now.iterate().x) | state))


def _result(call: LinprogCall, solution: Solution, x: Vector | None) -> OptimizeResult[Any]:
    if solution.status == "optimal":
        sides = _sides(call, solution)
    else:
        sides = dict.fromkeys(["ineqlin", "eqlin", "lower", "upper"], (None, None))
    return as_result(
        _point(call, x)
        | {name: as_result({"residual": gap, "marginals": dual}) for name, (gap, dual) in sides.items()}
        | verdict_fields(solution)
        | {"nit": solution.iterations, "crossover_nit": 0}
        | (search_fields(solution) if solution.is_integer else _NO_SEARCH)
    )


def _sides(call: LinprogCall, solution: Solution) -> Mapping[str, tuple[Vector | None, Vector | None]]:
    """The residuals and the marginals of each kind of constraint."""
    # An integer is held by being fixed, and not by its bounds.
    x, costs = solution.x, np.where(call.model.integer, 0.0, solution.reduced_costs)
    lower, upper = call.model.col_lower, call.model.col_upper
    inequalities, equations = zip(call.residuals(x), call.split(solution.row_duals), strict=True)
    return {
        "ineqlin": inequalities,
        "eqlin": equations,
        "lower": (x - lower, np.where(np.isfinite(lower) & (costs > 0), costs, 0.0)),
        "upper": (upper - x, np.where(np.isfinite(upper) & (costs < 0), costs, 0.0)),
    }
