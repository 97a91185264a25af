import re

from lipsol_shell.formats.errors import FormatError
from lipsol_shell.formats.lpp.reader import read_typed
from lipsol_shell.formats.request import Request
from lipsol_shell.output.report import Text
from lipsol_shell.output.style import FAINT
from lipsol_shell.shell import Report, Session, UserError, command

from ._changing import start_model
from ._drafts import Draft


@command("Models", usage={}, example="")
def _typed_model(session: Session, text: str) -> Report:
    """Takes a model that was typed at the prompt, and shows how it was read. It has no name to call it by."""
    try:
        model = read_typed(text, Request(None, session.settings.lpp_unlisted))
    except FormatError as error:
        if "editlpp" in session.unavailable:
            raise
        draft = Draft(session.workspace.model)
        draft.write(text)
        raise UserError(f"{error}\n{draft.reminder}") from None
    yield from start_model(session, model)
    session.ended_model = (session.workspace.model, text) if re.search(r"(?im)^\s*end\b", text) else None
    yield Text(f"{session.solver_name} solves it, and savelpp NAME writes it to a file.", FAINT)
