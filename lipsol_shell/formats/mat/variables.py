"""The variables of a MAT file of any version."""

import os

from ..errors import FilePath, FormatError, listed, notify
from ..packing import read_unpacked
from ..request import blaming
from . import version4, version5, version73
from .arrays import Contents, Unusable, Variable
from .extras import EXTRAS
from .skipping import without_unreadable

_HDF5_SIGNATURE = b"\x89HDF\r\n\x1a\n"
_HDF5_START = 512
_SAVE_AGAIN = "In Matlab or Octave, save the variables with: save -v7 NAME.mat"


def load_variables(path: FilePath) -> dict[str, Variable]:
    """The matrices and texts of a MAT file. Any other variable is left out, with a notice.

    A matrix has two dimensions, is dense or CSC, and holds doubles, complex doubles or truth values.
    """
    path = os.path.expanduser(path)
    with blaming(path):
        found = contents(read_unpacked(path), path)
    found.pop(EXTRAS, None)
    if left_out := [name for name, value in found.items() if isinstance(value, Unusable)]:
        notify(f"only matrices and texts are loaded, which leaves out {listed(left_out)}", path)
    return {name: value for name, value in found.items() if not isinstance(value, Unusable)}


def contents(content: bytes, path: FilePath | None) -> "dict[str, Variable | Unusable]":
    return without_unreadable(_stored(content), path)


def _stored(content: bytes) -> Contents:
    if version4.header_at(content, 0):
        return version4.contents(content)
    if content.startswith(_HDF5_SIGNATURE, _HDF5_START):
        return version73.contents(content)
    if content[version5.HEADER_SIZE - 2 : version5.HEADER_SIZE] in version5.BYTE_ORDERS:
        return version5.contents(content)
    if content.startswith((b"# Created by Octave", b"# name:", b"Octave-1-", _HDF5_SIGNATURE)):
        raise FormatError("this is one of Octave's own formats, not a MAT file", fix=_SAVE_AGAIN)
    raise FormatError("this is not a MAT file, or it is cut short", fix=_SAVE_AGAIN)
