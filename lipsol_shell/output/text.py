"""The blocks of a report as text. Nothing heavy loads here until a block needs it."""

import textwrap
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from . import report
from .findings import Findings
from .style import CAUTION, FAINT, PLAIN, PROMPT_TEXT, WIDTH, Piece

LONGEST_LISTING = 200
_WIDEST_ALIGNED = 30


class Page(NamedTuple):
    width: int
    at_terminal: bool

    def passages(self, block: report.Written) -> Iterator[Iterable[Piece]]:
        """Each is one line or several, without the last line feed."""
        from ..settings.places import short
        from .lexers import lpp_pieces, prompt_pieces
        from .numbers import number_writer
        from .tables import aligned, columns, padded, width_of

        match block:
            case report.Text(text, look):
                yield [(look, text)]
            case report.Line(pieces):
                yield pieces
            case report.Paragraph(text, look, indent):
                yield [(look, wrapped(text, min(self.width, WIDTH), indent))]
            case report.Lpp(text, mark):
                yield [mark, *(lpp_pieces(text) if self.at_terminal else [(PLAIN, text)])]
            case report.Algebra(_, as_text):
                for part in as_text:
                    yield from self.passages(part)
            case report.Saved(path):
                yield from self.passages(report.Paragraph(f"Saved {short(path)}"))
            case report.Input(line, indent):
                yield [(FAINT, " " * indent + PROMPT_TEXT), *prompt_pieces(line)]
            case report.Names(names, indent):
                yield from self._listing(" " * indent + line for line in columns(names, self.width - indent))
            case report.Facts(facts, width, look):
                yield from ([(PLAIN, aligned(label, width)), (look, value)] for label, value in facts.items())
            case report.Grid(headings, rows, alignments, look, indent, remedy):
                lines = (" " * indent + line for line in padded([headings, *rows], alignments))
                yield [(look, next(lines))]
                yield from self._listing(lines, remedy)
            case report.Ruled():
                from .course.ruled import ruled_lines

                yield from ruled_lines(block, self.width if self.at_terminal else float("inf"))
            case report.Assignments(names, values, number_format, remedy):
                write = number_writer(number_format)
                width = min(max(map(width_of, names), default=0), _WIDEST_ALIGNED)
                pairs = zip(names, values, strict=True)
                yield from self._listing(
                    (f"  {aligned(name, width)} = {write(x)}" for name, x in pairs), remedy
                )
            case report.Shown():
                yield from self._value(block)
            case Findings():
                yield from self._findings(block)

    def _value(self, shown: report.Shown) -> Iterator[Iterable[Piece]]:
        from .values import echo_lines, value_lines

        form = shown.value, shown.number_format, self.width
        lines = echo_lines(shown.name, *form) if shown.name else value_lines(*form)
        remedy = "Subscripts show a part, such as x(1:10)."
        return self._listing(filter(None, lines) if shown.compact else lines, remedy)

    def _findings(self, findings: Findings) -> Iterator[Iterable[Piece]]:
        from .tables import table_lines

        yield from self.passages(report.Paragraph(findings.opening))
        for table in findings.tables:
            if table.records:
                yield []
                yield from self._listing(table_lines(table), remedy_for(findings))
        for note in findings.notes:
            yield from self.passages(report.Paragraph(f"\n{note}"))

    def _listing(self, lines: Iterator[str], remedy: str = "") -> Iterator[Iterable[Piece]]:
        while batch := list(islice(lines, LONGEST_LISTING)):
            yield [(PLAIN, "\n".join(batch))]
            if remedy and self.at_terminal and next(lines, None) is not None:
                cut = report.Paragraph(f"... cut after {LONGEST_LISTING} lines. {remedy}", CAUTION)
                yield from self.passages(cut)
                return


def remedy_for(findings: Findings) -> str:
    """How to see the rest of a table that is cut. Empty if none may be."""
    if findings.is_chosen:
        return ""
    name = findings.command
    return f"{name} * shows all, {name} x* the names that start with x, and {name} FILE.csv writes a file."


def wrapped(text: str, width: int = WIDTH, indent: int = 0) -> str:
    margin = " " * indent
    wrapper = textwrap.TextWrapper(width, margin, margin, break_long_words=False, break_on_hyphens=False)
    return "\n".join(
        margin + line if line.startswith(" ") else wrapper.fill(line) for line in text.split("\n")
    )
