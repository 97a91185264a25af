"""A model as the kernels take it."""

from __future__ import annotations

from typing import NamedTuple

from .model import Indices, Model, Vector


class Columns(NamedTuple):
    """A sparse matrix by columns. SciPy's own takes longer to construct than a small model to iterate."""

    rows: int
    start: Indices
    row: Indices
    value: Vector

    @classmethod
    def of(cls, model: Model) -> Columns:
        return cls(model.A.shape[0], model.A.indptr, model.A.indices, model.A.data)

    @property
    def columns(self) -> int:
        return len(self.start) - 1


class Problem(NamedTuple):
    """min c'x + offset within the bounds: a model without names, its costs negated if it maximises."""

    A: Columns
    c: Vector
    offset: float
    row_lower: Vector
    row_upper: Vector
    col_lower: Vector
    col_upper: Vector

    @classmethod
    def of(cls, model: Model) -> Problem:
        sign = sense_sign(model)
        bounds = model.row_lower, model.row_upper, model.col_lower, model.col_upper
        return cls(Columns.of(model), sign * model.c, sign * model.offset, *bounds)


def sense_sign(model: Model) -> float:
    return 1.0 if model.sense == "min" else -1.0
