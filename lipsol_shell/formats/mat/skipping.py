"""What follows when one variable of a MAT file cannot be read, and the rest of the file is sound."""

from collections.abc import Mapping
from typing import TypeVar

from ..errors import FilePath, notify, quoted
from ..matform import SEVEN
from .arrays import Unreadable, damaged
from .extras import EXTRAS

_Value = TypeVar("_Value")
# Without one of these, the rest would state another model.
_NEEDED = (*SEVEN[:-1], EXTRAS)


def without_unreadable(found: Mapping[str, _Value | Unreadable], path: FilePath | None) -> dict[str, _Value]:
    """Each one left out gets a notice, but a part of a model raises FormatError."""
    faults = {name: value.fault for name, value in found.items() if isinstance(value, Unreadable)}
    for name, fault in faults.items():
        if name in _NEEDED:
            raise damaged(f"in {name}, {fault}")
        if not name.isidentifier():  # The name is damaged too, and may have been a needed one.
            raise damaged(fault)
    for name, fault in faults.items():
        notify(f"{quoted(name)} cannot be read, and is left out: {fault}", path)
    # Matlab's own bookkeeping has no name.
    return {name: value for name, value in found.items() if name and not isinstance(value, Unreadable)}
