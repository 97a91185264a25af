from collections.abc import Callable

from ..model import Indices
from .ordering import Graph

def minimum_fill_order(
    graph: Graph, poll: Callable[[], None], most_cost: float, entry_cost: float
) -> Indices | None: ...
