from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command("The shell", usage={"quit": "Leaves the shell, as Ctrl-D does."}, example="quit")
def quit(session: Session) -> None:
    """Leave the shell; resume brings the workspace back."""
    raise SystemExit
