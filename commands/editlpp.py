import os
import shutil
import subprocess
import sys
from pathlib import Path

from lipsol_shell.formats.decoding import decoded
from lipsol_shell.formats.errors import FormatError
from lipsol_shell.formats.lpp.reader import read_typed
from lipsol_shell.formats.request import Request
from lipsol_shell.output.console import Console
from lipsol_shell.shell import Report, Session, UserError, command
from lipsol_shell.system.children import command_words

from ._changing import AS_IT_WAS, change_model, current_model, start_model
from ._completers import words
from ._drafts import Draft


@command(
    "Changing the model",
    usage={
        "editlpp": "Opens the model in $VISUAL or $EDITOR, and reads it back when the editor ends.",
        "editlpp fresh": "Drops the text that an error left, and starts from the model.",
    },
    example="readlpp diet\neditlpp",
    completes=words("fresh"),
    uses_model=True,
)
def editlpp(session: Session, how: str = "") -> Report:
    """Edit the model as LPP text.

    The text may be replaced by a model in the textbook layout. If it has an error, the model stays as it was,
    and the next editlpp opens that text again; so it does after an error in a model typed at the prompt. The
    file that the model came from is not touched: savelpp writes it.
    """
    if how not in ("", "fresh"):
        raise UserError(f"It edits the model in the workspace. Read that first: readlpp {how}")
    editor = _editor(session.console.at_terminal)
    model = session.workspace.model
    draft = Draft(model)
    if how or not draft.path.exists():
        current_model(session)
        draft.write(draft.model_text)
    edited = _edited(editor, draft, session.console)
    if edited == draft.model_text.encode(errors="replace"):
        yield from AS_IT_WAS
    else:
        request = Request(None, session.settings.lpp_unlisted)
        request.default_name = model.name if model else request.default_name
        try:
            changed = read_typed(decoded(edited), request)
        except FormatError as error:
            raise UserError(f"{error}\n{draft.reminder}") from None
        yield from change_model(session, changed) if model else start_model(session, changed)
    draft.path.unlink(missing_ok=True)


def _editor(at_terminal: bool) -> list[str]:
    chosen = (os.environ.get("VISUAL") or os.environ.get("EDITOR") or "").strip()
    if chosen:
        try:
            return [chosen] if shutil.which(chosen) else command_words(chosen)
        except ValueError as error:
            raise UserError(f"VISUAL or EDITOR cannot be read ({str(error).lower()}): {chosen}") from None
    usual = ("notepad",) if sys.platform == "win32" else ("nano", "vi")
    found = next(filter(shutil.which, usual), None)
    if found is None or not at_terminal:
        raise UserError("No editor is set. Name one in the environment variable EDITOR, such as EDITOR=nano.")
    return [found]


def _edited(editor: list[str], draft: Draft, console: Console) -> bytes:
    program = shutil.which(editor[0])  # Windows starts code.cmd only by its whole name.
    if program is None:
        raise UserError(
            f"The editor '{editor[0]}' was not found. VISUAL or EDITOR names it, in quotes if it has blanks."
        )
    before = draft.path.read_bytes()
    if status := subprocess.run([program, *editor[1:], draft.path], check=False).returncode:
        raise UserError(f"The editor ended with status {status}. {draft.reminder}")
    # Notepad can hand the file to a window that is already open, and end at once.
    if Path(program).stem.lower() == "notepad" and console.at_terminal and draft.path.read_bytes() == before:
        console.ask("Press Enter when you have saved the text in Notepad.")
    return draft.path.read_bytes()
