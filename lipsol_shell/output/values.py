"""Values as Matlab shows them."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ..expressions.containers import Chars, Container, Strings, Table
from ..expressions.values import Full, Sparse, Value, class_name, count, is_sparse, shape, size_text
from .containers import container_lines, heading, variable_texts
from .numbers import as_fraction, special

_DECIMALS = {"short": 4, "long": 15}


class _Layout(NamedTuple):
    width: int
    write: Callable[[Any], str]
    exponent: int = 0
    """Of a scale factor that stands above the matrix."""


def echo_lines(name: str, value: Value, number_format: str, width: int) -> Iterator[str]:
    """What follows a statement without a semicolon."""
    yield from (f"{name} =", "")
    size = size_text(value)
    if isinstance(value, str):
        yield f"    '{value}'" if value else "  0x0 empty char array"
    elif isinstance(value, Container):
        yield from (f"  {heading(value)}", *[""] * bool(count(value))) if heading(value) else ()
        yield from container_lines(value, partial(_plain, number_format=number_format))
    elif count(value) == 0:
        yield "     []" if size == "0x0" else f"  {size} empty {class_name(value)} matrix"
    else:
        if value.dtype.kind == "b":
            yield from ("  logical" if size == "1x1" else f"  {size} logical array", "")
        yield from value_lines(value, number_format, width)
    yield ""


def value_lines(value: Value, number_format: str, width: int) -> Iterator[str]:
    """The value alone, as `disp` shows it."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, Chars | Strings) and (isinstance(value, Chars) or count(value) == 1):
        yield from value.rows if isinstance(value, Chars) else value.items
    elif isinstance(value, Container):
        yield from container_lines(value, partial(_plain, number_format=number_format))
    elif isinstance(value, np.ndarray):
        yield from _full_lines(value, number_format, width)
    elif is_sparse(value):
        yield from _sparse_lines(value, number_format)


def table_cells(value: Value, number_format: str, most: int) -> tuple[list[str], list[list[str]], str] | None:
    """The headings, the rows and the alignments of a table of 1 to `most` cells. None for any other value."""
    if not (
        isinstance(value, Table)
        and 0 < value.height * sum(shape(v)[1] for v in value.columns.values()) <= most
    ):
        return None
    columns = [("", list(value.row_names), "<")] if value.row_names else []
    for name, variable in value.columns.items():
        side = "<" if isinstance(variable, Container | str) else ">"
        texts = variable_texts(variable, partial(_plain, number_format=number_format))
        columns += [("" if k else name, column, side) for k, column in enumerate(texts)]
    headings, cells, sides = zip(*columns, strict=True)
    return list(headings), [list(row) for row in zip(*cells, strict=True)], "".join(sides)


def _plain(entry: Any, number_format: str) -> str:
    """A number on its own, with no common scale factor."""
    if isinstance(entry, complex):
        return _complex_layout(np.array(entry), number_format).write(entry)
    if special(entry) or number_format == "rat":
        return as_fraction(entry)
    if number_format == "bank":
        return f"{entry:.2f}"
    return (
        f"{entry:.0f}"
        if entry % 1 == 0 and abs(entry) < 1e9
        else f"{entry:.{15 if 'long' in number_format else 5}g}"
    )


def _layout(entries: Full, number_format: str) -> _Layout:
    if entries.dtype.kind == "b":
        return _Layout(4, lambda entry: str(int(entry)))
    if entries.dtype.kind == "c":
        return _complex_layout(entries, number_format)
    if number_format == "bank":
        return _Layout(14, partial(_plain, number_format="bank"))
    sizes = abs(entries[np.isfinite(entries) & (entries != 0)])
    largest = sizes.max(initial=0)
    if largest < 1e9 and (sizes % 1 == 0).all():
        return _Layout(6 if largest < 1000 else 12, lambda entry: special(entry) or f"{entry:.0f}")
    if number_format == "rat":
        return _Layout(15, as_fraction)
    decimals = _DECIMALS[number_format.split()[0]]
    if number_format.endswith(" g"):
        return _Layout(13 if decimals == 4 else 26, partial(_plain, number_format=number_format))
    if number_format.endswith(" e"):
        return _Layout(decimals + 9, lambda entry: special(entry) or f"{entry:.{decimals}e}")
    exponent = 0
    if not 1e-3 <= largest < (1000 if number_format == "short" else 100):
        exponent = math.floor(math.log10(largest)) + int(largest < 1)
    if exponent and entries.size == 1:
        return _Layout(decimals + 9, lambda entry: f"{entry:.{decimals}e}")
    # Matlab's scale factor would show a bound of 2 beside BIG as 0.0000; `format short g` is used instead.
    if exponent and (sizes.min() / largest < 10.0**-decimals or abs(exponent) > 300):
        return _Layout(decimals + 9, lambda entry: special(entry) or f"{entry:.{decimals + 1}g}")
    width = 10 if number_format == "short" else 20
    return _Layout(width, lambda e: special(e) or f"{e / 10.0**exponent:.{decimals}f}", exponent)


def _complex_layout(entries: Full, number_format: str) -> _Layout:
    decimals = _DECIMALS.get(number_format.split()[0], 4)
    kind = "f" if 1e-3 <= abs(entries).max() < 1000 else "e"

    def write(entry: complex) -> str:
        sign = "-" if entry.imag < 0 else "+"
        return f"{entry.real:.{decimals}{kind}} {sign} {abs(entry.imag):.{decimals}{kind}}i"

    return _Layout(2 * decimals + (11 if kind == "f" else 19), write)


def _cell(layout: _Layout, entry: Any) -> str:
    return f" {layout.write(entry)}".rjust(layout.width)


def _scale_lines(layout: _Layout) -> list[str]:
    return [f"   1.0e{layout.exponent:+03d} *", ""] if layout.exponent else []


def _full_lines(matrix: Full, number_format: str, width: int) -> Iterator[str]:
    if matrix.size == 0:
        return
    layout = _layout(matrix, number_format)
    yield from _scale_lines(layout)
    columns, at_once = matrix.shape[1], max(1, width // layout.width)
    for first in range(0, columns, at_once):
        last = min(first + at_once, columns)
        if first:
            yield ""
        if columns > at_once:
            yield f"  Column {last}" if last == first + 1 else f"  Columns {first + 1} through {last}"
            yield ""
        for row in matrix[:, first:last]:
            yield "".join(_cell(layout, entry) for entry in row.tolist())


def _sparse_lines(matrix: Sparse, number_format: str) -> Iterator[str]:
    entries = matrix.sorted_indices().tocoo()
    entries.eliminate_zeros()
    if entries.nnz == 0:
        yield "   All zero sparse: {}x{}".format(*matrix.shape)
        return
    layout = _layout(entries.data, number_format)
    yield from _scale_lines(layout)
    row_digits, column_digits = (len(str(length)) for length in matrix.shape)
    for i, j, entry in zip(entries.row, entries.col, entries.data, strict=True):
        place = f"({i + 1}".rjust(row_digits + 4) + f",{j + 1})".ljust(column_digits + 5)
        yield place + _cell(layout, entry.item())
