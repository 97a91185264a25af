from itertools import islice

from lipsol_shell.formats.lpp import lpp_lines
from lipsol_shell.output.report import Algebra, Lpp, Text
from lipsol_shell.output.style import CAUTION
from lipsol_shell.output.text import LONGEST_LISTING
from lipsol_shell.shell import Report, Session, UserError, command

from ._completers import words


@command(
    "Models",
    usage={
        "viewlpp": f"Shows the model, whatever format it came from, up to {LONGEST_LISTING} lines.",
        "viewlpp all": "Shows all of it.",
    },
    example="readlpp diet\nviewlpp",
    completes=words("all"),
    uses_model=True,
)
def viewlpp(session: Session, extent: str = "") -> Report:
    """Show the model in LPP form.

    A notebook typesets it, and there viewlpp all gives the LPP text.
    """
    if extent not in ("", "all"):
        raise UserError(f"It shows the model in the workspace. Read that first: readlpp {extent}")
    with session.console.progress("writing the model"):
        lines = lpp_lines(session.model(), keep_order=False)
        if extent:
            while batch := list(islice(lines, LONGEST_LISTING)):
                yield Lpp("\n".join(batch))
            return
        first = Lpp("\n".join(islice(lines, LONGEST_LISTING)))
        cut = Text(f"... cut after {LONGEST_LISTING} lines. viewlpp all shows the rest too.", CAUTION)
        yield Algebra(session.model(), [first] if next(lines, None) is None else [first, cut])
