# Products with A and A'. They go by runs of like columns, so that the loops over a column unroll.
# Uses no sibling. Changes only the vectors that it is given.

cdef struct Run:  # neighbouring columns of one length, all kept or all eliminated
    int first
    int end
    int length
    bint is_kept
    bint is_gapless  # each column is long, and its rows follow one another
    const int* rows
    const double* values


@cython.final
cdef class Products:
    cdef int rows, columns, count  # of A; the number of runs
    cdef Run* runs
    cdef list memory  # owns what the pointers point to

    def __init__(self, ReducedSystem system):
        self.rows, self.columns, self.memory = system.rows, system.columns, [system.row, system.value]
        self.runs = <Run*> allocate(self.memory, self.columns * sizeof(Run))
        self.find_runs(system)

    cdef void find_runs(self, ReducedSystem system) noexcept nogil:
        cdef int j, p, first, length
        cdef bint is_kept, is_gapless
        cdef Run* run = NULL
        for j in range(self.columns):
            first, length = system.start[j], system.start[j + 1] - system.start[j]
            is_kept, is_gapless, p = system.node_of[j] != ELIMINATED, length >= LONG_LINE, first + 1
            while is_gapless and p < first + length:
                is_gapless, p = system.row[p] == system.row[p - 1] + 1, p + 1
            if j > 0 and run.length == length and run.is_kept == is_kept and run.is_gapless == is_gapless:
                run.end += 1
                continue
            run, self.count = &self.runs[self.count], self.count + 1
            run[0] = Run(j, j + 1, length, is_kept, is_gapless, NULL, NULL)
            if length > 0:
                run.rows, run.values = &system.row[first], &system.value[first]

    cdef void add_eliminated(self, const double* theta, const double* r, double* by_row) noexcept nogil:
        """by_row += Ae theta r"""
        cdef int k
        for k in range(self.count):
            if not self.runs[k].is_kept:
                pass_over_run(True, &self.runs[k], theta, r, by_row, NULL)

    cdef void solve_eliminated(
        self, const double* theta, const double* r, double* dy, double* dx
    ) noexcept nogil:
        """dx = theta (Ae'dy - r)"""
        cdef int k
        for k in range(self.count):
            if not self.runs[k].is_kept:
                pass_over_run(False, &self.runs[k], theta, r, dy, dx)

    cdef void apply(
        self, const double* dx, const double* dy, double* by_row, double* by_kept
    ) noexcept nogil:
        """by_row += A dx, and by_kept = Ak'dy."""
        cdef int k, j
        cdef Run run
        for k in range(self.count):
            run = self.runs[k]
            for j in range(run.first, run.end):
                add_column(run.length, &run, dx[j], by_row)
                if run.is_kept:
                    by_kept[0], by_kept = column_times(run.length, &run, dy), by_kept + 1
                run.rows, run.values = run.rows + run.length, run.values + run.length

    def times_normal(self, theta_vector, y_vector, image_vector):
        """image = A theta A'y"""
        cdef double* theta = doubles(theta_vector, self.columns)
        cdef double* y = doubles(y_vector, self.rows)
        cdef double* image = doubles(image_vector, self.rows)
        cdef int k, j
        cdef Run run
        with nogil:
            memset(image, 0, self.rows * sizeof(double))
            for k in range(self.count):
                run = self.runs[k]
                for j in range(run.first, run.end):
                    add_column(run.length, &run, theta[j] * column_times(run.length, &run, y), image)
                    run.rows, run.values = run.rows + run.length, run.values + run.length


cdef vectorized add_gapless(int length, double weight, const double* values, double* sums) noexcept nogil:
    cdef int k
    for k in range(length):
        sums[k] += weight * values[k]


cdef vectorized dot_gapless(int length, const double* values, const double* y, double* result) noexcept nogil:
    cdef double total = 0
    cdef int k
    for k in range(length):
        total += values[k] * y[k]
    result[0] = total


cdef inline inlined add_column(int length, const Run* run, double weight, double* by_row) noexcept nogil:
    """Of the column that the run points to."""
    cdef int k
    if length >= LONG_LINE and run.is_gapless:
        add_gapless(length, weight, run.values, by_row + run.rows[0])
    else:
        for k in range(length):
            by_row[run.rows[k]] += weight * run.values[k]


cdef inline double column_times(int length, const Run* run, const double* y) noexcept nogil:
    cdef double total = 0, gapless_total
    cdef int k
    if length >= LONG_LINE and run.is_gapless:
        dot_gapless(length, run.values, y + run.rows[0], &gapless_total)
        return gapless_total
    for k in range(length):
        total += run.values[k] * y[run.rows[k]]
    return total


cdef inline inlined pass_over_columns(
    int length, bint adds, Run run, const double* theta, const double* r, double* by_row, double* dx
) noexcept nogil:
    cdef int j
    for j in range(run.first, run.end):
        if adds:
            add_column(length, &run, theta[j] * r[j], by_row)
        else:
            dx[j] = theta[j] * (column_times(length, &run, by_row) - r[j])
        run.rows, run.values = run.rows + length, run.values + length


cdef inline inlined pass_over_run(
    bint adds, const Run* run, const double* theta, const double* r, double* by_row, double* dx
) noexcept nogil:
    if run.length == 1:
        pass_over_columns(1, adds, run[0], theta, r, by_row, dx)
    elif run.length == 2:
        pass_over_columns(2, adds, run[0], theta, r, by_row, dx)
    elif run.length == 3:
        pass_over_columns(3, adds, run[0], theta, r, by_row, dx)
    elif run.length == 4:
        pass_over_columns(4, adds, run[0], theta, r, by_row, dx)
    else:
        pass_over_columns(run.length, adds, run[0], theta, r, by_row, dx)
