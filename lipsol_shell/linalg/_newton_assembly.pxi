# Writing the reduced system's matrix into the factor's storage. Only the sparse eliminated columns are
# copied for it, so that a dense model costs little more than its own memory.
# Uses _newton_products. Changes its own fields, the storage and the floors.

cdef struct Tail:  # the entries of a column from one step on, at least two
    int column
    int start
    int end

cdef struct Product:  # a dense block's column of A theta A', from its diagonal on
    const double* values
    const int* steps
    int length
    int next  # the same step's column in another block, or -1


@cython.final
cdef class Assembly:
    cdef ReducedSystem system
    cdef const int[::1] order  # the node at each step
    cdef const int[::1] triangle_row  # with `triangle_start`, the diagonal and the pattern of Ae Ae' by steps
    cdef const Py_ssize_t[::1] triangle_start, diagonal  # with `distance`, its Slots in the factor's storage
    cdef const int[::1] distance
    cdef int* kept_distance  # the same for the entries of Ak, column by column
    cdef const unsigned char[::1] in_block  # whether each column is in a dense block
    cdef Product* products
    cdef int* first_product  # of each step, or -1
    cdef int* steps  # with `values`, the columns that have tails, sorted by step
    cdef double* values
    cdef Tail* tails  # by the step that they start at
    cdef int* tail_start
    cdef double* sums  # the column being assembled, by steps; zero in between
    cdef double* diagonals  # of Ae theta Ae' by rows, and then of Ak theta Ak'
    cdef list memory  # owns what the pointers point to

    def __init__(self, ReducedSystem system, order, triangle, slots, blocks):
        cdef Py_ssize_t size = system.size + 1
        self.system, self.order, self.memory = system, order, [blocks]
        self.diagonal, self.distance = slots
        self.triangle_start, self.triangle_row = triangle
        self.tail_start = <int*> allocate(self.memory, size * sizeof(int))
        self.first_product = <int*> allocate(self.memory, size * sizeof(int))
        self.sums = <double*> allocate(self.memory, size * sizeof(double))
        self.diagonals = <double*> allocate(self.memory, 2 * size * sizeof(double))
        self.take_blocks(blocks)
        self.copy_sparse_columns()
        if system.size > system.rows:
            self.set_kept_apart()

    cdef int take_blocks(self, list blocks) except -1:
        cdef const double[::1, :] product
        cdef const int[::1] steps
        cdef int k, count = 0
        self.in_block = in_block = np.zeros(self.system.columns, np.uint8)
        memset(self.first_product, -1, self.system.size * sizeof(int))
        cdef Py_ssize_t columns = sum([len(block.steps) for block in blocks])
        self.products = <Product*> allocate(self.memory, columns * sizeof(Product))
        for block in blocks:
            in_block[block.columns], product, steps = True, block.product, block.steps
            for k in range(steps.shape[0]):
                self.products[count] = Product(
                    &product[k, k], &steps[k], steps.shape[0] - k, self.first_product[steps[k]]
                )
                self.first_product[steps[k]], count = count, count + 1
        return 0

    cdef inline bint has_tails(self, int j) noexcept nogil:
        return (
            self.system.start[j + 1] - self.system.start[j] > 1
            and self.system.node_of[j] == ELIMINATED
            and not self.in_block[j]
        )

    cdef int copy_sparse_columns(self) except -1:
        cdef int[::1] start = np.zeros(self.system.columns + 1, np.int32)
        cdef int j
        for j in range(self.system.columns):
            start[j + 1] = start[j] + self.has_tails(j) * (self.system.start[j + 1] - self.system.start[j])
        cdef Py_ssize_t entries = start[self.system.columns] + 1
        cdef int[::1] cursor = np.array(start)
        self.steps = <int*> allocate(self.memory, entries * sizeof(int))
        self.values = <double*> allocate(self.memory, entries * sizeof(double))
        self.tails = <Tail*> allocate(self.memory, entries * sizeof(Tail))
        with nogil:
            self.find_tails(&start[0], &cursor[0])
        return 0

    cdef void find_tails(self, const int* start, int* cursor) noexcept nogil:
        cdef int count = 0, step, i, j, p
        self.tail_start[0] = 0
        for step in range(self.system.size):
            i = self.order[step]
            if i < self.system.rows:
                for p in range(self.system.row_start[i], self.system.row_start[i + 1]):
                    j = self.system.row_column[p]
                    if cursor[j] < start[j + 1]:
                        self.steps[cursor[j]], self.tails[count] = step, Tail(j, cursor[j], start[j + 1])
                        cursor[j] += 1
                        count += cursor[j] < start[j + 1]
            self.tail_start[step + 1] = count
        for j in range(self.system.columns):
            if start[j] < start[j + 1]:
                for p in range(self.system.start[j], self.system.start[j + 1]):
                    self.sums[self.system.rank[self.system.row[p]]] = self.system.value[p]
                for p in range(start[j], start[j + 1]):
                    self.values[p] = self.sums[self.steps[p]]
        memset(self.sums, 0, self.system.size * sizeof(double))

    cdef int set_kept_apart(self) except -1:
        """Moves the slots of Ak's entries out of the triangle."""
        cdef Py_ssize_t entries = 0, count = 0, t
        cdef int step, k
        for k in range(self.system.kept.shape[0]):
            entries += self.system.start[self.system.kept[k] + 1] - self.system.start[self.system.kept[k]]
        self.kept_distance = <int*> allocate(self.memory, entries * sizeof(int))
        cdef Py_ssize_t[::1] start = np.zeros(self.system.size + 1, np.intp)
        cdef int[::1] row = np.empty(self.distance.shape[0] - entries, np.int32)
        cdef int[::1] distance = np.empty_like(row)
        with nogil:
            self.find_kept_slots()
            for step in range(self.system.size):
                for t in range(self.triangle_start[step], self.triangle_start[step + 1]):
                    k = self.triangle_row[t]
                    if k == step or max(self.order[step], self.order[k]) < self.system.rows:
                        row[count], distance[count], count = k, self.distance[t], count + 1
                start[step + 1] = count
        self.triangle_start, self.triangle_row, self.distance = start, row, distance
        return 0

    cdef void find_kept_slots(self) noexcept nogil:
        cdef Py_ssize_t count = 0, t, length, half
        cdef int k, j, p, own, other
        for k in range(self.system.kept.shape[0]):
            j, own = self.system.kept[k], self.system.rank[self.system.rows + k]
            for p in range(self.system.start[j], self.system.start[j + 1]):
                other = self.system.rank[self.system.row[p]]
                t = self.triangle_start[min(own, other)]
                length = self.triangle_start[min(own, other) + 1] - t
                while length > 1:  # Bisection.
                    half = length // 2
                    t += half if self.triangle_row[t + half] <= max(own, other) else 0
                    length -= half
                self.kept_distance[count], count = self.distance[t], count + 1

    def write(self, theta_vector, double tiny, storage_vector, floor_vector):
        """Into the factor's zeroed storage. `floor` gets the least that each pivot can be trusted at.

        A row's diagonal gains that floor, a dual regularization that keeps dependent rows' pivots positive.
        """
        cdef double* theta = doubles(theta_vector, self.system.columns)
        cdef double* floor = doubles(floor_vector, self.system.size)
        cdef double* storage = doubles(storage_vector, len(storage_vector))
        with nogil:
            self.write_kept_and_sum_diagonals(theta, storage)
            write_steps(self, theta, tiny, storage, floor)

    cdef void write_kept_and_sum_diagonals(self, const double* theta, double* storage) noexcept nogil:
        cdef const int* distance = self.kept_distance
        cdef double* diagonal
        cdef int k, j, p, step
        cdef Run run
        memset(self.diagonals, 0, 2 * self.system.rows * sizeof(double))
        for k in range(self.system.products.count):
            run = self.system.products.runs[k]
            diagonal = self.diagonals + run.is_kept * self.system.rows
            for j in range(run.first, run.end):
                for p in range(0 if self.in_block[j] else run.length):
                    diagonal[run.rows[p]] += theta[j] * run.values[p] * run.values[p]
                for p in range(run.length if run.is_kept else 0):
                    step = min(self.system.rank[run.rows[p]], self.system.rank[self.system.node_of[j]])
                    storage[self.diagonal[step] + distance[0]], distance = run.values[p], distance + 1
                run.rows, run.values = run.rows + run.length, run.values + run.length


