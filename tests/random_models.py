"""Seeded models whose verdict is known: HiGHS settles one in small integers, and we get it in disguise."""

from typing import NamedTuple

import numpy as np
from highs_peer import highs_with
from highspy import HighsModelStatus

from lipsol_shell import Model

DISGUISES = ["none", "scaled", "badly scaled", "huge bounds", "large units"]


class Case(NamedTuple):
    model: Model
    status: str
    objective: float | None


def random_case(seed, disguise):
    random = np.random.default_rng(seed)
    model = integer_model(random)
    status, objective = highs_verdict(model)
    if disguise in ("scaled", "badly scaled"):
        model = _scaled(model, random, 1.5 if disguise == "scaled" else 3)
    if disguise == "huge bounds" and status != "unbounded":
        model = _with_huge_bounds(model, random)
    if disguise == "large units":
        units, price = 10.0 ** random.integers(0, 7, 2)
        bounds = {
            side: getattr(model, side) * units
            for side in ("row_lower", "row_upper", "col_lower", "col_upper")
        }
        model = model.replace(c=model.c * price, offset=0.5 * units * price, **bounds)
        # Rounded, or HiGHS's 4e-16 for zero would grow with the units.
        objective = None if objective is None else round(objective, 12) * units * price
    return Case(model, status, objective)


def integer_model(random):
    """Mostly degenerate and rank-deficient, with the patterns that each presolve rule looks for."""
    rows, columns = random.integers(0, random.choice([5, 10, 30]), 2)
    density = random.choice([1.5, 2.5, 6]) / max(rows, columns, 1)
    A = random.integers(-4, 5, (rows, columns)) * (random.random((rows, columns)) < density)
    for lines in (A, A.T):
        for _ in range(random.integers(3) if len(lines) > 2 else 0):
            made, first, second = random.permutation(len(lines))[:3]
            lines[made] = random.choice([-2, -1, 1, 3]) * lines[first] + random.integers(2) * lines[second]
    x, y = random.integers(-2, 3, columns), random.integers(-2, 3, rows) * (random.random(rows) < 0.6)
    z = random.integers(-2, 3, columns) * (random.random(columns) < 0.4)
    # (x, y, z) is optimal, until the costs or the rows are disturbed.
    col_lower, col_upper = _bounds_for(x, z, random)
    row_lower, row_upper = _bounds_for(A @ x + _disturbance(rows, random), y, random)
    c = A.T @ y + z + _disturbance(columns, random)
    sign = random.choice([1, -1])
    bounds = {"row_lower": row_lower, "row_upper": row_upper, "col_lower": col_lower, "col_upper": col_upper}
    return Model(c=sign * c, sense="min" if sign > 0 else "max", offset=0.5, A=A, **bounds)


def _disturbance(size, random):
    return random.integers(-3, 4, size) * (random.random(size) < random.choice([0, 0, 0.2, 0.6]))


def _bounds_for(values, duals, random):
    below, above = random.choice([0, 0, 1, 3, np.inf, np.inf, np.inf], (2, len(values)))
    return values - np.where(duals > 0, 0, below), values + np.where(duals < 0, 0, above)


def highs_verdict(model):
    def run(costs):
        # A fixed column of zeros, because HiGHS calls a model without columns empty, whatever its rows say.
        highs = highs_with(model.replace(c=costs), solver="simplex", presolve="off")
        highs.addCol(0, 0, 0, 0, [], [])
        highs.run()
        return highs.getModelStatus(), highs.getObjectiveValue()

    if run(np.zeros_like(model.c))[0] == HighsModelStatus.kInfeasible:
        return "infeasible", None
    status, objective = run(model.c)
    return ("optimal", objective) if status == HighsModelStatus.kOptimal else ("unbounded", None)


def _scaled(model, random, orders):
    rows, columns = (10.0 ** random.uniform(-orders, orders, size) for size in model.A.shape)
    return model.replace(
        c=model.c * columns,
        A=model.A.toarray() * rows[:, None] * columns,
        row_lower=model.row_lower * rows,
        row_upper=model.row_upper * rows,
        col_lower=model.col_lower / columns,
        col_upper=model.col_upper / columns,
    )


def _with_huge_bounds(model, random):
    huge, changes = 10.0 ** random.integers(7, 19), {}
    for side in ("row_lower", "row_upper", "col_lower", "col_upper"):
        bounds = getattr(model, side)
        changes[side] = np.where(random.random(len(bounds)) < 0.7, np.clip(bounds, -huge, huge), bounds)
    return model.replace(**changes)
