from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command("The shell", usage={"exit": "Leaves the shell."}, example="exit")
def exit(session: Session) -> None:
    """The same as quit."""
    raise SystemExit
