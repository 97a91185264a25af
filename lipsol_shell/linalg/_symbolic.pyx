"""What an order of elimination implies for the factor, found without forming it."""

import numpy as np


cdef enum:
    ROOT = -1


def elimination_tree(graph, const int[::1] order):
    """Each step's parent: the first later step that its column of L reaches, or -1."""
    cdef const Py_ssize_t[::1] start = graph.start
    cdef const int[::1] neighbour = graph.neighbour
    cdef int size = order.shape[0], step, i, above
    cdef int[::1] rank = inverse(order)
    cdef int[::1] parent = np.empty(size, np.int32), ancestor = np.empty(size, np.int32)
    cdef Py_ssize_t p
    with nogil:
        for step in range(size):
            parent[step] = ancestor[step] = ROOT
            for p in range(start[order[step]], start[order[step] + 1]):
                i = rank[neighbour[p]]
                while i < step:
                    above = ancestor[i]
                    ancestor[i] = step
                    if above == ROOT:
                        parent[i] = step
                        break
                    i = above
    return parent.base


def postordered(const int[::1] order, const int[::1] parent):
    """The order and the tree renumbered so that each subtree is a run of steps. The fill stays the same."""
    cdef int size = order.shape[0], i, place, free_end = size
    cdef int[::1] below = np.zeros(size, np.int32), renamed = np.empty(size, np.int32)
    cdef int[::1] new_order = np.empty(size, np.int32), new_parent = np.empty(size, np.int32)
    with nogil:
        for i in range(size):
            if parent[i] != ROOT:
                below[parent[i]] += below[i] + 1
        # From the roots down. Once a step is placed, `below` holds where its next child's run ends.
        for i in range(size - 1, -1, -1):
            if parent[i] == ROOT:
                place = free_end - 1
                free_end = place - below[i]
                new_parent[place] = ROOT
            else:
                place = below[parent[i]] - 1
                below[parent[i]] = place - below[i]
                new_parent[place] = renamed[parent[i]]
            renamed[i] = below[i] = place
            new_order[place] = order[i]
    return new_order.base, new_parent.base


def column_counts(graph, const int[::1] order, const int[::1] parent):
    """The entries in each column of L, its diagonal included, for a postordered tree.

    Row i of L is a subtree. Adding 1 at each of its entries in the matrix, and taking 1 off where two
    consecutive ones meet and above i, makes the sum under a step 1 just if the step lies in that subtree.
    """
    cdef const Py_ssize_t[::1] start = graph.start
    cdef const int[::1] neighbour = graph.neighbour
    cdef int size = order.shape[0], step, i, meeting
    cdef int[::1] rank = inverse(order), counts = np.zeros(size, np.int32)
    cdef int[::1] last_entry = np.full(size, ROOT, np.int32), ancestor = np.arange(size, dtype=np.int32)
    cdef Py_ssize_t p
    with nogil:
        for step in range(size):
            for p in range(start[order[step]], start[order[step] + 1]):
                i = rank[neighbour[p]]
                if i < step:
                    continue
                counts[step] += 1
                meeting = last_entry[i]
                last_entry[i] = step
                if meeting != ROOT:
                    while ancestor[meeting] != meeting:
                        ancestor[meeting] = ancestor[ancestor[meeting]]
                        meeting = ancestor[meeting]
                    counts[meeting] -= 1
            counts[step] += last_entry[step] == ROOT
            if parent[step] != ROOT:
                counts[parent[step]] += counts[step] - 1
                ancestor[step] = parent[step]
    return counts.base


def lower_triangle(graph, const int[::1] order):
    """The starts and sorted rows of the reordered matrix's lower triangle, by columns, diagonal included."""
    cdef const Py_ssize_t[::1] start = graph.start
    cdef const int[::1] neighbour = graph.neighbour
    cdef int size = order.shape[0], step, j
    cdef int[::1] rank = inverse(order), row = np.empty(start[size] // 2 + size, np.int32)
    cdef Py_ssize_t[::1] column_start = np.empty(size + 1, np.intp)
    cdef Py_ssize_t p, entries = 0
    with nogil:
        column_start[0] = 0
        for step in range(size):
            row[entries] = step
            entries += 1
            # Until its column is full, this is where the next entry goes.
            column_start[step + 1] = entries
            for p in range(start[order[step]], start[order[step] + 1]):
                j = rank[neighbour[p]]
                if j > step:
                    entries += 1
                else:
                    row[column_start[j + 1]] = step
                    column_start[j + 1] += 1
    return column_start.base, row.base


def inverse(const int[::1] order):
    """The step at which each node is eliminated."""
    cdef int[::1] rank = np.empty(order.shape[0], np.int32)
    cdef int step
    for step in range(order.shape[0]):
        rank[order[step]] = step
    return rank.base
