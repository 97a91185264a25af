# Solves with the basis by iterative refinement, with residuals in extended precision.

cdef int MOST_SOLVES = 4
# Refinement ends once a correction is this small beside the first solve; the next would change nothing.
cdef double CONVERGED = 1e-10
# A reduced cost this much smaller than its terms is zero.
cdef double ROUNDING = 1e-14


cdef inline double largest_size(SparseVector vector) noexcept nogil:
    cdef int place = vector.largest()
    return fabs(vector.value[place]) if place >= 0 else 0


cdef double solve_residual(Tableau t, bint transposed) except -1 nogil:
    """Solves for `spare` without dropping small entries, and returns the size of the result."""
    cdef double usual = t.lu.negligible
    t.lu.negligible = 1e-100
    if transposed:
        t.lu.solve_transposed(t.spare)
    else:
        t.lu.solve(t.spare, False)
    t.lu.negligible = usual
    t.meter.spend(3.0 * t.by_column.start[t.variables])
    return largest_size(t.spare)


cdef int solve_basics(Tableau t, double* x, double converged) except -1 nogil:
    """Sets the basic entries of x so that [A -I] x = 0."""
    cdef int solves, i, entry
    cdef long double total
    cdef double size, first = 0
    for i in range(t.rows):
        x[t.basic[i]] = 0
    for solves in range(MOST_SOLVES):
        t.spare.clear()
        for i in range(t.rows):
            total = 0
            for entry in range(t.by_row.start[i], t.by_row.start[i + 1]):
                total += <long double>t.by_row.value[entry] * x[t.by_row.index[entry]]
            if total != 0:
                add_entry(t.spare, i, <double>total)
        size = solve_residual(t, False)
        for i in range(t.rows):
            x[t.basic[i]] -= t.spare.value[i]
        first = max(first, size)
        if size <= converged * first:
            break
    return 0


cdef int solve_multipliers(Tableau t, const double* cost, double converged) except -1 nogil:
    """Sets y so that B'y is the basic part of `cost`."""
    cdef int solves, i, j, entry
    cdef long double total
    cdef double size, first = 0
    memset(t.y, 0, t.rows * sizeof(double))
    for solves in range(MOST_SOLVES):
        t.spare.clear()
        for i in range(t.rows):
            j = t.basic[i]
            total = cost[j]
            for entry in range(t.by_column.start[j], t.by_column.start[j + 1]):
                total -= <long double>t.by_column.value[entry] * t.y[t.by_column.index[entry]]
            if total != 0:
                add_entry(t.spare, i, <double>total)
        size = solve_residual(t, True)
        for i in range(t.rows):
            t.y[i] += t.spare.value[i]
        first = max(first, size)
        if size <= converged * first:
            break
    return 0


cdef inline double sum_or_zero(
    Compressed lines, int line, const double* vector, double total, double noise
) noexcept nogil:
    """total + line'vector, or zero if that is within `noise` of the size of its terms."""
    cdef int entry
    cdef double term, size = fabs(total)
    for entry in range(lines.start[line], lines.start[line + 1]):
        term = lines.value[entry] * vector[lines.index[entry]]
        total += term
        size += fabs(term)
    return 0 if fabs(total) <= noise * size else total


cdef void price(Tableau t) noexcept nogil:
    """z = cost - [A -I]'y."""
    cdef int j
    for j in range(t.variables):
        t.z[j] = 0 if t.state[j] == BASIC else -sum_or_zero(t.by_column, j, t.y, -t.cost[j], ROUNDING)


cdef int recompute(Tableau t) except -1 nogil:
    """Replaces the updated x and z by the basis's own."""
    if t.lu.stale:
        refactorize(t)
    solve_basics(t, t.x, CONVERGED)
    solve_multipliers(t, t.cost, CONVERGED)
    price(t)
    return 0


cdef void snap(Tableau t, double share) noexcept nogil:
    """Puts on its bound each value, and at zero each reduced cost, that is within this share of tolerance."""
    cdef int j
    for j in range(t.variables):
        if fabs(t.x[j] - t.lower[j]) <= share * t.primal_tolerance[j]:
            t.x[j] = t.lower[j]
        elif fabs(t.x[j] - t.upper[j]) <= share * t.primal_tolerance[j]:
            t.x[j] = t.upper[j]
        if fabs(t.z[j]) <= share * t.dual_tolerance[j]:
            t.z[j] = 0
