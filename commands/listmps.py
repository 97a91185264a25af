from lipsol_shell.shell.catalogue import list_directory
from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command(
    "Problems and settings",
    usage={"listmps": "Lists mpsdir and the shipped MPS examples."},
    example="listmps",
)
def listmps(session: Session) -> None:
    """List the problems in mpsdir."""
    list_directory(session.console, "mps")
