import highspy
import numpy as np
import pytest
from awkward_models import awkward_model
from highs_peer import highs_with
from shared_problems import each_problem

from lipsol_shell import Model, conflict, read, solve
from lipsol_shell.vertex.simplex import Simplex

WORKSHOP = Model(
    c=[1, 1], A=[[4, 3], [1, 1], [5, 2]], row_lower=[-np.inf, 45, 0], row_upper=[120, np.inf, 300]
)


def members_of(found):
    kinds = {"row": found.rows, "lower": found.lower_bounds, "upper": found.upper_bounds}
    return [(kind, int(index)) for kind, indices in kinds.items() for index in indices]


def highs_finds_feasible(model, members):
    def kept(kind, bounds, otherwise):
        indices = [index for member, index in members if member == kind]
        return np.where(np.isin(np.arange(len(bounds)), indices), bounds, otherwise)

    rows = [index for kind, index in members if kind == "row"]
    part = Model(
        c=np.zeros(len(model.c)),
        A=model.A[rows],
        row_lower=model.row_lower[rows],
        row_upper=model.row_upper[rows],
        col_lower=kept("lower", model.col_lower, -np.inf),
        col_upper=kept("upper", model.col_upper, np.inf),
    )
    highs = highs_with(part)
    highs.run()
    status = highs.getModelStatus()
    assert status in (highspy.HighsModelStatus.kOptimal, highspy.HighsModelStatus.kInfeasible)
    return status == highspy.HighsModelStatus.kOptimal


def assert_irreducible(model, found):
    members = members_of(found)
    assert found.irreducible
    assert not highs_finds_feasible(model, members)
    for member in members:
        assert highs_finds_feasible(model, [other for other in members if other != member]), member


def assert_contradiction(model, found):
    y, rows = found.row_multipliers, model.A[found.rows]
    left, size = rows.T @ y, abs(rows).T @ abs(y)
    left[found.lower_bounds] += found.lower_multipliers
    left[found.upper_bounds] += found.upper_multipliers
    right = y @ np.where(y > 0, model.row_lower[found.rows], model.row_upper[found.rows])
    right += found.lower_multipliers @ model.col_lower[found.lower_bounds]
    right += found.upper_multipliers @ model.col_upper[found.upper_bounds]
    assert np.all(abs(left) <= 1e-9 * size)
    assert right > 0


def test_a_small_conflict_has_whole_multipliers():
    found = conflict(WORKSHOP)
    assert members_of(found) == [("row", 0), ("row", 1), ("lower", 0)]
    assert [*found.row_multipliers, *found.lower_multipliers] == [-1, 3, 1]


@each_problem("infeasible", where=lambda problem: problem.name != "cplex2")
def test_public_conflicts(problem):
    model = read(problem.path)
    found = conflict(model)
    assert found.irreducible
    assert_contradiction(model, found)
    if model.A.shape[0] < 1000:
        assert_irreducible(model, found)


def test_random_conflicts():
    solved = [(model, solve(model)) for model in map(awkward_model, range(300)) if len(model.c)]
    infeasible = [(model, solution) for model, solution in solved if solution.status == "infeasible"]
    assert len(infeasible) > 15
    for model, solution in infeasible:
        found = conflict(model, solution)
        assert_irreducible(model, found)
        assert_contradiction(model, found)


@pytest.mark.parametrize(
    ("model", "members"),
    [
        (Model(c=[0, 0], col_upper=[1, -3]), [("lower", 1), ("upper", 1)]),
        (Model(c=[0], A=[[1], [1]], row_lower=[0, 2], row_upper=1), [("row", 1)]),
        (Model(c=[0], A=[[1], [0]], row_lower=[0, 2]), [("row", 1)]),
    ],
    ids=["crossed bounds", "crossed row", "empty row"],
)
def test_the_smallest_conflicts(model, members):
    found = conflict(model)
    assert (members_of(found), found.irreducible) == (members, True)


def test_without_time_the_set_conflicts_but_may_be_reducible():
    found = conflict(WORKSHOP, time_limit=0)
    assert not found.irreducible
    assert_contradiction(WORKSHOP, found)


def test_ctrl_c_keeps_the_set_so_far(monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    solution = solve(WORKSHOP)
    monkeypatch.setattr(Simplex, "optimize", interrupt)
    found = conflict(WORKSHOP, solution)
    assert not found.irreducible
    assert_contradiction(WORKSHOP, found)


def test_a_feasible_model_has_no_conflict_whatever_solution_is_offered():
    with pytest.raises(ValueError, match="is feasible"):
        conflict(WORKSHOP.replace(row_upper=np.inf), solve(WORKSHOP))
