"""Completion: of names in an expression, and of a command's arguments by what the command declares."""

import os
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from .host import builtins
from .registry import command_named, command_names
from .session import Session

_MOST_OFFERED = 500
_QUOTED = r"'[^']*'"
_COMMAND_FORM = re.compile(
    rf"(?:^|[,;])\s*(\w+)\s+(?![(=])((?:(?:{_QUOTED}|[^\s,;%']+)\s+)*+)('[^']*|[^\s,;%']*)$"
)
_FUNCTION_FORM = re.compile(rf"(\w+)\s*\(\s*((?:{_QUOTED}\s*,\s*)*+)('[^']*)$")


class Offer(NamedTuple):
    text: str
    replaced: int
    """How many characters before the cursor it takes the place of."""
    label: str
    kind: str = ""
    """A name is a "variable", a "command" or a "function". An argument has no kind."""


def offers(session: Session, text: str) -> list[Offer]:
    """For the line up to the cursor."""
    try:
        call = _FUNCTION_FORM.search(text) or _COMMAND_FORM.search(text)
        if call and call[1] in command_names():
            earlier = [word.strip("'") for word in re.findall(rf"{_QUOTED}|[^\s,]+", call[2])]
            return list(islice(_arguments(session, call[1], earlier, call[3]), _MOST_OFFERED))
        return list(_names(session, re.split(r"\W", text)[-1]))
    except Exception:  # A front end would print a traceback over what is being typed.
        return []


def _arguments(session: Session, name: str, earlier: list[str], unfinished: str) -> Iterator[Offer]:
    command, start = command_named(name), unfinished.removeprefix("'")
    if command.flags and start.startswith("-"):
        offered = [spellings.split()[0] for spellings in command.flags.declared]
    else:
        offered = list(command.completes(session, [*earlier, start]) if command.completes else ())
    for word in dict.fromkeys(offered):
        if word.lower().startswith(start.lower()):
            typed = word
            if start != unfinished or re.search(r"[\s,;%]", word):
                typed = "'" + word.replace("'", "''") + ("" if word.endswith(("/", os.sep)) else "'")
            folder_end = max(word.rfind(sign, 0, -1) for sign in ("/", os.sep))
            yield Offer(typed, len(unfinished), word[folder_end + 1 :])


def _names(session: Session, start: str) -> Iterator[Offer]:
    variables = sorted(session.workspace.variables)
    functions = sorted([*builtins(), *(path.stem for path in Path().glob("*.m"))]) if start else ()
    for name in dict.fromkeys([*variables, *command_names(), *functions]):
        if name.startswith(start):
            kind = "variable" if name in variables else "command" if name in command_names() else "function"
            yield Offer(name, len(start), name, kind)
