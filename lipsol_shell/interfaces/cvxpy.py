"""LIPSOL as a solver for CVXPY: problem.solve(solver=LIPSOL())."""

import sys
from typing import Any

import numpy as np
from cvxpy import settings
from cvxpy.error import SolverError
from cvxpy.reductions.solution import Solution as CvxpySolution
from cvxpy.reductions.solution import failure_solution
from cvxpy.reductions.solvers.conic_solvers.conic_solver import ConicSolver
from cvxpy.reductions.solvers.utilities import extract_dual_value, get_dual_values
from cvxpy.version import version as cvxpy_version

from ..analysis.integers import has_incumbent
from ..model import Model, Vector
from ..releases import objection_to
from ..solution import Solution
from .hosting import checked_options, solve_hosted

__all__ = ["LIPSOL"]

if _objection := objection_to("cvxpy", cvxpy_version):
    raise ImportError(_objection)

_STATUSES = {
    "optimal": settings.OPTIMAL,
    "infeasible": settings.INFEASIBLE,
    "unbounded": settings.UNBOUNDED,
    "iteration_limit": settings.USER_LIMIT,
    "time_limit": settings.USER_LIMIT,
    "node_limit": settings.USER_LIMIT,
    "memory_limit": settings.USER_LIMIT,
    "numerical_trouble": settings.SOLVER_ERROR,
}
# CVXPY reads this one itself, and hands it on too.
_CVXPY_OPTION = "use_quad_obj"


class LIPSOL(ConicSolver):
    """The keywords of `solve` go here or to problem.solve. Nonlinear models are refused."""

    MIP_CAPABLE = True
    MI_SUPPORTED_CONSTRAINTS = ConicSolver.SUPPORTED_CONSTRAINTS
    BOUNDED_VARIABLES = True

    def __init__(self, **options: Any) -> None:
        super().__init__()
        checked_options(options)
        self._options = options

    def name(self) -> str:
        return "LIPSOL"

    def import_solver(self) -> None:
        """It was imported with this class."""

    def cite(self, data: Any) -> str:
        return "@misc{lipsol,\n  title = {lipsol-shell, after Yin Zhang's LIPSOL}\n}"

    def apply(self, problem: Any) -> Any:
        for variable in problem.variables:
            _refuse_a_false_sign(variable)
        data, inverse_data = super().apply(problem)  # type: ignore[no-untyped-call]
        data[settings.BOOL_IDX] = [int(place[0]) for place in problem.x.boolean_idx]
        data[settings.INT_IDX] = [int(place[0]) for place in problem.x.integer_idx]
        return data, inverse_data

    def solve_via_data(
        self, data: Any, warm_start: bool, verbose: bool, solver_opts: Any, solver_cache: Any = None
    ) -> Solution:
        given = self._options | {name: value for name, value in solver_opts.items() if name != _CVXPY_OPTION}
        cache = {} if solver_cache is None else solver_cache
        # warm_start is on unless it is turned off, so it gives way to a user who asks for interior points.
        wants_interior = given.get("method") == "interior" or not given.get("crossover", True)
        start = cache.get(self.name()) if warm_start and not wants_interior else None
        solution = solve_hosted(
            _model(data), checked_options(given), sys.stdout if verbose else None, start=start
        )
        if solution.status == "optimal" or has_incumbent(solution):
            cache[self.name()] = solution
        return solution

    def invert(self, solution: Solution, inverse_data: Any) -> CvxpySolution:
        def by_constraint(row_duals: Vector) -> Any:
            # CVXPY's multiplier of A x <= b is positive, where our dual is the objective's change.
            constraints = inverse_data[self.EQ_CONSTR] + inverse_data[self.NEQ_CONSTR]
            return get_dual_values(-row_duals, extract_dual_value, constraints)

        status = _STATUSES[solution.status]
        statistics = {
            settings.SOLVE_TIME: sum(solution.seconds.values()),
            settings.NUM_ITERS: solution.iterations,
            settings.EXTRA_STATS: solution,
        }
        if status in settings.SOLUTION_PRESENT and np.isfinite(solution.objective):
            value, point = solution.objective + inverse_data[settings.OFFSET], solution.x
            duals = None if solution.is_integer else by_constraint(solution.row_duals)
            return CvxpySolution(status, value, {inverse_data[self.VAR_ID]: point}, duals, statistics)
        # CVXPY takes a limit to come with a point.
        failure = failure_solution(
            settings.SOLVER_ERROR if status == settings.USER_LIMIT else status, statistics
        )
        if status == settings.INFEASIBLE and solution.ray is not None and not solution.is_integer:
            failure.dual_vars = by_constraint(solution.ray)
        return failure


def _refuse_a_false_sign(variable: Any) -> None:
    """Some releases of CVXPY take a whole variable as nonnegative when only some entries are boolean."""
    is_partly_boolean = variable.attributes["boolean"] and len(variable.boolean_idx[0]) < variable.size
    if is_partly_boolean and variable.is_nonneg() and not variable.attributes["nonneg"]:
        raise SolverError(
            f"CVXPY {cvxpy_version} would keep all of {variable.name()} nonnegative, though only some "
            "entries are boolean. Make those a variable of their own, or upgrade: pip install --upgrade cvxpy"
        )


def _model(data: Any) -> Model:
    """CVXPY gives A x + s = b, where the first entries of s are zero and the rest nonnegative."""
    sides, lower = data[settings.B], data.get(settings.LOWER_BOUNDS)
    is_equation = np.arange(len(sides)) < data[ConicSolver.DIMS].zero
    model = Model(
        name="cvxpy",
        c=data[settings.C],
        A=data[settings.A],
        row_lower=np.where(is_equation, sides, -np.inf),
        row_upper=sides,
        col_lower=-np.inf if lower is None else lower,
        col_upper=data.get(settings.UPPER_BOUNDS),
    )
    booleans = data[settings.BOOL_IDX]
    model.integer[booleans + data[settings.INT_IDX]] = True
    model.col_lower[booleans] = model.col_lower[booleans].clip(min=0)
    model.col_upper[booleans] = model.col_upper[booleans].clip(max=1)
    return model
