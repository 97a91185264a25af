"""Functions that find, order or compare entries."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse

from ..containers import EMPTY, Cell, Container, Grid, Handle, Strings, Struct, Table
from ..errors import ExpressionError
from ..operators import each_pair
from ..values import (
    Full,
    Value,
    count,
    entries_of,
    flat,
    full,
    is_sparse,
    is_text,
    like,
    numeric,
    shape,
    stored,
    text_of,
    texts_of,
    word_of,
)
from .registry import Shelf
from .shapes import axis_of

function = Shelf("Searching and sorting")


def _extreme(sign: int, pairwise: Callable[[Full, Full], Any]) -> Callable[..., Any]:
    def run(x: Value, y: Value | None = None, dimension: Value | None = None) -> Any:
        if y is not None and dimension is None:
            return each_pair(pairwise, x, y)
        if y is not None and count(y):
            raise ExpressionError("With a dimension, the second argument must be [].")
        array: Any = numeric(x)
        if word_of(dimension) == "all":
            return run(array.reshape((count(x), 1), order="F"))
        if word_of(dimension) == "omitnan":
            return run(x)
        axis = axis_of(x, dimension)
        if count(x) == 0:
            return (np.zeros(shape(x) if shape(x)[axis] == 0 else (1 - axis, axis)),) * 2
        if is_sparse(x) and np.isfinite(array.data).all() and np.isrealobj(array.data):
            signed = sign * array
            largest, places = sign * signed.max(axis).toarray(), signed.argmax(axis)
            return np.expand_dims(np.ravel(largest) + 0.0, axis), np.expand_dims(np.ravel(places) + 1, axis)
        entries = full(array)
        keys = sign * (abs(entries) if np.iscomplexobj(entries) else entries)
        places = (keys == np.fmax.reduce(keys, axis, keepdims=True)).argmax(axis, keepdims=True)
        return np.take_along_axis(entries, places, axis), places + 1

    return run


_HELP = "[v, k] = NAME(A) is the {} entry of each column and its place. Also NAME(A, B) and NAME(A, [], d)."
function.add("max", _HELP.format("largest"), _extreme(1, np.fmax), lambda x, y: y if y > x or x != x else x)
function.add("min", _HELP.format("smallest"), _extreme(-1, np.fmin), lambda x, y: y if y < x or x != x else x)


@function
def find(x: Value, most: int | None = None, side: str = "first", *, outputs: int) -> Any:
    """find(A) gives the places of the nonzeros, and [i, j, v] = find(A) their rows, columns and values.
    find(A, n) gives the first n, and find(A, n, 'last') the last."""
    if side not in ("first", "last") or (most is not None and most < 1):
        raise ExpressionError("Give a positive number to find, and then 'first' or 'last'.")
    rows, columns = shape(x)
    if is_sparse(x):
        j, i, entries = sparse.find(sparse.csr_array(x.T))
    else:
        j, i = np.array(np.nonzero(full(x).T), dtype=np.int32)
        entries = full(x)[i, j]
    found = (i + 1, j + 1, entries) if outputs > 1 else (j.astype(np.int64) * rows + i + 1,)
    if len(i) == 0 and (rows, columns) in ((0, 0), (1, 1)):
        return (EMPTY,) * len(found)
    kept = slice(-most, None) if most and side == "last" else slice(most)
    return tuple(part[None, kept] if rows == 1 else part[kept, None] for part in found)


function.add(
    "nonzeros", "nonzeros(A) is a column of its nonzeros.", lambda x: flat(find(x, outputs=3)[2])[:, None]
)


def sort_keys(x: Value) -> Full:
    """Numbers that are in the same order as the entries, which may be texts."""
    if isinstance(x, Cell | Strings):
        return np.unique(texts_of(x), return_inverse=True)[1].reshape(x.shape, order="F")
    entries = full(numeric(x))
    return abs(entries) if np.iscomplexobj(entries) else entries


def order_of(keys: Full, axis: int, descends: bool) -> Any:
    """Equal keys keep their order either way, and NaN counts as the largest."""
    if not descends:
        return np.argsort(keys, axis, kind="stable")
    return np.flip(keys.shape[axis] - 1 - np.argsort(np.flip(keys, axis), axis, kind="stable"), axis)


@function
def sort(x: Value, *choices: Value) -> Any:
    """[s, k] = sort(A, d, 'descend') orders each column, or the dimension d, with s = A(k)."""
    words = [word_of(choice) for choice in choices if is_text(choice)]
    if words not in ([], ["ascend"], ["descend"]):
        raise ExpressionError("The direction must be 'ascend' or 'descend'.")
    axis = axis_of(x, next((choice for choice in choices if not is_text(choice)), None))
    order = order_of(sort_keys(x), axis, words == ["descend"])
    return like(x, np.take_along_axis(entries_of(x), order, axis)), order + 1


@function
def issorted(x: Value) -> bool:
    """issorted(v) is whether no entry is smaller than the one before it."""
    keys = sort_keys(x)
    return bool(np.array_equal(keys, np.sort(keys, axis_of(x, None)), equal_nan=True))


@function
def isequal(first: Value, second: Value, *others: Value) -> bool:
    """isequal(A, B, ...) is whether all have the same size and contents."""
    return all(_are_equal(first, other) for other in (second, *others))


def _are_equal(x: Value, y: Value) -> bool:
    if is_text(x) and is_text(y):
        return text_of(x) == text_of(y)
    if shape(x) != shape(y):
        return False
    if isinstance(x, Cell | Strings) and type(y) is type(x) and isinstance(y, Grid):
        return all(map(_are_equal, x.items, y.items))
    if isinstance(x, Struct) and isinstance(y, Struct) and set(x.fields) == set(y.fields):
        return all(_are_equal(a[name], b[name]) for a, b in zip(x.items, y.items, strict=True) for name in a)
    if isinstance(x, Table) and isinstance(y, Table):
        same_names = (list(x.columns), x.row_names) == (list(y.columns), y.row_names)
        return same_names and all(map(_are_equal, x.columns.values(), y.columns.values()))
    if isinstance(x, Handle) and isinstance(y, Handle):
        return x is y or (x.text == y.text and "(" not in x.text)
    if any(isinstance(each, Container) and each.class_name != "char" for each in (x, y)):
        return False
    return not stored(each_pair(np.not_equal, x, y)).any()
