"""The fused kernels of an iteration against the formulas in plain NumPy."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import sparse

from lipsol_shell import Model
from lipsol_shell.interior._standard_form import StandardForm
from lipsol_shell.interior.mehrotra import PredictorCorrector
from lipsol_shell.linalg.newton import NewtonSystem
from lipsol_shell.options import Options
from lipsol_shell.problem import Problem

inf = np.inf
RANDOM = np.random.default_rng(5)
MODEL = Model(
    c=RANDOM.normal(size=9),
    A=RANDOM.normal(size=(4, 9)) * 10.0 ** RANDOM.uniform(-2, 2, 9),
    row_lower=[1, -inf, 2, -3],
    row_upper=[1, 5, inf, 4],
    col_lower=[0, 0, -2, -inf, 1, -9, 0, 0, 0],
    col_upper=[inf, 3, 5, 4, inf, 1, 2, 7, 9],
)


@pytest.fixture
def form():
    return StandardForm(Problem.of(MODEL))


@pytest.fixture
def method(form):
    return PredictorCorrector(form, NewtonSystem(form.A, Options(), lambda: None), 1e-8)


def matrix_of(form):
    return sparse.csc_array((form.A.value, form.A.row, form.A.start)).toarray()


def net_duals(form, q):
    """z - w"""
    z = np.zeros(len(form.c))
    z[: form.bounded] = q[: form.bounded]
    z[: form.boxed] -= q[form.bounded :]
    return z


def test_standard_form_is_the_same_problem(form):
    assert np.isfinite(form.upper).tolist() == [k < form.boxed for k in range(12)]
    assert np.isfinite(form.lower).all()
    x = np.linalg.lstsq(matrix_of(form), form.b)[0]
    own_x, _ = form.unscaled(x, np.zeros(4))
    assert_allclose(form.c @ x, MODEL.c @ own_x)
    assert_allclose((MODEL.A @ own_x)[0], 1)
    corners = [form.unscaled(bounds, np.zeros(4))[0] for bounds in (form.lower, form.upper)]
    assert np.array_equal(np.sort(corners, axis=0), [MODEL.col_lower, MODEL.col_upper])


def test_residuals_and_objectives(form, method):
    point, A, boxed = method.point, matrix_of(form), form.boxed
    s, z, w = point.p[form.bounded :], point.q[: form.bounded], point.q[form.bounded :]
    assert_allclose(point.rb, form.b - A @ point.x)
    assert_allclose(point.rc, form.c - A.T @ point.y - net_duals(form, point.q), atol=1e-12)
    assert_allclose(point.ru, form.upper[:boxed] - point.x[:boxed] - s)
    assert_allclose(point.mu, np.mean(point.p * point.q))
    assert_allclose(point.dual_objective, form.b @ point.y + form.lower @ z - form.upper[:boxed] @ w)


def test_predictor_solves_the_newton_equations(form, method):
    point, A, d = method.point, matrix_of(form), method.predictor
    p, q, rb, rc, ru = (vector.copy() for vector in (point.p, point.q, point.rb, point.rc, point.ru))
    method.step()
    assert_allclose(A @ d.dx, rb)
    assert_allclose(A.T @ d.dy + net_duals(form, d.dq), rc, atol=1e-7)
    assert_allclose(d.dx[: form.boxed] + d.dp[form.bounded :], ru)
    assert_allclose(q * d.dp + p * d.dq, -p * q)
    assert_allclose([d.primal_length, d.dual_length], [-1 / (d.dp / p).min(), -1 / (d.dq / q).min()])


def test_no_step_is_taken_along_a_direction_that_misses_its_equations(method, monkeypatch):
    system, factorizations = method._system, []
    prepare, solve = system.prepare, system.solve

    def spoilt_at_first(r, rb, dx, dy):
        solve(r, rb, dx, dy)
        if len(factorizations) == 1:
            dx[:] = 0

    monkeypatch.setattr(system, "prepare", lambda *given: factorizations.append(prepare(*given)))
    monkeypatch.setattr(system, "solve", spoilt_at_first)
    before = method.point.rb_norm
    method.step()
    assert len(factorizations) == 2
    assert method.point.rb_norm < 0.9 * before


def test_steps_stay_inside_and_shrink_the_residual_by_their_length(form, method):
    point = method.point
    for _ in range(2):
        rb = point.rb.copy()
        method.step()
        assert min(point.p.min(), point.q.min()) > 0
        assert_allclose(point.p[: form.bounded], point.x - form.lower, atol=1e-12)
        assert (
            abs(point.rb).max()
            <= (1 - method.last_step.primal_length * (1 - method.last_step.sigma)) * abs(rb).max() + 1e-9
        )


@pytest.mark.parametrize(("left", "is_each_refined"), [(1.0, False), (3.0, True)])
def test_each_direction_is_refined_once_refining_has_failed(method, monkeypatch, left, is_each_refined):
    calls = []
    monkeypatch.setattr(NewtonSystem, "refine", lambda *_: calls.append(1) or (9.0, left))
    method.step()
    calls.clear()
    method.step()
    assert (len(calls) > 1) == is_each_refined
