"""The Newton system  A dx = rb,  A'dy - dx / theta = r,  with most of dx eliminated.

Columns that would fill the matrix are kept (k), and the others (e) are eliminated, which leaves

    [ Ae theta Ae'   Ak        ] [ dy  ]   [ rb + Ae theta re ]
    [ Ak'            -1/theta  ] [ dxk ] = [ rk               ]

With no column kept these are the normal equations; with all kept, the augmented system. A node is a row
of this matrix: first the rows of A, then the kept columns. A step is a node's place in the elimination.
"""

cimport cython
from libc.math cimport fabs
from libc.string cimport memcpy, memset

from lipsol_shell._kernel cimport allocate, doubles, inlined, vectorized

import numpy as np


cdef enum:
    ELIMINATED = -1
    # From this many entries without a gap, a vector loop beats indexing.
    LONG_LINE = 12

include "_newton_products.pxi"
include "_newton_assembly.pxi"


@cython.final
cdef class ReducedSystem:
    cdef readonly int rows, columns, size  # of A; size = rows + kept columns
    cdef const int[::1] start, row, kept  # with `value`, A by columns; the kept columns
    cdef const double[::1] value
    cdef int[::1] node_of  # each column, or ELIMINATED
    cdef int[::1] row_start, row_column  # the pattern of A by rows, until `arrange`
    cdef const int[::1] rank  # each node's step. This and the rest are from `arrange`.
    cdef readonly Products products
    cdef double[::1] by_row  # the rows' part of the right-hand side

    def __init__(self, A, const int[::1] kept):
        self.rows, self.columns, self.size = A.rows, A.columns, A.rows + kept.shape[0]
        self.start, self.row, self.value, self.kept = A.start, A.row, A.value, kept
        self.node_of = np.full(self.columns, ELIMINATED, np.int32)
        self.row_start, self.row_column = np.zeros(self.rows + 2, np.int32), np.empty(len(A.row), np.int32)
        with nogil:
            self.transpose()

    cdef void transpose(self) noexcept nogil:
        cdef int i, j, p
        for j in range(self.kept.shape[0]):
            self.node_of[self.kept[j]] = self.rows + j
        for p in range(self.row.shape[0]):
            self.row_start[self.row[p] + 2] += 1
        for i in range(self.rows):
            self.row_start[i + 2] += self.row_start[i + 1]
        for j in range(self.columns):
            for p in range(self.start[j], self.start[j + 1]):
                self.row_column[self.row_start[self.row[p] + 1]] = j
                self.row_start[self.row[p] + 1] += 1

    def pattern(self, Py_ssize_t most_entries):
        """The starts and neighbours of the matrix's graph, or None once they pass `most_entries`."""
        cdef Py_ssize_t[::1] start = np.zeros(self.size + 1, np.intp)
        cdef int[::1] seen_by = np.full(self.rows, -1, np.int32)
        neighbours = np.empty(4 * self.row.shape[0] + self.size + 1, np.int32)
        cdef int[::1] neighbour = neighbours
        cdef int node = 0, count
        while node < self.size:
            if start[node] + self.size >= neighbour.shape[0]:
                neighbour = neighbours = np.concatenate((neighbours, np.empty_like(neighbours)))
            with nogil:
                while node < self.size and start[node] + self.size < neighbour.shape[0]:
                    count = self.list_neighbours(node, &neighbour[start[node]], &seen_by[0])
                    start[node + 1] = start[node] + count
                    node += 1
            if start[node] > most_entries:
                return None
        return start.base, neighbours[: start[self.size]]

    cdef int list_neighbours(self, int node, int* neighbour, int* seen_by) noexcept nogil:
        cdef int count = 0, i, j, p, q
        if node >= self.rows:
            j = self.kept[node - self.rows]
            for p in range(self.start[j], self.start[j + 1]):
                neighbour[p - self.start[j]] = self.row[p]
            return self.start[j + 1] - self.start[j]
        seen_by[node] = node
        for q in range(self.row_start[node], self.row_start[node + 1]):
            j = self.row_column[q]
            if self.node_of[j] != ELIMINATED:
                neighbour[count] = self.node_of[j]
                count += 1
                continue
            if count == self.size - 1:  # It has met every other node.
                break
            for p in range(self.start[j], self.start[j + 1]):
                i = self.row[p]
                neighbour[count] = i
                count += seen_by[i] != node
                seen_by[i] = node
        return count

    def arrange(self, order, rank, triangle, slots, blocks):
        """Prepares to solve in this order. Returns the Assembly, which puts each entry at its slot."""
        self.rank, self.by_row, self.products = rank, np.empty(self.rows + 1), Products(self)
        assembly = Assembly(self, order, triangle, slots, blocks)
        self.row_start = self.row_column = None
        return assembly

    def reduce(self, theta_vector, r_vector, rb_vector, reduced_vector):
        """Writes the right-hand side of the reduced system, by steps."""
        cdef double* theta = doubles(theta_vector, self.columns)
        cdef double* r = doubles(r_vector, self.columns)
        cdef double* rb = doubles(rb_vector, self.rows)
        cdef double* reduced = doubles(reduced_vector, self.size)
        cdef int i
        with nogil:
            memcpy(&self.by_row[0], rb, self.rows * sizeof(double))
            self.products.add_eliminated(theta, r, &self.by_row[0])
            for i in range(self.rows):
                reduced[self.rank[i]] = self.by_row[i]
            for i in range(self.rows, self.size):
                reduced[self.rank[i]] = r[self.kept[i - self.rows]]

    def expand(self, theta_vector, r_vector, solved_vector, dx_vector, dy_vector):
        """Writes dx and dy from the reduced system's solution."""
        cdef double* theta = doubles(theta_vector, self.columns)
        cdef double* r = doubles(r_vector, self.columns)
        cdef double* solved = doubles(solved_vector, self.size)
        cdef double* dx = doubles(dx_vector, self.columns)
        cdef double* dy = doubles(dy_vector, self.rows)
        cdef int i
        with nogil:
            for i in range(self.rows):
                dy[i] = solved[self.rank[i]]
            for i in range(self.rows, self.size):
                dx[self.kept[i - self.rows]] = solved[self.rank[i]]
            self.products.solve_eliminated(theta, r, dy, dx)

    def apply(self, theta_vector, dx_vector, dy_vector, double primal, double dual, image_vector):
        """Writes A dx / primal, then (Ak'dy - dxk / theta) / dual. `expand` makes the rest hold."""
        cdef double* theta = doubles(theta_vector, self.columns)
        cdef double* dx = doubles(dx_vector, self.columns)
        cdef double* dy = doubles(dy_vector, self.rows)
        cdef double* image = doubles(image_vector, self.size)
        cdef int node, j
        with nogil:
            memset(image, 0, self.rows * sizeof(double))
            self.products.apply(dx, dy, image, image + self.rows)
            for node in range(self.rows):
                image[node] *= 1 / primal
            for node in range(self.rows, self.size):
                j = self.kept[node - self.rows]
                image[node] = (image[node] - dx[j] / theta[j]) / dual

    def misfit(self, r_vector, rb_vector, double primal, double dual, image_vector):
        """Turns `apply`'s image into what is missing from it; returns its largest entry."""
        cdef double* r = doubles(r_vector, self.columns)
        cdef double* rb = doubles(rb_vector, self.rows)
        cdef double* image = doubles(image_vector, self.size)
        cdef double largest = 0
        cdef int node
        with nogil:
            for node in range(self.rows):
                image[node] = rb[node] / primal - image[node]
            for node in range(self.rows, self.size):
                image[node] = r[self.kept[node - self.rows]] / dual - image[node]
            for node in range(self.size):
                largest = max(largest, fabs(image[node]))
        return largest
