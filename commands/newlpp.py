from lipsol_shell.formats.names import one_line
from lipsol_shell.model import Model
from lipsol_shell.shell.registry import command
from lipsol_shell.shell.session import Session


@command(
    "Changing the model",
    usage={"newlpp NAME": "Starts a model with no variables and no constraints."},
    example="newlpp plan\nsetobj max 3a + 5b\naddcon a + b < 5\nlipsol",
)
def newlpp(session: Session, *words: str) -> None:
    """Start an empty model.

    A variable comes into being where it is first named. undo brings back the model that was there.
    """
    session.start_model(Model(name=one_line(" ".join(words)), c=[]))
    session.console.paragraph(f"Started {session.model().name}. setobj, addcon and setbound fill it in.")
