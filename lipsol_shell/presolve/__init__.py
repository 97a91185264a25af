"""Presolve: a smaller problem with the same verdict, and the way back from its answer."""

from ._presolve import Reduction

__all__ = ["Reduction"]
