from .model import Vector
from .problem import Columns

def products(A: Columns, x: Vector, y: Vector, /) -> tuple[Vector, Vector, Vector, Vector]: ...
def weigh_bounds(
    values: Vector, sizes: Vector, duals: Vector, dual_sizes: Vector, lower: Vector, upper: Vector, /
) -> tuple[float, float, float, float]: ...
