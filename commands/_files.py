"""The files that commands read problems from, and write reports and pictures to."""

import os
from collections.abc import Sequence
from pathlib import Path

from lipsol_shell.errors import in_words
from lipsol_shell.model import Sense
from lipsol_shell.settings.places import short, typed_path
from lipsol_shell.settings.problems import read_problem
from lipsol_shell.shell import Session, UserError

STILL = (".png", ".svg", ".pdf")
_PICTURES = (*STILL, ".gif", ".jpg", ".jpeg", ".eps", ".tif", ".tiff", ".bmp", ".webp", ".mp4", ".html")


def read_model(session: Session, path: Path, sense: Sense | None = None) -> None:
    with session.console.progress(f"reading {path.name}"):
        model = read_problem(path, session.settings, sense)
    session.workspace = session.workspace.with_new_model(model, os.path.abspath(path))


def file_among(
    session: Session, words: Sequence[str], kind: str = "picture", endings: Sequence[str] = STILL
) -> tuple[list[str], Path | None]:
    """The other words, and the file to write if one is named. It asks about overwriting before any work."""
    known = _PICTURES if kind == "picture" else tuple(endings)
    files = [word for word in words if word.lower().endswith(known)]
    if len(files) > 1:
        raise UserError(f"A {kind} goes to one file at a time.")
    if files and not files[0].lower().endswith(tuple(endings)):
        raise UserError(f"The {kind}'s file must end in {in_words(endings, 'or')}.")
    path = typed_path(files[0]) if files else None
    if path and path.exists() and not session.console.may_overwrite(path):
        raise UserError(f"{short(path)} is left as it was.")
    return [word for word in words if word not in files], path
