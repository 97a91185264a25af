"""Reading and writing models: LPP, MPS, MAT and CPLEX LP, packed or not.

Importing this package loads neither NumPy nor SciPy.
"""

from __future__ import annotations

import os
from importlib import import_module
from typing import TYPE_CHECKING

from .atomic import atomic_write
from .endings import FORMAT_ENDINGS, PACKING_ENDINGS, name_and_format, packing_ending
from .errors import FilePath, FormatError, FormatWarning
from .request import Request, blaming

if TYPE_CHECKING:
    from ..model import Model, Sense

__all__ = ["FormatError", "FormatWarning", "read", "write"]


def read(path: FilePath, *, lpp_unlisted: str = "nonnegative", sense: Sense | None = None) -> Model:
    """The model in a file. Its ending tells the format, or its content if the ending does not.

    `lpp_unlisted` is "nonnegative" or "free", for the LPP variables that no bound names. `sense` overrides
    the file's own. Bad content raises FormatError, a file that cannot be opened raises OSError, and each
    choice made on the way is a FormatWarning.
    """
    from .packing import read_unpacked
    from .recognition import recognised_format, with_format_hint

    path = os.path.expanduser(path)
    request = Request(path, lpp_unlisted, sense)
    with blaming(path):
        content = read_unpacked(path)
        file_format = name_and_format(path)[1] or recognised_format(content)
        with with_format_hint(content, file_format):
            model: Model = import_module(f".{file_format}.reader", __name__).read(content, request)
    model.sense = sense or model.sense
    return model


def write(model: Model, path: FilePath) -> None:
    """Writes the file whole or not at all, in the format and the packing that its endings name."""
    from .packing import packed

    path = os.path.expanduser(path)
    file_format = name_and_format(path)[1]
    if file_format is None:
        fix = f"End it in one of {' '.join(FORMAT_ENDINGS)}; to pack it, add {' '.join(PACKING_ENDINGS)}"
        raise FormatError("the file's name does not say which format to write", path, fix=fix)
    with blaming(path):
        # The copy is checked, in case the model's arrays were changed in place.
        content = import_module(f".{file_format}.writer", __name__).content(model.replace(), path)
    with atomic_write(path) as stream:
        stream.write(packed(content, packing_ending(path)))
