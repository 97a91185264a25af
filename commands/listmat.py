from lipsol_shell.shell.catalogue import list_directory
from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command(
    "Problems and settings",
    usage={"listmat": "Lists matdir and the shipped MAT examples."},
    example="listmat",
)
def listmat(session: Session) -> None:
    """List the problems in matdir."""
    list_directory(session.console, "mat")
