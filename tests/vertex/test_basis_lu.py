"""The factors against plain NumPy, through the simplex that holds them."""

import numpy as np
import pytest
from scipy import sparse

from lipsol_shell import Model
from lipsol_shell.vertex.simplex import AT_LOWER, BASIC, Simplex


def random_model(rows, density, seed):
    random = np.random.default_rng(seed)
    A = sparse.random_array((rows, 2 * rows), density=density, random_state=random) + sparse.eye_array(
        rows, 2 * rows
    )
    activity = A @ random.uniform(1, 2, 2 * rows)
    return Model(c=random.normal(size=2 * rows), A=A, row_lower=activity, row_upper=activity, col_lower=1)


def assert_solves_like_numpy(model, simplex):
    rows, columns = model.A.shape
    matrix, basic = np.hstack([model.A.toarray(), -np.eye(rows)]), simplex.states() == BASIC
    x, cost = simplex.values(), np.concatenate([model.c, np.zeros(rows)])
    expected_x = np.linalg.solve(matrix[:, basic], -matrix[:, ~basic] @ x[~basic])
    expected_y = np.linalg.solve(matrix[:, basic].T, cost[basic])
    np.testing.assert_allclose(x[basic], expected_x, atol=1e-8 * abs(expected_x).max())
    np.testing.assert_allclose(
        simplex.reduced_costs()[columns:], expected_y, atol=1e-8 * abs(expected_y).max()
    )


def factored(model, basic):
    simplex = Simplex(model, lambda: False)
    states = np.full(sum(model.A.shape), AT_LOWER, np.int8)
    states[basic] = BASIC
    simplex.set_basis(states)
    simplex._restore()
    return simplex


SHAPES = pytest.mark.parametrize(("rows", "density"), [(1, 1), (20, 1), (100, 0.05), (400, 0.003)])


@SHAPES
def test_a_regular_basis_is_kept_and_solved(rows, density):
    model = random_model(rows, density, seed=1)
    simplex = factored(model, np.arange(rows))
    assert list(np.flatnonzero(simplex.states() == BASIC)) == list(range(rows))
    assert_solves_like_numpy(model, simplex)


@SHAPES
def test_updated_factors_still_solve(rows, density):
    model = random_model(rows, density, seed=2).replace(col_upper=5)
    simplex = Simplex(model, lambda: False)
    assert simplex.optimize() == "optimal"
    assert simplex.pivots >= rows
    assert_solves_like_numpy(model, simplex)


@pytest.mark.parametrize("offered", [3, 8, 16])
def test_slacks_make_up_for_missing_rank(offered):
    random = np.random.default_rng(3)
    A = random.integers(-3, 4, (8, 5)) @ random.integers(-3, 4, (5, 16))
    model = Model(c=random.normal(size=16), A=A, row_lower=1, col_lower=1)
    simplex = factored(model, np.arange(offered))
    assert np.sum(simplex.states()[:16] == BASIC) == min(offered, 5)
    assert_solves_like_numpy(model, simplex)
