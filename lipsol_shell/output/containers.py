"""Cells, structs, tables, strings and function handles as Matlab shows them."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from ..expressions.containers import Cell, Chars, Container, Handle, Strings, Struct, Table
from ..expressions.values import Value, class_name, count, full, is_scalar, shape, size_text

Writer: TypeAlias = Callable[[Any], str]
_LONGEST_ROW = 10
_GAP = "    "


def heading(value: Container) -> str:
    """What stands between the name and the contents, if anything."""
    if isinstance(value, Handle):
        return "function_handle with value:"
    size = f"{size_text(value)}{'' if count(value) else ' empty'}"
    if isinstance(value, Struct):
        kind = "struct" if is_scalar(value) else f"{size} struct array"
        return f"{kind} with fields:" if value.fields else f"{kind} with no fields."
    if isinstance(value, Strings) and is_scalar(value):
        return ""
    return f"{size} table" if isinstance(value, Table) else f"{size} {value.class_name} array"


def container_lines(value: Container, write: Writer) -> Iterator[str]:
    if isinstance(value, Handle):
        yield _GAP + value.text
    elif isinstance(value, Chars):
        yield from (f"{_GAP}'{row}'" for row in value.rows)
    elif isinstance(value, Struct):
        width = max(map(len, value.fields), default=0)
        for name in value.fields:
            content = _summary(value.items[0][name], write) if is_scalar(value) else ""
            yield f"{_GAP}{name:>{width}}: {content}" if content else _GAP + name
    elif isinstance(value, Table):
        yield from _table_lines(value, write)
    elif count(value):
        columns = [_aligned(column, str.ljust) for column in _entry_texts(value, write)]
        yield from ((_GAP + _GAP.join(row)).rstrip() for row in zip(*columns, strict=True))


def _summary(value: Value, write: Writer) -> str:
    """A value on one line: in full if it is short, and otherwise by its size."""
    if isinstance(value, str):
        return (
            f"'{value}'" if len(value) < 60 and value.isprintable() else f"'{value[:60].splitlines()[0]}...'"
        )
    if isinstance(value, Handle):
        return value.text
    is_short_row = shape(value)[0] == 1 and 0 < count(value) <= _LONGEST_ROW
    if is_short_row and isinstance(value, np.ndarray | Strings):
        text = " ".join(column[0] for column in _entry_texts(value, write))
        return text if is_scalar(value) else f"[{text}]"
    if isinstance(value, Cell):
        return f"{{{size_text(value)} cell}}"
    return "[]" if shape(value) == (0, 0) else f"[{size_text(value)} {class_name(value)}]"


def _in_braces(value: Value, write: Writer) -> str:
    if isinstance(value, str | Handle) or (isinstance(value, np.ndarray | Strings) and shape(value)[0] == 1):
        text = _summary(value, write)
        return (
            f"{{[{text}]}}" if isinstance(value, np.ndarray | Strings) and is_scalar(value) else f"{{{text}}}"
        )
    return f"{{{size_text(value)} {class_name(value)}}}"


def _entry_texts(value: Value, write: Writer) -> list[list[str]]:
    """For each column, the text of each entry."""
    if isinstance(value, Cell):
        return [[_in_braces(item, write) for item in column] for column in value.entries.T]
    if isinstance(value, Strings):
        return [[f'"{item}"' for item in column] for column in value.entries.T]
    if isinstance(value, str | Chars):
        return [[value] if isinstance(value, str) else value.rows]
    if isinstance(value, Container):
        return [[f"1x{shape(value)[1]} {value.class_name}"] * shape(value)[0]]
    return [[*map(write, column)] for column in full(value).T.tolist()]


def _aligned(texts: Sequence[str], justify: Callable[[str, int], str]) -> list[str]:
    width = max(map(len, texts), default=0)
    return [justify(text, width) for text in texts]


def variable_texts(value: Value, write: Writer) -> list[list[str]]:
    """For each column of a table's variable, the text of each entry."""
    return _entry_texts(value, (lambda x: str(x).lower()) if class_name(value) == "logical" else write)


def _table_lines(table: Table, write: Writer) -> Iterator[str]:
    blocks = [_aligned(["", "", "", *table.row_names], str.ljust)] if table.row_names else []
    for name, value in table.columns.items():
        texts = variable_texts(value, write)
        columns = [_aligned(each, str.ljust if isinstance(value, Container) else str.rjust) for each in texts]
        cells = [_GAP.join(column[k] for column in columns) for k in range(table.height)]
        width = max(map(len, [name, *cells]))
        blocks.append([text.center(width) for text in (name, "_" * width, "", *cells)])
    yield from ((_GAP + _GAP.join(row)).rstrip() for row in zip(*blocks, strict=True))
