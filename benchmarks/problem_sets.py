"""Folders of problems with their answers in expected.tsv."""

import csv
from pathlib import Path
from typing import NamedTuple


class Problem(NamedTuple):
    path: Path
    status: str
    objective: float | None

    @property
    def name(self) -> str:
        return self.path.name.split(".")[0]


def problems_in(folder: Path) -> list[Problem]:
    with open(folder / "expected.tsv", newline="") as table:
        return [
            Problem(
                folder / row["file"], row["status"], float(row["objective"]) if row["objective"] else None
            )
            for row in csv.DictReader(table, delimiter="\t")
        ]
