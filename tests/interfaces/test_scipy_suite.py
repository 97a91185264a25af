"""The tests that SciPy ships for its linprog, run on ours. docs/python.md gives the same differences."""

import inspect
import re
import warnings
from typing import NamedTuple

import numpy as np
import pytest
import scipy.optimize
from shell_harness import ROOT

from lipsol_shell import linprog

with warnings.catch_warnings(action="ignore", category=pytest.PytestUnknownMarkWarning):
    from scipy.optimize.tests import test_linprog as theirs

globals().update({name: test for name, test in vars(theirs).items() if name.startswith(("test_", "Test"))})
pytestmark = pytest.mark.filterwarnings("ignore::scipy.optimize.OptimizeWarning")


class Difference(NamedTuple):
    reason: str
    tests: dict[str, str]
    """For each test, a pattern for the names of the classes in which it fails."""
    raises: tuple[type[BaseException], ...] = (AssertionError, pytest.fail.Exception)


EVERY, NO_OPTIONS, PIVOTING = "", "SimplexDefault|RSCommon|HiGHSSimplexDual", "LinprogSimplex|LinprogRS"
# Whether a pivot precedes this verdict depends on the random model, which later releases draw anew.
ZERO_ROW = ["zero_row_3"] * (
    "default_rng" not in inspect.getsource(theirs.LinprogCommonTests.test_zero_row_3)
)
DIFFERENCES = [
    Difference(
        "A small model with no options goes to the simplex method without presolve, so `nit` is not 0 "
        "where presolve alone would do.",
        dict.fromkeys(["bounds_fixed", "singleton_row_eq_1", "singleton_row_ub_1", *ZERO_ROW], NO_OPTIONS),
    ),
    Difference(
        "`unbounded` needs a feasible point as well as a ray, and finding one counts in `nit`.",
        {
            "empty_constraint_2": "Bland|IPDense|IPSparse|HiGHSIPM",
            "zero_column_2": "SimplexDefault|SimplexBland|LinprogRS|IPDense|IPSparse",
        },
    ),
    Difference(
        "An unbounded model has `x=None` with every method, and no point with infinite entries.",
        {f"unbounded_no_nontrivial_constraints_{k}": f"{PIVOTING}|LinprogIP" for k in (1, 2)},
        (TypeError,),
    ),
    Difference(
        "`x0` is ignored, so a good one saves no iterations and a bad one is no error.",
        {
            "redundant_constraints_with_guess": EVERY,
            **{
                f"nontrivial_problem_with_{start}": EVERY
                for start in (
                    *("guess", "bad_guess", "bounded_variables"),
                    *("unbounded_variables", "negative_unbounded_variable"),
                )
            },
        },
    ),
    Difference(
        "`integrality` counts with every method, where SciPy drops it for all but `highs`.",
        {"integrality_without_highs": EVERY},
    ),
    Difference("There are no semi-continuous variables.", {"semi_continuous": EVERY}, (ValueError,)),
    Difference("`crossover_nit` is always 0.", {"crossover": "HiGHSIPM"}),
    Difference("`message` quotes no status of HiGHS.", {"highs_status_message": EVERY}),
    Difference(
        "Every method takes a `callback` and sparse matrices, and none is deprecated.",
        {"callback": "HiGHS", "sparse_constraints": PIVOTING, "deprecation": EVERY},
    ),
    Difference(
        "Models on which SciPy's older methods cycle, fail or warn of a small pivot get their verdict.",
        {
            "cyclic_bland": "SimplexDefault|SimplexNoPresolve",
            "bounds_infeasible_2": "SimplexNoPresolve",
            "bug_6139_low_tol": "SimplexNoPresolve",
            "bug_8174_low_tol": "LinprogSimplex",
            "unbounded_below_no_presolve_corrected": "LinprogRS",
        },
    ),
]


@pytest.fixture(autouse=True)
def our_linprog(request, monkeypatch):
    np.random.seed(0)  # Older releases draw their models from the global generator.
    for module in theirs, scipy.optimize:
        monkeypatch.setattr(module, "linprog", linprog)
    name, group = request.node.originalname.removeprefix("test_"), getattr(request.cls, "__name__", "")
    for reason, tests, raises in DIFFERENCES:
        if name in tests and re.search(tests[name], group):
            request.applymarker(pytest.mark.xfail(reason=reason, raises=raises, strict=True))


def test_the_docs_give_each_difference():
    page = " ".join((ROOT / "docs" / "python.md").read_text(encoding="utf-8").split())
    assert [difference.reason for difference in DIFFERENCES if difference.reason not in page] == []
