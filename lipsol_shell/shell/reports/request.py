"""What the arguments of a report's command ask for: names to show, and a file to write."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from ...analysis.optimal_basis import optimal_basis
from ...solution import Solution
from ..console import Console, counted
from ..errors import ShellError
from ..places import short, typed_path
from ..session import Session
from .files import ENDINGS, write_report
from .report import Report
from .screen import show


class Request(NamedTuple):
    patterns: Sequence[str]
    path: Path | None

    def deliver(self, report: Report, console: Console) -> None:
        chosen = report.matching(self.patterns)
        if self.path is None:
            show(chosen, console, whole=bool(self.patterns))
            return
        write_report(chosen, self.path)
        records = counted(sum(len(table.records) for table in chosen.tables), "record")
        console.paragraph(f"{report.opening}\nWrote {records} to {short(self.path)}")


def request_of(arguments: Sequence[str], session: Session) -> Request:
    """Asks about overwriting now, before any long computation."""
    files = [argument for argument in arguments if argument.lower().endswith(ENDINGS)]
    if len(files) > 1:
        raise ShellError("A report goes to one file at a time.")
    path = path_to_write(files[0], session.console) if files else None
    return Request([argument for argument in arguments if argument and argument not in files], path)


def path_to_write(typed: str, console: Console) -> Path:
    path = typed_path(typed)
    if path.exists() and not console.confirm(f"{short(path)} exists. Overwrite it?"):
        raise ShellError(f"{short(path)} is left as it was.")
    return path


def move_to_vertex(session: Session) -> Solution:
    """Makes the solution in the workspace a vertex, so that sol2lpp agrees with the report."""
    with session.console.progress("crossing over"):
        _, vertex = optimal_basis(session.model(), session.solution())
    session.set_solution(vertex)
    return vertex


def report_usage(command: str, purpose: str) -> dict[str, str]:
    return {
        command: purpose,
        f"{command} PATTERN...": "Shows all the rows and variables whose names match, such as ship* or *.",
        f"{command} FILE.csv": "Writes the report to a file, or as JSON to FILE.json. Patterns apply too.",
    }


def model_names(session: Session, typed: Sequence[str]) -> Iterable[str]:
    model = session.workspace.model
    return [*model.row_names, *model.col_names] if model else ()
