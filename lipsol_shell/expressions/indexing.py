"""Subscripts, counted from 1 and down the columns: reading, assigning and deleting."""

import warnings
from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

from .errors import ExpressionError
from .values import (
    MOST_ELEMENTS,
    Array,
    Full,
    Value,
    count,
    flat,
    full,
    is_scalar,
    is_sparse,
    require_room,
    shape,
)

Subscript: TypeAlias = "Value | None"
"""None is the bare colon."""


def extents(value: Value, subscripts: int) -> tuple[int, ...]:
    """What `end` means in each of so many subscripts."""
    if subscripts > 2:
        raise ExpressionError("Arrays have two dimensions here, so there are at most two subscripts.")
    return shape(value) if subscripts == 2 else (count(value),)


def select(value: Value, subscripts: Sequence[Subscript]) -> Any:
    if isinstance(value, str):
        return _text(select(full(value), subscripts))
    positions = _positions_within(value, subscripts)
    if len(positions) == 2:
        rows, columns = positions
        return _block(value, rows, columns)
    places: Any = np.unravel_index(positions[0], value.shape, order="F") if len(positions[0]) else None
    entries = np.zeros(0, dtype=value.dtype) if places is None else np.asarray(value[places])
    return entries.reshape(_selected_shape(value, subscripts[0], len(entries)), order="F")


def _block(value: Any, rows: Full, columns: Full) -> Any:
    repeats = len(np.unique(rows)) < len(rows) or len(np.unique(columns)) < len(columns)
    if repeats:
        require_room(len(rows), len(columns))
    if not is_sparse(value):
        return value[np.ix_(rows, columns)]
    block = value[:, columns][rows, :]
    return full(block) if is_scalar(block) else block


def assign(value: Value, subscripts: Sequence[Subscript], new: Value) -> Any:
    """A copy of the value with those places set, grown with zeros if they lie outside it."""
    if isinstance(value, str):
        changed = assign(full(value), subscripts, new)
        return _text(changed) if isinstance(new, str) else changed
    limits = extents(value, len(subscripts))
    if shape(value) == (0, 0) and len(subscripts) == 2:
        limits = _colon_extents(subscripts, new)
    positions = [_positions(subscript, limit) for subscript, limit in zip(subscripts, limits, strict=True)]
    block = tuple(map(len, positions))
    require_room(*block)
    entries = _fitted(new, block)
    reach = [int(position.max(initial=-1)) + 1 for position in positions]
    grown = _grown(value, _grown_shape(shape(value), reach), entries.dtype)
    if 0 not in block:
        places = np.ix_(*positions) if len(block) == 2 else np.unravel_index(positions[0], grown.shape, "F")
        with warnings.catch_warnings(action="ignore", category=sparse.SparseEfficiencyWarning):
            grown[places] = entries
    if is_sparse(grown):
        grown.eliminate_zeros()
    return grown


def delete(value: Value, subscripts: Sequence[Subscript]) -> Any:
    """What `value(subscripts) = []` leaves."""
    limits = extents(value, len(subscripts))
    kept: list[Subscript] = []
    for limit, positions in zip(limits, _positions_within(value, subscripts), strict=True):
        kept.append(np.isin(np.arange(limit), positions, invert=True).reshape(1, -1))
    if len(kept) == 1:
        return select(value, kept)
    if subscripts[1] is None:
        return select(value, [kept[0], None])
    if subscripts[0] is None:
        return select(value, [None, kept[1]])
    raise ExpressionError("A null assignment can have only one non-colon index.")


def _text(codes: Full) -> str:
    return "".join(chr(int(code)) for code in flat(codes))


def _positions(subscript: Subscript, extent: int) -> Full:
    if subscript is None:
        require_room(extent)
        return np.arange(extent)
    indices = flat(subscript)
    if indices.dtype.kind == "b":
        return np.flatnonzero(indices)
    if indices.dtype.kind == "c" or not ((indices >= 1) & (indices % 1 == 0)).all():
        raise ExpressionError("Array indices must be positive integers or logical values.")
    return np.asarray(np.minimum(indices, MOST_ELEMENTS**2), dtype=np.int64) - 1


def _positions_within(value: Value, subscripts: Sequence[Subscript]) -> list[Full]:
    found = []
    for place, limit in enumerate(extents(value, len(subscripts))):
        found.append(_positions(subscripts[place], limit))
        if found[-1].max(initial=-1) >= limit:
            fault = f"in position {place + 1} exceeds array bounds"
            fault = fault if len(subscripts) == 2 else "exceeds the number of array elements"
            raise ExpressionError(f"Index {fault}. Index must not exceed {limit}.")
    return found


def _selected_shape(value: Array, subscript: Subscript, length: int) -> tuple[int, int]:
    if subscript is None:
        return length, 1
    asked = shape(subscript)
    if full(subscript).dtype.kind == "b":
        asked = (1, length) if asked[0] == 1 else (length, 1)
    if 1 in asked and 1 in value.shape and not is_scalar(value):
        return (1, length) if value.shape[0] == 1 else (length, 1)
    return asked


def _colon_extents(subscripts: Sequence[Subscript], new: Value) -> tuple[int, int]:
    """In an empty array, a colon takes its length from what is assigned."""
    colon_and_scalar = any(subscript is not None and is_scalar(subscript) for subscript in subscripts)
    return (count(new), count(new)) if colon_and_scalar else shape(new)


def _fitted(new: Value, block: tuple[int, ...]) -> Full:
    if is_scalar(new):
        return np.full(block, flat(new)[0])
    if len(block) == 1 and count(new) == block[0]:
        return flat(new)
    if len(block) == 2 and [n for n in shape(new) if n != 1] == [n for n in block if n != 1]:
        return full(new).reshape(block)
    left, right = ("-by-".join(map(str, size)) for size in ((1, *block)[-2:], shape(new)))
    raise ExpressionError(
        f"Unable to perform assignment because the size of the left side is {left} "
        f"and the size of the right side is {right}."
    )


def _grown_shape(size: tuple[int, int], reach: list[int]) -> tuple[int, int]:
    rows, columns = size
    if len(reach) == 2:
        return max(rows, reach[0]), max(columns, reach[1])
    if reach[0] <= rows * columns:
        return size
    if rows > 1 and columns > 1:
        raise ExpressionError("Attempt to grow array along ambiguous dimension.")
    return (reach[0], 1) if columns == 1 and rows != 1 else (1, reach[0])


def _grown(value: Array, size: tuple[int, int], new_type: np.dtype[Any]) -> Any:
    kind = np.result_type(value.dtype, new_type) if count(value) else new_type
    if is_sparse(value):
        require_room(max(size))
        matrix = value.astype(kind, copy=True)
        matrix.resize(size)
        return matrix
    require_room(*size)
    array = np.zeros(size, dtype=kind)
    if count(value):
        array[: value.shape[0], : value.shape[1]] = value
    return array
