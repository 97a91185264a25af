"""Completion after %lipsol and in a %%lipsol cell."""

import re
from collections.abc import Callable, Iterable
from typing import NamedTuple

from IPython.core.completer import Completion

from ..shell.completion import offers
from .cells import the_runner
from .console import OVERWRITE

_CELL = re.compile(r"\s*%%lipsol\s")
_MAGIC = re.compile(rf"\s*%%?lipsol\s+(?:{OVERWRITE}\s+)?")
# Front ends choose an icon by Python's kinds.
_TYPES = {"variable": "instance", "command": "keyword", "function": "function", "": "text"}


class CellCompletions(NamedTuple):
    """Stands in front of `IPCompleter.completions`, which the kernel and the terminal both call.

    A custom matcher would not do: before IPython 8.6 it sees one line, and cannot tell whose cell that is.
    """

    of_python: Callable[[str, int], Iterable[Completion]]

    def __call__(self, text: str, offset: int) -> Iterable[Completion]:
        line = text[:offset].rpartition("\n")[2]
        if magic := _MAGIC.match(line):
            line = line[magic.end() :]
            if line.startswith("-") and OVERWRITE.startswith(line):
                return [Completion(offset - len(line), offset, OVERWRITE, type="param")]
        elif not _CELL.match(text[:offset]):
            return self.of_python(text, offset)
        return [
            Completion(offset - offer.replaced, offset, offer.text, type=_TYPES[offer.kind])
            for offer in offers(the_runner().session, line)
        ]
