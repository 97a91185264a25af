import inspect

import numpy as np
import pytest
import scipy.optimize
from random_models import random_case
from scipy import sparse
from scipy.optimize import OptimizeResult, OptimizeWarning

from lipsol_shell import linprog

SIDES = ("ineqlin", "eqlin", "lower", "upper")


def generic_problem(seed, columns=12):
    """Continuous random data, so the optimum and its marginals are unique."""
    random = np.random.default_rng(seed)
    x = random.uniform(-1, 1, columns)
    A_ub, A_eq = random.normal(size=(random.integers(20), columns)), random.normal(size=(3, columns))
    bounds = np.where(random.random((columns, 2)) < 0.7, x[:, None] + [-1, 1], None)
    b_ub = A_ub @ x + random.uniform(-0.3, 1, len(A_ub))
    return {"c": random.normal(size=columns), "A_ub": A_ub, "b_ub": b_ub, "A_eq": A_eq, "b_eq": A_eq @ x} | {
        "bounds": bounds
    }


def assert_same(ours, theirs, tolerance=1e-7):
    assert isinstance(ours, OptimizeResult)
    assert set(ours) >= set(theirs)
    assert (ours.status, ours.success) == (theirs.status, theirs.success)
    pairs = [(ours[name], theirs[name]) for name in ("x", "fun", "slack", "con")]
    pairs += [(ours[side][part], theirs[side][part]) for side in SIDES for part in ("residual", "marginals")]
    for mine, wanted in pairs:
        if wanted is None:
            assert mine is None
        else:
            np.testing.assert_allclose(mine, wanted, rtol=tolerance, atol=tolerance, strict=True)


def test_the_signature_is_scipys():
    def outline(function):
        return [(p.name, p.default, p.kind) for p in inspect.signature(function).parameters.values()]

    assert outline(linprog) == outline(scipy.optimize.linprog)


def test_random_problems_get_scipys_whole_result():
    statuses = set()
    for seed in range(150):
        problem = generic_problem(seed)
        theirs = scipy.optimize.linprog(**problem, options={"presolve": False})
        assert_same(linprog(**problem), theirs)
        statuses.add(theirs.status)
    assert statuses == {0, 2, 3}


def test_degenerate_problems_get_marginals_that_prove_the_optimum():
    for seed in range(150):
        model, status, objective = random_case(seed, "none")
        if not model.c.size:
            continue
        sign = 1 if model.sense == "min" else -1
        A, b = np.vstack([model.A.toarray(), -model.A.toarray()]), np.r_[model.row_upper, -model.row_lower]
        A, b, bounds = A[np.isfinite(b)], b[np.isfinite(b)], np.c_[model.col_lower, model.col_upper]
        result = linprog(sign * model.c, A, b, bounds=bounds)
        assert result.status == {"optimal": 0, "infeasible": 2, "unbounded": 3}[status]
        if result.success:
            y, lower, upper = (result[side].marginals for side in ("ineqlin", "lower", "upper"))
            assert sign * result.fun + model.offset == pytest.approx(objective, abs=1e-7)
            assert A.T @ y + lower + upper == pytest.approx(sign * model.c, abs=1e-7)
            finite = np.nan_to_num(bounds, posinf=0, neginf=0)
            assert b @ y + finite[:, 0] @ lower + finite[:, 1] @ upper == pytest.approx(result.fun, abs=1e-6)


SMALL = {"c": [-1, -3], "A_ub": [[1, 1], [-1, 2]], "b_ub": [4, 2]}


@pytest.mark.parametrize(
    "changes",
    [
        *(
            {"bounds": b}
            for b in (None, [], [[]], (None, 1), [(0, 1)], [[0], [1]], [(None, 1), (0.5, np.inf)])
        ),
        *({"bounds": b} for b in ((2, 1), (np.inf, None), (None, -np.inf), (np.nan, 1), [(1, 1), (0, 1)])),
        *({"A_ub": form(SMALL["A_ub"])} for form in (sparse.csr_matrix, sparse.coo_array, sparse.lil_array)),
        *({"method": method} for method in ("highs-ds", "HiGHS-IPM")),
        {"c": [[-1], [-3]], "b_ub": [[4, 2]]},
        {"c": np.array([1, 3], dtype=np.uint8), "bounds": (-1, 1)},
        {"c": -2, "A_ub": [[1]], "b_ub": 3},
        {"A_ub": None, "b_ub": None},
        {"A_ub": None, "b_ub": None, "bounds": (0, 1e30)},
        {"A_ub": np.empty((0, 2)), "b_ub": [], "bounds": (0, 2)},
        {"A_eq": sparse.csc_array([[1, -2]]), "b_eq": 0.5},
        {"integrality": np.zeros(2)},
        {"options": {"presolve": False, "time_limit": np.inf, "maxiter": None, "disp": False}},
        {"options": {"ipm_optimality_tolerance": 1e-12, "dual_feasibility_tolerance": 1e-10}},
        {"options": {"simplex_dual_edge_weight_strategy": "devex", "mip_rel_gap": 0.1}},
    ],
    ids=str,
)
@pytest.mark.filterwarnings("error")
def test_argument_forms(changes):
    assert_same(linprog(**SMALL | changes), scipy.optimize.linprog(**SMALL | changes))


