import os

from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command("The shell", usage={"pwd": "Shows and returns the current directory."}, example="pwd", echoes=True)
def pwd(session: Session) -> str:
    """Show the current directory."""
    return os.getcwd()
