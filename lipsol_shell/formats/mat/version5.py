"""MAT files of versions 5 to 7: tagged elements, each variable perhaps packed by zlib.

SciPy's reader trusts the sizes and indices in a file, and a damaged one can end the process.
"""

import io
import math
import struct
import zlib
from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from scipy.io import savemat

from .arrays import (
    Array,
    Budget,
    Contents,
    Unusable,
    Variable,
    damaged,
    sparse_matrix,
    text_of,
    unless_damaged,
)

HEADER_SIZE = 128
BYTE_ORDERS = {b"IM": "<", b"MI": ">"}

_TAG_SIZE = 8
_MATRIX, _PACKED, _UTF8 = 14, 15, 16
_NUMBER_TYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_ELEMENT_TYPES = _NUMBER_TYPES | {_UTF8: "u1", 17: "u2", 18: "u4"}
_TEXT, _SPARSE, _OPAQUE = 4, 5, 17
_NUMERIC_CLASSES = range(6, 16)
_OTHER_CLASSES = {1: "a cell array", 2: "a struct", 3: "an object", 16: "a function", _OPAQUE: "an object"}
_COMPLEX, _LOGICAL = 0x800, 0x200
_MOST_DIMENSIONS = 64


class Elements:
    """Reads elements one after another, never past the end."""

    def __init__(self, data: memoryview, order: str) -> None:
        self.data, self.order = data, order

    def take(self) -> tuple[int, memoryview]:
        if len(self.data) < _TAG_SIZE:
            raise damaged("a variable ends too soon")
        kind, size = struct.unpack_from(f"{self.order}II", self.data)
        if kind >> 16:  # a small element shares eight bytes with its tag
            kind, size, start, end = kind & 0xFFFF, kind >> 16, 4, _TAG_SIZE
        else:
            start, end = _TAG_SIZE, _TAG_SIZE + size + (0 if kind == _PACKED else -size % 8)
        if start + size > min(end, len(self.data)):
            raise damaged("a variable ends too soon")
        body, self.data = self.data[start : start + size], self.data[end:]
        return kind, body

    def as_numbers(self, kind: int, body: memoryview) -> Array:
        if kind not in _ELEMENT_TYPES or len(body) % np.dtype(_ELEMENT_TYPES[kind]).itemsize:
            raise damaged("numbers are stored in an unknown way")
        return np.frombuffer(body, self.order + _ELEMENT_TYPES[kind])

    def as_variable(self, kind: int, body: memoryview) -> "Elements":
        if kind != _MATRIX:
            raise damaged("it holds something that is not a variable")
        return Elements(body, self.order)

    def numbers(self) -> Array:
        return self.as_numbers(*self.take())

    def integers(self) -> list[int]:
        numbers = self.numbers()
        if numbers.dtype.kind == "f" or not 2 <= len(numbers) <= _MOST_DIMENSIONS or numbers.min() < 0:
            raise damaged("a variable has an impossible size or type")
        return [int(number) for number in numbers]


class Heading(NamedTuple):
    flags: int
    array_class: int
    shape: tuple[int, ...]
    name: str


def saved(variables: dict[str, Any], is_packed: bool) -> bytes:
    """A MAT file that holds these variables, in this order."""
    stream: Any = io.BytesIO()
    savemat(stream, variables, do_compression=is_packed)
    return bytes(stream.getvalue())


def contents(content: bytes) -> Contents:
    budget = Budget()
    return {
        heading.name: unless_damaged(variable, heading, parts, budget)
        for heading, parts in stored_variables(content, budget)
    }


def stored_variables(content: bytes, budget: Budget) -> Iterator[tuple[Heading, Elements]]:
    """Damage here ends the file, since no one can tell which variables it hides."""
    order = BYTE_ORDERS[content[HEADER_SIZE - 2 : HEADER_SIZE]]
    elements = Elements(memoryview(content)[HEADER_SIZE:], order)
    while elements.data:
        kind, body = elements.take()
        if kind == _PACKED:
            kind, body = Elements(_unpacked(body, order, budget), order).take()
        parts = elements.as_variable(kind, body)
        yield heading_of(parts), parts


def _unpacked(body: memoryview, order: str, budget: Budget) -> memoryview:
    try:
        tag = zlib.decompressobj().decompress(body, _TAG_SIZE).ljust(_TAG_SIZE, b"\0")
        size = 2 * _TAG_SIZE + struct.unpack(f"{order}II", tag)[1]
        budget.spend(size)
        stream = zlib.decompressobj()
        data = stream.decompress(body, size)
    except zlib.error:
        raise damaged("a variable cannot be unpacked") from None
    if not stream.eof:
        raise damaged("a packed variable does not have the size that it states")
    return memoryview(data)


def heading_of(parts: Elements) -> Heading:
    flags = parts.integers()[0]
    array_class = flags & 0xFF
    shape = () if array_class == _OPAQUE else tuple(parts.integers())
    return Heading(flags, array_class, shape, bytes(parts.take()[1]).decode(errors="replace"))


def variable(heading: Heading, parts: Elements, budget: Budget) -> "Variable | Unusable":
    """From the parts that follow the heading. Those of an unusable variable are left untaken."""
    flags, array_class, shape, _ = heading
    if array_class in _OTHER_CLASSES:
        return Unusable(_OTHER_CLASSES[array_class])
    if math.prod(shape[2:]) != 1:
        return Unusable(f"an array of {len(shape)} dimensions")
    size = shape[0], shape[1]
    if max(size) >= 2**31:
        raise damaged("a variable has an impossible size or type")
    if array_class == _SPARSE:
        return _sparse(parts, flags, size, budget)
    if array_class == _TEXT:
        return _text(parts, size, budget)
    if array_class not in _NUMERIC_CLASSES:
        raise damaged("a variable has an impossible size or type")
    if flags & _LOGICAL and _has_several(parts):  # Octave gives a sparse logical the class of a dense one.
        return _sparse(parts, flags, size, budget)
    values = _shaped(_values(parts, flags, budget), size)
    return values != 0 if flags & _LOGICAL else values


def _has_several(parts: Elements) -> bool:
    ahead = Elements(parts.data, parts.order)
    ahead.take()
    return any(ahead.data)


def _values(parts: Elements, flags: int, budget: Budget) -> Array:
    return budget.doubles(parts.numbers(), parts.numbers() if flags & _COMPLEX else None)


def _shaped(values: Array, shape: tuple[int, int]) -> Array:
    if values.size != math.prod(shape):
        raise damaged(f"a {shape[0]} by {shape[1]} matrix holds {values.size} entries")
    return values.reshape(shape, order="F")


def _sparse(parts: Elements, flags: int, shape: tuple[int, int], budget: Budget) -> Variable:
    budget.spend_on_sparse(shape)
    rows, starts = parts.numbers(), parts.numbers()
    # Matlab gives the values of a logical matrix the wrong type, and they are all true anyway.
    values = np.ones(len(rows), bool) if flags & _LOGICAL else _values(parts, flags, budget)
    return sparse_matrix(values, rows, starts, shape)


def _text(parts: Elements, shape: tuple[int, int], budget: Budget) -> str:
    kind, body = parts.take()
    budget.spend(16 * len(body))
    if kind != _UTF8:
        return text_of(_shaped(parts.as_numbers(kind, body), shape)) if body else ""
    text = bytes(body).decode(errors="replace")
    if shape[0] <= 1:
        return text
    return text_of(_shaped(np.frombuffer(text.encode("utf-32-le"), "<u4"), shape))
