# The arithmetic on panels: updates, the factorization of one, and the triangular solves.
# Uses _blas and the structs of _cholesky.pyx. Changes the target panel, its pivots, Scratch and the
# solve's vector.


cdef inline inlined subtract_fixed(
    int width, double* target, const int* target_row, const double* source, Py_ssize_t stride,
    const double* multipliers, int start, int end,
) noexcept nogil:
    cdef double held[BLOCK_WIDTH]
    cdef double total
    cdef int i, k
    for k in range(width):
        held[k] = multipliers[k]
    for i in range(start, end):
        total = held[0] * source[i]
        for k in range(1, width):
            total += held[k] * source[i + k * stride]
        target[i if target_row == NULL else target_row[i]] -= total


cdef inline inlined subtract_columns(
    int width, double* target, const int* target_row, const double* source, Py_ssize_t stride,
    const double* multipliers, int start, int end,
) noexcept nogil:
    """target[target_row] -= source @ multipliers. Each width has its own loop, which the compiler unrolls."""
    if width == 1:
        subtract_fixed(1, target, target_row, source, stride, multipliers, start, end)
    elif width == 2:
        subtract_fixed(2, target, target_row, source, stride, multipliers, start, end)
    elif width == 3:
        subtract_fixed(3, target, target_row, source, stride, multipliers, start, end)
    elif width == 4:
        subtract_fixed(4, target, target_row, source, stride, multipliers, start, end)
    elif width == 5:
        subtract_fixed(5, target, target_row, source, stride, multipliers, start, end)
    elif width == 6:
        subtract_fixed(6, target, target_row, source, stride, multipliers, start, end)
    elif width == 7:
        subtract_fixed(7, target, target_row, source, stride, multipliers, start, end)
    else:
        subtract_fixed(8, target, target_row, source, stride, multipliers, start, end)


cdef vectorized subtract_gapless(
    int width, double* target, const double* source, Py_ssize_t stride, const double* multipliers,
    int start, int end,
) noexcept nogil:
    subtract_columns(width, target, NULL, source, stride, multipliers, start, end)


cdef inline inlined scale_rows(
    double* scaled, const double* block, Py_ssize_t stride, int rows, int columns, const double* pivots
) noexcept nogil:
    cdef int i, k
    for k in range(columns):
        for i in range(rows):
            scaled[i + k * rows] = block[i + k * stride] * pivots[k]


cdef inline void multiply(
    int rows, int columns, int inner, double sign, double* left, int left_stride, double* right,
    double keep, double* result, int result_stride,
) noexcept nogil:
    """result = keep result + sign left right'"""
    dgemm(
        "N", "T", &rows, &columns, &inner, &sign, left, &left_stride, right, &columns,
        &keep, result, &result_stride,
    )


cdef vectorized apply_update(
    Panel* target, Panel* source, Update* update, Pivots* pivots, Tuning* tuning, Scratch* scratch
) noexcept nogil:
    """Subtracts the source's part of L D L' from the target."""
    cdef int rows = source.height - update.top, columns = update.bottom - update.top, i, j, k, width
    cdef int* target_row = scratch.target_row
    cdef Py_ssize_t stride = source.height
    cdef double* block = source.values + update.top
    cdef double* pivot = pivots.value + source.first
    cdef double* column
    cdef double multiplier
    cdef double multipliers[BLOCK_WIDTH]
    for i in range(rows):
        target_row[i] = scratch.place[source.rows[update.top + i]]
    if source.width == 1 and rows < 2 * LONG_RUN:  # The commonest case in a sparse factor.
        for j in range(columns):
            column = target.values + <Py_ssize_t> target_row[j] * target.height
            multiplier = block[j] * pivot[0]
            for i in range(j, rows):
                column[target_row[i]] -= multiplier * block[i]
        return
    if source.width > 2 and columns > 1 and <double> rows * columns * source.width > SMALL_UPDATE:
        scale_rows(scratch.scaled, block, stride, columns, source.width, pivot)
        subtract_product(target, source, block, rows, columns, scratch)
        return
    for j in range(columns):
        column = target.values + <Py_ssize_t> target_row[j] * target.height
        k = 0
        while k < source.width:
            width = min(tuning.loop_level, source.width - k)
            for i in range(width):
                multipliers[i] = block[j + (k + i) * stride] * pivot[k + i]
            if rows - j >= LONG_RUN and target_row[rows - 1] - target_row[j] == rows - 1 - j:
                subtract_gapless(
                    width, column + target_row[j] - j, block + k * stride, stride, multipliers, j, rows
                )
            else:
                subtract_columns(width, column, target_row, block + k * stride, stride, multipliers, j, rows)
            k += width