cdef void write_steps(
    Assembly assembly, const double* theta, double tiny, double* storage, double* floor
) noexcept nogil:
    cdef int step, node, rows = assembly.system.rows
    cdef Py_ssize_t t
    cdef double diagonal
    cdef double* column
    for step in range(assembly.system.size):
        node = assembly.order[step]
        if node >= rows:
            diagonal = floor[step] = -1 / theta[assembly.system.kept[node - rows]]
        else:
            diagonal = assembly.diagonals[node] + sum_products(assembly, step, theta)
            floor[step] = tiny * (diagonal + assembly.diagonals[rows + node])
            diagonal += floor[step]
        column = storage + assembly.diagonal[step]
        column[0] = diagonal
        for t in range(assembly.triangle_start[step] + 1, assembly.triangle_start[step + 1]):
            column[assembly.distance[t]] = assembly.sums[assembly.triangle_row[t]]
            assembly.sums[assembly.triangle_row[t]] = 0


cdef inline double sum_products(Assembly assembly, int step, const double* theta) noexcept nogil:
    """Adds a column of Ae theta Ae', below its diagonal, to `sums`. Returns the blocks' diagonal."""
    cdef double weight, diagonal = 0
    cdef double* sums = assembly.sums
    cdef const double* values
    cdef const int* steps
    cdef int t, k, length
    cdef Product product
    for t in range(assembly.tail_start[step], assembly.tail_start[step + 1]):
        k = assembly.tails[t].start
        values, steps, length = assembly.values + k, assembly.steps + k, assembly.tails[t].end - k
        weight = theta[assembly.tails[t].column] * values[0]
        if length >= LONG_LINE and steps[length - 1] - step == length - 1:
            add_gapless(length - 1, weight, values + 1, sums + step + 1)
        else:
            for k in range(1, length):
                sums[steps[k]] += weight * values[k]
    t = assembly.first_product[step]
    while t >= 0:
        product = assembly.products[t]
        diagonal, t = diagonal + product.values[0], product.next
        for k in range(1, product.length):
            sums[product.steps[k]] += product.values[k]
    return diagonal
