"""Numbers for reports, without the digits that are only the solver's noise."""

import math

import numpy as np

from ..model import Model, Vector
from ..solution import Solution

_MOST_DIGITS = 10
_LEAST_NOISE, _MOST_NOISE = 1e-10, 1e-6
# A variable can be further from the optimum than the errors are from zero, by the model's conditioning.
_AMPLIFICATION = 100


def written(value: float) -> str:
    """Up to ten digits, and whole numbers in full."""
    return f"{value + 0.0:.0f}" if 1e10 <= abs(value) < 1e15 else f"{value + 0.0:.{_MOST_DIGITS}g}"


def simplest(value: float, noise: float) -> float:
    """The number with the fewest decimals within `noise` of the value."""
    if not math.isfinite(value):
        return value
    for decimals in range(20):
        if abs(round(value, decimals) - value) <= noise:
            return round(value, decimals) + 0.0
    return value


def objective_without_noise(model: Model, solution: Solution) -> float:
    """Taken at the point that is shown, so that it is 0 where all that it weighs is."""
    x = without_noise(model, solution)
    size = float(abs(model.c) @ abs(x)) + abs(model.offset)
    return simplest(solution.objective, _noise(solution) / 10 * size) if size else 0.0


def without_noise(model: Model, solution: Solution) -> Vector:
    """The solution, with each variable at the bound or the short decimal that it was converging to.

    No variable moves by more than the noise of any row that holds it, so a small value that matters stays.
    """
    x, noise = solution.x, _noise(solution)
    room = noise * _unfelt_moves(model, x)
    nearest = np.where(x - model.col_lower <= model.col_upper - x, model.col_lower, model.col_upper)
    distance = abs(x - nearest)
    # Of a variable's distance from its bound and its reduced cost, the smaller is the one that vanishes.
    is_held = distance * _largest(model.c) <= abs(solution.reduced_costs) * _largest(x)
    is_outside = (x < model.col_lower) | (x > model.col_upper)
    at_bound = (distance <= room) & (is_held | is_outside)
    vanishes = (abs(x) <= room) & (abs(x) <= noise * _largest(x)) & (distance > room)
    room = np.where(vanishes, room, np.minimum(room, 1e-4 * np.minimum(abs(x), distance)))
    short = [simplest(value, allowed) for value, allowed in zip(x.tolist(), room.tolist(), strict=True)]
    return np.where(at_bound, nearest, short)


def _noise(solution: Solution) -> float:
    return float(np.clip(_AMPLIFICATION * np.nan_to_num(np.max(solution.errors)), _LEAST_NOISE, _MOST_NOISE))


def _largest(vector: Vector) -> float:
    return float(abs(vector).max(initial=0)) or 1.0


def _unfelt_moves(model: Model, x: Vector) -> Vector:
    """For each variable, the move that would change the most sensitive of its rows by that row's own size."""
    sizes = abs(model.A)
    row_sizes = 1 + np.asarray(sizes @ abs(x))
    weights = abs(model.c) / (1 + abs(model.c) @ abs(x))
    columns = np.repeat(np.arange(len(x)), np.diff(sizes.indptr))
    np.maximum.at(weights, columns, sizes.data / row_sizes[sizes.indices])
    moves: Vector = 1 / np.maximum(weights, 1 / (1 + _largest(x)))
    return moves
