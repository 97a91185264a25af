"""Matlab's values: text, or a two-dimensional array, full or sparse, of doubles or logicals.

A value is never changed in place, so variables and workspaces can share one.
"""

import math
from typing import Any, TypeAlias, TypeGuard

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from .errors import ExpressionError

Full: TypeAlias = NDArray[Any]
Sparse: TypeAlias = "sparse.csc_array[Any]"
Array: TypeAlias = "Full | Sparse"
Value: TypeAlias = "Array | str"

MOST_ELEMENTS = 25_000_000  # 200 MB of doubles, or 5000 by 5000.


def as_value(raw: Any) -> Value:
    """Any number, list or array as a value. A flat one becomes a row."""
    if isinstance(raw, str):
        return raw
    array: Array = sparse.csc_array(raw) if is_sparse(raw) else np.atleast_2d(raw)
    if array.dtype.kind == "c" and not stored(array).imag.any():
        array = array.real
    kept = {"b": np.bool_, "c": np.complex128}.get(array.dtype.kind, np.float64)
    return array.astype(kept, copy=False)


def column(vector: Any) -> Full:
    return np.asarray(vector, dtype=np.float64).reshape(-1, 1)


def is_sparse(value: Value) -> TypeGuard[Sparse]:
    return sparse.issparse(value)


def shape(value: Value) -> tuple[int, int]:
    if isinstance(value, str):
        return (1, len(value)) if value else (0, 0)
    return value.shape[0], value.shape[1]


def count(value: Value) -> int:
    return math.prod(shape(value))


def is_scalar(value: Value) -> bool:
    return shape(value) == (1, 1)


def stored(value: Value) -> Full:
    """The entries that take up memory."""
    return value.data if is_sparse(value) else full(value)


def require_room(rows: float, columns: float = 1) -> None:
    if max(rows, columns, rows * columns) > MOST_ELEMENTS:
        raise ExpressionError(
            f"Requested {rows:.15g}x{columns:.15g} array exceeds the limit of {MOST_ELEMENTS:,} elements."
        )


def full(value: Value) -> Full:
    if isinstance(value, str):
        return np.array([ord(letter) for letter in value], dtype=np.float64).reshape(shape(value))
    if isinstance(value, np.ndarray):
        return value
    require_room(*shape(value))
    return value.toarray()


def numeric(value: Value) -> Array:
    """Text as its character codes and logicals as 0 and 1, ready for arithmetic."""
    array = full(value) if isinstance(value, str) else value
    return array.astype(np.float64) if array.dtype.kind == "b" else array


def numbers(value: Value) -> Full:
    return full(numeric(value))


def flat(value: Value) -> Full:
    return full(value).ravel(order="F")


def real_scalar(value: Value, role: str) -> float:
    if not is_scalar(value) or full(value).dtype.kind == "c":
        raise ExpressionError(f"{role} must be a real scalar.")
    return float(full(value)[0, 0])


def whole_number(value: Value, role: str) -> int:
    number = real_scalar(value, role)
    if not number.is_integer():
        raise ExpressionError(f"{role} must be an integer.")
    return int(number)


def with_entries(matrix: Sparse, entries: Full) -> Sparse:
    """The same pattern with other entries, less those that are zero."""
    result = sparse.csc_array((entries, matrix.indices, matrix.indptr), shape=matrix.shape, copy=True)
    result.eliminate_zeros()
    return result
