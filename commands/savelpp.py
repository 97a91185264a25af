import os
import re
from pathlib import Path

from lipsol_shell.formats import write
from lipsol_shell.formats.endings import name_and_format
from lipsol_shell.output.report import Text
from lipsol_shell.settings.places import own_directory, short, typed_path
from lipsol_shell.shell import Report, Session, command

from ._completers import paths


@command(
    "Models",
    usage={
        "savelpp": "Offers to write matdir/NAME.mat. On no, it asks for a name for lppdir/name.lpp.",
        "savelpp FILE": "Writes that file, in the format that its ending names, or else as FILE.lpp.",
    },
    example="readlpp diet\nsavelpp mydiet",
    completes=paths,
    uses_model=True,
)
def savelpp(session: Session, file: str = "") -> Report:
    """Save the model as MAT, LPP or another format.

    It asks before it overwrites a file.
    """
    model, console = session.model(), session.console
    path = _with_ending(file) if file else _asked_path(session, model.name)
    if path.exists() and not console.may_overwrite(path):
        yield Text("Nothing was saved.")
        return
    if not file:
        path.parent.mkdir(parents=True, exist_ok=True)
    with console.progress(f"writing {path.name}"):
        write(model, path)
    yield Text(f"Saved {short(path)}")


def _asked_path(session: Session, model_name: str) -> Path:
    # The name came from a file, and must not lead out of the directory.
    name = re.sub(r"[^\w+-]+", "_", model_name).strip("_")[:60] or "model"
    instead = f"Name the file, as in savelpp {name}.lpp or savelpp {name}.mat"
    if session.console.confirm(f"Save the model as matdir/{name}.mat?", instead):
        return own_directory("matdir") / f"{name}.mat"
    answer = session.console.ask(f"Name for the LPP file [{name}]:", instead) or name
    return _with_ending(answer) if os.path.dirname(answer) else own_directory("lppdir") / _with_ending(answer)


def _with_ending(typed: str) -> Path:
    return typed_path(typed if name_and_format(typed)[1] else f"{typed}.lpp")
