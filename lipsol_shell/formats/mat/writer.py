"""Writing a model as a MAT file of version 7."""

from ...model import Model
from ..errors import printable
from ..matform import to_variables
from .extras import EXTRAS, extras_of
from .version5 import saved


def content(model: Model, path: str) -> bytes:
    seven = to_variables(model) | {"NAME": printable(model.name)}
    # A comes last, so that a file cut between two variables lacks it and cannot pass for another model.
    return saved({EXTRAS: extras_of(model, seven), **dict(reversed(seven.items()))}, is_packed=True)
