"""LIPSOL_ALL_SETS=1 adds the large sets, which take minutes."""

import os

import highspy
import numpy as np
import pytest
from highs_peer import highs_with
from proofs import assert_answer
from scipy import sparse
from scipy.sparse.linalg import splu
from shared_problems import each_problem

from lipsol_shell import Model, read, solve

ALL_SETS = os.environ.get("LIPSOL_ALL_SETS") == "1"
OTHERS = ("cre-a", "ken-11", "osa-07", "pds-06", "air05", "dsbmip", "kleemin7", "model9", "orna2")
HIGHS_TOLERANCE = 1e-7
STATUSES = {
    "basic": highspy.HighsBasisStatus.kBasic,
    "lower": highspy.HighsBasisStatus.kLower,
    "upper": highspy.HighsBasisStatus.kUpper,
    "zero": highspy.HighsBasisStatus.kZero,
}


def pivots_of_highs_from(model, basis):
    highs, start = highs_with(model, solver="simplex", presolve="off"), highspy.HighsBasis()
    start.col_status = [STATUSES[status] for status in basis.col_status.tolist()]
    start.row_status = [STATUSES[status] for status in basis.row_status.tolist()]
    start.alien = False  # Or HiGHS would mend a wrong basis in silence.
    assert highs.setBasis(start) == highspy.HighsStatus.kOk
    highs.run()
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return highs.getInfo().simplex_iteration_count


def true_violation(model, basis):
    """The largest primal or dual infeasibility of the basis, refined in extended precision."""
    A = sparse.hstack([model.A, -sparse.eye_array(len(model.row_lower))], format="csc")
    status = np.append(basis.col_status, basis.row_status)
    lower, upper = np.append(model.col_lower, model.row_lower), np.append(model.col_upper, model.row_upper)
    c = np.append(model.c if model.sense == "min" else -model.c, np.zeros(A.shape[0]))
    basic, at_lower, at_upper = status == "basic", status == "lower", status == "upper"
    lu, A = splu(A[:, basic]), A.astype(np.longdouble)
    x, y = (
        np.select([at_lower, at_upper], [lower, upper]).astype(np.longdouble),
        np.zeros(A.shape[0], np.longdouble),
    )
    for _ in range(4):
        x[basic] -= lu.solve((A @ x).astype(float))
        y += lu.solve((c - A.T @ y)[basic].astype(float), "T")
    z = c - A.T @ y
    wrong_sign = np.select([lower == upper, at_lower, at_upper], [0, -z, z], abs(z))
    return max((lower - x).max(), (x - upper).max(), wrong_sign.max())


def is_wanted(problem):
    return ALL_SETS or problem.path.parent.name == "netlib" or problem.name in OTHERS


@each_problem("netlib", "kennington", "mixed", where=is_wanted)
def test_highs_accepts_the_basis_as_optimal(problem):
    model = read(problem.path)
    solution = solve(model, crossover=True)
    assert_answer(model, solution, problem.status, problem.objective)
    # With duals near 1e8, HiGHS's own rounding exceeds its tolerance and it pivots from an optimal basis.
    if pivots_of_highs_from(model, solution.basis) > 0:
        assert true_violation(model, solution.basis) <= HIGHS_TOLERANCE


def test_the_finer_check_tells_a_wrong_basis():
    model = Model(c=[3, 5], sense="max", A=[[1, 0], [0, 2], [3, 2]], row_upper=[4, 12, 18])
    basis = solve(model, crossover=True).basis
    assert true_violation(model, basis) < 1e-15
    assert true_violation(model.replace(c=[9, 5]), basis) == pytest.approx(0.5)
    assert true_violation(model.replace(row_upper=[1, 12, 18]), basis) == pytest.approx(1)
