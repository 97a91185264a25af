"""The `options` of SciPy's linprog and milp as ours."""

import warnings
from collections.abc import Mapping
from typing import Any

from scipy.optimize import OptimizeWarning

from ..errors import in_words
from ..options import Options
from .hosting import OPTION_NAMES

_TOLERANCES = (
    "tol",
    "ipm_optimality_tolerance",
    "primal_feasibility_tolerance",
    "dual_feasibility_tolerance",
)
_SEARCH_OPTIONS = {"mip_rel_gap": "gap", "mip_max_nodes": "node_limit"}
_OUR_NAME = {
    **{name: name for name in ("time_limit", "presolve", "node_limit")},
    **dict.fromkeys(_TOLERANCES, "tol"),
    **_SEARCH_OPTIONS,
    "maxiter": "max_iterations",
}
_CHOICES: dict[str, tuple[object, ...]] = {
    "disp": (True, False),
    "simplex_dual_edge_weight_strategy": ("dantzig", "devex", "steepest", "steepest-devex"),
}
# These steer the insides of SciPy's older methods, and change no answer.
_OLDER_TUNING = {
    *("autoscale", "rr", "rr_method", "bland", "maxupdate", "mast", "pivot"),
    *("alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip", "permc_spec"),
}
_COUNTS = ("maxiter", "max_iterations", "mip_max_nodes", "node_limit")


def usable_options(given: Mapping[str, Any], is_older_method: bool = False) -> dict[str, Any]:
    """As in SciPy, an unknown name or a bad value of one of its options is left out, with a warning."""
    known = {*OPTION_NAMES, *_OUR_NAME, *_CHOICES, *(_OLDER_TUNING if is_older_method else ())}
    if unknown := {name: value for name, value in given.items() if name not in known}:
        # Programs filter this warning by SciPy's words.
        message = f"Unrecognized options detected: {unknown}. They are ignored."
        warnings.warn(message, OptimizeWarning, stacklevel=3)
    usable = {}
    for name, value in given.items():
        if name in unknown or value is None:
            continue
        if name in _COUNTS and isinstance(value, float) and value.is_integer():
            value = int(value)
        if fault := _fault_of(name, value):
            warnings.warn(f"The option {name} {fault}. Its default is used.", OptimizeWarning, stacklevel=3)
        else:
            usable[name] = value
    return usable


def options_of(usable: Mapping[str, Any], crossover: bool, is_integer: bool = False) -> Options:
    keywords = {name: usable[name] for name in OPTION_NAMES if name in usable}
    keywords.setdefault("crossover", crossover)
    if tolerances := [usable[name] for name in _TOLERANCES if name in usable]:
        keywords["tol"] = min(tolerances)
    renamed = {"maxiter": "max_iterations"} | (_SEARCH_OPTIONS if is_integer else {})
    keywords |= {ours: usable[theirs] for theirs, ours in renamed.items() if theirs in usable}
    return Options(**keywords)


def _fault_of(name: str, value: Any) -> str | None:
    if name in _CHOICES and value not in _CHOICES[name]:
        return f"must be {in_words(map(repr, _CHOICES[name]), 'or')}, not {value!r}"
    if ours := _OUR_NAME.get(name):
        try:
            Options(**{ours: value})
        except ValueError as error:
            return str(error).removeprefix(f"{ours} ")
    return None
