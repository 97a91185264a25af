"""The arguments of SciPy's linprog as a model. What SciPy refuses raises the same type here."""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from ..model import Mask, Model, Vector, intact


class LinprogCall(NamedTuple):
    model: Model
    """Its rows are those of A_ub, and then those of A_eq."""
    inequalities: int
    right_sides: Vector
    """b_ub and b_eq as given, where the model may come to hold infinity."""

    def residuals(self, x: Vector) -> tuple[Vector, Vector]:
        return self.split(self.right_sides - self.model.A @ x)

    def split(self, by_row: Vector) -> tuple[Vector, Vector]:
        return by_row[: self.inequalities], by_row[self.inequalities :]


def call_of(c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any) -> LinprogCall:
    if c is None:
        raise TypeError("linprog: c must be a vector of costs, not None")
    costs = _vector("c", c)
    if not costs.size:
        raise ValueError("linprog: c must have at least one entry")
    inequalities, limits = _rows("ub", A_ub, b_ub, len(costs))
    equations, values = _rows("eq", A_eq, b_eq, len(costs))
    lower, upper = _bounds(bounds, len(costs))
    model = Model(
        name="linprog",
        c=costs,
        A=_stacked(inequalities, equations),
        row_lower=np.concatenate([np.full(len(limits), -np.inf), values]),
        row_upper=np.concatenate([limits, values]),
        col_lower=lower,
        col_upper=upper,
    )
    return LinprogCall(model, len(limits), model.row_upper.copy())


def marks_of(integrality: Any, columns: int) -> Mask:
    try:
        codes = np.broadcast_to(np.array(integrality, dtype=np.float64), columns)
    except (TypeError, ValueError):
        raise ValueError(
            f"integrality must be one number, or one for each of the {columns} variables"
        ) from None
    if (wrong := (codes != 0) & (codes != 1)).any():
        code, place = codes[wrong][0], f"integrality[{wrong.argmax()}]"
        kind = {2: "semi-continuous", 3: "semi-integer"}.get(code)
        reason = (
            f"LIPSOL has no {kind} variables; state one with a binary y, as l y <= x <= u y" if kind else ""
        )
        raise ValueError(f"{place} is {code:g}: {reason or 'it must be 0 for continuous or 1 for integer'}")
    return codes.astype(bool)


def _numbers(name: str, values: Any) -> Vector:
    try:
        if np.iscomplexobj(values):
            raise ValueError("it is complex")
        return np.array(values, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise TypeError(f"linprog: {name} must be an array of real numbers: {error}") from None


def _require_finite(name: str, values: Vector) -> None:
    if not np.isfinite(values).all():
        raise ValueError(f"linprog: {name} must not contain inf, nan or None")


def _vector(name: str, values: Any) -> Vector:
    vector = np.atleast_1d(_numbers(name, values).squeeze())
    if vector.ndim != 1:
        raise ValueError(f"linprog: {name} must be a vector, but has shape {vector.shape}")
    _require_finite(name, vector)
    return vector


def _rows(kind: str, A: Any, b: Any, columns: int) -> tuple[Any, Vector]:
    A = intact(f"linprog: A_{kind}", A)
    if not sparse.issparse(A):
        A = np.zeros((0, columns)) if A is None else _numbers(f"A_{kind}", A)
    if A.ndim != 2 or A.shape[1] != columns:
        raise ValueError(
            f"linprog: A_{kind} must be a matrix of {columns} columns, as c has, but has shape {A.shape}"
        )
    matrix: Any = A if isinstance(A, np.ndarray) else sparse.csc_array(A)
    _require_finite(f"A_{kind}", A if isinstance(A, np.ndarray) else matrix.data)
    sides = _vector(f"b_{kind}", [] if b is None else b)
    if len(sides) != A.shape[0]:
        raise ValueError(f"linprog: b_{kind} has {len(sides)} entries, but A_{kind} has {A.shape[0]} rows")
    return matrix, sides


def _stacked(*parts: Any) -> Any:
    if any(map(sparse.issparse, parts)):
        return sparse.vstack([sparse.csc_array(part) for part in parts])
    return np.concatenate(parts)


def _bounds(bounds: Any, columns: int) -> tuple[Vector, Vector]:
    try:
        pairs = np.atleast_2d(np.array([] if bounds is None else bounds, dtype=np.float64))
    except (TypeError, ValueError) as error:
        raise type(error)(
            f"linprog: bounds must be (lower, upper) pairs of numbers or None: {error}"
        ) from None
    if pairs.shape == (1, 0):
        pairs = np.array([[0, np.inf]])
    if pairs.shape in ((1, 2), (2, 1)):
        pairs = np.tile(pairs.ravel(), (columns, 1))
    if pairs.shape != (columns, 2):
        raise ValueError(f"linprog: bounds must be one pair or {columns} pairs, but has shape {pairs.shape}")
    lower, upper = np.where(np.isnan(pairs), [-np.inf, np.inf], pairs).T
    # SciPy calls a variable above +inf infeasible. A Model cannot hold that bound, but can hold crossed ones.
    is_impossible = (lower == np.inf) | (upper == -np.inf)
    return np.where(is_impossible, 1.0, lower), np.where(is_impossible, 0.0, upper)
