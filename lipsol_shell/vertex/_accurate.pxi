# Solves with the basis by iterative refinement, with residuals in extended precision.
# Uses _basis, _lu and _lu_storage. Changes x, y, z and `spare`, and renews stale factors.

cdef int MOST_SOLVES = 4
# Refinement ends once a correction is this small beside the first solve; the next would change nothing.
cdef double CONVERGED = 1e-10
# A reduced cost this much smaller than its terms is zero.
cdef double ROUNDING = 1e-14


cdef inline double largest_size(SparseVector vector) noexcept nogil:
    cdef int place = vector.largest()
    return fabs(vector.value[place]) if place >= 0 else 0


cdef inline double subtract_line(
    double total, Compressed lines, int line, const double* vector
) noexcept nogil:
    """total - line'vector. Only x87 has a long double that is both longer and fast."""
    cdef long double extended = total
    cdef double error = 0, term, before, part
    cdef int entry
    if LDBL_MANT_DIG == 64:
        for entry in range(lines.start[line], lines.start[line + 1]):
            extended -= <long double>lines.value[entry] * vector[lines.index[entry]]
        return <double> extended
    # The compensated dot product: fma gives each product's rounding error, and Knuth's TwoSum each sum's.
    for entry in range(lines.start[line], lines.start[line + 1]):
        term, before = -lines.value[entry] * vector[lines.index[entry]], total
        total += term
        part = total - before
        error += (before - (total - part)) + (term - part)
        error -= fma(lines.value[entry], vector[lines.index[entry]], term)
    return total + error


cdef int solve_refined(Tableau t, double* vector, const double* cost, double converged) except -1 nogil:
    """Sets the basic part of x = `vector` so that [A -I] x = 0. With `cost`, sets y so that B'y = cost_B."""
    cdef bint primal = cost == NULL
    cdef int _, i
    cdef double residual, size, first = 0, usual = t.lu.negligible
    for i in range(t.rows):
        vector[t.basic[i] if primal else i] = 0
    t.lu.negligible = 1e-100  # A correction is small, and must keep its entries.
    for _ in range(MOST_SOLVES):
        t.spare.clear()
        for i in range(t.rows):
            if primal:
                residual = subtract_line(0, t.by_row, i, vector)
            else:
                residual = subtract_line(cost[t.basic[i]], t.by_column, t.basic[i], vector)
            if residual != 0:
                add_entry(t.spare, i, residual)
        if primal:
            t.lu.solve(t.spare, False)
        else:
            t.lu.solve_transposed(t.spare)
        t.meter.spend(3.0 * t.by_column.start[t.variables])
        for i in range(t.rows):
            vector[t.basic[i] if primal else i] += t.spare.value[i]
        size = largest_size(t.spare)
        first = max(first, size)
        if size <= converged * first:
            break
    t.lu.negligible = usual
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
    solve_refined(t, t.x, NULL, CONVERGED)
    solve_refined(t, t.y, t.cost, CONVERGED)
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
