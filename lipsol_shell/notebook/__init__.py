"""The front end for IPython and Jupyter. `workspace` is its one public name."""

from .exchange import SharedWorkspace

workspace = SharedWorkspace()
__all__ = ["workspace"]
