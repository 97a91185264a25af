import sys
import threading
from pathlib import Path

from lipsol_shell.batch.flags import DEFAULT_LOG, RUNBG_FLAGS, search_limits
from lipsol_shell.batch.plan import read_plan
from lipsol_shell.errors import counted
from lipsol_shell.output.report import Paragraph
from lipsol_shell.settings.places import short
from lipsol_shell.shell import Report, Session, UserError, command
from lipsol_shell.shell.flags import Flags
from lipsol_shell.system.children import start_detached

from ._completers import paths


@command(
    "Solving",
    usage={
        "runbg [LOGFILE]": f"Starts the run, and returns. It adds its logs to LOGFILE, or {DEFAULT_LOG}.",
        "runbg --integer": "Keeps the integer variables whole. --gap G and --node-limit N go with it.",
        "runbg --jobs N": "Solves N problems at once, each in its own process.",
        "runbg --scheduler ADDRESS": "Solves them on the workers of a dask cluster.",
        "runbg --resume": "Skips those already solved, unless their file or a setting has changed.",
        "runbg --record FILE": "Keeps the record of results, which --resume reads, in FILE.",
    },
    example="runbg tonight.log",
    completes=paths,
    flags=Flags(RUNBG_FLAGS),
)
def runbg(
    session: Session,
    *others: str,
    logfile: Path,
    integer: bool,
    gap: str | None,
    node_limit: str | None,
    jobs: int | None,
    scheduler: str | None,
    resume: bool,
    record: Path | None,
) -> Report:
    """Solve a list of problems in the background.

    prob.rc holds one word, say shakespeare, and probs/prob.shakespeare then names a problem a line. config.rc
    holds the three numbers of lipconfig. They are looked for in the current directory, then under config/.
    The run outlives the shell, and ends with a summary table.
    """
    if others:
        raise UserError(f"Unrecognized arguments: {' '.join(others)}.")
    session.settings.changed(search_limits(gap, node_limit))  # A wrong value is told here, not in the log.
    values = {
        "--jobs": jobs,
        "--scheduler": scheduler,
        "--record": record,
        "--gap": gap,
        "--node-limit": node_limit,
    }
    arguments = [f"{flag}={value}" for flag, value in values.items() if value]
    arguments += ["--resume"] * resume + ["--integer"] * integer
    plan = read_plan()
    with logfile.open("ab") as errors:
        # -P keeps the current directory's files from standing in for Python's modules.
        program = [sys.executable, "-P", "-m", "lipsol_shell.batch"]
        process = start_detached([*program, *arguments, "--", str(logfile)], errors)
    threading.Thread(target=process.wait, daemon=True).start()
    yield Paragraph(
        f"Process {process.pid} is solving the {counted(len(plan.problems), 'problem')} "
        f"of {short(plan.source)}. The log is {short(logfile)}"
    )
