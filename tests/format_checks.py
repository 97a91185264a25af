"""What the tests of the file formats share."""

import warnings

import numpy as np
from highs_peer import highs_with

from lipsol_shell import FormatWarning, Model

INF = np.inf
ENDINGS = ["mps", "lpp", "lp", "mat"]


def numbers_of(model):
    """Everything but the names, as text that tells any two doubles apart."""
    vectors = [model.c, model.row_lower, model.row_upper, model.col_lower, model.col_upper, model.A.toarray()]
    return repr((model.sense, model.offset, [vector.tolist() for vector in vectors]))


def names_of(model):
    return model.name, model.row_names, model.col_names


def with_notices(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("error")
        warnings.simplefilter("always", FormatWarning)
        return function(*arguments, **options), [str(notice.message) for notice in caught]


def optimum(model):
    highs = highs_with(model)
    highs.run()
    assert highs.getModelStatus().name == "kOptimal"
    return highs.getObjectiveValue()


def every_kind(**changes):
    """A bounded model with each kind of row and of bound, an empty row and an empty column."""
    return Model(
        name="kinds",
        c=[0, 2.5, -1, 0.1, 0, 3],
        A=[
            [0, 1, 1, 0, 0, 0],
            [1, 0, -1, 2, 0, 0],
            [1, 1, 0, 0, 0, 1],
            [0, 1, 0, -1, 0, 0],
            [1, 1, 1, 1, 0, 0],
            [0, 0, 0, 0, 0, 0],
        ],
        row_lower=[-INF, -4, 3, -0.1, -INF, -1],
        row_upper=[7, INF, 3, 0.3, INF, INF],
        col_lower=[0, -INF, -INF, -2, 1, 1.5],
        col_upper=[INF, INF, -1, 5, INF, 1.5],
        row_names=["most", "least", "equal", "range", "open", "empty"],
        col_names=["plain", "loose", "below", "boxed", "unused", "fixed"],
    ).replace(**changes)
