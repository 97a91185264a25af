import time
from pathlib import Path

from lipsol_shell.errors import counted, explain
from lipsol_shell.output.report import Paragraph, Text
from lipsol_shell.shell import Report, Session, UserError, command
from lipsol_shell.workspace.schema import load_workspace
from lipsol_shell.workspace.state import Workspace

from ._completers import words


@command(
    "Workspace",
    usage={
        "resume": "Brings back the last workspace: variables, model, names and solution.",
        "resume list": "Lists the kept workspaces, the latest first; those of lipsol -c and notebooks last.",
        "resume N": "Brings back that one of the list.",
    },
    example="resume list",
    completes=words("list"),
)
def resume(session: Session, which: str = "1") -> Report:
    """Bring back the workspace of an earlier shell.

    The workspace is kept on disk as it changes, so this works after a crash too. The workspace that it
    replaces joins the list.
    """
    kept = session.keeper.others()
    if which == "list":
        lines = [f"{number:2}  {_entry(path)}" for number, path in enumerate(kept, 1)]
        yield Text("\n".join(lines) or "No earlier workspace is kept.")
        return
    if not kept:
        raise UserError("There is no earlier workspace to resume.")
    if not which.isdecimal() or not 1 <= int(which) <= len(kept):
        raise UserError(f"Give a number from 1 to {len(kept)}; resume list shows them.")
    path = kept[int(which) - 1]
    had_variables = bool(session.workspace.variables)
    try:
        with session.console.progress("resuming"):
            session.workspace = load_workspace(path)
    except UserError as error:
        raise UserError(f"{error} It is left as it is; resume list shows the others.") from None
    session.keeper.start_anew()
    yield Paragraph(f"Resumed {_description(session.workspace)}.")
    if had_variables:
        yield Paragraph("The variables that were here are kept: resume list shows them.")


def _entry(path: Path) -> str:
    try:
        when = time.strftime("%d %b %H:%M", time.localtime(path.stat().st_mtime))
        return f"{when}  {_description(load_workspace(path))}"
    except (UserError, OSError) as error:
        return explain(error)


def _description(workspace: Workspace) -> str:
    return f"{counted(len(workspace.variables), 'variable')} and {workspace.summary}"
