# The layout of the factor: its panels, their rows, and which of them update which.
# Uses the structs of _cholesky.pyx. Changes only its own fields, which are fixed after __init__.

# Two supernodes merge if the zeros that they then store stay within this share, plus a few.
cdef double ZERO_SHARE = 0.1
cdef double FREE_ZEROS = 8
# Dense columns of A give L siblings: columns with one parent, and all of its rows. From this many rows they
# share a panel, of at most a third as many columns, so that dgemm makes their update.
cdef int LONG_SIBLING = 12
cdef int ROWS_PER_POLL = 1024


@cython.final
cdef class Panels:
    cdef int size, count  # of the matrix, and of the panels
    cdef Panel* panels
    cdef Update* updates  # by target panel
    cdef Py_ssize_t[::1] update_start  # where each target's updates begin
    cdef int[::1] panel_of  # each column
    cdef object values, slots  # as in Supernodal
    cdef list memory  # owns what the pointers point to

    def __init__(self, elimination, triangle, poll):
        self.size = len(elimination.order)
        self.memory = []
        self.panels = <Panel*> allocate(self.memory, self.size * sizeof(Panel))
        self.panel_of = np.empty(self.size, np.int32)
        self.group_columns(elimination.parent, elimination.counts)
        self.reserve()
        self.find_rows(triangle.start, triangle.row, poll)
        self.find_updates()

    cdef void group_columns(self, const int[::1] parent, const int[::1] counts):
        cdef int first = 0, end = 0, next_end, j, index
        cdef double width, stored, entries = 0, next_entries
        while end < self.size:
            next_end = self.end_of_siblings(end, parent, counts)
            if next_end > end + 1:
                if end > first:
                    self.add_supernode(first, end, counts)
                self.add_supernode(end, next_end, counts)
                first, end, entries = next_end, next_end, 0
                continue
            next_entries = counts[end]
            while next_end < self.size and parent[next_end - 1] == next_end:
                if counts[next_end] != counts[next_end - 1] - 1:
                    break
                next_entries += counts[next_end]
                next_end += 1
            if end > first:
                width = next_end - first
                stored = width * (counts[next_end - 1] + (width - 1) / 2)
                if parent[end - 1] != end or entries + next_entries + FREE_ZEROS < (1 - ZERO_SHARE) * stored:
                    self.add_supernode(first, end, counts)
                    first, entries = end, 0
            end, entries = next_end, entries + next_entries
        if end > first:
            self.add_supernode(first, end, counts)
        for index in range(self.count):
            j = parent[self.panels[index].first + self.panels[index].width - 1]
            self.panels[index].parent = NONE if j == NONE else self.panel_of[j]

    cdef int end_of_siblings(self, int first, const int[::1] parent, const int[::1] counts):
        cdef int end = first + 1, last = first + min(counts[first] // 3, PANEL_WIDTH)
        if counts[first] >= LONG_SIBLING and counts[first] == counts[parent[first]] + 1:
            while end < last and parent[end] == parent[first] and counts[end] == counts[first]:
                end += 1
        return end

    cdef void add_supernode(self, int first, int end, const int[::1] counts):
        cdef int pieces = (end - first - 1) // PANEL_WIDTH + 1, width, j
        while first < end:
            width = (end - first) // pieces
            self.panels[self.count] = Panel(
                first, width, width - 1 + counts[first + width - 1], NONE, NULL, NULL
            )
            for j in range(first, first + width):
                self.panel_of[j] = self.count
            self.count += 1
            first, pieces = first + width, pieces - 1

    cdef void reserve(self):
        cdef Py_ssize_t row_count = 0, value_count = 0
        cdef int index
        cdef Panel* panel
        for index in range(self.count):
            row_count += self.panels[index].height
            value_count += <Py_ssize_t> self.panels[index].height * self.panels[index].width
        self.values = np.empty(value_count)
        cdef double* values = doubles(self.values, value_count)
        cdef int* rows = <int*> allocate(self.memory, row_count * sizeof(int))
        for index in range(self.count):
            panel = &self.panels[index]
            panel.rows, panel.values = rows, values
            rows += panel.height
            values += <Py_ssize_t> panel.height * panel.width

    cdef void find_rows(self, const Py_ssize_t[::1] start, const int[::1] row, poll):
        """Row i of L reaches from each of its entries in the matrix up the tree. Rows come out sorted."""
        cdef Py_ssize_t[::1] diagonal = np.empty(self.size, np.intp), cursor = np.empty(self.size, np.intp)
        cdef int[::1] filled = np.zeros(self.count, np.int32), distance = np.empty(row.shape[0], np.int32)
        # Each column waits in a chain at the row of its next entry.
        cdef int[::1] waiting = np.arange(self.size, dtype=np.int32)
        cdef int[::1] behind = np.full(self.size, NONE, np.int32)
        cdef int i, j, following, index
        cdef Panel* panel
        with nogil:
            for j in range(self.size):
                cursor[j], panel = start[j], &self.panels[self.panel_of[j]]
                diagonal[j] = panel.values - self.panels[0].values
                diagonal[j] += <Py_ssize_t> (j - panel.first) * (panel.height + 1)
            for i in range(self.size):
                if (i + 1) % ROWS_PER_POLL == 0:
                    with gil:
                        poll()
                j = waiting[i]
                while j != NONE:
                    index = self.panel_of[j]
                    while filled[index] == 0 or self.panels[index].rows[filled[index] - 1] != i:
                        self.panels[index].rows[filled[index]] = i
                        filled[index] += 1
                        if index != self.panel_of[i]:
                            index = self.panels[index].parent
                    index = self.panel_of[j]
                    distance[cursor[j]] = filled[index] - 1 - (j - self.panels[index].first)
                    cursor[j] += 1
                    following = behind[j]
                    if cursor[j] < start[j + 1]:
                        behind[j] = waiting[row[cursor[j]]]
                        waiting[row[cursor[j]]] = j
                    j = following
        self.slots = diagonal.base, distance.base

    cdef void find_updates(self):
        cdef int index
        self.update_start = np.zeros(self.count + 2, np.intp)
        self.list_updates(False)
        for index in range(self.count):
            self.update_start[index + 2] += self.update_start[index + 1]
        self.updates = <Update*> allocate(self.memory, self.update_start[self.count + 1] * sizeof(Update))
        self.list_updates(True)

    cdef void list_updates(self, bint store) noexcept nogil:
        """Counts each target's updates two places on, or stores them, which moves the starts into place."""
        cdef int source, target, top, bottom
        cdef Panel* panel
        for source in range(self.count):
            panel = &self.panels[source]
            top = bottom = panel.width
            while top < panel.height:
                target = self.panel_of[panel.rows[top]]
                while bottom < panel.height and self.panel_of[panel.rows[bottom]] == target:
                    bottom += 1
                if store:
                    self.updates[self.update_start[target + 1]] = Update(source, top, bottom)
                self.update_start[target + (1 if store else 2)] += 1
                top = bottom
