"""The MAT form: min c'x with A x = b and lbounds <= x <= ubounds, as LIPSOL's seven variables.

The model's own columns come first, then a slack s for each row that is not an equation:

    a'x <= u        becomes   a'x + s = u,   s >= 0
    a'x >= l        becomes   a'x - s = l,   s >= 0
    l <= a'x <= u   becomes   a'x - s = 0,   l <= s <= u

The costs of a maximisation change sign, and the objective's constant is left out.
"""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from ..model import Model, Sense, Vector
from ..solution import Solution
from .errors import FormatError, listed, printable
from .numbers import same_bits

SEVEN = ("A", "b", "c", "lbounds", "ubounds", "BIG", "NAME")
BIG = 1e32


class MatSolution(NamedTuple):
    """A point of the MAT form, with duals for which z = c - A'y."""

    xsol: Vector
    y: Vector
    z: Vector


class _Slacks(NamedTuple):
    rows: NDArray[np.intp]
    signs: Vector
    lower: Vector
    upper: Vector
    b: Vector


def to_variables(model: Model) -> dict[str, Any]:
    """The seven: A is sparse, the vectors are columns, BIG is a float and NAME a string."""
    form = with_slacks(model)
    vectors = {
        "b": form.row_lower,
        "c": form.c,
        "lbounds": np.where(np.isinf(form.col_lower), -BIG, form.col_lower),
        "ubounds": np.where(np.isinf(form.col_upper), BIG, form.col_upper),
    }
    columns = {name: vector.reshape(-1, 1) for name, vector in vectors.items()}
    return {"A": form.A, **columns, "BIG": BIG, "NAME": model.name}


def from_variables(variables: Mapping[str, Any], default_name: str = "model") -> Model:
    """The model that the seven stand for. Only A, b and c are required; a fault raises FormatError."""
    if missing := [name for name in SEVEN[:3] if name not in variables]:
        cause = f"{listed(missing)} {'is' if len(missing) == 1 else 'are'} missing"
        raise FormatError(cause, fix="A model needs A, b and c, which stand for: min c'x with A x = b.")
    matrix, b, c = _matrix("A", variables["A"]), _vector("b", variables["b"]), _vector("c", variables["c"])
    if matrix.shape == (0, 0):
        matrix = sparse.csc_array((0, len(c)) if len(c) else (len(b), 0))
    _check_sizes(matrix.shape, len(b), len(c))
    for name, values in (("A", matrix), ("b", b), ("c", c)):
        _refuse(name, values, np.isinf, "is infinite, which only a bound may be")
    big = _big(variables)
    lower, upper = _bounds("lbounds", variables, 0.0, len(c)), _bounds("ubounds", variables, np.inf, len(c))
    _refuse("lbounds", lower, np.isposinf, "is Inf, and no value lies above that")
    _refuse("ubounds", upper, np.isneginf, "is -Inf, and no value lies below that")
    return Model(
        name=_name(variables.get("NAME")) or default_name,
        c=c,
        A=matrix,
        row_lower=b,
        row_upper=b,
        col_lower=np.where(lower <= -big, -np.inf, lower),
        col_upper=np.where(upper >= big, np.inf, upper),
    )


def solution_vectors(model: Model, solution: Solution) -> MatSolution:
    """A solution of the model as one of `to_variables(model)`, in flat vectors."""
    slacks = _slacks(model)
    y = minimised(solution.row_duals, model.sense)
    values = slacks.signs * (slacks.b - solution.row_activity)[slacks.rows]
    z = np.concatenate([minimised(solution.reduced_costs, model.sense), -slacks.signs * y[slacks.rows]])
    return MatSolution(np.concatenate([solution.x, values + 0.0]), y, z + 0.0)


def minimised(values: Vector, sense: Sense) -> Vector:
    """Changes signs for a maximisation. Zeros keep theirs, so that none is shown as -0."""
    return np.where((values != 0) & (sense == "max"), -values, values)


def with_slacks(model: Model) -> Model:
    slacks = _slacks(model)
    count = len(slacks.rows)
    block = sparse.csc_array((slacks.signs, slacks.rows, np.arange(count + 1)), shape=(len(slacks.b), count))
    return Model(
        c=np.concatenate([minimised(model.c, model.sense), np.zeros(count)]),
        A=sparse.hstack([model.A, block], format="csc"),
        row_lower=slacks.b,
        row_upper=slacks.b,
        col_lower=np.concatenate([model.col_lower, slacks.lower]),
        col_upper=np.concatenate([model.col_upper, slacks.upper]),
    )


