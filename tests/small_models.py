"""A textbook model and a random one, for tests of the solver's course."""

import numpy as np
from scipy import sparse

from lipsol_shell import Model


def wyndor(**changes):
    model = Model(c=[3, 5], sense="max", A=[[1, 0], [0, 2], [3, 2]], row_upper=[4, 12, 18])
    return model.replace(**changes)


def packing(rows=40, columns=80, density=0.2):
    random = np.random.default_rng(0)
    A = sparse.random_array((rows, columns), density=density, random_state=random)
    return Model(c=-random.random(columns), A=A, row_upper=1, col_upper=2)
