"""A model as typeset algebra, in the TeX that MathJax and LaTeX have in common."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import islice
from typing import TypeAlias

import numpy as np

from ...analysis.textbook import reading_order
from ...errors import counted
from ...formats.errors import printable
from ...model import Model
from ..numbers import written

_MOST_ROWS = 20
_MOST_TERMS = 12
_MOST_KINDS_OF_BOUND = 10
_MOST_NAMES_LISTED = 12
_LONGEST_NAME = 32
_LINE_LETTERS = 68
_LARGEST_DENOMINATOR = 1000
# Inside \text, MathJax would show the backslash that LaTeX needs, so these are set as mathematics.
_SIGNS = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": r"\backslash ",
    "^": r"{}^{\wedge}",
    "~": r"{\sim}",
    "<": "{<}",
    ">": "{>}",
    "|": "{|}",
}
_SIGN = re.compile(f"([{re.escape(''.join(_SIGNS))}])")
_Piece: TypeAlias = tuple[str, int]
"""A term, and about how many letters it takes up."""


def algebra(model: Model, remedy: str = "") -> str:
    """A large model is cut short, and `remedy` then says how to see the rest."""
    rows, columns = model.A.shape
    first_rows = model.A[:_MOST_ROWS].tocsr()
    sums = [_terms(np.flatnonzero(model.c), model.c[model.c != 0])]
    for start, end in zip(first_rows.indptr[:-1], first_rows.indptr[1:], strict=True):
        sums.append(_terms(first_rows.indices[start:end], first_rows.data[start:end]))
    bounds, are_all_bounds = _bounds(model)

    lines = list(_statements(model, sums))
    if rows > _MOST_ROWS:
        lines.append(_omission(counted(rows - _MOST_ROWS, "more constraint")))
    parts = [_array("lrll", lines + bounds)]
    if rows > _MOST_ROWS or not are_all_bounds or any(len(terms) > _MOST_TERMS for terms in sums):
        size = f"{counted(rows, 'constraint')} and {counted(columns, 'variable')}"
        parts.append(_text(f"Cut short: it has {size}. {remedy}".strip()))
    return rf"$\displaystyle {_array('l', parts)}$"


def _terms(columns: np.ndarray, values: np.ndarray) -> dict[int, float]:
    """One more than are shown, which tells that the sum is cut."""
    return {int(j): float(value) for j, value in islice(zip(columns, values, strict=True), _MOST_TERMS + 1)}


def _statements(model: Model, sums: Sequence[Mapping[int, float]]) -> Iterator[str]:
    """The objective and the rows, in four columns: the opening words, the sum, its side and its name."""
    objective, *rows = sums
    sense = "minimise" if model.sense == "min" else "maximise"
    yield from _statement(sense, "", _pieces(objective, model.col_names, model.offset), "&")
    for i, terms in enumerate(rows):
        before, after = _sides(model.row_lower[i], model.row_upper[i])
        ending = rf"{after} & \quad {_text(f'({_shortened(model.row_names[i])})')}"
        yield from _statement("" if i else "subject to", before, _pieces(terms, model.col_names), ending)


def _statement(opening: str, before: str, pieces: Iterable[_Piece], ending: str) -> Iterator[str]:
    first, *others = _wrapped(pieces)
    lines = [f"{_text(opening)} & {before}{first.removeprefix('+ ')}", *(f"& {{}} {line}" for line in others)]
    yield from (f"{line} & &" for line in lines[:-1])
    yield f"{lines[-1]} & {ending}"


def _pieces(terms: Mapping[int, float], names: Sequence[str], constant: float = 0.0) -> Iterator[_Piece]:
    for j in _in_reading_order(list(terms)[:_MOST_TERMS], names):
        size = "" if abs(terms[j]) == 1 else rf"{_number(abs(terms[j]))}\,"
        letters = len(_shortened(names[j])) + len(written(terms[j])) * bool(size) + 3
        yield f"{'-' if terms[j] < 0 else '+'} {size}{_variable(names[j])}", letters
    if len(terms) > _MOST_TERMS:
        yield r"+ \cdots", 0
    if constant or not terms:
        yield f"{'-' if constant < 0 else '+'} {_number(abs(constant))}", len(written(constant))


def _in_reading_order(columns: list[int], names: Sequence[str]) -> list[int]:
    return [columns[k] for k in reading_order([names[j] for j in columns])]


def _wrapped(pieces: Iterable[_Piece]) -> list[str]:
    lines, used = [""], 0
    for piece, letters in pieces:
        if used and used + letters > _LINE_LETTERS:
            lines.append("")
            used = 0
        lines[-1], used = f"{lines[-1]} {piece}".strip(), used + letters
    return lines


def _sides(lower: float, upper: float) -> tuple[str, str]:
    """What stands before a sum, and what after."""
    if lower == upper:
        return "", f"= {_number(upper)}"
    if upper == np.inf:
        return "", _text("free") if lower == -np.inf else rf"\ge {_number(lower)}"
    return "" if lower == -np.inf else rf"{_number(lower)} \le ", rf"\le {_number(upper)}"


def _bounds(model: Model) -> tuple[list[str], bool]:
    """A line for each group of variables that are bounded alike, and whether those lines say it all."""
    lines: list[str] = []
    left, is_whole = np.ones(len(model.c), bool), True
    while left.any() and len(lines) < _MOST_KINDS_OF_BOUND:
        first = int(left.argmax())
        lower, upper, is_integer = model.col_lower[first], model.col_upper[first], model.integer[first]
        alike = left & (model.col_lower == lower) & (model.col_upper == upper) & (model.integer == is_integer)
        alike[first] = True
        left &= ~alike
        count = int(alike.sum())
        if count > _MOST_NAMES_LISTED and alike.all():
            pieces = [(_text(f"all {count:,} variables"), 0)]
        else:
            pieces = _listed(np.flatnonzero(alike), model.col_names)
            is_whole &= count <= _MOST_NAMES_LISTED
        before, after = _sides(lower, upper)
        if is_integer and (lower, upper) == (0, 1):
            lines += _statement("", "", pieces, r"\in \{0, 1\} &")
        else:
            lines += _statement("", before, pieces, rf"{after} & \quad {_text('integer' * bool(is_integer))}")
    if left.any():
        lines.append(_omission(f"the bounds of {counted(int(left.sum()), 'more variable')}"))
    return lines, is_whole and not left.any()


def _listed(columns: np.ndarray, names: Sequence[str]) -> list[_Piece]:
    shown = _in_reading_order(columns[:_MOST_NAMES_LISTED].tolist(), names)
    pieces = [(_variable(names[j]), len(_shortened(names[j])) + 2) for j in shown]
    if unshown := len(columns) - len(shown):
        pieces.append((_text(more := f"and {unshown:,} more"), len(more)))
    return [(rf"{piece},\;", letters) for piece, letters in pieces[:-1]] + pieces[-1:]


def _omission(what: str) -> str:
    return rf"& {_text(what)} & \vdots &"


def _array(columns: str, lines: Iterable[str]) -> str:
    return rf"\begin{{array}}{{{columns}}} " + r" \\ ".join(lines) + r" \end{array}"


def _number(value: float) -> str:
    """A fraction, where that is exactly this double and the decimal would be rounded."""
    text, fraction = written(value), Fraction(abs(value)).limit_denominator(_LARGEST_DENOMINATOR)
    if float(text) != value and float(fraction) == abs(value) and fraction.numerator < 10**6:
        return rf"{'-' * bool(value < 0)}\tfrac{{{fraction.numerator}}}{{{fraction.denominator}}}"
    return re.sub(r"e\+?(-?)0*(\d+)", r" \\cdot 10^{\1\2}", text)


def _variable(name: str) -> str:
    if letter := re.fullmatch(r"([A-Za-z])([0-9]{0,9})", name):
        return f"{letter[1]}_{{{letter[2]}}}" if letter[2] else name
    # A name such as 12 or a-b would pass for algebra.
    is_plain = name[:1].isalpha() and not re.search(r"[-+<>=\s]", name)
    return _text(_shortened(name) if is_plain else f"“{_shortened(name)}”")


def _shortened(name: str) -> str:
    """Both ends stay, for names in a family often differ only in the last letters."""
    half = _LONGEST_NAME // 2
    return name if len(name) <= _LONGEST_NAME else f"{name[: half - 3]}...{name[-half:]}"


def _text(text: str) -> str:
    return "".join(_SIGNS.get(part, rf"\text{{{part}}}") for part in _SIGN.split(printable(text)) if part)
