"""The system command `lipsol solve`."""

import json
import os
import sys
from argparse import Namespace
from functools import partial
from pathlib import Path

from ..formats.atomic import atomic_write
from ..model import Model
from ..shell.console import Console
from ..shell.errors import ShellError
from ..shell.places import typed_path
from ..shell.reports.flagged import FlaggedReports
from ..shell.settings import OPTION_KEYS, Settings
from ..shell.settings_file import load_settings
from ..solution import Solution
from .loop import Job, solve_each, summary


def solve_problems(flags: Namespace, console: Console) -> int:
    if flags.solution and len(flags.problems) > 1:
        raise ShellError("--solution takes one problem at a time.")
    settings = flagged_settings(flags, console)
    job = Job(
        # A report is of a vertex, and --solution should agree with it.
        settings.changed({"CROSSOVER": True}) if flags.analysis else settings,
        sense=flags.sense,
        afterwards=partial(_write_solution, typed_path(flags.solution)) if flags.solution else None,
        reports=FlaggedReports.of(flags, settings.options.time_limit),
    )
    results = []
    with open(os.devnull, "w", encoding="utf-8", errors="replace") as nowhere:
        for result in solve_each(
            flags.problems, job, Console(nowhere, sys.stderr) if flags.json else console
        ):
            results.append(result)
            if flags.json and result.status != "error":
                fields = result._asdict()
                if result.report is None:
                    del fields["report"]
                console.say(json.dumps(fields))
    if len(results) > 1 and not flags.json:
        console.say(summary(results))
    return max(result.exit_status for result in results)


def flagged_settings(flags: Namespace, console: Console) -> Settings:
    """The saved settings under the flags. The monitor is for the prompt."""
    saved = load_settings(console.warn)
    for directory in flags.probdir:
        if not typed_path(directory).is_dir():
            raise ShellError(f"--probdir: there is no directory '{directory}'.")
    given = {key: getattr(flags, key.lower(), None) for key in (*OPTION_KEYS, "LPP_UNLISTED")}
    return saved.changed(
        {key: value for key, value in given.items() if value is not None}
        | {"MONITOR_ON": 0, "PROBDIR": [*flags.probdir, *saved.problem_directories]}
    )


def _write_solution(path: Path, model: Model, solution: Solution, console: Console) -> None:
    """Without an optimum the file has the status alone, so that an older answer cannot linger."""
    is_optimal = solution.status == "optimal"
    objective = float(solution.objective) if is_optimal else None
    values = list(zip(model.col_names, solution.x.tolist(), strict=True)) if is_optimal else []
    if path.suffix.lower() == ".json":
        content = {"name": model.name, "status": solution.status, "objective": objective, "x": dict(values)}
        lines = [json.dumps(content, indent=2)]
    else:
        lines = [f"% {model.name}: {solution.status}" + (f", objective {objective!r}" if is_optimal else "")]
        lines += [f"{name} = {value!r}" for name, value in values]
    with atomic_write(path) as stream:
        stream.write("".join(f"{line}\n" for line in lines).encode(errors="replace"))
