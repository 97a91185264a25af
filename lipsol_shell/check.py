"""The check of an answer on the user's model. A verdict becomes a Solution here or not at all."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ._check import products, weigh_bounds
from .model import Model, Vector
from .problem import Columns, sense_sign
from .solution import Errors, Solution, Status

# No point is called optimal, or feasible, with an error above this.
FLOOR = 1e-6
# Of terms that cancel, only this share excuses an error in the stricter check.
CANCELLED_SHARE = 1e-5
# No doubles make c - A'y exactly zero, and rounding times a bound of 1e15 would swamp the dual objective.
# So a reduced cost that is this small beside its terms is zero; in a ray, if its bound is this far.
ROUNDING = 1e-14
FAR = 1e6
# A ray is exact for some matrix that differs from A by this share in each entry.
RAY_NOISE = 1e-10
# What a ray proves must be this share of the terms that it is summed from, plus this multiple of its noise.
RAY_MARGIN = 1e-11
NOISE_MULTIPLE = 1e4
# Entries this far below the largest of a ray, or of the duals, may be rounding; so a proof is also tried
# without them.
CUTOFFS = (0.0, 1e-13)


def point_solution(
    model: Model, x: Vector, row_duals: Vector, status: Status, cancelled_share: float = 1
) -> Solution:
    """A point with its errors. It claims nothing, whatever the status."""
    sign = sense_sign(model)
    with np.errstate(all="ignore"):
        activity, activity_size, price, price_size = products(Columns.of(model), x, row_duals)
        reduced_costs, objective = model.c - price, float(model.c @ x) + model.offset
        reduced_costs[abs(reduced_costs) <= ROUNDING * price_size] = 0
        if cancelled_share < 1:
            activity_size = abs(activity) + cancelled_share * activity_size
            price_size *= cancelled_share
        dual_size = np.full(len(row_duals), abs(row_duals).max(initial=0))
        rows = weigh_bounds(
            activity, activity_size, sign * row_duals, dual_size, model.row_lower, model.row_upper
        )
        price_size += abs(model.c)
        columns = weigh_bounds(x, x, sign * reduced_costs, price_size, model.col_lower, model.col_upper)
    gap = sign * (objective - model.offset) - rows[2] - columns[2]
    # Duals of the wrong sign may be left out of the dual objective or priced at x; both have to agree.
    gap = max(abs(gap), abs(gap - rows[3] - columns[3])) / (1 + abs(objective))
    errors = Errors(max(rows[0], columns[0]), max(rows[1], columns[1]), gap if gap == gap else np.inf)
    return Solution(status, objective, x, activity, row_duals, reduced_costs, errors)


def optimal_solution(model: Model, x: Vector, row_duals: Vector) -> Solution | None:
    if not np.isfinite(row_duals).all():
        return None
    for cutoff in CUTOFFS:
        duals = np.where(abs(row_duals) <= cutoff * abs(row_duals).max(initial=0), 0.0, row_duals)
        solution = point_solution(model, x, duals, "optimal")
        if max(solution.errors) <= FLOOR:
            return solution
    return None


def holds_firmly(model: Model, solution: Solution) -> bool:
    """Whether a point would pass too if it could not hide its errors behind large terms that cancel.

    x - v >= 1 and x - v <= 0 both hold to within the floor at x = v = 1e7.
    """
    if max(solution.errors.primal, solution.errors.dual) <= FLOOR * CANCELLED_SHARE:
        return True
    firm = point_solution(model, solution.x, solution.row_duals, solution.status, CANCELLED_SHARE).errors
    return max(firm.primal, firm.dual) <= FLOOR


def is_firmly_feasible(model: Model, x: Vector) -> bool:
    return (
        point_solution(model, x, np.zeros(model.A.shape[0]), "optimal", CANCELLED_SHARE).errors.primal
        <= FLOOR
    )


def meets_rows_outright(model: Model, x: Vector) -> bool:
    """For a point far out along a ray: its size excuses nothing, and its rounding counts against it."""
    activity, size, _, _ = products(Columns.of(model), x, np.zeros(model.A.shape[0]))
    violation = np.maximum(model.row_lower - activity, activity - model.row_upper)
    return bool((violation + ROUNDING * size <= RAY_NOISE * (1 + abs(activity))).all())


def empty_solution(model: Model, status: Status) -> Solution:
    x, z = np.full((2, model.A.shape[1]), np.nan)
    activity, y = np.full((2, model.A.shape[0]), np.nan)
    return Solution(status, np.nan, x, activity, y, z, Errors(np.nan, np.nan, np.nan))


def has_crossed_bounds(model: Model) -> bool:
    return bool((model.col_lower > model.col_upper).any() or (model.row_lower > model.row_upper).any())


def infeasible_solution(model: Model, ray: Vector) -> Solution | None:
    """The verdict, if the ray's combination of the rows cannot be met within the columns' bounds."""
    allowed = np.isfinite(np.where(ray > 0, model.row_lower, model.row_upper))
    for y in _cleaned(ray, allowed):
        _, _, price, size = products(Columns.of(model), np.zeros(len(model.c)), y)
        row_bounds = np.where(y > 0, model.row_lower, np.where(y < 0, model.row_upper, 0))
        column_bounds = np.where(price < 0, model.col_lower, model.col_upper)
        should_vanish = np.isinf(column_bounds) | (abs(price) <= ROUNDING * size) & (abs(column_bounds) > FAR)
        column_bounds[should_vanish] = 0
        excess, terms = (
            y @ row_bounds - price @ column_bounds,
            abs(y) @ abs(row_bounds) + size @ abs(column_bounds),
        )
        if _is_beyond_doubt(float(excess), float(terms), price[should_vanish], size[should_vanish]):
            return replace(empty_solution(model, "infeasible"), ray=y)
    return None


def improving_ray(model: Model, ray: Vector) -> Vector | None:
    """The ray, cleaned, if the objective improves along it and no bound ever stops it."""
    allowed = np.isinf(np.where(ray > 0, model.col_upper, model.col_lower))
    for direction in _cleaned(ray, allowed):
        change, size, _, _ = products(Columns.of(model), direction, np.zeros(model.A.shape[0]))
        should_vanish = np.isfinite(np.where(change > 0, model.row_upper, model.row_lower))
        gain, terms = -sense_sign(model) * (model.c @ direction), abs(model.c) @ abs(direction)
        if _is_beyond_doubt(float(gain), float(terms), change[should_vanish], size[should_vanish]):
            return direction
    return None


def _is_beyond_doubt(proved: float, terms: float, remains: Vector, sizes: Vector) -> bool:
    """Whether what a ray proves outweighs both rounding and the remains of sums that should have vanished."""
    noise = (abs(remains) / np.where(sizes > 0, sizes, 1)).max(initial=0)
    return bool(noise <= RAY_NOISE and proved > (RAY_MARGIN + NOISE_MULTIPLE * noise) * terms)


def unbounded_solution(model: Model, x: Vector, ray: Vector) -> Solution | None:
    direction = improving_ray(model, ray)
    if direction is None or not is_firmly_feasible(model, x):
        return None
    point = point_solution(model, x, np.zeros(model.A.shape[0]), "unbounded")
    errors = Errors(point.errors.primal, np.nan, np.nan)
    return replace(
        empty_solution(model, "unbounded"), x=x, row_activity=point.row_activity, errors=errors, ray=direction
    )


def verified(model: Model, claim: str, x: Vector, row_duals: Vector, ray: Vector | None) -> Solution | None:
    """The Solution for a verdict from elsewhere, if it holds on this model."""
    if claim == "optimal":
        return optimal_solution(model, x, row_duals)
    if claim == "infeasible" and ray is not None:
        return infeasible_solution(model, ray)
    if claim == "unbounded" and ray is not None:
        return unbounded_solution(model, x, ray)
    return None


def _cleaned(ray: Vector, allowed: np.ndarray) -> list[Vector]:
    """The ray's allowed entries with the largest scaled to about 1, in a version for each cutoff."""
    ray = np.where(allowed, ray, 0.0)
    largest = abs(ray).max(initial=0)
    if not 0 < largest < np.inf:
        return []
    ray /= largest
    return [np.where(abs(ray) > cutoff, ray, 0.0) for cutoff in CUTOFFS]
