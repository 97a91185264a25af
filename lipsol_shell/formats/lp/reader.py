"""From the sections of a CPLEX LP file to a model."""

import math
import re
from collections.abc import Sequence

import numpy as np

from ...model import Model
from ..algebra import matrix_of
from ..decoding import decoded
from ..errors import listed, quoted, relaxation_notice
from ..exact_bounds import NamedBounds, model_fields
from ..names import NameRules
from ..numbers import with_infinities
from ..request import Request
from ..source import Source
from .parser import Column, Parser, Row
from .stand_ins import without_stand_ins

# As CPLEX, GLPK, Pyomo and PuLP write it.
_NAME_COMMENT = re.compile(
    r"^\\[ \t]?Problem[ \t]name:(.*)|\A\\\* (?:Problem: |Source Pyomo model name=)?(.*) \*\\$", re.MULTILINE
)
_GLPK_CONSTANT = re.compile(r"^\\\* constant term = (-?[0-9]+\.?[0-9]*+(?:e[-+][0-9]+)?) \*\\$", re.MULTILINE)


def read(content: bytes, request: Request) -> Model:
    text = decoded(content)
    source = Source(text, request.path)
    parsed = Parser(text, source)
    preamble, objective = text[: parsed.objective.position], parsed.objective
    rows = _bounds("row", _row_names(parsed.rows, source), parsed.rows, preamble, source)
    columns = _bounds("column", list(parsed.columns), _columns(parsed, source), preamble, source)
    if parsed.token.kind != "eof":
        source.notify(parsed.token.start, "the text after End is ignored")
    title = _NAME_COMMENT.search(preamble)
    model = Model(
        name=(title and (title[1] or title[2] or "").strip()) or request.default_name,
        sense=parsed.sense,
        c=[objective.terms.get(name, 0.0) for name in columns.names],
        offset=_constant(objective, text, source),
        A=matrix_of([row.terms for row in parsed.rows], {name: j for j, name in enumerate(columns.names)}),
        **model_fields(rows, columns),
    )
    return without_stand_ins(model)


def _constant(objective: Row, text: str, source: Source) -> float:
    constant = objective.constant
    if constant is None and (comment := _GLPK_CONSTANT.search(text)):
        constant = float(comment[1])
        source.notify(
            comment.start(), f"the objective's constant, {comment[1]}, is taken from GLPK's comment"
        )
    if not math.isfinite(constant or 0):
        raise source.error(objective.position, "the objective's constant must be finite")
    return 0.0 if constant is None else constant


def _row_names(rows: list[Row], source: Source) -> list[str]:
    given: dict[str, None] = {}
    for row in rows:
        if row.name in given:
            raise source.error(row.position, f"there is already a row named {quoted(row.name)}")
        if row.name:
            given[row.name] = None
    defaults = [f"r{i + 1}" for i, row in enumerate(rows) if not row.name]
    spare = iter(NameRules(str).applied([*given, *defaults])[len(given) :])
    return [row.name or next(spare) for row in rows]


def _columns(parsed: Parser, source: Source) -> list[Column]:
    columns = parsed.columns
    if parsed.integers:
        source.notify(min(parsed.integers.values()), relaxation_notice(len(parsed.integers)))
    for name in parsed.binaries:
        columns[name].lower, columns[name].upper = (
            max(columns[name].lower or 0.0, 0.0),
            min(columns[name].upper, 1.0),
        )
    if crossed := [name for name, column in columns.items() if column.lower is None and column.upper < 0]:
        source.notify(
            columns[crossed[0]].position,
            f"the model is infeasible: the upper bound of {listed(crossed)} is negative, and a lower bound "
            "is zero unless one is given, such as -inf",
        )
    return list(columns.values())


def _bounds(
    kind: str, names: list[str], items: Sequence[Row | Column], preamble: str, source: Source
) -> NamedBounds:
    lower = np.array([0.0 if item.lower is None else item.lower for item in items])
    upper = np.array([item.upper for item in items])
    bounds = NamedBounds(kind, names, with_infinities(lower), with_infinities(upper))
    bounds.restore(preamble)
    if (wrong := bounds.first_unreachable()) is not None:
        raise source.error(items[wrong].position, bounds.unreachable_cause(wrong))
    return bounds
