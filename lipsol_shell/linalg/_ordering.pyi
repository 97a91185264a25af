from ..model import Indices
from .ordering import Graph

def minimum_fill_order(graph: Graph) -> Indices: ...
