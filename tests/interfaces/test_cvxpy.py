import cvxpy as cp
import numpy as np
import pytest
from hard_knapsack import NODES, hard_knapsack, is_whole_point
from numpy.lib import NumpyVersion
from watched_starts import starts  # noqa: F401

from lipsol_shell.interfaces.cvxpy import LIPSOL


def generic_problem(seed):
    random = np.random.default_rng(seed)
    x, Y = cp.Variable(6, bounds=[-3, 3]), cp.Variable((2, 3), nonneg=True)
    constraints = [
        random.normal(size=(8, 6)) @ x <= random.uniform(1, 2, 8),
        random.normal(size=(2, 6)) @ x == random.uniform(-0.1, 0.1, 2),
        random.uniform(1, 2, (2, 3)) >= Y,
        cp.sum(Y) + x[0] >= 2,
    ]
    cost = random.normal(size=6) @ x + cp.sum(cp.multiply(random.normal(size=(2, 3)), Y)) + 7
    return cp.Problem((cp.Minimize if seed % 2 else cp.Maximize)(cost), constraints)


@pytest.mark.parametrize("seed", range(12))
def test_values_and_duals_are_those_of_highs(seed):
    ours, theirs = generic_problem(seed), generic_problem(seed)
    assert ours.solve(solver=LIPSOL()) == pytest.approx(theirs.solve(solver="SCIPY"), abs=1e-6)
    assert (ours.status, ours.solver_stats.solver_name) == (cp.OPTIMAL, "LIPSOL")
    assert ours.solution.opt_val == pytest.approx(theirs.value, abs=1e-6)
    for mine, wanted in zip(ours.variables(), theirs.variables(), strict=True):
        assert mine.value == pytest.approx(wanted.value, abs=1e-4)
    for mine, wanted in zip(ours.constraints, theirs.constraints, strict=True):
        assert mine.dual_value == pytest.approx(wanted.dual_value, abs=1e-4)


LOWER, UPPER = np.array([[-1, 2], [-3, -4.5]]), np.array([[5, 6.5], [7, 8]])


@pytest.mark.parametrize(
    ("attributes", "least", "most"),
    [
        ({"bounds": [LOWER, UPPER]}, LOWER, UPPER),
        ({"bounds": [LOWER, UPPER], "integer": True}, np.ceil(LOWER), np.floor(UPPER)),
        ({"nonneg": True}, 0, 9),
        ({"nonpos": True}, -9, 0),
        ({"boolean": True}, 0, 1),
    ],
    ids=["bounds", "whole", "nonneg", "nonpos", "boolean"],
)
def test_the_attributes_of_a_variable_hold(attributes, least, most):
    X = cp.Variable((2, 2), **attributes)
    for sense, expected in (cp.Minimize, least), (cp.Maximize, most):
        cp.Problem(sense(cp.sum(X)), [X >= -9, X <= 9]).solve(solver=LIPSOL())
        assert X.value == pytest.approx(np.broadcast_to(expected, (2, 2)), abs=1e-6)


def test_one_boolean_entry_never_bounds_the_others():
    X = cp.Variable((2, 2), boolean=([0], [1]))
    problem = cp.Problem(cp.Minimize(cp.sum(X)), [X >= -9])
    if X.is_nonneg():  # A fault of the earlier releases.
        with pytest.raises(cp.SolverError, match="only some entries are boolean"):
            problem.solve(solver=LIPSOL())
    else:
        problem.solve(solver=LIPSOL())
        assert X.value.tolist() == [[-9, 0], [-9, -9]]


def test_piecewise_linear_objectives_and_parameters():
    x, data = cp.Variable(), cp.Parameter(3)
    problem = cp.Problem(cp.Minimize(cp.norm1(x - data)))
    for data.value, median in [(np.array([1, -5, -2]), -2), (np.array([9, 4, 0]), 4)]:
        problem.solve(solver=LIPSOL(), crossover=True)
        assert x.value == pytest.approx(median)