cdef inline int split_at_gaps(const int* rows, int count, int* start) noexcept nogil:
    """Of rows without a gap. Returns their number."""
    cdef int i, runs = 1
    start[0] = 0
    for i in range(1, count):
        start[runs] = i
        runs += rows[i] != rows[i - 1] + 1
    start[runs] = count
    return runs


cdef inline inlined subtract_product(
    Panel* target, Panel* source, double* block, int rows, int columns, Scratch* scratch
) noexcept nogil:
    cdef int* target_row = scratch.target_row
    cdef int top = 0, height, runs, j, k
    cdef Py_ssize_t i, gap
    cdef int run_start[PRODUCT_ROWS + 1]
    cdef double* column
    cdef double* product
    if target_row[rows - 1] - target_row[0] == rows - 1:  # No gaps, so nothing to scatter.
        column = target.values + <Py_ssize_t> target_row[0] * (target.height + 1)
        multiply(
            rows, columns, source.width, -1, block, source.height, scratch.scaled, 1, column, target.height
        )
        return
    while top < rows:
        height = min(PRODUCT_ROWS, rows - top)
        product = scratch.product
        multiply(
            height, columns, source.width, 1, block + top, source.height, scratch.scaled, 0, product, height
        )
        runs = split_at_gaps(target_row + top, height, run_start)
        for j in range(columns):
            column = target.values + <Py_ssize_t> target_row[j] * target.height
            if runs * LONG_RUN > height:
                for i in range(max(j - top, 0), height):
                    column[target_row[top + i]] -= product[i]
            else:  # It also changes entries above the target's diagonal, which are never read.
                for k in range(runs):
                    gap = target_row[top + run_start[k]] - run_start[k]
                    for i in range(run_start[k], run_start[k + 1]):
                        column[i + gap] -= product[i]
            product += height
        top += height


