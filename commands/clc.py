from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command(
    "The shell",
    usage={"clc": "Clears the screen of a terminal, and leaves the workspace alone."},
    example="clc",
)
def clc(session: Session) -> None:
    """Clear the screen."""
    session.console.clear()
