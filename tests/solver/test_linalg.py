import sys
from importlib.util import find_spec

import numpy as np
import pytest
from scipy import sparse

from lipsol_shell import Model, solve
from lipsol_shell.linalg import conjugate_gradients, factor, newton, ordering
from lipsol_shell.linalg.newton import NewtonSystem
from lipsol_shell.options import Options
from lipsol_shell.problem import Columns

NEEDS_METIS = pytest.mark.skipif(not ordering.has_metis(), reason="no pymetis")
CHOLMOD = pytest.param(
    "cholmod", marks=pytest.mark.skipif(not find_spec("sksparse"), reason="no scikit-sparse")
)


def random_matrix(rows, columns, per_column, dense_columns=0):
    random = np.random.default_rng(rows)
    A = random.normal(size=(rows, columns)) * (random.random((rows, columns)) < per_column / rows)
    A[:, :dense_columns] = random.normal(size=(rows, dense_columns))
    return np.hstack([A, np.eye(rows)])


def newton_system(A, **options):
    return NewtonSystem(Columns.of(Model(c=np.zeros(A.shape[1]), A=A)), Options(**options), lambda: None)


def solved(system, A, rb=None):
    random = np.random.default_rng(1)
    theta, r = 10.0 ** random.uniform(-2, 2, A.shape[1]), random.normal(size=A.shape[1])
    rb = random.normal(size=len(A)) if rb is None else rb
    dx, dy = np.empty(A.shape[1]), np.empty(len(A))
    system.prepare(theta)
    system.solve(r, rb, dx, dy)
    return dx, dy, max(abs(A @ dx - rb).max(), abs(A.T @ dy - dx / theta - r).max())


@pytest.mark.parametrize("factorization", ["builtin", CHOLMOD])
@pytest.mark.parametrize(
    "shape", [(1, 1, 1), (7, 9, 2), (60, 90, 3), (400, 300, 2), (900, 1500, 5), (300, 200, 2, 4)]
)
def test_each_factorization_solves_the_newton_system(factorization, shape):
    A = random_matrix(*shape)
    system = newton_system(A, factorization=factorization)
    assert system.factorization == factorization
    assert len(system.kept) == sum(shape[3:])
    assert solved(system, A)[2] < 1e-6


@pytest.mark.parametrize("factorization", ["builtin", CHOLMOD])
def test_dependent_rows_do_no_harm(factorization):
    A = random_matrix(30, 50, 4)
    A = np.vstack([A, A[0] + A[1], A[2], np.zeros(80)])
    assert solved(newton_system(A, factorization=factorization), A, A @ np.ones(80))[2] < 1e-9


def test_a_factorization_that_rounding_spoils_is_made_again(monkeypatch):
    monkeypatch.setattr(newton, "TINY_PIVOT", 1e-22)
    A = random_matrix(60, 90, 20)
    A = np.vstack([A, np.random.default_rng(0).normal(size=(200, 60)) @ A])
    system = newton_system(A)
    assert solved(system, A, A @ np.ones(150))[2] < 1e-6
    assert system._shift > 1e-19


def test_refinement_repairs_a_spoilt_solution():
    A = random_matrix(300, 200, 2, 4)
    system = newton_system(A)
    theta, r, rb = np.ones(500), np.ones(500), np.ones(300)
    dx, dy = np.empty(500), np.empty(300)
    system.prepare(theta)
    system.solve(r, 1.5 * rb, dx, dy)
    before, after = system.refine(r, rb, dx, dy, 1e-12, 1e-12)
    assert before == pytest.approx(0.5e12)
    assert after <= 1
    assert abs(A @ dx - rb).max() < 2e-12


@pytest.mark.parametrize("shape", [(900, 1500, 1.5), (900, 700, 2, 3), (300, 0, 0), (500, 900, 2)])
def test_a_solve_in_two_halves_is_right(monkeypatch, shape):
    monkeypatch.setattr(factor, "HALVED_ENTRIES", 1)
    A = random_matrix(*shape)
    system = newton_system(A, threads=2)
    assert system._factor._kernel.is_halved
    assert solved(system, A)[2] < 1e-8


@pytest.fixture
def always_iterative(monkeypatch):
    monkeypatch.setattr(conjugate_gradients, "SHARE_OF_FACTORIZATION", 1e3)


@pytest.mark.parametrize(("spread", "is_factored"), [(0.5, False), (5, True)])
def test_conjugate_gradients_serve_until_theta_is_uneven(always_iterative, spread, is_factored):
    A, random = random_matrix(300, 600, 5), np.random.default_rng(0)
    theta, r, rb = 10 ** random.uniform(-spread, spread, 900), random.normal(size=900), np.ones(300)
    system, dx, dy = newton_system(A), np.empty(900), np.empty(300)
    system.prepare(theta, allowed=1e-6)
    system.solve(r, rb, dx, dy)
    assert abs(A @ dx - rb).max() <= 1e-6
    assert abs(A.T @ dy - dx / theta - r).max() < 1e-9
    assert (system._iterative is None) == is_factored


