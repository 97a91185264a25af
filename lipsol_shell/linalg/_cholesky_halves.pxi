# Sharing a triangular solve between two threads. The tree is cut into a top and two halves of subtrees, which
# need nothing from each other. The cut does not depend on the threads, so neither does the rounding.
# Uses _cholesky_panels. Changes only its own fields, which are fixed after __init__.

cdef enum:
    FIRST_HALF
    SECOND_HALF
    TOP

# A subtree goes into a half if it holds at most this share of the entries.
cdef double LARGEST_SUBTREE = 0.1
# A panel costs as much as this many entries.
cdef double PANEL_OVERHEAD = 12


@cython.final
cdef class Halves:
    cdef int[::1] panel  # part k is panel[start[k]:start[k + 1]]
    cdef int start[4]

    def __init__(self, Panels layout, double least_entries):
        """Halves with fewer entries together are not worth a thread, and then all is top."""
        cdef double[::1] subtree = np.zeros(layout.count)
        cdef int[::1] part = np.empty(layout.count, np.int32)
        cdef double total = 0, shared = 0, given = 0, own
        cdef int index, parent, k, count = 0
        for index in range(layout.count):
            own = <double> layout.panels[index].height * layout.panels[index].width + PANEL_OVERHEAD
            total, subtree[index] = total + own, subtree[index] + own
            if layout.panels[index].parent != NONE:
                subtree[layout.panels[index].parent] += subtree[index]
        for index in range(layout.count):
            shared += subtree[index] if is_largest(layout, &subtree[0], index, total) else 0
        for index in range(layout.count - 1, -1, -1):
            parent = layout.panels[index].parent
            if shared < least_entries or subtree[index] > LARGEST_SUBTREE * total:
                part[index] = TOP
            elif is_largest(layout, &subtree[0], index, total):
                part[index] = SECOND_HALF if given + subtree[index] / 2 < shared / 2 else FIRST_HALF
                given += subtree[index]
            else:
                part[index] = part[parent]
        self.panel = np.empty(layout.count + 1, np.int32)
        for k in range(3):
            for index in range(layout.count):
                self.panel[count] = index
                count += part[index] == k
            self.start[k + 1] = count

    cdef void copy(self, int part, Panel* panels, const double* source, double* target) noexcept nogil:
        """The entries of a vector that belong to the part's columns."""
        cdef int k, j
        cdef Panel* panel
        for k in range(self.start[part], self.start[part + 1]):
            panel = &panels[self.panel[k]]
            for j in range(panel.first, panel.first + panel.width):
                target[j] = source[j]


cdef inline bint is_largest(Panels layout, const double* subtree, int index, double total) noexcept:
    """Whether the panel's subtree may go into a half, and its parent's may not."""
    cdef int parent = layout.panels[index].parent
    cdef double limit = LARGEST_SUBTREE * total
    return subtree[index] <= limit and (parent == NONE or subtree[parent] > limit)
