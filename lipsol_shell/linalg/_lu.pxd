cimport cython


cdef struct Compressed:
    # A sparse matrix by columns, or by rows.
    int* start
    int* index
    double* value


@cython.final
cdef class Arena:
    cdef void** newest
    cdef void* take(self, size_t count, size_t size) except NULL
    cdef int* ints(self, size_t count) except NULL
    cdef double* doubles(self, size_t count) except NULL


@cython.final
cdef class Meter:
    cdef object poll
    cdef double work, next_poll
    cdef int spend(self, double work) except -1 nogil


@cython.final
@cython.no_gc
cdef class SparseVector:
    cdef Arena arena
    cdef int size, count
    cdef int* index
    cdef double* value
    cdef void clear(self) noexcept nogil
    cdef void drop_below(self, double negligible) noexcept nogil
    cdef void copy(self, SparseVector source) noexcept nogil
    cdef int largest(self) noexcept nogil


cdef inline void add_entry(SparseVector vector, int i, double amount) noexcept nogil:
    cdef double total = vector.value[i] + amount
    if vector.value[i] == 0:
        vector.index[vector.count] = i
        vector.count += 1
    # An entry that cancels stays nonzero, or it would be listed twice.
    vector.value[i] = total if total != 0 else 1e-200


@cython.final
@cython.no_gc
cdef class Lines:
    cdef Arena arena
    cdef int* start
    cdef int* length
    cdef int* room
    cdef int* index
    cdef double* value
    cdef int used, capacity
    cdef void clear(self, int lines) noexcept nogil
    cdef int allot(self, int line, int room) except -1 nogil
    cdef int lay_out(self, int lines, const int* room) except -1 nogil
    cdef inline int append(self, int line, int index, double value) except -1 nogil
    cdef inline int find(self, int line, int index) noexcept nogil
    cdef inline double remove(self, int line, int index) noexcept nogil


cdef struct Sweep:
    # The order of one triangular solve; -1 marks a pivot that an update has moved.
    int* order
    int first, stop, step
    double density


@cython.final
@cython.no_gc
cdef class BasisLU:
    cdef Arena arena
    cdef Meter meter
    cdef Compressed matrix
    cdef int rows, first_slack
    cdef readonly int updates
    cdef bint stale
    cdef double negligible
    cdef int* basic
    cdef Lines lower, lower_rows, upper, upper_rows, etas
    cdef double* diagonal
    cdef int* lower_order
    cdef int* upper_order
    cdef int* upper_place
    cdef int* eta_row
    cdef Sweep by_lower, by_upper, by_lower_rows, by_upper_rows
    cdef SparseVector spike, partial_row
    cdef int partial_position
    cdef double factor_work, update_work, growth
    cdef int* visited
    cdef int* stack
    cdef int* resume
    cdef int* reached

    cdef int factorize(self, const int* candidates, int count, double smallest_pivot) except -1 nogil
    cdef int solve(self, SparseVector vector, bint entering) except -1 nogil
    cdef int solve_transposed(self, SparseVector vector) except -1 nogil
    cdef int inverse_row(self, int position, SparseVector row) except -1 nogil
    cdef int replace(self, int position, int column, double pivot) except -1 nogil
