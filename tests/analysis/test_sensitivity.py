import highspy
import numpy as np
import pytest
from awkward_models import awkward_model
from highs_peer import highs_with

from lipsol_shell import Model, sensitivity, solve

INF = np.inf
# Hillier and Lieberman's Wyndor Glass.
WYNDOR = Model(c=[3, 5], A=[[1, 0], [0, 2], [3, 2]], row_upper=[4, 12, 18], sense="max")
RANDOM_MODELS = pytest.mark.parametrize(
    ("sense", "seed"), [(s, n) for s in ("min", "max") for n in range(10)]
)


def nondegenerate_model(sense, seed):
    """Rows of all four kinds, and boxed variables, with numbers in general position."""
    random = np.random.default_rng(seed)
    A = random.normal(size=(6, 9))
    activity = A @ random.uniform(1, 2, 9)
    below, above = random.uniform(0.5, 2, (2, 6)) * [[INF, INF, 1, 1, 1, 0], [1, 1, INF, INF, 1, 0]]
    return Model(
        c=random.normal(size=9),
        A=A,
        row_lower=activity - below,
        row_upper=activity + above,
        col_upper=random.uniform(3, 6, 9),
        sense=sense,
    )


def resolved(model):
    highs = highs_with(model, presolve="off")
    highs.run()
    is_optimal = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getObjectiveValue() if is_optimal else np.nan


def with_cost(model, j, value):
    c = model.c.copy()
    c[j] = value
    return model.replace(c=c)


def with_rhs(model, i, rhs, value):
    lower, upper = model.row_lower.copy(), model.row_upper.copy()
    for side in (lower, upper):
        side[i] = value if side[i] == rhs else side[i]
    return model.replace(row_lower=lower, row_upper=upper)


def probes(now, lower, upper):
    """Values just inside and just outside a range, and whether they are inside."""
    for end, outward in ((lower, -1), (upper, 1)):
        if np.isinf(end):
            yield now + 100 * outward, True
        else:
            yield end - 1e-3 * (end - now), True
            yield end + 1e-2 * outward * (1 + abs(end)), False


def predictions(model, ranges):
    """Changed models, with the optimum that the report predicts and whether it should hold."""
    vertex = ranges.solution
    for j, cost in enumerate(model.c):
        for value, inside in probes(cost, ranges.cost_lower[j], ranges.cost_upper[j]):
            yield with_cost(model, j, value), vertex.objective + (value - cost) * vertex.x[j], inside
    for i in np.flatnonzero(np.isfinite(ranges.rhs)):
        rhs, price = ranges.rhs[i], vertex.row_duals[i]
        for value, inside in probes(rhs, ranges.rhs_lower[i], ranges.rhs_upper[i]):
            yield with_rhs(model, i, rhs, value), vertex.objective + (value - rhs) * price, inside


def test_the_textbook_example():
    ranges = sensitivity(WYNDOR, solve(WYNDOR))
    np.testing.assert_allclose(ranges.solution.row_duals, [0, 1.5, 1])
    np.testing.assert_allclose([ranges.cost_lower, ranges.cost_upper], [[0, 2], [7.5, INF]])
    np.testing.assert_allclose([ranges.rhs_lower, ranges.rhs_upper], [[2, 6, 12], [INF, 18, 24]])
    assert not ranges.one_sided.any()


@RANDOM_MODELS
def test_ranges_agree_with_highs(sense, seed):
    model = nondegenerate_model(sense, seed)
    ranges, highs = sensitivity(model, solve(model)), highs_with(model, presolve="off")
    highs.run()
    _, theirs = highs.getRanging()
    np.testing.assert_allclose(ranges.cost_lower, theirs.col_cost_dn.value_[:9], rtol=1e-7)
    np.testing.assert_allclose(ranges.cost_upper, theirs.col_cost_up.value_[:9], rtol=1e-7)
    # For a row with slack or with two sides, HiGHS answers another question.
    plain = (ranges.solution.basis.row_status != "basic") & (np.arange(6) != 4)
    np.testing.assert_allclose(
        ranges.rhs_lower[plain], np.array(theirs.row_bound_dn.value_)[plain], rtol=1e-7
    )
    np.testing.assert_allclose(
        ranges.rhs_upper[plain], np.array(theirs.row_bound_up.value_)[plain], rtol=1e-7
    )


@RANDOM_MODELS
def test_a_price_holds_just_inside_its_range_and_not_just_outside(sense, seed):
    model = nondegenerate_model(sense, seed)
    for changed, predicted, inside in predictions(model, sensitivity(model, solve(model))):
        assert (resolved(changed) == pytest.approx(predicted, rel=1e-9, abs=1e-9)) == inside


def test_a_price_holds_inside_its_range_on_degenerate_models_too():
    solved = [(model, solve(model)) for model in map(awkward_model, range(60)) if len(model.c)]
    optimal = [(model, solution) for model, solution in solved if solution.status == "optimal"]
    assert len(optimal) > 20
    for model, solution in optimal:
        for changed, predicted, inside in predictions(model, sensitivity(model, solution)):
            assert not inside or resolved(changed) == pytest.approx(predicted, abs=1e-7)


def test_degeneracy_makes_prices_one_sided():
    model = Model(c=[1, 1], A=[[2, 1], [1, 2], [3, 2], [1, 0]], row_upper=[6, 6, 10, 9], sense="max")
    assert list(sensitivity(model, solve(model)).one_sided) == [True, True, True, False]


def test_the_ranges_belong_to_the_vertex_that_is_given():
    model = Model(c=[1, 1], A=[[1, 1]], row_upper=4, sense="max")
    for c, x in (([2, 1], [4, 0]), ([1, 2], [0, 4])):
        corner = solve(model.replace(c=c), crossover=True)
        assert list(sensitivity(model, corner).solution.x) == x


def test_only_an_optimal_solution_of_this_model_will_do():
    with pytest.raises(ValueError, match="unbounded"):
        sensitivity(Model(c=[-1]), solve(Model(c=[-1])))
    with pytest.raises(ValueError, match="another model"):
        sensitivity(WYNDOR, solve(Model(c=[1])))
