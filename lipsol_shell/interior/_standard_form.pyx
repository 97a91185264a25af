"""A problem as the iteration takes it: scaled, with equations only, and its columns sorted by their bounds.

    min c'x   subject to   A x = b,   lower <= x <= upper

An inequality gains a slack column that carries its bounds. A column is negated if that makes the bound
nearer to zero its lower one. Columns with two bounds come first, then those with one, then the free ones.
"""

cimport cython
from libc.math cimport INFINITY, fabs, frexp, isfinite, ldexp, sqrt

from lipsol_shell._kernel cimport doubles

import numpy as np

from lipsol_shell.problem import Columns
from lipsol_shell.units import entries_to_scale


cdef enum:
    GEOMETRIC_PASSES = 2
    # Within a kind of bounds, columns are sorted by length up to this, so that loops over them predict well.
    LENGTH_CLASSES = 24


@cython.final
cdef class StandardForm:
    cdef readonly object A, b, c, lower, upper
    cdef readonly double offset, b_norm, c_norm  # the objective's constant, max |b| and max |c|
    cdef readonly double primal_unit, dual_unit  # the sizes of a small x and a small cost
    cdef readonly int boxed, bounded  # how many columns have two bounds, and at least one
    cdef object problem
    cdef int rows, columns  # the problem's, without slacks
    cdef double[::1] row_scale, column_scale  # the factors on A; a negated column's is negative
    cdef int[::1] source  # the problem's column behind each of ours, or its row plus `columns` for a slack

    def __init__(self, problem, double primal_unit=1, double dual_unit=1):
        self.primal_unit, self.dual_unit = primal_unit, dual_unit
        self.problem, self.offset = problem, problem.offset
        self.rows, self.columns = problem.A.rows, problem.A.columns
        self.find_scales(problem.A.start, problem.A.row, entries_to_scale(problem.A))
        lower = np.concatenate((problem.col_lower, problem.row_lower))
        upper = np.concatenate((problem.col_upper, problem.row_upper))
        self.sort_columns(problem.A.start, lower, upper)
        self.fill(problem.A.start, problem.A.row, problem.A.value, problem.c, lower, upper)

    cdef void find_scales(self, const int[::1] start, const int[::1] row, const double[::1] sizes):
        """Geometric scaling: centres each line's extreme nonzero sizes on 1."""
        self.row_scale, self.column_scale = np.ones(self.rows), np.ones(self.columns)
        cdef double[:, ::1] extremes = np.empty((self.rows, 2))
        cdef double least, most, size
        cdef int i, j, p, _
        with nogil:
            for _ in range(GEOMETRIC_PASSES):
                for i in range(self.rows):
                    extremes[i, 0], extremes[i, 1] = INFINITY, 0
                for j in range(self.columns):
                    for p in range(start[j], start[j + 1]):
                        size, i = sizes[p] * self.column_scale[j], row[p]
                        extremes[i, 0] = min(extremes[i, 0], size or INFINITY)
                        extremes[i, 1] = max(extremes[i, 1], size)
                for i in range(self.rows):
                    self.row_scale[i] = centring_scale(extremes[i, 0], extremes[i, 1])
                for j in range(self.columns):
                    least, most = INFINITY, 0
                    for p in range(start[j], start[j + 1]):
                        size = sizes[p] * self.row_scale[row[p]]
                        least, most = min(least, size or INFINITY), max(most, size)
                    self.column_scale[j] = centring_scale(least, most)

    cdef void sort_columns(self, const int[::1] start, const double[::1] lower, const double[::1] upper):
        cdef int[::1] key = np.empty(lower.shape[0], np.int32)
        cdef int[::1] place = np.zeros(3 * LENGTH_CLASSES + 2, np.int32)
        cdef int j, length
        for j in range(lower.shape[0]):
            if lower[j] == upper[j]:
                key[j] = -1
                continue
            length = min(start[j + 1] - start[j], LENGTH_CLASSES - 1) if j < self.columns else 1
            key[j] = LENGTH_CLASSES * (2 - (lower[j] > -INFINITY) - (upper[j] < INFINITY)) + length
            place[key[j] + 1] += 1
        for j in range(3 * LENGTH_CLASSES):
            place[j + 1] += place[j]
        self.boxed, self.bounded = place[LENGTH_CLASSES], place[2 * LENGTH_CLASSES]
        self.source = np.empty(place[3 * LENGTH_CLASSES], np.int32)
        for j in range(lower.shape[0]):
            if key[j] >= 0:
                self.source[place[key[j]]] = j
                place[key[j]] += 1

    cdef void fill(
        self, const int[::1] start, const int[::1] row, const double[::1] value, const double[::1] cost,
        const double[::1] lower, const double[::1] upper,
    ):
        cdef int size = self.source.shape[0], entries = row.shape[0] + size - self.columns, i, j, k, p, q = 0
        cdef int[::1] new_start = np.empty(size + 1, np.int32), new_row = np.empty(entries, np.int32)
        cdef double[::1] new_value = np.empty(entries)
        self.b, self.c = np.empty(self.rows), np.zeros(size)
        self.lower, self.upper = np.empty(size), np.empty(size)
        cdef double* b = doubles(self.b, self.rows)
        cdef double* c = doubles(self.c, size)
        cdef double* new_lower = doubles(self.lower, size)
        cdef double* new_upper = doubles(self.upper, size)
        cdef double scale
        cdef bint falls
        with nogil:
            for i in range(self.rows):
                j = self.columns + i
                b[i] = lower[j] * self.row_scale[i] if lower[j] == upper[j] else 0
                self.b_norm = max(self.b_norm, fabs(b[i]))
            for k in range(size):
                j, new_start[k] = self.source[k], q
                scale = -1 if fabs(upper[j]) < fabs(lower[j]) else 1
                if j < self.columns:
                    scale = self.column_scale[j] = scale * self.column_scale[j]
                    c[k] = cost[j] * scale
                    self.c_norm = max(self.c_norm, fabs(c[k]))
                    # Presolve leaves the rows falling, and dense loops want them rising.
                    falls = start[j] < start[j + 1] and row[start[j]] > row[start[j + 1] - 1]
                    for i in range(start[j], start[j + 1]):
                        p = start[j] + start[j + 1] - 1 - i if falls else i
                        new_row[q], new_value[q] = row[p], value[p] * scale * self.row_scale[row[p]]
                        q += 1
                else:
                    new_row[q], new_value[q] = j - self.columns, -scale
                    scale /= self.row_scale[j - self.columns]
                    q += 1
                new_lower[k] = (lower[j] if scale > 0 else upper[j]) / scale
                new_upper[k] = (upper[j] if scale > 0 else lower[j]) / scale
            new_start[size] = q
        self.A = Columns(self.rows, new_start.base, new_row.base, new_value.base)

    def unscaled(self, x_vector, y_vector):
        """The problem's x and y for ours. A dual whose sign its row does not allow becomes zero."""
        cdef double* x = doubles(x_vector, self.source.shape[0])
        cdef double* y = doubles(y_vector, self.rows)
        cdef double* row_lower = doubles(self.problem.row_lower, self.rows)
        cdef double* row_upper = doubles(self.problem.row_upper, self.rows)
        cdef double[::1] own_x = np.empty(self.columns), own_y = np.zeros(self.rows)
        cdef int i, k
        with nogil:
            for k in range(self.source.shape[0]):
                if self.source[k] < self.columns:
                    own_x[self.source[k]] = x[k] * self.column_scale[self.source[k]]
            for i in range(self.rows):
                if isfinite(row_lower[i] if y[i] > 0 else row_upper[i]):
                    own_y[i] = y[i] * self.row_scale[i]
        return own_x.base, own_y.base


cdef inline double centring_scale(double least, double most) noexcept nogil:
    """A power of two, so that scaling rounds nothing."""
    cdef int exponent
    if most == 0 or least == most == 1:
        return 1
    frexp(sqrt(2 * least) * sqrt(most), &exponent)
    return ldexp(1, 1 - exponent)
