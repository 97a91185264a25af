"""Two models that always have an optimum, and whose optima settle what a diverging iteration leaves open."""

from __future__ import annotations

import numpy as np
from scipy import sparse

from .model import Model


def least_violation_model(model: Model) -> Model:
    """Lets the rows be violated, at a cost. If that cost cannot be zero, the duals are a Farkas ray.

    The model's own columns come first.
    """
    rows, columns = model.A.shape
    below, above = np.flatnonzero(np.isfinite(model.row_lower)), np.flatnonzero(np.isfinite(model.row_upper))
    row, signs = np.concatenate((below, above)), np.repeat([1.0, -1.0], [len(below), len(above)])
    # Measured in each row's own units, so that no row's violation is negligible beside another's.
    units = np.zeros(rows)
    np.maximum.at(units, model.A.indices, abs(model.A.data))
    units[units == 0] = 1
    elastic = sparse.csc_array((signs * units[row], (row, np.arange(len(row)))), shape=(rows, len(row)))
    return Model(
        c=np.repeat([0.0, 1.0], [columns, len(row)]),
        A=sparse.hstack([model.A, elastic]),
        row_lower=model.row_lower,
        row_upper=model.row_upper,
        col_lower=np.append(model.col_lower, np.zeros(len(row))),
        col_upper=np.append(model.col_upper, np.full(len(row), np.inf)),
    )


def steepest_ray_model(model: Model) -> Model:
    """The best direction, within a unit box, that no bound of the model ever stops."""
    return Model(
        c=model.c,
        sense=model.sense,
        A=model.A,
        row_lower=np.where(np.isfinite(model.row_lower), 0, -np.inf),
        row_upper=np.where(np.isfinite(model.row_upper), 0, np.inf),
        col_lower=np.where(np.isfinite(model.col_lower), 0, -1),
        col_upper=np.where(np.isfinite(model.col_upper), 0, 1),
    )
