"""Numbers for reports, without the digits that are only the solver's noise."""

import math

import numpy as np

from ..model import Model, Vector
from ..solution import Solution

_MOST_DIGITS = 10
_LEAST_NOISE, _MOST_NOISE = 1e-10, 2e-7
# A variable can be further from the optimum than the errors are from zero, by the model's conditioning.
_AMPLIFICATION = 300
_ROUNDS = 20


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
    objective, noise = solution.objective, _noise(solution)
    if abs(objective) > 1:
        return simplest(objective, noise / 10 * abs(objective))
    # Zero, or a true value in tiny units? The point that is shown tells.
    terms = np.append(model.c * _settled(model, solution.x, noise), model.offset)
    return simplest(float(terms.sum()), noise / 10 * abs(terms).sum())


def without_noise(model: Model, solution: Solution) -> Vector:
    """The solution, with each variable at the bound or the short decimal that it was converging to."""
    noise = _noise(solution)
    x = _settled(model, solution.x, noise)
    to_bound = np.minimum(abs(x - model.col_lower), abs(model.col_upper - x))
    room = np.minimum(noise * np.minimum(10 * abs(x), abs(x).max(initial=0)), to_bound / 2)
    return np.array([simplest(*pair) for pair in zip(x.tolist(), room.tolist(), strict=True)])


def _noise(solution: Solution) -> float:
    return float(np.clip(_AMPLIFICATION * np.nan_to_num(np.max(solution.errors)), _LEAST_NOISE, _MOST_NOISE))


def _settled(model: Model, x: Vector, noise: float) -> Vector:
    """Moves variables that are within noise of a bound or of zero onto it, unless a row would feel that.

    So a small value that the model forces stays, and then so do those that depend on it.
    """
    bound = _nearer(x, model.col_lower, model.col_upper)
    target = np.where(abs(x - bound) <= abs(x), bound, 0.0)
    moves = abs(x - target) <= noise * (1 + abs(x).max(initial=0))
    sizes = abs(model.A)
    sides = abs(_nearer(np.asarray(model.A @ x), model.row_lower, model.row_upper))
    for _ in range(_ROUNDS):
        settled = np.where(moves, target, x)
        row_sizes = sides + np.asarray(sizes @ abs(settled))
        is_felt = (row_sizes > 0) & (abs(np.asarray(model.A @ (settled - x))) > 10 * noise * row_sizes)
        if not is_felt.any():
            return settled
        moves &= np.asarray(sizes.T @ is_felt.astype(float)) == 0
    return x


def _nearer(values: Vector, lower: Vector, upper: Vector) -> Vector:
    """The nearer bound of each value, or 0 if it has none."""
    nearer = np.where(values - lower <= upper - values, lower, upper)
    return np.where(np.isfinite(nearer), nearer, 0.0)
