from ..model import Vector
from ._standard_form import StandardForm

class Direction:
    dx: Vector
    dy: Vector
    dp: Vector
    dq: Vector
    target: Vector
    r: Vector
    primal_length: float
    dual_length: float
    def __init__(self, point: Point) -> None: ...
    def squared_size(self) -> float: ...
    def lengths(self) -> tuple[float, float]: ...

class Point:
    x: Vector
    y: Vector
    p: Vector
    q: Vector
    rb: Vector
    rc: Vector
    ru: Vector
    theta: Vector
    rows: int
    columns: int
    boxed: int
    bounded: int
    pairs: int
    mu: float
    primal_objective: float
    dual_objective: float
    rb_norm: float
    rc_norm: float
    ru_norm: float
    x_norm: float
    y_norm: float
    def __init__(self, form: StandardForm) -> None: ...
    def measure(self) -> None: ...
    def weigh(self, rho: float, free_multiple: float) -> None: ...
    def scale_residuals(self, primal: float, dual: float) -> None: ...
    def aim_at_optimum(self, direction: Direction) -> None: ...
    def aim_at_path(self, direction: Direction, predictor: Direction, mu: float) -> None: ...
    def aim_at_centre(
        self, direction: Direction, base: Direction, reach: float, least: float, most: float
    ) -> None: ...
    def complete(self, direction: Direction) -> None: ...
    def mu_after(self, direction: Direction) -> float: ...
    def blend(self, direction: Direction, base: Direction) -> None: ...
    def blocking_products(self, direction: Direction) -> tuple[float, float]: ...
    def move(self, direction: Direction, primal_length: float, dual_length: float) -> None: ...
