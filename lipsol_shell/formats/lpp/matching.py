"""Finding the items of a model's LPP text that still agree with its numbers."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from ...model import Model
from ..algebra import rows_of
from ..decoding import plain
from ..errors import FormatError
from ..source import Source
from .items import Document, Item, by_variable, combined
from .parser import parse_document
from .tokens import key_of


@dataclass
class Typed:
    """For the objective, and for rows and columns by number, the items that state them as they are now."""

    document: Document | None = None
    objective: Item | None = None
    rows: dict[int, Item] = field(default_factory=dict)
    bounds: dict[int, list[Item]] = field(default_factory=dict)


def typed_items(model: Model, newer: Iterable[Item] = ()) -> Typed:
    """Looks among `newer` first, then in `model.lpp_text`."""
    typed, newer = Typed(), list(newer)
    with suppress(FormatError):  # a text that does not parse has nothing to keep
        typed.document = parse_document(Source(plain(model.lpp_text))) if model.lpp_text else None
    older = typed.document.items() if typed.document else []
    if not (newer or older):
        return typed
    columns = column_numbers(model)
    newer, older = (
        [item for item in items if item.terms.keys() <= columns.keys()] for items in (newer, older)
    )
    costs = _nonzeros(dict(enumerate(model.c.tolist())))
    for item in _of_kind(older + newer, "objective"):
        if (item.sense, item.constant, _numbered(item, columns)) == (model.sense, model.offset, costs):
            typed.objective = item
    typed.rows = _matched_rows(model, _of_kind(older + newer, "constraint"), columns)
    for key, group in [
        pair for items in (older, newer) for pair in by_variable(_of_kind(items, "bound")).items()
    ]:
        if combined(group) == (model.col_lower[columns[key]], model.col_upper[columns[key]]):
            typed.bounds[columns[key]] = group
    return typed


def column_numbers(model: Model) -> dict[str, int]:
    return {key_of(name): j for j, name in enumerate(model.col_names)}


def _of_kind(items: list[Item], kind: str) -> list[Item]:
    return [item for item in items if item.kind == kind]


def _nonzeros(terms: Mapping[int, float]) -> frozenset[tuple[int, float]]:
    return frozenset(term for term in terms.items() if term[1])


def _numbered(item: Item, columns: Mapping[str, int]) -> frozenset[tuple[int, float]]:
    return _nonzeros({columns[key]: value for key, value in item.terms.items()})


def _matched_rows(model: Model, items: list[Item], columns: Mapping[str, int]) -> dict[int, Item]:
    """By content, so that a renamed row is found too. Of several alike, a row takes the one with its name."""
    alike: dict[object, dict[str, Item]] = {}
    for item in items:
        alike.setdefault((_numbered(item, columns), item.lower, item.upper), {})[item.label] = item
    matched = {}
    for i, terms in enumerate(rows_of(model)):
        if found := alike.get((_nonzeros(terms), model.row_lower[i], model.row_upper[i])):
            matched[i] = found.pop(model.row_names[i] if model.row_names[i] in found else next(iter(found)))
    return matched
