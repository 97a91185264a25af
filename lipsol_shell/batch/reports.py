"""The reports that the flags of `lipsol solve` ask for."""

from argparse import Namespace
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import Self

from ..analysis.conflict import NoConflict, conflict
from ..analysis.exact import exact
from ..analysis.optimal_basis import optimal_basis
from ..analysis.sensitivity import sensitivity
from ..errors import UserError
from ..model import Model
from ..output.conflict import conflict_report
from ..output.console import Console
from ..output.files import ENDINGS, as_json, delivered
from ..output.findings import Findings
from ..output.integers.caveats import qualified
from ..output.optimum import exact_report, sensitivity_report, vertex_report
from ..output.report import Text
from ..settings.places import typed_path
from ..solution import Solution


@dataclass(frozen=True)
class FlaggedReports:
    of_optimum: str | None
    """The command whose report an optimum gets."""
    of_infeasible: bool
    patterns: list[str]
    path: PurePath | None
    time_limit: float | None

    @classmethod
    def of(cls, flags: Namespace, time_limit: float | None) -> Self | None:
        is_shaped = bool(flags.report or flags.names)
        of_optimum = flags.analysis or ("vertex" if flags.crossover and is_shaped else None)
        if not (of_optimum or flags.conflict):
            if is_shaped:
                raise UserError("--report and --names need --vertex, --sensitivity, --exact or --conflict.")
            return None
        if flags.report and not flags.report.lower().endswith(ENDINGS):
            raise UserError(f"--report writes a .csv, .json, .tex or .md file, not '{flags.report}'.")
        if flags.report and len(flags.problems) > 1:
            raise UserError("--report takes one problem at a time.")
        path = typed_path(flags.report) if flags.report else None
        return cls(of_optimum, flags.conflict, flags.names, path, time_limit)

    def deliver(self, model: Model, solution: Solution, console: Console) -> dict[str, object] | None:
        """Shows or writes the report that fits the verdict, and returns it for --json."""
        with console.progress("making the report"):
            report = self._report(model, solution)
        path = Path(self.path) if self.path else None
        if report is None:
            # A file is written all the same, so that an older report cannot linger.
            facts = {"name": model.name, "status": solution.status}
            opening = f"There is no report, as the status is {solution.status}."
            console.show(Text(), delivered(Findings("none", facts, opening, []), path))
            return None
        report = qualified(report, model, solution).matching(self.patterns)
        console.show(Text(), delivered(report, path))
        return as_json(report)

    def _report(self, model: Model, solution: Solution) -> Findings | None:
        if solution.status == "infeasible" and self.of_infeasible:
            # Whole values may be impossible though the relaxation has no conflict.
            with suppress(NoConflict):
                return conflict_report(model, conflict(model, solution, time_limit=self.time_limit))
        if solution.status != "optimal" or self.of_optimum is None:
            return None
        if self.of_optimum == "sensitivity":
            return sensitivity_report(model, sensitivity(model, solution))
        if self.of_optimum == "exact":
            return exact_report(model, exact(model, solution))
        return vertex_report(model, solution if solution.basis else optimal_basis(model, solution)[1])