def test_infeasible_with_its_certificate_and_unbounded():
    x = cp.Variable(2)
    infeasible = cp.Problem(cp.Minimize(x[0]), [x[0] + x[1] <= 1, 2 * x[0] + 2 * x[1] >= 4])
    assert (infeasible.solve(solver=LIPSOL()), infeasible.status) == (np.inf, cp.INFEASIBLE)
    first, second = (constraint.dual_value for constraint in infeasible.constraints)
    if NumpyVersion(cp.__version__) < "1.9.0":  # These pass no certificate on.
        first, second = -infeasible.solver_stats.extra_stats.ray
    assert first == pytest.approx(2 * second)
    assert first > 0
    unbounded = cp.Problem(cp.Maximize(x[0]))
    assert (unbounded.solve(solver=LIPSOL()), unbounded.status, x.value) == (np.inf, cp.UNBOUNDED, None)


def test_options_and_limits(capsys):
    problem = generic_problem(0)
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=LIPSOL(max_iterations=1))
    assert (problem.status, problem.solver_stats.num_iters) == (cp.USER_LIMIT, 1)
    assert capsys.readouterr().out == ""
    problem.solve(solver=LIPSOL(max_iterations=1), max_iterations=99, verbose=True)
    assert problem.status == cp.OPTIMAL
    assert "Converged" in capsys.readouterr().out
    with pytest.raises(ValueError, match="no option 'max_iters'"):
        problem.solve(solver=LIPSOL(), max_iters=5)


def test_each_solver_object_keeps_its_own_options():
    problem = generic_problem(0)
    for crossover in (False, True):
        problem.solve(solver=LIPSOL(crossover=crossover))
        assert (problem.solver_stats.extra_stats.basis is not None) == crossover


@pytest.mark.parametrize("integer", [False, True])
def test_a_quadratic_model_is_refused(integer):
    x = cp.Variable(integer=integer)
    with pytest.raises(cp.SolverError):
        cp.Problem(cp.Minimize(cp.square(x)), [x >= 0.5]).solve(solver=LIPSOL())


def test_integers_and_booleans_among_other_variables():
    x, Y, z = cp.Variable(nonneg=True), cp.Variable((2, 2), boolean=True), cp.Variable(integer=True)
    limit = cp.sum(Y) + x <= 2.5
    gain = cp.sum(cp.multiply(np.array([[3, -1], [2, 4]]), Y)) + x - z
    assert cp.Problem(cp.Maximize(gain), [limit, z >= -3.5]).solve(solver=LIPSOL()) == pytest.approx(10.5)
    assert (Y.value.tolist(), z.value, limit.dual_value) == ([[1, 0], [0, 1]], -3, None)


def test_a_limit_gives_the_best_whole_point():
    model = hard_knapsack()
    x = cp.Variable(len(model.c), boolean=True)
    problem = cp.Problem(cp.Minimize(model.c @ x), [model.A @ x <= model.row_upper])
    with pytest.warns(UserWarning, match="inaccurate"):
        problem.solve(solver=LIPSOL(), node_limit=NODES)
    assert (problem.status, is_whole_point(model, x.value)) == (cp.USER_LIMIT, True)


def test_warm_start_goes_on_from_the_last_optimum(starts):  # noqa: F811
    x, most, solver = cp.Variable(2, nonneg=True), cp.Parameter(), LIPSOL()
    problem, found = cp.Problem(cp.Maximize(x[0] + 3 * x[1]), [x[0] + 2 * x[1] <= most]), []
    for most.value, keywords in (
        (8, {}),
        (-1, {}),
        (4, {}),
        (2, {"warm_start": False}),
        (6, {"crossover": False}),
    ):
        value = problem.solve(solver=solver, **keywords)
        assert value == pytest.approx(1.5 * most.value if most.value > 0 else -np.inf)
        found.append(problem.solver_stats.extra_stats)
    assert starts == [None, found[0], found[0], None, None]