@pytest.mark.parametrize("kind", ["optimal", "infeasible", "unbounded"])
def test_a_start_by_conjugate_gradients_changes_no_verdict(monkeypatch, kind):
    A = abs(random_matrix(200, 600, 5))
    c, upper = np.linspace(1, 9, 800), 1e-4 if kind == "infeasible" else np.inf
    c[0] *= -1 if kind == "unbounded" else 1
    model = Model(c=c, A=A, row_lower=1, col_upper=upper)
    direct, steps = solve(model, presolve=False), []
    begin = conjugate_gradients.ConjugateGradients.begin
    monkeypatch.setattr(conjugate_gradients, "SHARE_OF_FACTORIZATION", 1e3)
    monkeypatch.setattr(
        conjugate_gradients.ConjugateGradients,
        "begin",
        lambda it, *a: steps.append(it.steps) or begin(it, *a),
    )
    solution = solve(model, presolve=False)
    assert sum(steps) > 0
    assert solution.status == direct.status == kind
    assert solution.objective == pytest.approx(direct.objective, rel=1e-7, nan_ok=True)


def test_threads_do_not_change_a_bit(monkeypatch):
    monkeypatch.setattr(factor, "FLOPS_PER_THREAD", 1)
    monkeypatch.setattr(factor, "HALVED_ENTRIES", 1)
    A = random_matrix(900, 1500, 3)
    alone = solved(newton_system(A, threads=1), A)[1]
    for threads in (2, 5):
        assert np.array_equal(solved(newton_system(A, threads=threads), A)[1], alone)


def test_kernel_settings_change_the_rounding_but_not_the_answer():
    A = random_matrix(400, 600, 4)
    results = [
        solved(newton_system(A, loop_level=level, cache_size=size), A)
        for level, size in [(1, 1), (2, 16), (4, 3), (8, 512)]
    ]
    assert max(error for _, _, error in results) < 1e-9
    assert len({dy.tobytes() for _, dy, _ in results}) == 4


def graph_of(pattern):
    pattern = sparse.csc_array((pattern | pattern.T) & ~np.eye(len(pattern), dtype=bool))
    return ordering.Graph(pattern.indptr.astype(np.intp), pattern.indices.astype(np.int32)), pattern.toarray()


@pytest.mark.parametrize(
    "method", [ordering.minimum_fill, pytest.param(ordering.nested_dissection, marks=NEEDS_METIS)]
)
@pytest.mark.parametrize("size, degree", [(1, 0), (9, 1), (80, 1), (200, 2), (200, 6), (150, 60)])
def test_predicted_counts_are_those_of_elimination(method, size, degree):
    graph, pattern = graph_of(np.random.default_rng(size).random((size, size)) < degree / size)
    elimination = method(graph, lambda: None)
    assert sorted(elimination.order) == list(range(size))
    filled = pattern[np.ix_(elimination.order, elimination.order)]
    for step in range(size):
        below = step + 1 + np.flatnonzero(filled[step + 1 :, step])
        filled[np.ix_(below, below)] = True
        assert elimination.counts[step] == 1 + len(below)
        assert elimination.parent[step] == (below[0] if len(below) else -1)


def test_without_metis_the_order_is_by_minimum_fill(monkeypatch):
    monkeypatch.setitem(sys.modules, "pymetis", None)
    monkeypatch.setattr(ordering, "DISSECTION_FLOPS_PER_NODE", 0)
    monkeypatch.setattr(ordering, "DISSECTION_FLOPS_PER_EDGE", 0)
    assert newton_system(random_matrix(200, 400, 3)).ordering == "minimum fill"


@pytest.mark.parametrize("degree", [1, 3, 20])
def test_an_order_is_given_up_only_if_it_costs_too_much(degree):
    graph, _ = graph_of(np.random.default_rng(degree).random((300, 300)) < degree / 300)
    full = ordering.minimum_fill(graph, lambda: None)
    cost = full.flops + 50 * full.nonzeros
    assert np.array_equal(ordering.minimum_fill(graph, lambda: None, cost + 1, 50).order, full.order)
    assert ordering.minimum_fill(graph, lambda: None, 0.8 * cost, 50) is None


def test_capacities_that_bound_every_period_are_ordered_last(monkeypatch):
    monkeypatch.setattr(ordering, "REORDERING_SHARE", 0)
    monkeypatch.setattr(ordering, "has_metis", lambda: False)
    periods, stores = 200, 8
    chain = sparse.eye_array(periods, k=1)
    each = sparse.kron(sparse.eye_array(stores), sparse.block_diag((chain, [[0]])), format="lil")
    for store in range(stores):
        each[store * (periods + 1) + periods, store * (periods + 1) : store * (periods + 1) + periods] = 1
    buses = sparse.hstack([sparse.eye_array(periods, periods + 1)] * stores)
    graph, _ = graph_of(sparse.block_array([[each, None], [buses, 0 * chain]]).toarray() > 0)
    natural = ordering.eliminate_in(np.arange(len(graph.start) - 1, dtype=np.int32), graph, "natural")
    better = ordering.improved(natural, lambda: None)
    assert better.flops < 0.1 * natural.flops
    assert set(better.order[-stores:]) == {store * (periods + 1) + periods for store in range(stores)}


def test_a_tree_is_ordered_without_fill():
    random, pattern = np.random.default_rng(0), np.zeros((500, 500), bool)
    pattern[np.arange(1, 500), random.integers(np.arange(1, 500))] = True
    shuffle = random.permutation(500)
    assert ordering.minimum_fill(graph_of(pattern[np.ix_(shuffle, shuffle)])[0], lambda: None).nonzeros == 999


def test_a_grid_fills_far_less_than_in_its_natural_order():
    path = sparse.eye_array(40, k=1)
    graph, _ = graph_of(sparse.kronsum(path, path).toarray() > 0)
    natural = ordering.eliminate_in(np.arange(1600, dtype=np.int32), graph, "natural")
    assert ordering.minimum_fill(graph, lambda: None).nonzeros < 0.4 * natural.nonzeros