cdef void factor_columns(
    Panel* panel, int start, int end, Pivots* pivots, Tuning* tuning, Scratch* scratch
) noexcept nogil:
    """Factors by halves, which leaves most of the work to dgemm."""
    if end - start <= BLOCK_WIDTH:
        factor_block(panel, start, end, pivots, tuning)
        return
    cdef int middle = start + ((end - start) // BLOCK_WIDTH + 1) // 2 * BLOCK_WIDTH, height = panel.height
    cdef double* left = panel.values + middle + <Py_ssize_t> start * height
    cdef double* right = panel.values + middle + <Py_ssize_t> middle * height
    factor_columns(panel, start, middle, pivots, tuning, scratch)
    scale_rows(scratch.scaled, left, height, end - middle, middle - start, pivots.value + panel.first + start)
    multiply(
        height - middle, end - middle, middle - start, -1, left, height, scratch.scaled, 1, right, height
    )
    factor_columns(panel, middle, end, pivots, tuning, scratch)


cdef vectorized factor_block(Panel* panel, int start, int end, Pivots* pivots, Tuning* tuning) noexcept nogil:
    """Factors a few columns, one tile of rows at a time. The first tile holds the pivots."""
    cdef Py_ssize_t stride = panel.height
    cdef int top = start, bottom, i, j, k, width
    cdef double multipliers[BLOCK_WIDTH]
    cdef double* column
    cdef double inverse
    while top < panel.height:
        bottom = min(top + tuning.tile_rows, panel.height)
        for j in range(start, end):
            column = panel.values + j * stride
            k = start
            while k < j:
                width = min(tuning.loop_level, j - k)
                for i in range(width):
                    multipliers[i] = panel.values[j + (k + i) * stride] * pivots.value[panel.first + k + i]
                subtract_gapless(
                    width, column, panel.values + k * stride, stride, multipliers, max(top, j), bottom
                )
                k += width
            if top == start:
                accept_pivot(pivots, panel.first + j, column[j])
            inverse = pivots.inverse[panel.first + j]
            for i in range(max(top, j + 1), bottom):
                column[i] *= inverse
        top = bottom


cdef inline inlined accept_pivot(Pivots* pivots, int step, double pivot) noexcept nogil:
    cdef double floor = pivots.floor[step]
    if floor < 0:
        if pivot > floor:
            pivot = min(floor, -pivot)
    elif pivot <= 2 * floor:  # The diagonal holds the floor once already.
        if pivot < -pivots.boost * floor:
            pivots.has_failed = True
        pivot = max(pivots.boost * floor, fabs(pivot))
    pivots.value[step] = pivot
    pivots.inverse[step] = 1 / pivot if pivot != 0 else 0


cdef vectorized solve_forward(
    Panel* panels, const int* listed, int count, double* x, double* gathered
) noexcept nogil:
    """x = L^-1 x, for the listed panels of L."""
    cdef Panel* panel
    cdef double* column
    cdef double* own
    cdef Py_ssize_t stride
    cdef int index, i, j, k, width
    cdef double known
    for index in range(count):
        panel = &panels[listed[index]]
        own, stride = x + panel.first, panel.height
        if panel.width == 1:
            known = own[0]
            for i in range(1, panel.height):
                x[panel.rows[i]] -= known * panel.values[i]
            continue
        if panel.width <= BLOCK_WIDTH:
            solve_corner(panel.values, stride, panel.width, own)
            subtract_columns(panel.width, x, panel.rows, panel.values, stride, own, panel.width, panel.height)
            continue
        for i in range(panel.height):
            gathered[i] = x[panel.rows[i]]
        j = 0
        while j < panel.width:
            width, column = min(BLOCK_WIDTH, panel.width - j), panel.values + j * stride
            solve_corner(column + j, stride, width, gathered + j)
            k = j + width
            subtract_gapless(width, gathered, column, stride, gathered + j, k, panel.height)
            j = k
        for i in range(panel.height):
            x[panel.rows[i]] = gathered[i]


cdef inline inlined solve_corner(double* corner, Py_ssize_t stride, int width, double* x) noexcept nogil:
    cdef int i, j
    for j in range(width - 1):
        for i in range(j + 1, width):
            x[i] -= x[j] * corner[i + j * stride]


cdef inline inlined substitute_back(
    int width, const double* corner, Py_ssize_t stride, int height, const double* inverse, double* x
) noexcept nogil:
    """Solves for the first `width` entries of x, reading the rest once for all of them."""
    cdef double totals[BLOCK_WIDTH]
    cdef int i, k
    for k in range(width):
        totals[k] = 0
    for i in range(width, height):
        for k in range(width):
            totals[k] += corner[i + k * stride] * x[i]
    for k in range(width - 1, -1, -1):
        for i in range(k + 1, width):
            totals[k] += corner[i + k * stride] * x[i]
        x[k] = x[k] * inverse[k] - totals[k]


cdef vectorized solve_backward(
    Panel* panels, const int* listed, int count, const double* inverse, double* x, double* gathered
) noexcept nogil:
    """x = (D L')^-1 x, likewise."""
    cdef Panel* panel
    cdef double* corner
    cdef Py_ssize_t stride
    cdef int index, i, j, width
    cdef double total
    for index in range(count - 1, -1, -1):
        panel = &panels[listed[index]]
        stride = panel.height
        if panel.width == 1:
            total = 0
            for i in range(1, panel.height):
                total += panel.values[i] * x[panel.rows[i]]
            x[panel.first] = x[panel.first] * inverse[panel.first] - total
            continue
        for i in range(panel.height):
            gathered[i] = x[panel.rows[i]]
        j = panel.width
        while j > 0:
            width = 4 if j >= 4 else 2 if j >= 2 else 1
            j -= width
            corner = panel.values + j * (stride + 1)
            if width == 4:
                substitute_back(4, corner, stride, panel.height - j, inverse + panel.first + j, gathered + j)
            elif width == 2:
                substitute_back(2, corner, stride, panel.height - j, inverse + panel.first + j, gathered + j)
            else:
                substitute_back(1, corner, stride, panel.height - j, inverse + panel.first + j, gathered + j)
        for j in range(panel.width):
            x[panel.first + j] = gathered[j]
