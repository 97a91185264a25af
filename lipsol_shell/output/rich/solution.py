"""A `Solution` as HTML. It holds no names, so its entries stand beside their indices."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from ...errors import counted
from ...solution import Solution
from ..numbers import text_of, written
from .html import paragraph, section, table

_MOST_ENTRIES = 20
_DIGITS = 8


def solution_html(solution: Solution) -> str:
    """The labels are the names of its fields."""
    facts: dict[str, str] = {"status": solution.status}
    for field in ("objective", "bound"):
        if not math.isnan(value := getattr(solution, field)):
            facts[field] = written(value)
    if errors := [f"{name} {error:.1e}" for name, error in solution.errors._asdict().items() if error >= 0]:
        facts["errors"] = ", ".join(errors)
    facts["iterations"] = f"{solution.iterations:,}"
    if solution.is_integer:
        facts["nodes"] = f"{solution.nodes:,}"

    variables: dict[str, np.ndarray] = {"x": solution.x, "reduced_costs": solution.reduced_costs}
    rows: dict[str, np.ndarray] = {"row_activity": solution.row_activity, "row_duals": solution.row_duals}
    if solution.ray is not None:
        (rows if solution.status == "infeasible" else variables)["ray"] = solution.ray
    if solution.basis:
        variables["basis.col_status"] = solution.basis.col_status
        rows["basis.row_status"] = solution.basis.row_status
    summary = table(("", ""), facts.items(), "<<")
    return section([summary, *_vectors("variable", variables), *_vectors("row", rows)])


def _vectors(kind: str, vectors: Mapping[str, np.ndarray]) -> Iterator[str]:
    """A vector that is all NaN has no value, and is left out."""
    known = {name: vector for name, vector in vectors.items() if (vector == vector).any()}
    if not known:
        return
    firsts = zip(*(vector[:_MOST_ENTRIES].tolist() for vector in known.values()), strict=True)
    rows = [[str(k), *(text_of(cell, _DIGITS) for cell in cells)] for k, cells in enumerate(firsts)]
    yield table([kind, *known], rows, ">" * (1 + len(known)))
    if unshown := max(map(len, known.values())) - len(rows):
        yield paragraph(f"and {counted(unshown, f'more {kind}')}")
