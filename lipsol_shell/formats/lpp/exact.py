"""A model's numbers as the fractions that were typed."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from ...expressions import ExpressionError, evaluate_exact
from ...model import Model
from ..algebra import rows_of
from .items import Item, Number, combined
from .matching import column_numbers, typed_items
from .parser import parse_document
from .tokens import code_of


@dataclass
class ExactModel:
    """The fields of a Model. A row holds its nonzeros by column, and a bound that is infinite is None."""

    c: list[Fraction]
    offset: Fraction
    rows: list[dict[int, Fraction]]
    row_lower: list[Fraction | None]
    row_upper: list[Fraction | None]
    col_lower: list[Fraction | None]
    col_upper: list[Fraction | None]
    rounded: list[str]
    """The braces that are not rational, such as "{sin(1)}". Each counts as its double's shortest decimal."""


def exact_model(model: Model) -> ExactModel:
    """0.1 is 1/10, {1/3} is 1/3, and repeated terms add up exactly.

    A number that `lpp_text` does not state, or no longer states rightly, counts as its shortest decimal.
    """
    typed, rounded = typed_items(model), set[str]()
    columns = column_numbers(model)

    def exactly(text: str, value: float) -> Fraction:
        if (fraction := _as_typed(text, value)) is None:
            rounded.add(text)
        return _fraction(value) if fraction is None else fraction

    items = parse_document(typed.document.source, exactly).items() if typed.document else []
    exact = {item.start: item for item in items}

    def terms(item: Item | None, doubles: dict[int, float]) -> dict[int, Fraction]:
        numbers = {columns[key]: value for key, value in exact[item.start].terms.items()} if item else doubles
        return {j: _fraction(value) for j, value in sorted(numbers.items()) if value}

    row_bounds: list[tuple[Number, Number]] = list(zip(model.row_lower, model.row_upper, strict=True))
    col_bounds: list[tuple[Number, Number]] = list(zip(model.col_lower, model.col_upper, strict=True))
    for i, row in typed.rows.items():
        row_bounds[i] = exact[row.start].lower, exact[row.start].upper
    for j, group in typed.bounds.items():
        col_bounds[j] = combined([exact[bound.start] for bound in group])
    costs = terms(typed.objective, dict(enumerate(model.c.tolist())))
    kept = [
        typed.objective,
        *typed.rows.values(),
        *(item for group in typed.bounds.values() for item in group),
    ]
    return ExactModel(
        c=[costs.get(j, Fraction(0)) for j in range(len(model.c))],
        offset=_fraction(exact[typed.objective.start].constant if typed.objective else model.offset),
        rows=[terms(typed.rows.get(i), doubles) for i, doubles in enumerate(rows_of(model))],
        row_lower=[_bound(lower) for lower, _ in row_bounds],
        row_upper=[_bound(upper) for _, upper in row_bounds],
        col_lower=[_bound(lower) for lower, _ in col_bounds],
        col_upper=[_bound(upper) for _, upper in col_bounds],
        rounded=list(
            dict.fromkeys(text for item in kept if item for text in _braces(item) if text in rounded)
        ),
    )


def _as_typed(text: str, value: float) -> Fraction | None:
    if not text.startswith("{"):
        # What vanishes as a double may have an exponent too vast to work with.
        return Fraction(Decimal(text)) if value else Fraction(0)
    try:
        return evaluate_exact(text[1:-1])
    except ExpressionError:
        return None


def _braces(item: Item) -> list[str]:
    return re.findall(r"\{[^{}]*\}", code_of(item.text).replace("\n", " "))


def _fraction(value: Number) -> Fraction:
    return value if isinstance(value, Fraction) else Fraction(repr(float(value)))


def _bound(value: Number) -> Fraction | None:
    return None if abs(value) == math.inf else _fraction(value)