def without_slacks(form: Model, columns: int, sense: Sense) -> Model:
    """Undoes `with_slacks`, for a model that had this many columns and this sense."""
    block = form.A[:, columns:]
    if (np.diff(block.indptr) != 1).any():
        raise ValueError("the last columns are not slacks")
    rows, is_less = block.indices, block.data > 0
    slack_lower, slack_upper = form.col_lower[columns:], form.col_upper[columns:]
    is_greater = ~is_less & (slack_lower == 0) & (slack_upper == np.inf)
    lower, upper = form.row_lower.copy(), form.row_upper.copy()
    lower[rows] = np.select([is_less, is_greater], [-np.inf, lower[rows]], slack_lower)
    upper[rows] = np.where(is_less, upper[rows], slack_upper)
    return form.replace(
        sense=sense,
        c=minimised(form.c[:columns], sense),
        A=form.A[:, :columns],
        row_lower=lower,
        row_upper=upper,
        col_lower=form.col_lower[:columns],
        col_upper=form.col_upper[:columns],
    )


def _slacks(model: Model) -> _Slacks:
    lower, upper = model.row_lower, model.row_upper
    is_equal = same_bits(lower, upper)
    is_less, is_greater = np.isinf(lower) & np.isfinite(upper), np.isfinite(lower) & np.isinf(upper)
    one_sided, rows = is_less | is_greater, np.flatnonzero(~is_equal)
    return _Slacks(
        rows=rows,
        signs=np.where(is_less, 1.0, -1.0)[rows],
        lower=np.where(one_sided, 0.0, lower)[rows],
        upper=np.where(one_sided, np.inf, upper)[rows],
        b=np.select([is_less, is_greater | is_equal], [upper, lower], 0.0),
    )


def _matrix(name: str, value: Any) -> Any:
    matrix: Any = value if sparse.issparse(value) else np.atleast_2d(value)
    if matrix.dtype.kind not in "biufc" or matrix.ndim != 2:
        raise FormatError(f"{name} must hold numbers{', not text' if isinstance(value, str) else ''}")
    if matrix.dtype.kind == "c":
        _refuse(name, matrix, np.iscomplex, "is complex")
    matrix = matrix.real.astype(np.float64, copy=False)
    _refuse(name, matrix, np.isnan, "is NaN")
    return matrix


def _vector(name: str, value: Any) -> Vector:
    matrix = _matrix(name, value)
    if min(matrix.shape) > 1:
        raise FormatError(f"{name} must be a row or a column, but is {matrix.shape[0]} by {matrix.shape[1]}")
    return np.ravel(matrix if isinstance(matrix, np.ndarray) else matrix.toarray())


def _refuse(name: str, values: Any, is_wrong: Any, fault: str) -> None:
    """Names the first wrong entry as Matlab would, counting from 1."""
    if not is_wrong(values if isinstance(values, np.ndarray) else values.tocsc().data).any():
        return
    entries = sparse.coo_array(values)
    first = np.argmax(is_wrong(entries.data))
    place = [int(axis[first]) + 1 for axis in entries.coords]
    raise FormatError(f"{name}({', '.join(map(str, place if name == 'A' else [max(place)]))}) {fault}")


def _check_sizes(shape: tuple[int, int], b_size: int, c_size: int) -> None:
    for name, size, wanted, line in (("b", b_size, shape[0], "row"), ("c", c_size, shape[1], "column")):
        if size != wanted:
            cause = f"{name} has length {size}, but A is {shape[0]} by {shape[1]}"
            fix = f"{name} needs one entry for each {line} of A."
            raise FormatError(cause, fix=f"{fix} Is A transposed?" if shape == (c_size, b_size) else fix)


def _big(variables: Mapping[str, Any]) -> float:
    big = _vector("BIG", variables.get("BIG", []))
    if len(big) > 1 or (big <= 0).any():
        raise FormatError(
            "BIG must be one positive number", fix="It is the size from which a bound is none: 1e32."
        )
    return float(big[0]) if len(big) else BIG


def _bounds(name: str, variables: Mapping[str, Any], default: float, columns: int) -> Vector:
    bounds = _vector(name, variables.get(name, []))
    if len(bounds) not in (0, 1, columns):
        cause = f"{name} has length {len(bounds)}, but c has length {columns}"
        raise FormatError(cause, fix=f"{name} needs one entry for each column of A.")
    return np.broadcast_to(bounds if len(bounds) else default, columns)


def _name(value: Any) -> str:
    """LIPSOL's converter kept the whole NAME line of the MPS file."""
    line = value.replace("\0", " ").strip().partition("\n")[0] if isinstance(value, str) else ""
    return printable(re.sub(r"^NAME\s+(\S+).*", r"\1", line)).strip()
