"""From the variables of a MAT file to a model."""

from ...model import Model
from ..errors import FormatError, listed, notify
from ..matform import SEVEN, from_variables
from ..request import Request
from .arrays import Unusable
from .extras import EXTRAS, with_extras
from .variables import contents

# What other packages call the parts of a model. To pass over one in silence would give another model.
_FOREIGN = {
    *("lb", "ub", "lo", "hi", "l", "u", "lower", "upper", "lbound", "ubound", "lbounds", "ubounds", "big"),
    *("aeq", "beq", "aineq", "bineq", "sense", "ctype", "eqin", "rl", "ru", "z0", "c0", "intcon", "vtype"),
}


def read(content: bytes, request: Request) -> Model:
    variables = contents(content, request.path)
    for name in SEVEN[:-1]:
        if isinstance(value := variables.get(name), Unusable):
            raise FormatError(f"{name} must be a matrix of numbers, but is {value.kind}")
    try:
        form = from_variables(variables, request.default_name)
    except FormatError as error:
        if not variables.keys() >= set(SEVEN[:3]):
            error.cause += f"; the file holds {listed(list(variables)) if variables else 'no variables'}"
        raise
    if ignored := [name for name in variables if name not in SEVEN and name.lower() in _FOREIGN]:
        notify(f"the model leaves out {listed(ignored)}: only {' '.join(SEVEN)} count", request.path)
    return with_extras(form, variables, request.path) if EXTRAS in variables else form
