from ..model import Vector
from ..problem import Columns, Problem

class StandardForm:
    A: Columns
    b: Vector
    c: Vector
    lower: Vector
    upper: Vector
    offset: float
    b_norm: float
    c_norm: float
    boxed: int
    bounded: int
    def __init__(self, problem: Problem) -> None: ...
    def unscaled(self, x: Vector, y: Vector, /) -> tuple[Vector, Vector]: ...