@pytest.mark.parametrize(
    "changes",
    [
        *({"c": c} for c in (None, [], [[1, 2], [3, 4]], [1, np.nan], [1, None], ["a", "b"])),
        *({"A_ub": A} for A in (None, [1, 1], [[1], [2]], [[1, np.inf], [1, 1]], [[1, 2], [3]])),
        *({"b_ub": b} for b in (None, [1], [1, np.inf], "many")),
        *({"bounds": b} for b in ([(0, 1)] * 3, [0, 1, 2], [(0, 1), (2,)], [[[0, 1]]], "wide", 3, {0: 1})),
        {"A_eq": [[1, 1]]},
        {"method": "newton"},
    ],
    ids=str,
)
def test_what_scipy_refuses_is_refused_by_name(changes):
    with pytest.raises((TypeError, ValueError)) as theirs:
        scipy.optimize.linprog(**SMALL | changes)
    with pytest.raises(theirs.type, match=f"{next(iter(changes))}|Unknown solver"):
        linprog(**SMALL | changes)


@pytest.mark.parametrize("extra", [{"x0": [0, 0]}, {"options": {"maxitr": 3}}])
def test_what_is_ignored_is_warned_of_at_the_call(extra):
    with pytest.warns(OptimizeWarning, match="x0|maxitr") as caught:
        assert linprog(**SMALL, **extra).fun == pytest.approx(-8)
    assert caught[0].filename == __file__


@pytest.mark.parametrize(
    "bad", [{"maxiter": -1}, {"maxiter": 0.5}, {"time_limit": "long"}, {"tol": 0}, {"disp": -1}], ids=str
)
def test_a_bad_value_of_scipys_gives_way_to_the_default(bad, capsys):
    with pytest.warns(OptimizeWarning, match=f"option {next(iter(bad))} must be .* default") as caught:
        result = linprog(**generic_problem(1) | {"bounds": (-9, 9)}, options=bad)
    assert (result.status, caught[0].filename, capsys.readouterr().out) == (0, __file__, "")


def test_a_bad_value_leaves_the_other_options_in_force():
    with pytest.warns(OptimizeWarning, match="presolve"):
        assert linprog(**generic_problem(1), options={"presolve": -1, "maxiter": 1}).status == 1


def test_a_bad_value_of_our_own_is_refused():
    with pytest.raises(ValueError, match="factorization must be"):
        linprog(**SMALL, options={"factorization": "lu"})


@pytest.mark.parametrize("limit", [{"maxiter": 1}, {"maxiter": 1.0}, {"time_limit": 0}])
def test_a_limit_is_status_1(limit):
    result = linprog(**generic_problem(1) | {"bounds": (-9, 9)}, options=limit)
    assert (result.status, result.success, result.x, result.ineqlin.marginals) == (1, False, None, None)


def test_the_older_methods():
    tie = {"c": [-1, -1], "A_ub": [[1, 1]], "b_ub": [2]}
    assert sorted(linprog(**tie, method="simplex").x) == pytest.approx([0, 2])
    assert min(linprog(**tie, method="interior-point", options={"presolve": False}).x) > 0.1
    stopped = linprog(**generic_problem(1), method="interior-point", options={"maxiter": 1})
    assert (stopped.status, stopped.x.shape) == (1, (12,))


def test_the_callback_sees_each_iterate_and_cannot_stop_the_solve():
    problem, seen = generic_problem(1) | {"bounds": (-9, 9)}, []
    result = linprog(**problem, callback=lambda state: seen.append(state) or True)
    assert result.success
    assert [seen[0].nit, seen[-1].nit] == [0, result.nit]
    assert seen[-2].x == pytest.approx(result.x, abs=1e-4)
    assert [state.complete for state in seen] == [False] * (len(seen) - 1) + [True]
    assert seen[-1].x.tolist() == result.x.tolist()
    for state in seen:
        assert state.fun == pytest.approx(problem["c"] @ state.x)
        assert state.slack == pytest.approx(problem["b_ub"] - problem["A_ub"] @ state.x, abs=1e-9)
        assert state.con == pytest.approx(problem["b_eq"] - problem["A_eq"] @ state.x, abs=1e-9)


def test_ctrl_c_reaches_the_caller():
    def press(state):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        linprog(**generic_problem(1), callback=press)


def test_it_is_silent_unless_asked_and_prints_as_scipys_result_does(capsys):
    assert "ineqlin:" in repr(linprog(**SMALL))
    assert capsys.readouterr().out == ""
    linprog(**SMALL, options={"disp": True})
    assert "optimal" in capsys.readouterr().out
