"""The sums behind the check of an answer, each beside the size of its terms."""

from libc.math cimport INFINITY, fabs, isfinite, isinf

from lipsol_shell._kernel cimport doubles

import numpy as np


def products(A, x_vector, y_vector):
    """A x, |A| |x|, A'y and |A|'|y|."""
    cdef const int[::1] start = A.start, row = A.row
    cdef int rows = A.rows, columns = start.shape[0] - 1, j, p
    cdef double* value = doubles(A.value, row.shape[0])
    cdef double* x = doubles(x_vector, columns)
    cdef double* y = doubles(y_vector, rows)
    results = np.zeros(rows), np.zeros(rows), np.empty(columns), np.empty(columns)
    cdef double* activity = doubles(results[0], rows)
    cdef double* activity_size = doubles(results[1], rows)
    cdef double* price = doubles(results[2], columns)
    cdef double* price_size = doubles(results[3], columns)
    cdef double term, total, size
    with nogil:
        for j in range(columns):
            total = size = 0
            for p in range(start[j], start[j + 1]):
                term = value[p] * x[j]
                activity[row[p]] += term
                activity_size[row[p]] += fabs(term)
                term = value[p] * y[row[p]]
                total, size = total + term, size + fabs(term)
            price[j], price_size[j] = total, size
    return results


def weigh_bounds(values_vector, sizes_vector, duals_vector, dual_sizes_vector, lower_vector, upper_vector):
    """Sets values and their duals against their bounds, each relative to 1 + its size.

    Returns the largest violation; the largest dual whose sign picks an infinite bound; the sum of the
    other duals times their bounds; and the sum of the first kind times their values.
    """
    cdef Py_ssize_t count = len(values_vector), k
    cdef double* values = doubles(values_vector, count)
    cdef double* sizes = doubles(sizes_vector, count)
    cdef double* duals = doubles(duals_vector, count)
    cdef double* dual_sizes = doubles(dual_sizes_vector, count)
    cdef double* lower = doubles(lower_vector, count)
    cdef double* upper = doubles(upper_vector, count)
    cdef double violation = 0, wrong_sign = 0, priced = 0, unpriced = 0, bound
    with nogil:
        for k in range(count):
            if not (isfinite(values[k]) and isfinite(duals[k])):
                violation = wrong_sign = 1e300
                break
            violation = max(violation, max(lower[k] - values[k], values[k] - upper[k]) / (1 + fabs(sizes[k])))
            bound = lower[k] if duals[k] > 0 else upper[k]
            if isinf(bound):
                wrong_sign = max(wrong_sign, fabs(duals[k]) / (1 + dual_sizes[k]))
                unpriced += duals[k] * values[k]
            else:
                priced += duals[k] * bound
    return violation, wrong_sign, priced, unpriced


def is_canonical(model):
    """Whether the model's fields, which a user may have changed, are still as its constructor leaves them."""
    cdef const int[::1] start, row
    cdef const double[::1] value, c
    try:
        if model.A.format != "csc" or model.sense not in ("min", "max") or not isfinite(model.offset):
            return False
        start, row, value, c = model.A.indptr, model.A.indices, model.A.data, model.c
        rows, columns = model.A.shape
        return (
            c is not None
            and start.shape[0] - 1 == columns == c.shape[0]
            and start[0] == 0
            and start[start.shape[0] - 1] == row.shape[0] == value.shape[0]
            and are_sorted_columns(rows, start, row, value, c)
            and are_bounds(rows, model.row_lower, model.row_upper)
            and are_bounds(columns, model.col_lower, model.col_upper)
        )
    except (AttributeError, TypeError, ValueError):
        return False


cdef bint are_sorted_columns(
    int rows, const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] c
) noexcept nogil:
    cdef int j, p, previous
    for j in range(c.shape[0]):
        if not (start[j] <= start[j + 1] <= row.shape[0] and isfinite(c[j])):
            return False
        previous = -1
        for p in range(start[j], start[j + 1]):
            if not (previous < row[p] < rows and isfinite(value[p]) and value[p] != 0):
                return False
            previous = row[p]
    return True


cdef bint are_bounds(Py_ssize_t count, const double[::1] lower, const double[::1] upper) except -1:
    cdef Py_ssize_t k
    if lower is None or upper is None or lower.shape[0] != count or upper.shape[0] != count:
        return False
    for k in range(count):
        if not (lower[k] < INFINITY and upper[k] > -INFINITY):
            return False
    return True
