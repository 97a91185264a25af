"""Variables in MAT files, for `save` and `load`. Beyond what a model needs, these hold cells and structs."""

import math
import warnings
from collections.abc import Mapping
from typing import Any

import numpy as np

from ..errors import UserError, in_words
from ..expressions.containers import EMPTY, Cell, Chars, Container, Strings, Struct, objects
from ..expressions.limits import DEEPEST_NESTING
from ..expressions.values import Value, as_value, char_matrix, is_scalar
from ..formats.mat import version4, version5
from ..formats.mat.arrays import Budget, Unusable, damaged, unless_damaged
from ..formats.mat.extras import EXTRAS
from ..formats.mat.skipping import without_unreadable
from ..formats.mat.variables import load_variables
from ..formats.mat.version5 import Elements, Heading, heading_of, stored_variables, variable
from ..formats.packing import read_unpacked
from ..formats.request import blaming

_CELL, _STRUCT = 1, 2
_BYTES_PER_MEMBER = 200


class NotStorableError(UserError):
    """Matlab keeps tables and function handles in a form that it does not document."""


def for_scipy(value: Value) -> Any:
    """The value as `savemat` takes it. Strings become characters."""
    if isinstance(value, Strings) and is_scalar(value):
        return value.items[0]
    if isinstance(value, Cell | Strings):
        return objects([*map(for_scipy, value.items)], value.shape)
    if isinstance(value, Chars):
        return np.array(value.rows)
    if isinstance(value, Struct) and "".join(value.fields).isascii():
        records = np.empty(value.shape, dtype=[(name, object) for name in value.fields])
        for name in value.fields:
            records[name] = objects([for_scipy(record[name]) for record in value.items], value.shape)
        return records if value.fields else {}
    if isinstance(value, Container):
        what = "field whose name is not in plain letters" if isinstance(value, Struct) else value.class_name
        raise NotStorableError(f"a {what}")
    return value


def read_variables(path: str) -> Mapping[str, Value]:
    with blaming(path):
        content = read_unpacked(path)
        order = version5.BYTE_ORDERS.get(content[version5.HEADER_SIZE - 2 : version5.HEADER_SIZE])
        if order and not version4.header_at(content, 0) and b"HDF" not in content[512:516]:
            return _version5(content, path)
    return {name: as_value(value) for name, value in load_variables(path).items()}


def _version5(content: bytes, path: str) -> dict[str, Value]:
    budget = Budget()
    stored = {
        heading.name: unless_damaged(_value, heading, parts, budget, 1)
        for heading, parts in stored_variables(content, budget)
    }
    found = without_unreadable(stored, path)
    found.pop(EXTRAS, None)
    if left_out := [name for name, value in found.items() if value is None]:
        warnings.warn(
            f"Objects, functions and third dimensions are not loaded: {in_words(left_out)}.", stacklevel=1
        )
    return {name: value for name, value in found.items() if value is not None}


def _member(parts: Elements, budget: Budget, depth: int) -> "Value | None":
    budget.spend(_BYTES_PER_MEMBER)
    return _value(heading_of(parts), parts, budget, depth) if parts.data else EMPTY


def _value(heading: Heading, parts: Elements, budget: Budget, depth: int) -> "Value | None":
    plain, array_class, size = variable(heading, parts, budget), heading.array_class, heading.shape
    if not isinstance(plain, Unusable):
        has_rows = isinstance(plain, str) and size[0] > 1
        return char_matrix(str(plain).split("\n")) if has_rows else as_value(plain)
    if array_class not in (_CELL, _STRUCT) or len(size) > 2 or depth > DEEPEST_NESTING:
        return None
    fields = _field_names(parts) if array_class == _STRUCT else [""]
    budget.spend(_BYTES_PER_MEMBER * max(*size, math.prod(size)))
    records = []
    for _ in range(math.prod(size)):
        values = [_member(parts.as_variable(*parts.take()), budget, depth + 1) for _ in fields]
        if any(value is None for value in values):
            return None
        records.append(dict(zip(fields, values, strict=True)))
    if array_class == _CELL:
        return Cell.of([record[""] for record in records], size)
    return Struct(objects(records, size), fields)


def _field_names(parts: Elements) -> list[str]:
    lengths, names = parts.numbers(), bytes(parts.take()[1])
    if names and (len(lengths) != 1 or lengths.dtype.kind == "f" or lengths[0] < 1):
        raise damaged("the fields of a struct have an impossible length")
    step = int(lengths[0]) if names else 1
    return [names[k : k + step].split(b"\0")[0].decode(errors="replace") for k in range(0, len(names), step)]
