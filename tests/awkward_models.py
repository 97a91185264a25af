"""Seeded small models of the kinds that trouble a simplex method, and a check of what it makes of them."""

import numpy as np

from lipsol_shell import Model, Solution
from lipsol_shell.solution import Errors


def awkward_model(seed, orders=0, largest=12):
    """Often degenerate, rank-deficient, infeasible or unbounded. Rows and columns span `orders` of ten."""
    random = np.random.default_rng(seed)
    rows, columns = random.integers(0, largest, 2)
    A = random.integers(-4, 5, (rows, columns)) * (random.random((rows, columns)) < random.uniform(0.2, 1))
    if rows > 2 and random.random() < 0.4:
        A[0] = A[1] - 2 * A[2]
    if columns > 2 and random.random() < 0.4:
        A[:, 0] = A[:, 1] + A[:, 2]
    x = random.integers(-2, 3, columns)
    col_lower, col_upper = _bounds_around(x, random)
    row_lower, row_upper = _bounds_around(A @ x + (random.random(rows) < random.choice([0, 0.3])), random)
    c = random.integers(-3, 4, columns) * (random.random(columns) < 0.8)
    row_scale = 10.0 ** random.uniform(-orders / 4, orders / 4, rows)
    col_scale = 10.0 ** random.uniform(-orders / 4, orders / 4, columns)
    return Model(
        c=c * col_scale,
        A=A * row_scale[:, None] * col_scale,
        row_lower=row_lower * row_scale,
        row_upper=row_upper * row_scale,
        col_lower=col_lower / col_scale,
        col_upper=col_upper / col_scale,
        sense=str(random.choice(["min", "max"])),
    )


def _bounds_around(values, random):
    gaps = random.choice([0, 0, 1, 3, np.inf, np.inf], (2, len(values)))
    return values - gaps[0], values + gaps[1]


def as_solution(model, vertex):
    """In the form that `proofs` checks."""
    x, y = vertex.x, vertex.row_duals
    objective, errors = model.c @ x + model.offset, Errors(0, 0, 0)
    return Solution(
        vertex.status, objective, x, model.A @ x, y, model.c - model.A.T @ y, errors, ray=vertex.ray
    )
