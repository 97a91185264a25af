"""Matlab's values as Python's, and back. Each way makes a copy, so neither side can change the other's."""

from __future__ import annotations

import re
from collections.abc import Mapping
from numbers import Number
from typing import Any

import numpy as np
from scipy import sparse

from ..expressions.containers import Cell, Chars, Container, Grid, Strings, Struct, Table
from ..expressions.grammar.tokens import KEYWORDS, NAME
from ..expressions.limits import DEEPEST_NESTING, require_room
from ..expressions.values import Value, as_value, is_sparse, struct_of
from ..model import Model, intact


def is_name(key: object) -> bool:
    return isinstance(key, str) and bool(re.fullmatch(NAME, key)) and key not in KEYWORDS


def to_python(value: Value) -> Any:
    if isinstance(value, str):
        return value
    if isinstance(value, np.ndarray):
        return value.item() if value.size == 1 else _unless_column(value).copy()
    if isinstance(value, Chars):
        return value.rows
    if isinstance(value, Table):
        columns = {name: _table_column(column) for name, column in value.columns.items()}
        return {"Row": list(value.row_names)} | columns if value.row_names else columns
    if isinstance(value, Grid):
        items = _items(value)
        return items[0] if value.shape == (1, 1) and not isinstance(value, Cell) else items
    if isinstance(value, Container):
        raise TypeError(f"A {value.class_name} has no counterpart in Python.")
    return value.copy()


def _unless_column(array: np.ndarray) -> np.ndarray:
    return array[:, 0] if array.shape[1] == 1 else array


def _table_column(column: Value) -> Any:
    """A sequence even in a table of one row."""
    if isinstance(column, np.ndarray):
        return _unless_column(column).copy()
    if isinstance(column, Cell | Strings | Struct):
        return _items(column)
    return [column] if isinstance(column, str) else to_python(column)


def _items(grid: Grid) -> list[Any]:
    def item(entry: Any) -> Any:
        return (
            {name: to_python(entry[name]) for name in entry} if isinstance(entry, dict) else to_python(entry)
        )

    rows = [[item(entry) for entry in row] for row in grid.entries]
    return [each for row in rows for each in row] if 1 in grid.shape else rows


def from_python(thing: Any, place: str, depth: int = 0) -> Value:
    """`place` names it in an error."""
    if depth > DEEPEST_NESTING:
        raise ValueError(f"{place} lies more than {DEEPEST_NESTING} deep.")
    if isinstance(thing, str):
        return as_value(str(thing))
    if isinstance(thing, Mapping):
        for key in thing:
            if not is_name(key):
                raise ValueError(f"{place} has the key {key!r}, which cannot name a field of a struct.")
        return struct_of({key: from_python(thing[key], f"{place}.{key}", depth + 1) for key in thing})
    if sparse.issparse(thing):
        return _sparse(thing, place)
    if (numbers := _numbers(thing, place)) is not None:
        return numbers
    if isinstance(thing, list | tuple) or np.ndim(thing) == 1:
        items = [from_python(item, f"{place}[{k}]", depth + 1) for k, item in enumerate(thing)]
        return Cell.of(items, (len(items), 1))
    hint = " Assign it to workspace.model." if isinstance(thing, Model) else ""
    raise TypeError(
        f"{place} is a {type(thing).__name__}, but the workspace holds only numbers, arrays, sparse "
        f"matrices, text, and lists and dictionaries of those.{hint}"
    )


def _sparse(matrix: Any, place: str) -> Value:
    matrix = intact(place, matrix)
    value = as_value(sparse.csc_array(matrix.reshape(-1, 1) if matrix.ndim == 1 else matrix, copy=True))
    assert is_sparse(value)
    value.sum_duplicates()
    value.eliminate_zeros()
    return value


def _numbers(thing: Any, place: str) -> Value | None:
    """None if it is no array of numbers."""
    if np.ma.is_masked(thing):
        raise ValueError(f"{place} has masked entries. Fill them first.")
    try:
        array = np.array(thing)
    except ValueError:  # Its rows differ in length.
        return None
    if array.dtype == object and all(isinstance(entry, Number) for entry in array.flat):
        try:
            array = array.astype(complex)
        except OverflowError:
            raise ValueError(f"{place} has a number too large for a double.") from None
    if array.dtype.kind not in "biufc":
        return None
    if array.ndim > 2:
        raise ValueError(f"{place} has {array.ndim} dimensions, but an array in the workspace has at most 2.")
    require_room(array.size)
    return as_value(array[:, None] if array.ndim == 1 else array)
