"""MAT files of version 4: for each matrix five integers, its name and its numbers."""

import struct
from typing import NamedTuple

import numpy as np

from .arrays import Array, Budget, Contents, Variable, damaged, sparse_matrix, text_of, unless_damaged

_HEADER_SIZE = 20
_NUMBER_TYPES = ("f8", "f4", "i4", "i2", "u2", "u1")
_DENSE, _TEXT, _SPARSE = range(3)


class Header(NamedTuple):
    number_type: np.dtype[np.generic]
    kind: int
    shape: tuple[int, int]
    parts: int
    name_size: int


def header_at(content: bytes, position: int) -> Header | None:
    if position + _HEADER_SIZE > len(content):
        return None
    for machine, order in enumerate("<>"):
        code, rows, columns, is_complex, name_size = struct.unpack_from(f"{order}5i", content, position)
        precision, kind = divmod(code - 1000 * machine, 10)
        is_known = 0 <= precision < len(_NUMBER_TYPES) and kind <= _SPARSE and is_complex in (0, 1)
        if is_known and min(rows, columns) >= 0 and name_size > 0:
            number_type = np.dtype(order + _NUMBER_TYPES[precision])
            return Header(number_type, kind, (rows, columns), 1 + is_complex, name_size)
    return None


def contents(content: bytes) -> Contents:
    found: Contents = {}
    position, budget = 0, Budget()
    while position < len(content):
        header = header_at(content, position)
        if header is None:
            raise damaged("a variable has an impossible size or type")
        start = position + _HEADER_SIZE + header.name_size
        name = content[position + _HEADER_SIZE : start].partition(b"\0")[0].decode(errors="replace")
        count = header.parts * header.shape[0] * header.shape[1]
        position = start + count * header.number_type.itemsize
        if position > len(content):
            raise damaged("a variable ends too soon")
        parts = np.split(np.frombuffer(content, header.number_type, count, start), header.parts)
        values = budget.doubles(*parts).reshape(header.shape, order="F")
        if header.kind == _SPARSE:
            found[name] = unless_damaged(_sparse, values.real, budget)
        else:
            found[name] = unless_damaged(text_of, values.real) if header.kind == _TEXT else values
    return found


def _sparse(table: Array, budget: Budget) -> Variable:
    """Each row of the table holds a row, a column and a value's parts; the last holds the matrix's size."""
    places = table[:, :2]
    if not len(table) or table.shape[1] not in (3, 4) or not ((places >= 0) & (places < 2**31)).all():
        raise damaged("a sparse matrix has an impossible size")
    shape = int(places[-1, 0]), int(places[-1, 1])
    budget.spend_on_sparse(shape)
    entries = table[:-1][np.argsort(table[:-1, 1], kind="stable")]
    if (places % 1).any() or not ((entries[:, 1] >= 1) & (entries[:, 1] <= shape[1])).all():
        raise damaged("a sparse matrix has an entry outside its columns")
    starts = np.searchsorted(entries[:, 1], np.arange(shape[1] + 1), side="right")
    return sparse_matrix(budget.doubles(*entries[:, 2:].T), entries[:, 0].astype(np.int64) - 1, starts, shape)
