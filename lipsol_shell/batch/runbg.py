"""The system command `runbg [LOGFILE]`."""

import argparse
import os
import signal
import sys
import time
from collections.abc import Sequence

from ..errors import counted, explain
from ..output.console import Console
from ..output.progress import ProgressLine
from ..output.report import Text
from ..settings.file import load_settings
from ..settings.places import short
from ..system.streams import prepare_streams
from .flags import RUNBG_FLAGS, add_flags, search_limits
from .job import Job
from .loop import solve_each
from .plan import Plan, read_plan
from .result import BAD_INPUT, exit_status, summary


def main(arguments: Sequence[str] | None = None, *, is_detached: bool = False) -> int:
    prepare_streams()
    parser = argparse.ArgumentParser(
        prog="runbg",
        description="Solves each problem named in probs/prob.WORD, where WORD is what prob.rc holds, "
        "with the three lipconfig numbers of config.rc. They are looked for in the current directory, "
        "then under config/.",
    )
    add_flags(parser, RUNBG_FLAGS)
    flags = parser.parse_args(arguments)
    if hasattr(signal, "SIGHUP"):  # `runbg &` goes on after its terminal closes.
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        plan = read_plan()
        with flags.logfile.open("a", encoding="utf-8", errors="replace") as stream:
            if is_detached:  # On Windows an inherited stream does not append, and would overwrite the log.
                os.dup2(stream.fileno(), sys.stderr.fileno())
            return _run(plan, flags, Console(stream, stream))
    except (OSError, ValueError) as error:
        print(f"runbg: {explain(error)}", file=sys.stderr)
        return BAD_INPUT


def _run(plan: Plan, flags: argparse.Namespace, console: Console) -> int:
    settings = load_settings(console.warn).changed(plan.settings | search_limits(flags.gap, flags.node_limit))
    numbers = " ".join(map(str, plan.settings.values()))
    console.show(Text(f"runbg started {time.strftime('%Y-%m-%d %H:%M:%S')}, with [{numbers}]"))
    console.show(Text(f"{counted(len(plan.problems), 'problem')} from {short(plan.source)}\n"))
    job, bar = Job(settings, pictures=flags.logfile.parent, integer=flags.integer), ProgressLine(sys.stderr)
    with bar.doing("", len(plan.problems)):
        results = solve_each(
            plan.problems, job, flags, console, lambda end: bar.count(end.iterations is None)
        )
    console.show(Text("Summary"), summary(results), Text())
    return exit_status(results)
