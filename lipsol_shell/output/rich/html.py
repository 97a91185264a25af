"""The tables of a report as HTML.

Styles are inline, since Jupyter drops a style sheet from a notebook that is not yet trusted. Text keeps the
page's colour, and every tint is translucent, so that one table serves light and dark themes.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from html import escape

from ...formats.errors import printable
from .. import report
from ..findings import Cell, Findings, Table
from ..numbers import number_writer, text_of
from ..style import ORANGE
from ..text import LONGEST_LISTING, remedy_for

# A browser is slow to lay out more. Such a table is left as text.
MOST_CELLS = 10_000
_DIGITS = 8
_RULE = "1px solid rgba(128,128,128,0.8)"
_TINT = "background:rgba(0,135,215,0.18);"
_PIVOT = "background:rgba(0,135,215,0.45);font-weight:bold;"
_SIDES = {"<": "text-align:left;white-space:pre-wrap;", ">": "text-align:right;"}


def html_of(block: report.Block) -> str | None:
    """None for a block that reads best as text. The rows of a `Grid` must be a sequence."""
    match block:
        case report.Grid(headings, rows, alignments, remedy=remedy) if rows := list(rows):
            parts = [_listing(headings, rows, alignments, remedy)]
        case report.Assignments(names, values, number_format, remedy) if names:
            shown = zip(names, map(number_writer(number_format), values), strict=True)
            parts = [_listing(("Variable", "Value"), list(shown), "<>", remedy)]
        case report.Ruled():
            parts = [_tableau(block)]
        case report.Shown():
            parts = list(_matlab_table(block))
        case Findings():
            parts = list(_findings(block))
        case _:
            return None
    return None if None in parts else section(filter(None, parts))


def section(parts: Iterable[str]) -> str:
    return f'<div class="tex2jax_ignore mathjax_ignore" style="overflow-x:auto">{"".join(parts)}</div>'


def escaped(text: str) -> str:
    """Where MathJax ignores the section's class, it still finds no formula that runs across a tag."""
    return re.sub(r"[$\\]", r"<span>\g<0></span>", escape(printable(text)))


def paragraph(text: str, style: str = "") -> str:
    lines = "<br>".join(map(escaped, text.strip("\n").split("\n")))
    return f'<p style="margin:0.4em 0;white-space:pre-wrap;{style}">{lines}</p>'


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], alignments: str) -> str:
    styles = [_SIDES[side] for side in alignments]
    head = _row("th", [heading.strip() for heading in headings], styles) if any(headings) else ""
    return _frame(head, (_row("td", row, styles) for row in rows))


def _listing(headings: Sequence[str], rows: Sequence[Sequence[str]], sides: str, remedy: str) -> str | None:
    if remedy and len(rows) > LONGEST_LISTING:
        cut = paragraph(f"... cut after {LONGEST_LISTING} of {len(rows):,} rows. {remedy}", f"color:{ORANGE}")
        first = _listing(headings, rows[:LONGEST_LISTING], sides, "")
        return first and first + cut
    return table(headings, rows, sides) if len(rows) * len(headings) <= MOST_CELLS else None


def _findings(findings: Findings) -> Iterator[str | None]:
    yield paragraph(findings.opening)
    yield from (_records(each, remedy_for(findings)) for each in findings.tables if each.records)
    yield from map(paragraph, findings.notes)


def _records(found: Table, remedy: str) -> str | None:
    headings = found.headings or {"name": found.kind.capitalize(), "text": ""}
    fields = [field for field in headings if headings[field] or any(each[field] for each in found.records)]
    sides = "".join("<" if isinstance(found.records[0][field], str) else ">" for field in fields)
    rows = [[text_of(record[field], _DIGITS) for field in fields] for record in found.records]
    if found.kind == "bound":  # The notes call them by number.
        rows = [[str(number), *row[1:]] for number, row in enumerate(rows, 1)]
    return _listing([headings[field] for field in fields], rows, sides, remedy)


def _matlab_table(shown: report.Shown) -> Iterator[str | None]:
    from ..values import table_cells

    if not (cells := table_cells(shown.value, shown.number_format, MOST_CELLS)):
        yield None
        return
    yield paragraph(f"{shown.name} =") if shown.name else ""
    yield table(*cells)


def _tableau(ruled: report.Ruled) -> str:
    lines: list[Sequence[Cell]] = [ruled.headings, *ruled.rows, *ruled.foot]
    texts = [[text_of(cell) for cell in line] for line in lines]
    leaving = None if ruled.row is None else 1 + ruled.row
    if ruled.column is not None:
        texts[0][ruled.column] += " ↓"
    if leaving:
        texts[leaving][0] = f"← {texts[leaving][0]}"

    def style(i: int, j: int) -> str:
        left = f"border-left:{_RULE};" * (j == 1 or j >= ruled.rule)
        top = f"border-top:{_RULE};" * (i in (1, 1 + len(ruled.rows)))
        tint = ("", _TINT, _PIVOT)[(i == leaving) + (j == ruled.column)]
        return f"{_SIDES['>' if j else '<']}white-space:nowrap;{left}{top}{tint}"

    head, *body = (
        _row("td" if i else "th", line, [style(i, j) for j in range(len(line))], "background:transparent")
        for i, line in enumerate(texts)
    )
    return _frame(head, body)


def _row(tag: str, texts: Sequence[str], styles: Sequence[str], row_style: str = "") -> str:
    cells = (
        f'<{tag} style="padding:0.3em 0.8em;{style}">{escaped(text)}</{tag}>'
        for text, style in zip(texts, styles, strict=True)
    )
    return (f'<tr style="{row_style}">' if row_style else "<tr>") + f"{''.join(cells)}</tr>"


def _frame(head: str, body: Iterable[str]) -> str:
    style = "border-collapse:collapse;margin:0.4em 0 0.8em;table-layout:auto;font-size:inherit"
    return f'<table style="{style}">{head and f"<thead>{head}</thead>"}<tbody>{"".join(body)}</tbody></table>'
