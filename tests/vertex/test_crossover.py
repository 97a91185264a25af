import numpy as np
import pytest
from awkward_models import as_solution, awkward_model
from highs_peer import highs_with
from proofs import assert_answer, assert_proved
from scipy import sparse

from lipsol_shell import Model
from lipsol_shell.vertex import cross_over

SEEDS = range(600)


def from_origin(model, **keywords):
    rows, columns = model.A.shape
    return cross_over(model, np.zeros(columns), np.zeros(rows), **keywords)


def assignment(size):
    """Highly degenerate, with one dependent row."""
    ones, identity = np.ones((1, size)), sparse.identity(size)
    A = sparse.vstack([sparse.kron(identity, ones), sparse.kron(ones, identity)])
    return Model(c=np.random.default_rng(0).integers(1, 20, size * size), A=A, row_lower=1, row_upper=1)


def assert_basic(model, vertex):
    status = np.concatenate([vertex.basis.col_status, vertex.basis.row_status])
    matrix = np.hstack([model.A.toarray(), -np.eye(model.A.shape[0])])
    values = np.concatenate([vertex.x, model.A @ vertex.x])
    assert np.sum(status == "basic") == model.A.shape[0]
    assert matrix.size == 0 or np.linalg.matrix_rank(matrix[:, status == "basic"]) == model.A.shape[0]
    for name, bounds in {
        "lower": np.concatenate([model.col_lower, model.row_lower]),
        "upper": np.concatenate([model.col_upper, model.row_upper]),
        "zero": np.zeros(len(values)),
    }.items():
        np.testing.assert_allclose(values[status == name], bounds[status == name], atol=1e-9)


@pytest.mark.parametrize("orders", [0, 12])
def test_any_point_leads_to_the_verdict_of_highs(orders):
    seen = set()
    for seed in SEEDS:
        model, random = awkward_model(seed, orders), np.random.default_rng(seed)
        rows, columns = model.A.shape
        vertex = cross_over(model, random.normal(size=columns), random.normal(size=rows))
        assert_proved(model, as_solution(model, vertex))
        # Scaling changes neither verdict nor optimum, and HiGHS is surer without it.
        highs = highs_with(awkward_model(seed), presolve="off")
        highs.run()
        status = highs.modelStatusToString(highs.getModelStatus()).lower()
        if status in ("optimal", "infeasible", "unbounded"):
            objective = highs.getObjectiveValue() if status == "optimal" else None
            assert_answer(model, as_solution(model, vertex), status, objective)
            seen.add(status)
    assert len(seen) == 3


def test_coefficients_that_no_scaling_evens_out():
    for seed in SEEDS:
        model = awkward_model(seed)
        model.A.data *= 10 ** np.random.default_rng(seed).uniform(-6, 6, model.A.nnz)
        assert_proved(model, as_solution(model, from_origin(model)))


def test_the_basis_is_regular_and_describes_the_point():
    for seed in SEEDS:
        model = awkward_model(seed)
        vertex = from_origin(model)
        if vertex.status == "optimal":
            assert_basic(model, vertex)


def test_the_middle_of_an_optimal_edge_goes_to_one_end():
    model = Model(c=[1, 1], A=[[1, 1]], row_upper=4, sense="max")
    vertex = cross_over(model, np.array([2.0, 2.0]), np.array([1.0]))
    assert sorted(vertex.x) == [0, 4]
    assert list(vertex.row_duals) == [1]
    assert list(vertex.basis.row_status) == ["upper"]


def test_a_free_variable_enters_the_basis_when_it_can():
    model = Model(c=[0], A=[[1]], row_lower=-3, col_lower=-np.inf)
    vertex = from_origin(model)
    assert (list(vertex.x), list(vertex.basis.col_status)) == ([-3], ["basic"])


def test_a_push_avoids_a_bound_that_stands_for_infinity():
    model = Model(c=[0], A=[[1]], row_upper=3, col_lower=-1e15, col_upper=2e15)
    assert list(from_origin(model).x) == [3]


@pytest.mark.parametrize("value", [np.nan, np.inf, 1e300])
def test_a_useless_starting_point_does_no_harm(value):
    model = assignment(5)
    vertex = cross_over(model, np.full(25, value), np.full(10, value))
    assert_answer(model, as_solution(model, vertex), "optimal", model.c @ from_origin(model).x)


def test_a_degenerate_model_ends_at_a_whole_vertex():
    model = assignment(60)
    vertex = from_origin(model)
    assert_proved(model, as_solution(model, vertex))
    assert set(vertex.x.round(12)) == {0, 1}


def test_crossed_bounds_need_no_ray():
    vertex = from_origin(Model(c=[1], col_lower=2, col_upper=1))
    assert (vertex.status, vertex.ray) == ("infeasible", None)


def test_a_point_of_the_wrong_size_is_refused():
    with pytest.raises(ValueError, match="3 entries, but the model needs 25"):
        cross_over(assignment(5), np.zeros(3), np.zeros(10))


def test_it_stops_in_the_middle_of_a_phase():
    model, answers = assignment(200), iter([False, False, True])
    stopped = from_origin(model, should_stop=lambda: next(answers))
    assert (stopped.status, stopped.basis) == ("stopped", None)
    assert 0 < stopped.pivots < from_origin(model).pivots


def test_an_interrupt_passes_through_the_kernel():
    answers = iter([False])

    def interrupt():
        if next(answers, True):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        from_origin(assignment(200), should_stop=interrupt)
