"""Linear programming by interior points. The names listed here are the public interface."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .analysis.conflict import conflict as conflict
    from .analysis.exact import exact as exact
    from .analysis.sensitivity import sensitivity as sensitivity
    from .formats import FormatError as FormatError
    from .formats import FormatWarning as FormatWarning
    from .formats import read as read
    from .formats import write as write
    from .interfaces.linprog import linprog as linprog
    from .interfaces.milp import milp as milp
    from .iteration import Iteration as Iteration
    from .iteration import TreeState as TreeState
    from .model import Model as Model
    from .solution import Solution as Solution
    from .solver import solve as solve

# Loaded on first use, because SciPy takes longer to import than the first prompt may.
_HOMES = {
    "FormatError": "formats",
    "FormatWarning": "formats",
    "Iteration": "iteration",
    "Model": "model",
    "Solution": "solution",
    "TreeState": "iteration",
    "conflict": "analysis.conflict",
    "exact": "analysis.exact",
    "linprog": "interfaces.linprog",
    "milp": "interfaces.milp",
    "read": "formats",
    "sensitivity": "analysis.sensitivity",
    "solve": "solver",
    "write": "formats",
}
__all__ = list(_HOMES)


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    globals()[name] = value = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return value


def load_ipython_extension(shell: object) -> None:
    """IPython calls it for `%load_ext lipsol_shell`."""
    from .notebook.extension import load

    load(shell)


def unload_ipython_extension(shell: object) -> None:
    from .notebook.extension import unload

    unload(shell)


def __dir__() -> list[str]:
    return __all__
