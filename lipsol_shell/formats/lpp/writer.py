"""Writing LPP. Whatever the model's own text still states rightly is kept as it was typed."""

import re
from collections.abc import Iterable, Iterator

from ...model import Model
from ..algebra import columns_to_announce, rows_of, wrapped
from ..names import NameRules, notify_renaming, one_line, renamed
from ..numbers import is_plain_zero
from .comments import Comments
from .formulas import bound_text, objective_pieces, row_pieces
from .items import Item
from .matching import column_numbers, typed_items
from .parser import MARKER, MARKERS
from .tokens import code_of, first_illegal, is_name_character, key_of

_INDENT = "      "
_PLAIN_NAME = re.compile("[A-Za-z_][A-Za-z0-9_]*")
_NUMBERED_LABEL = re.compile("[0-9][A-Za-z0-9_.]*")


def content(model: Model, path: str) -> bytes:
    legal = _with_legal_names(model)
    notify_renaming(model, legal, "LPP", path)
    return "".join(f"{line}\n" for line in _Writer(legal, ()).lines(keep_order=True)).encode(errors="replace")


def lpp_lines(model: Model, *, keep_order: bool = True, typed: Iterable[Item] = ()) -> Iterator[str]:
    """The model's LPP text, a line at a time. Names that LPP cannot hold are mapped, with no notice.

    Columns are read in the order of first mention, so `keep_order` adds zero terms to the objective where
    that would differ; turn it off for a text that is only shown. `typed` holds items from `parse_item`,
    whose wording is kept like that of `model.lpp_text`.
    """
    return _Writer(_with_legal_names(model), typed).lines(keep_order)


def _word(name: str) -> str:
    if _PLAIN_NAME.fullmatch(name):
        return name
    word = "".join(c if is_name_character(c) and code_of(c) == c else "_" for c in name)
    return word if word and not word[0].isdigit() and first_illegal(word) is None else f"_{word}"


def _variable(name: str) -> str:
    return f"{name}_" if key_of(name) in ("inf", "infinity", "nan") else _word(name)


def _label(name: str) -> str:
    return name if _NUMBERED_LABEL.fullmatch(name) else _word(name)


def _with_legal_names(model: Model) -> Model:
    title = one_line(model.name)
    if MARKER.search(code_of(title)) or len(code_of(title).rstrip()) < len(title):
        title = re.sub("[%:％：]", "_", title)
    return renamed(model, title, NameRules(_label, key_of), NameRules(_variable, key_of))


class _Writer:
    def __init__(self, model: Model, newer: Iterable[Item]) -> None:
        self.model = model
        self.typed = typed_items(model, newer)
        self.comments = Comments(self.typed.document)

    def lines(self, keep_order: bool) -> Iterator[str]:
        yield from self.comments.around_marker(0, f"{MARKERS[0]} {self.model.name}")
        groups = self._objective(self._announced() if keep_order else 0), self._rows(), self._bounds()
        for index, group in enumerate(groups, 1):
            yield from self.comments.around_marker(index, MARKERS[index])
            yield from group
        yield from self.comments.remaining()

    def _announced(self) -> int:
        """How many columns the objective must list, so that they keep their order and their spelling."""
        model, typed = self.model, self.typed
        columns = column_numbers(model)
        first_spellings: dict[int, str] = {}
        costs = [j for j, cost in enumerate(model.c.tolist()) if not is_plain_zero(cost)]
        rows = ((typed.rows.get(i), list(terms)) for i, terms in enumerate(rows_of(model)))
        for item, numbers in [(typed.objective, costs), *rows]:
            for j in map(columns.__getitem__, item.spellings) if item else numbers:
                name = model.col_names[j]
                first_spellings.setdefault(j, item.spellings[key_of(name)] if item else name)
        respelt = [j + 1 for j, spelling in first_spellings.items() if spelling != model.col_names[j]]
        return max([columns_to_announce(first_spellings, len(columns)), *respelt])

    def _objective(self, announced: int) -> Iterator[str]:
        item, opening = self.typed.objective, f"  {self.model.sense}"
        if item is None:
            if self.typed.document:
                yield from self.comments.above(self.typed.document.objective)
            yield from wrapped(opening, objective_pieces(self.model, announced), _INDENT)
            return
        zeros = [f"0 {name} +" for name in self.model.col_names[:announced]]
        yield from self.comments.around_item(item, "\n".join(wrapped(opening, zeros, _INDENT)), item.text)

    def _rows(self) -> Iterator[str]:
        model, document = self.model, self.typed.document
        by_label = {item.label: item for item in document.constraints} if document else {}
        for i, (name, terms) in enumerate(zip(model.row_names, rows_of(model), strict=True)):
            if item := self.typed.rows.get(i):
                yield from self.comments.around_item(item, f"  {name})", item.text)
                continue
            if name in by_label:
                yield from self.comments.above(by_label[name])
            pieces = row_pieces(terms, model.col_names, model.row_lower[i], model.row_upper[i])
            yield from wrapped(f"  {name})", pieces, _INDENT)

    def _bounds(self) -> Iterator[str]:
        model = self.model
        kept = sorted(
            (item for group in self.typed.bounds.values() for item in group), key=lambda item: item.start
        )
        for number, item in enumerate(kept, 1):
            label = item.label if item.label and not item.label.isdigit() else number
            yield from self.comments.around_item(item, f"  {label})", item.text)
        others = (j for j in range(len(model.c)) if j not in self.typed.bounds)
        for number, j in enumerate(others, len(kept) + 1):
            yield f"  {number}) {bound_text(model.col_names[j], model.col_lower[j], model.col_upper[j])}"
