"""The kernel of the crossover and of the bounded simplex method.

It minimises cost'x subject to [A -I] x = 0 and bounds on x: the variables are the model's columns, then
one slack for each row, which equals the row's activity. A slack's reduced cost is its row's dual.
Everything inside is scaled; what the methods take and return is not. The included files work on a Tableau
`t`, and their headers name its fields. simplex.py adds the loop over the phases and is the way in.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from libc.float cimport LDBL_MANT_DIG
from libc.limits cimport INT_MAX, LLONG_MAX
from libc.math cimport INFINITY, copysign, fabs, fma, isfinite, isinf, ldexp, sqrt
from libc.stdlib cimport calloc, free, realloc
from libc.string cimport memcpy, memset

import numpy as np

cdef enum:
    # A nonbasic variable's state holds a bit for each way that it may move.
    MAY_RISE = 1
    MAY_FALL = 2
    BASIC = 0
    AT_LOWER = 1
    AT_UPPER = 2
    BETWEEN = 3
    FIXED = 4

ENDINGS = ("finished", "ray", "gave up", "cut off", "paused")

include "_lu_storage.pxi"
include "_lu_singletons.pxi"
include "_lu_markowitz.pxi"
include "_lu_triangular.pxi"
include "_lu.pxi"
include "_scaling.pxi"
include "_basis.pxi"
include "_accurate.pxi"
include "_rays.pxi"
include "_ratio_test.pxi"
include "_phase.pxi"
include "_starting_basis.pxi"
include "_pushes.pxi"
include "_dual_pricing.pxi"
include "_bound_flipping.pxi"
include "_dual_bounds.pxi"
include "_dual_feasibility.pxi"
include "_dual_simplex.pxi"
include "_primal_simplex.pxi"
include "_node_lp.pxi"


cdef class Tableau:
    """A basis with its factors and its point. After `poll` has raised, it is of no further use."""

    cdef Arena arena  # owns the arrays
    cdef Meter meter  # counts operations, and polls
    cdef BasisLU lu  # the factors of the basis B
    cdef RatioTest test  # the last ratio test, with its step
    cdef int rows, columns, variables  # variables = columns + rows
    cdef int stalls  # degenerate pivots in a row
    cdef readonly long long pivots
    cdef long long last_pivot  # the count at which a phase pauses
    cdef double objective, cutoff  # cost'x as the dual method tracks it; it stops once this is proven
    cdef double bound  # what it has proven then
    cdef bint is_shifted  # whether `cost` differs from `true_cost`
    cdef bint wants_ray  # whether infeasibility has to leave its certificate in `ray`
    cdef unsigned long long seed  # of `random_share`
    cdef double perturbation  # the size of one, in this phase
    cdef double primal_unit, objective_unit  # a factor in each `scale`; the objective's own scale
    cdef Compressed by_column, by_row  # the scaled [A -I]
    cdef SparseVector column, row  # the loaded column and row of B^-1 [A -I]
    cdef SparseVector inverse_row, spare  # the loaded row of B^-1; a right-hand side for any solve
    cdef SparseVector merits  # of the infeasible rows, for dual pricing
    cdef int* basic  # the variable at each position of the basis
    cdef int* position  # its inverse. From here on all but y go by variable.
    cdef int* state  # BASIC to FIXED
    cdef double* scale  # the user's units per scaled unit
    cdef double* true_cost  # these three as they were set
    cdef double* true_lower
    cdef double* true_upper
    cdef double* cost  # and as the simplex method has shifted and perturbed them
    cdef double* lower
    cdef double* upper
    cdef double* x  # the values
    cdef double* y  # the rows' multipliers, B'y = cost_B; pivots do not update them
    cdef double* z  # the reduced costs
    cdef double* ray  # the last accurate row or column, which is the proof when a ray is found
    cdef double* scratch
    cdef double* weight  # Devex's, for primal pricing
    cdef double* edge_weight  # the squared norm of a basic variable's row of B^-1, for dual pricing
    cdef double* primal_tolerance  # how far x may lie beyond a bound
    cdef double* dual_tolerance  # how far z may have the wrong sign

    def __init__(self, A, const double[::1] sizes, double primal_unit, poll):
        """Scaling balances `sizes`, which stand for the matrix's entries. It skips those that are zero."""
        self.rows, self.columns = A.rows, A.columns
        self.cutoff, self.last_pivot, self.wants_ray = INFINITY, LLONG_MAX, True
        self.primal_unit = power_of_two(primal_unit)
        self.variables = self.rows + self.columns
        self.meter = Meter(poll)
        self.lu = BasisLU(self.rows, self.columns, self.meter)
        self.allocate()
        self.expect(sizes.shape[0], len(A.value))
        load_matrix(self, A.start, A.row, sizes)
        self.lu.matrix, self.basic = self.by_column, self.lu.basic
        cdef int j
        for j in range(self.variables):
            self.scale[j] = self.edge_weight[j] = 1
            self.state[j] = BETWEEN if j < self.columns else BASIC
        for j in range(self.rows):
            self.basic[j] = self.columns + j
        find_scales(self)
        enter_values(self, A.value)

    cdef int allocate(self) except -1:
        cdef int size = self.variables
        self.arena = arena = Arena()
        self.test, self.row = RatioTest(arena, size), SparseVector(arena, size)
        self.column, self.spare = SparseVector(arena, self.rows), SparseVector(arena, self.rows)
        self.inverse_row, self.merits = SparseVector(arena, self.rows), SparseVector(arena, self.rows)
        self.edge_weight = arena.doubles(size)
        self.position, self.state = arena.ints(size), arena.ints(size)
        self.scale, self.weight = arena.doubles(size), arena.doubles(size)
        self.ray, self.scratch = arena.doubles(size), arena.doubles(size)
        self.true_cost, self.cost = arena.doubles(size), arena.doubles(size)
        self.true_lower, self.lower = arena.doubles(size), arena.doubles(size)
        self.true_upper, self.upper = arena.doubles(size), arena.doubles(size)
        self.x, self.y, self.z = arena.doubles(size), arena.doubles(self.rows), arena.doubles(size)
        self.primal_tolerance, self.dual_tolerance = arena.doubles(size), arena.doubles(size)
        return 0

    cdef int expect(self, Py_ssize_t length, int wanted) except -1:
        if length != wanted:
            raise ValueError(f"a vector has {length} entries, but the model needs {wanted}")
        return 0

    def _set_costs(self, const double[::1] cost, double dual_unit):
        cdef int j
        self.expect(cost.shape[0], self.variables)
        self.objective_unit = self.primal_unit * power_of_two(dual_unit)
        for j in range(self.variables):
            self.true_cost[j] = self.cost[j] = cost[j] * self.scale[j] / self.objective_unit

    def set_bounds(self, const double[::1] lower, const double[::1] upper):
        cdef int j
        self.expect(lower.shape[0], self.variables)
        self.expect(upper.shape[0], self.variables)
        for j in range(self.variables):
            self.true_lower[j] = self.lower[j] = lower[j] / self.scale[j]
            self.true_upper[j] = self.upper[j] = upper[j] / self.scale[j]

    def _set_tolerances(self, double share, const double[::1] primal, const double[::1] dual):
        """A tolerance is `share` when scaled, and at most that share of `primal` or `dual` when not."""
        cdef int j
        cdef double largest_cost = 0
        self.expect(primal.shape[0], self.variables)
        self.expect(dual.shape[0], self.variables)
        for j in range(self.variables):
            largest_cost = max(largest_cost, fabs(self.true_cost[j]))
        cdef double cost_size = largest_cost if 0 < largest_cost < 1 else 1
        for j in range(self.variables):
            self.primal_tolerance[j] = share * min(1.0, primal[j] / self.scale[j])
            self.dual_tolerance[j] = share * min(cost_size, dual[j] * self.scale[j] / self.objective_unit)

    def set_basis(self, const signed char[::1] states):
        """Takes any states: surplus and dependent basic variables leave, and slacks fill the gaps."""
        cdef int j, count = 0
        cdef int[::1] chosen = np.empty(self.variables + 1, np.int32)
        self.expect(states.shape[0], self.variables)
        for j in range(self.variables):
            self.state[j], self.x[j], chosen[count] = states[j], 0, j
            count += states[j] == BASIC
        with nogil:
            choose_basis(self, &chosen[0], count, SINGULAR)

    def _push_to_basis(self, const double[::1] x, const double[::1] y):
        """Moves from any primal and dual point to a basis, which is about as optimal as the point was."""
        self.expect(x.shape[0], self.columns)
        self.expect(y.shape[0], self.rows)
        with nogil:
            load_point(self, x, y)
            make_complementary(self)
        cdef int j, count = 0
        nearness = np.empty(self.variables + 1)
        cdef double[::1] key = nearness
        for j in range(self.variables):
            key[j] = -distance_to_bound(self, j) if self.z[j] == 0 else 1
            count += self.state[j] == BETWEEN
        key[self.variables] = 2
        cdef int[::1] order = nearness.argsort(kind="stable").astype(np.int32)
        with nogil:
            # Candidates beyond twice the rows add more fill than rank.
            choose_basis(self, &order[0], min(count, 2 * self.rows), STARTING_PIVOT)
            improve_conditioning(self)
            push_all(self, &order[0], count)

    def _restore(self):
        """Undoes every shift and computes the basis's point. Returns: is it primal, and dual, feasible?"""
        cdef bint primal = True, dual = True
        cdef int j
        with nogil:
            restore_costs(self)
            if self.lu.stale:
                refactorize(self)
            restore_bounds(self)
            recompute(self)
            snap(self, 1e-6)  # Removes rounding errors, and no true violation.
            for j in range(self.variables):
                primal &= fabs(primal_violation(self, j)) <= self.primal_tolerance[j]
                dual &= isfinite(self.z[j]) and fabs(dual_violation(self, j)) <= self.dual_tolerance[j]
        return primal, dual

    def _set_limits(self, double cutoff, long long most_pivots):
        self.cutoff, self.last_pivot = cutoff / self.objective_unit, self.pivots + most_pivots

    def _run_phase(self, bint primal, double perturbation):
        cdef int outcome
        self.perturbation = perturbation
        with nogil:
            outcome = primal_simplex(self) if primal else dual_simplex(self, True)
        return ENDINGS[outcome]

    def _run_long_dual(self, double perturbation):
        """Both phases of the dual method, on costs that are perturbed from the start."""
        self.perturbation = perturbation
        with nogil:
            find_duals(self)
            restore_bounds(self)
            perturb_all_costs(self)
            find_duals(self)
            seek_dual_feasibility(self)
            dual_simplex(self, False)

    @property
    def work(self):
        """The operations so far: a clock that runs the same on every machine."""
        return self.meter.work

    def proven_bound(self):
        """No point within the bounds has a lower objective, whatever rounding has done to the basis."""
        return proven_bound(self) * self.objective_unit

    def multipliers(self, int variable):
        """The rows, and their multiples, that add up to a basic variable's row of the tableau."""
        if not (0 <= variable < self.variables and self.state[variable] == BASIC) or self.lu.stale:
            raise ValueError(f"variable {variable} is not in a factored basis")
        self.lu.inverse_row(self.position[variable], self.inverse_row)
        cdef int k, i, count = self.inverse_row.count
        cdef int[::1] rows = np.empty(count, np.int32)
        cdef double[::1] multiples = np.empty(count)
        for k in range(count):
            rows[k] = i = self.inverse_row.index[k]
            multiples[k] = self.inverse_row.value[i] * self.scale[variable] / self.scale[self.columns + i]
        return rows.base, multiples.base

    cdef unscaled(self, const double* values, bint dual):
        cdef int j
        result = np.empty(self.variables)
        cdef double[::1] view = result
        for j in range(self.variables):
            view[j] = (values[j] / self.scale[j] if dual else values[j] * self.scale[j]) + 0.0
        return result

    def values(self):
        return self.unscaled(self.x, False)

    def reduced_costs(self):
        return self.unscaled(self.z, True) * self.objective_unit

    def improving_ray(self):
        """After "unbounded": how each variable moves along it."""
        return self.unscaled(self.ray, False)

    def farkas_ray(self):
        """After "infeasible": a multiplier for each variable, positive on a lower bound."""
        return -self.unscaled(self.ray, True)

    def states(self):
        """0 for basic, 1 at the lower bound, 2 at the upper, 3 free at zero. Fixed ones follow their dual."""
        cdef int j
        result = np.empty(self.variables, np.int8)
        cdef signed char[::1] view = result
        for j in range(self.variables):
            view[j] = self.state[j] if self.state[j] != FIXED else AT_LOWER if self.z[j] >= 0 else AT_UPPER
        return result

    def ties(self):
        """Which variables have a reduced cost of zero, within the tolerance."""
        cdef int j
        return np.array([fabs(self.z[j]) <= self.dual_tolerance[j] for j in range(self.variables)], bool)

    def ranges(self):
        """How far each column's cost, and each nonbasic slack, may fall and rise with this basis optimal.

        Returns two arrays over the variables. Nonbasic columns and basic slacks need no solve, and hold NaN.
        """
        result = np.full((2, self.variables), np.nan)
        cdef double[:, ::1] room = result
        cdef int i, j, side
        with nogil:
            snap(self, 1)  # So that degeneracy gives a range that ends exactly where it starts.
            for i in range(self.rows):
                j = self.basic[i]
                if j < self.columns:
                    load_row(self, i)
                    for side in range(2):
                        dual_ratio_test(self, 2 * side - 1, INFINITY, RAY_NOISE, 0)
                        room[side, j] = self.test.step * self.objective_unit / self.scale[j]
            for j in range(self.columns, self.variables):
                if self.state[j] != BASIC:
                    load_column(self, j)
                    for side in range(2):
                        primal_ratio_test(self, 2 * side - 1, INFINITY, RAY_NOISE, 0)
                        room[side, j] = self.test.step * self.scale[j]
        return result[0], result[1]
