import subprocess
import sys
import threading

from lipsol_shell.batch.plan import DEFAULT_LOG, read_plan
from lipsol_shell.shell.completers import paths
from lipsol_shell.shell.console import counted
from lipsol_shell.shell.places import short, typed_path
from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command(
    "Solving",
    usage={"runbg [LOGFILE]": f"Starts the run, and returns. It adds its logs to LOGFILE, or {DEFAULT_LOG}."},
    example="runbg tonight.log",
    completes=paths,
)
def runbg(session: Session, log_file: str = DEFAULT_LOG) -> None:
    """Solve a list of problems in the background.

    prob.rc holds one word, say shakespeare, and probs/prob.shakespeare then names a problem a line. config.rc
    holds the three numbers of lipconfig. They are looked for in the current directory, then under config/.
    The run outlives the shell, and ends with a summary table.
    """
    plan = read_plan()
    log = typed_path(log_file).absolute()
    with log.open("ab") as errors:
        # -P keeps the current directory's files from standing in for Python's modules.
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", "lipsol_shell.batch", log],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=errors,
            start_new_session=True,
        )
    threading.Thread(target=process.wait, daemon=True).start()
    session.console.paragraph(
        f"Process {process.pid} is solving the {counted(len(plan.problems), 'problem')} "
        f"of {short(plan.source)}. The log is {short(log)}"
    )
