"""The log of a solve. Every line fits 80 columns."""

import math
from collections.abc import Iterator
from pathlib import Path

from ..analysis.answer import Answer
from ..errors import counted, in_words
from ..formats.algebra import binaries_of
from ..iteration import Iteration, Setup
from ..model import Model
from ..options import Method
from ..settings.places import short
from .integers.caveats import relaxation_caveat
from .integers.log import search_facts
from .numbers import written
from .report import Facts, Paragraph, Report, Text
from .style import FAINT, STRONG
from .verdict import verdict_report

_HEADINGS = (
    ("", "Primal", "Dual", "Upper-bound", "Duality", "Total", ""),
    ("Iter", "residual", "residual", "residual", "gap", "rel. error", "Objective"),
)
_WIDTHS = (5, 10, 10, 13, 10, 12, 18)
_LABEL_WIDTH, _CLOSING_LABEL_WIDTH = 10, 12
_FACTORIZATIONS = {"builtin": "built-in Cholesky", "cholmod": "CHOLMOD"}


def sizes(rows: int, columns: int, nonzeros: int) -> str:
    return f"{counted(rows, 'row')}, {counted(columns, 'column')}, {counted(nonzeros, 'nonzero')}"


def introduction(model: Model, source: str = "") -> Iterator[Facts]:
    sense = "minimise" if model.sense == "min" else "maximise"
    yield Facts({"Problem": model.name}, _LABEL_WIDTH, STRONG)
    facts = {"File": short(Path(source))} if source else {}
    yield Facts(facts | {"Model": f"{sizes(*model.A.shape, model.A.nnz)}; {sense}"}, _LABEL_WIDTH)
    if integers := int(model.integer.sum()):
        binaries = int(binaries_of(model).sum())
        share = f", {binaries:,} of them binary" if binaries < integers else ", binary"
        yield Facts({"Integer": counted(integers, "column") + share * bool(binaries)}, _LABEL_WIDTH)


def history_row(now: Iteration) -> tuple[float, ...]:
    residuals = now.primal_residual, now.dual_residual, now.upper_residual
    return now.number, *residuals, now.gap, now.error, now.objective


def closing(answer: Answer, method: Method = "interior") -> Report:
    solution, facts = answer.solution, {}
    yield Text()
    yield from verdict_report(answer.model, solution)
    if solution.is_integer:
        facts = search_facts(answer)
    elif solution.status == "optimal":
        facts["Objective"] = written(answer.objective)
    elif math.isfinite(solution.objective):
        facts["Objective"] = f"{written(solution.objective)} at the best iterate, which is not an optimum"
    if errors := [f"{name} {error:.1e}" for name, error in solution.errors._asdict().items() if error >= 0]:
        where = "with the integers fixed" if solution.is_integer else "on the model as given"
        facts["Errors"] = f"{', '.join(errors)}, {where}"
    steps = "Pivots" if method == "simplex" else "Iterations"
    facts |= {steps: str(solution.iterations), "Seconds": f"{sum(solution.seconds.values()):.3f}"}
    yield Facts(facts, _CLOSING_LABEL_WIDTH)
    if phases := ", ".join(f"{phase} {seconds:.3f}" for phase, seconds in solution.seconds.items()):
        yield Paragraph(phases, FAINT, _CLOSING_LABEL_WIDTH)
    if answer.is_relaxation:
        yield from relaxation_caveat(
            answer.model, "intsol keeps integers whole, as does lipsol solve --integer."
        )


def method_line(method: Method) -> Report:
    """The interior-point method needs none: its rows show it."""
    return [Facts({"Method": "dual simplex"}, _LABEL_WIDTH)] if method == "simplex" else []


class Log:
    def __init__(self, model: Model, why_no_presolve: str) -> None:
        self._model, self._why_no_presolve = model, why_no_presolve
        self._setup: Setup | None = None

    def entry(self, now: Iteration) -> Report:
        """The iteration's row, under the headings if it opens a run."""
        if now.setup is not self._setup:
            yield from self._opening(now.setup)
            self._setup = now.setup
        measures = (f"{measure:.2e}" for measure in history_row(now)[1:-1])
        yield Text(_row(str(now.number), *measures, f"{now.objective:.8e}"))

    def _opening(self, setup: Setup) -> Report:
        facts = {}
        if self._setup is None and not setup.purpose:
            facts["Presolve"] = self._why_no_presolve or self._presolved(setup)
        else:
            yield Paragraph(f"\nAnother run: {setup.purpose}.")
        if setup.factorization != "none":
            method, size = _FACTORIZATIONS[setup.factorization], counted(setup.factor_nonzeros, "nonzero")
            facts["Dense"] = counted(setup.dense_columns, "dense column")
            facts["Factor"] = f"{method}; {size}, {setup.ordering} order"
        yield from (Facts(facts, _LABEL_WIDTH), Text())
        yield from (Text(_row(*heading), STRONG) for heading in _HEADINGS)

    def _presolved(self, setup: Setup) -> str:
        matrix = self._model.A
        removed = {
            "row": matrix.shape[0] - setup.rows,
            "column": matrix.shape[1] - setup.columns,
            "nonzero": matrix.nnz - setup.nonzeros,
        }
        parts = [counted(number, noun) for noun, number in removed.items() if number > 0]
        return f"removed {in_words(parts) if parts else 'nothing'}"


def _row(*cells: str) -> str:
    return "".join(f" {cell}".rjust(width) for cell, width in zip(cells, _WIDTHS, strict=True)).rstrip()
