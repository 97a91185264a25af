"""How `lipsol` and `intsol` choose the model to solve."""

from collections.abc import Sequence
from pathlib import Path

from lipsol_shell.model import Model, Sense
from lipsol_shell.settings.places import default_mat
from lipsol_shell.settings.problems import find_problem
from lipsol_shell.shell import Session, UserError
from lipsol_shell.shell.flags import one_of

from ._files import read_model

SENSE_FLAGS = one_of(
    "sense",
    {"--maximize --maximise": "max", "--minimize --minimise": "min"},
    "The one flag here is --maximize or --minimize. lipconfig sets the solver's options.",
)


def chosen_model(session: Session, names: Sequence[str], sense: Sense | None) -> Model:
    """The problem of that name, or else the workspace's model. It is then the model in the workspace."""
    if names or not session.workspace.has_model:
        instead = "Give it, as in lipsol diet, or read or type a model first."
        name = " ".join(names) if names else session.console.ask("Enter problem name:", instead)
        read_model(session, _file(session, name), sense)
    session.workspace = session.workspace.with_assignments_applied()
    if sense and sense != session.model().sense:
        session.workspace = session.workspace.with_changed_model(session.model().replace(sense=sense))
    return session.model()


def _file(session: Session, name: str) -> Path:
    if name not in ("", "[]"):
        return find_problem(name, session.settings.problem_directories)
    path = default_mat()
    if path is None:
        raise UserError("There is no default.mat yet. readlpp writes it.")
    return path
