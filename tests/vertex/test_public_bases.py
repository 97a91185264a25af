"""LIPSOL_ALL_SETS=1 adds the large sets, which take minutes."""

import os

import highspy
from highs_peer import highs_with
from proofs import assert_answer
from shared_problems import each_problem

from lipsol_shell import read, solve

ALL_SETS = os.environ.get("LIPSOL_ALL_SETS") == "1"
OTHERS = ("cre-a", "ken-11", "osa-07", "pds-06", "air05", "dsbmip", "kleemin7", "model9", "orna2")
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


def is_wanted(problem):
    return ALL_SETS or problem.path.parent.name == "netlib" or problem.name in OTHERS


@each_problem("netlib", "kennington", "mixed", where=is_wanted)
def test_highs_accepts_the_basis_as_optimal(problem):
    model = read(problem.path)
    solution = solve(model, crossover=True)
    assert_answer(model, solution, problem.status, problem.objective)
    assert pivots_of_highs_from(model, solution.basis) == 0
