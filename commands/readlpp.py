from lipsol_shell.errors import explain
from lipsol_shell.formats import write
from lipsol_shell.output.log import introduction
from lipsol_shell.output.report import Notice
from lipsol_shell.settings.places import state_file
from lipsol_shell.settings.problems import find_problem
from lipsol_shell.shell import Report, Session, UserError, command

from ._completers import problems
from ._files import read_model


@command(
    "Models",
    usage={
        "readlpp NAME": "Finds NAME.lpp, checks it and makes it the model.",
        "readlpp('PATH')": "Reads that file. ~ is your home directory.",
        "readlpp": "Asks for the name.",
    },
    example="readlpp example",
    completes=problems(["lpp"]),
)
def readlpp(session: Session, *words: str) -> Report:
    """Read a model in LPP, or in the textbook layout, into the workspace.

    It sets A, b, c, lbounds, ubounds, BIG and NAME, and writes default.mat, which lipsol('') solves.
    """
    name = " ".join(words) or session.console.ask("Enter problem name:", "Give it, as in readlpp diet")
    if not name:
        raise UserError("No name was given. listlpp shows some.")
    read_model(session, find_problem(name, session.settings.problem_directories, ["lpp"]))
    try:
        with session.console.progress("writing default.mat"):
            write(session.model(), state_file("default.mat"))
    except OSError as error:
        yield Notice(
            f"default.mat was not written, so lipsol('') does not solve this model. {explain(error)}"
        )
    yield from introduction(session.model(), session.workspace.source)
