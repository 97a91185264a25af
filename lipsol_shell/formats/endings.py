"""What a file's name says of it."""

import os
from typing import Literal, TypeAlias

from .errors import FilePath

Format: TypeAlias = Literal["mat", "mps", "lpp", "lp"]

# In the order in which a problem name is searched.
FORMAT_ENDINGS: dict[str, Format] = {".mat": "mat", ".mps": "mps", ".lpp": "lpp", ".lp": "lp"}
PACKING_ENDINGS = (".gz", ".Z", ".bz2", ".xz")


def packing_ending(path: FilePath) -> str:
    """One of PACKING_ENDINGS, whatever its letter case in the name, or the empty string."""
    name = os.fspath(path).lower()
    return next((ending for ending in PACKING_ENDINGS if name.endswith(ending.lower())), "")


def name_and_format(path: FilePath) -> tuple[str, Format | None]:
    """("afiro", "mps") for "netlib/afiro.MPS.gz". The format is None if the ending names none."""
    name = os.path.basename(path)
    name = name[: len(name) - len(packing_ending(name))]
    stem, ending = os.path.splitext(name)
    found = FORMAT_ENDINGS.get(ending.lower())
    return (stem if found else name), found
