"""The system command `runbg [LOGFILE]`."""

import argparse
import signal
import sys
import time
from collections.abc import Sequence
from pathlib import Path

from ..shell.console import Console, counted
from ..shell.errors import explain
from ..shell.places import short, typed_path
from ..shell.settings_file import load_settings
from .loop import BAD_INPUT, Job, solve_each, summary
from .plan import DEFAULT_LOG, Plan, read_plan


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="runbg",
        description="Solves each problem named in probs/prob.WORD, where WORD is what prob.rc holds, "
        "with the three lipconfig numbers of config.rc. They are looked for in the current directory, "
        "then under config/.",
    )
    parser.add_argument(
        "logfile", nargs="?", default=DEFAULT_LOG, help="the logs are added to it (%(default)s)"
    )
    log = typed_path(parser.parse_args(arguments).logfile)
    if hasattr(signal, "SIGHUP"):  # `runbg &` goes on after its terminal closes.
        signal.signal(signal.SIGHUP, signal.SIG_IGN)
    try:
        plan = read_plan()
        with log.open("a", encoding="utf-8", errors="replace") as stream:
            return _run(plan, Console(stream, stream), log.parent)
    except (OSError, ValueError) as error:
        print(f"runbg: {explain(error)}", file=sys.stderr)
        return BAD_INPUT


def _run(plan: Plan, console: Console, pictures: Path) -> int:
    settings = load_settings(console.warn).changed(plan.settings)
    numbers = " ".join(map(str, plan.settings.values()))
    console.say(f"runbg started {time.strftime('%Y-%m-%d %H:%M:%S')}, with [{numbers}]")
    console.say(f"{counted(len(plan.problems), 'problem')} from {short(plan.source)}\n")
    results = list(solve_each(plan.problems, Job(settings, pictures=pictures), console))
    console.say(f"Summary\n{summary(results)}\n")
    return max(result.exit_status for result in results)
