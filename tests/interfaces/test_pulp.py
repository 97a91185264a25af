import numpy as np
import pulp
import pytest

from lipsol_shell.interfaces.pulp import LIPSOL

pytestmark = pytest.mark.filterwarnings("ignore:.*PULP_CBC_CMD:DeprecationWarning")


def generic_problem(seed):
    random = np.random.default_rng(seed)
    problem = pulp.LpProblem("generic", pulp.LpMinimize if seed % 2 else pulp.LpMaximize)
    x = [problem.add_variable(f"x{j}", None if j == 0 else -2, None if j == 0 else 3) for j in range(7)]

    def combination():
        return pulp.lpDot(random.normal(size=7).tolist(), x)

    problem += combination() + 5
    for _ in range(3):
        problem += combination() <= 1
        problem += combination() + 2 >= 0.5
    problem += combination() == 0.1, "balance"
    return problem


def everything(problem):
    return [
        problem.objective.value(),
        *(number for v in problem.variables() for number in (v.varValue, v.dj)),
        *(number for c in problem.constraints() for number in (c.slack, c.pi)),
    ]


@pytest.mark.parametrize("seed", range(10))
def test_values_duals_and_slacks_are_those_of_cbc(seed):
    ours, theirs = generic_problem(seed), generic_problem(seed)
    assert ours.solve(LIPSOL(msg=False)) == theirs.solve(pulp.PULP_CBC_CMD(msg=False)) == pulp.LpStatusOptimal
    assert ours.sol_status == pulp.LpSolutionOptimal
    assert everything(ours) == pytest.approx(everything(theirs), abs=1e-5)


def test_statuses_leave_no_old_values():
    problem = pulp.LpProblem("changing")
    x = problem.add_variable("x", 1)
    problem += x
    assert (problem.solve(LIPSOL(msg=False)), x.value()) == (pulp.LpStatusOptimal, 1)
    problem.sense = pulp.LpMaximize
    assert (problem.resolve(), x.value()) == (pulp.LpStatusUnbounded, None)
    problem += x <= 0
    assert (problem.resolve(), problem.sol_status) == (pulp.LpStatusInfeasible, pulp.LpSolutionInfeasible)


def test_a_model_with_no_objective():
    problem = pulp.LpProblem("feasibility")
    x = problem.add_variable("x")
    problem += 2 * x == 3
    problem += pulp.lpSum([]) <= 1
    assert (problem.solve(LIPSOL(msg=False)), x.value()) == (pulp.LpStatusOptimal, 1.5)


@pytest.mark.parametrize("limit", [{"timeLimit": 0}, {"max_iterations": 1}])
def test_a_limit_is_not_solved(limit):
    assert generic_problem(0).solve(LIPSOL(msg=False, **limit).copy()) == pulp.LpStatusNotSolved


@pytest.mark.parametrize("category", [pulp.LpInteger, pulp.LpBinary])
def test_integers_are_refused_or_relaxed_aloud(category):
    problem = pulp.LpProblem("whole", pulp.LpMaximize)
    x = problem.add_variable("x", 0, cat=category)
    problem += x
    problem += 2 * x <= 1
    with pytest.raises(pulp.PulpSolverError, match="x is an integer variable"):
        problem.solve(LIPSOL())
    with pytest.warns(UserWarning, match="LP relaxation") as caught:
        problem.solve(LIPSOL(mip=False))
    assert (x.value(), caught[0].filename) == (0.5, __file__)


def test_sos_constraints_and_unknown_options_are_refused():
    problem = generic_problem(0)
    problem.sos1["one"] = dict.fromkeys(problem.variables(), 1)
    with pytest.raises(pulp.PulpSolverError, match="SOS"):
        problem.solve(LIPSOL())
    with pytest.raises(ValueError, match="no option 'gapRel'"):
        LIPSOL(gapRel=0.1)


def test_the_log_follows_msg(capsys):
    generic_problem(0).solve(LIPSOL(msg=False))
    assert capsys.readouterr().out == ""
    generic_problem(0).solve(LIPSOL())
    assert "Converged" in capsys.readouterr().out
