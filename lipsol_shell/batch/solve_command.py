"""The system command `lipsol solve`."""

import json
import os
import sys
from argparse import Namespace
from pathlib import Path

from ..errors import UserError
from ..output.console import Console
from ..output.report import Text
from ..settings.file import load_settings
from ..settings.places import output_path, typed_path
from ..settings.problems import with_wildcards_expanded
from ..settings.values import OPTION_KEYS, Settings
from .job import Job
from .loop import solve_each
from .reports import FlaggedReports
from .result import Result, exit_status, summary


def solve_problems(flags: Namespace, console: Console) -> int:
    flags.problems = [each for typed in flags.problems for each in with_wildcards_expanded(typed)]
    job, bar = _flagged_job(flags, console), console.progress_line

    def on_end(result: Result) -> None:
        bar.count(has_failed=result.iterations is None)
        if flags.json and result.status != "error":
            console.show(Text(json.dumps(result.as_json())))
        if flags.json and result.relaxation:
            console.warn(f"{result.name}: this is the LP relaxation. --integer keeps the integers whole.")

    with (
        open(os.devnull, "w", encoding="utf-8", errors="replace") as nowhere,
        bar.doing("", len(flags.problems)),
    ):
        log = Console(nowhere, sys.stderr) if flags.json else console
        log.progress_line = bar
        results = solve_each(flags.problems, job, flags, log, on_end)
    if len(results) > 1 and not flags.json:
        console.show(summary(results))
    return exit_status(results)


def _flagged_job(flags: Namespace, console: Console) -> Job:
    if flags.solution and len(flags.problems) > 1:
        raise UserError("--solution takes one problem at a time.")
    if flags.resume and (flags.solution or flags.report):
        raise UserError("--resume cannot go with --solution or --report, whose files need a solve.")
    solution_file = output_path(flags.solution) if flags.solution else None
    if solution_file and _is_same_file(solution_file, typed_path(flags.problems[0])):
        raise UserError("--solution names the problem's own file. Give another name.")
    settings = flagged_settings(flags, console)
    return Job(
        # A report is of a vertex, and --solution should agree with it.
        settings.changed({"CROSSOVER": True}) if flags.analysis else settings,
        sense=flags.sense,
        integer=flags.integer,
        solution_file=solution_file,
        reports=FlaggedReports.of(flags, settings.options.time_limit),
    )


def _is_same_file(one: Path, other: Path) -> bool:
    """Comparing the paths would not do: on macOS, names that differ in letter case are one file."""
    return os.path.exists(one) and os.path.exists(other) and one.samefile(other)


def flagged_settings(flags: Namespace, console: Console) -> Settings:
    """The saved settings under the flags. The monitor is for the prompt."""
    saved = load_settings(console.warn)
    for directory in flags.probdir:
        if not typed_path(directory).is_dir():
            raise UserError(f"--probdir: there is no directory '{directory}'.")
    given = {key: getattr(flags, key.lower(), None) for key in (*OPTION_KEYS, "LPP_UNLISTED")}
    return saved.changed(
        {key: value for key, value in given.items() if value is not None}
        | {"MONITOR_ON": 0, "PROBDIR": [*flags.probdir, *saved.problem_directories]}
    )
