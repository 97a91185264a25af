"""The built-in sparse Cholesky factorization, as L D L' with a unit diagonal in L.

Columns of L with (nearly) the same rows form a supernode, and wide supernodes are cut into panels. A panel
is a dense block stored by columns, whose first rows are its own columns. The method is left-looking: a
panel takes the updates of earlier panels, always in the same order, and is then factored. So the result
does not depend on how many threads share the panels.
"""

cimport cython
from libc.math cimport fabs
from libc.string cimport memset

from lipsol_shell._kernel cimport allocate, doubles, inlined, vectorized

import numpy as np


cdef enum:
    NONE = -1
    PANEL_WIDTH = 128
    # Rows of one dgemm product, so that it is still in the cache when it is scattered.
    PRODUCT_ROWS = 512
    # Columns that are factored without dgemm, and the most that one small update takes.
    BLOCK_WIDTH = 8
    # Below this many multiplications, calling dgemm costs more than it saves.
    SMALL_UPDATE = 600
    # From this many rows without a gap, a vector loop beats scattering.
    LONG_RUN = 12
    # A worker polls after this many flops, and a pause counts as some.
    FLOPS_PER_POLL = 500_000_000
    FLOPS_PER_PAUSE = 100_000

cdef struct Panel:
    int first  # its first column in L
    int width
    int height
    int parent  # in the elimination tree of the panels
    int* rows
    double* values

cdef struct Update:
    int source
    int top  # the source's rows from top to bottom are columns of the target
    int bottom

cdef struct Scratch:
    int* place  # of each row, in the target panel
    int* target_row  # of each row of the source
    double* scaled
    double* product

cdef struct Pivots:
    double* value
    double* inverse
    const double* floor
    double boost
    bint has_failed  # whether a pivot that should be positive lay below -boost floor

cdef struct Tuning:
    int tile_rows
    int loop_level

include "_blas.pxi"
include "_cholesky_dense.pxi"
include "_cholesky_panels.pxi"
include "_cholesky_tasks.pxi"
include "_cholesky_halves.pxi"


cdef inline int spend(double* flops, double more, poll) except -1 nogil:
    flops[0] += more
    if flops[0] > FLOPS_PER_POLL:
        flops[0] = 0
        with gil:
            poll()
    return 0


@cython.final
cdef class Supernodal:
    """Fill `values` at the slots, call `begin`, let each worker `work`, then solve.

    A solve is `solve_top`. If it `is_halved`, both halves go `forward` before that and `backward` after.
    """

    cdef readonly object values  # the panels' entries
    cdef readonly bint is_halved
    cdef Halves halves
    cdef Panels layout
    cdef Tasks tasks
    cdef Pivots pivots  # D, its inverse, and what is done with a tiny pivot
    cdef Tuning tuning  # from the options cache_size and loop_level
    cdef Scratch* scratch  # one for each worker
    cdef double* gathered  # a panel's part of the vector during a solve, for each half
    cdef double* second  # the second half's own copy of the vector
    cdef int workers
    cdef object floor  # keeps pivots.floor alive
    cdef list memory  # owns what the pointers point to

    def __init__(
        self, elimination, triangle, int workers, double halved_entries, int cache_size, int loop_level, poll
    ):
        self.layout = Panels(elimination, triangle, poll)
        self.values, self.halves = self.layout.values, Halves(self.layout, halved_entries)
        self.is_halved = self.halves.start[<int> TOP] > 0
        self.tasks = Tasks(self.layout, workers)
        self.tuning = Tuning(cache_size * 1024 // (BLOCK_WIDTH * sizeof(double)), loop_level)
        self.workers = workers
        self.memory = []
        cdef Py_ssize_t size = self.layout.size, width = min(size, PANEL_WIDTH)
        self.pivots.value = <double*> allocate(self.memory, size * sizeof(double))
        self.pivots.inverse = <double*> allocate(self.memory, size * sizeof(double))
        self.gathered = <double*> allocate(self.memory, 2 * size * sizeof(double))
        self.second = <double*> allocate(self.memory, size * sizeof(double))
        self.scratch = <Scratch*> allocate(self.memory, workers * sizeof(Scratch))
        for worker in range(workers):
            self.scratch[worker] = Scratch(
                <int*> allocate(self.memory, size * sizeof(int)),
                <int*> allocate(self.memory, size * sizeof(int)),
                <double*> allocate(self.memory, width * width * sizeof(double)),
                <double*> allocate(self.memory, width * min(size, PRODUCT_ROWS) * sizeof(double)),
            )

    def take_slots(self):
        """The triangle's Slots in `values`. They are given once, and not kept."""
        slots, self.layout.slots = self.layout.slots, None
        return slots

    def begin(self, floor, double boost):
        """A positive pivot that is lost in its floor becomes `boost` times that."""
        self.floor = floor
        self.pivots.floor = doubles(floor, self.layout.size)
        self.pivots.boost, self.pivots.has_failed = boost, False
        self.tasks.restart()

    @property
    def has_failed(self):
        """Whether rounding errors outgrew the floors. They then grow from pivot to pivot."""
        return self.pivots.has_failed

    def work(self, int worker, poll):
        """Factors panels until none is left. `poll` may raise, and must then do so for every worker."""
        cdef double flops = 0
        cdef int task, k
        if not 0 <= worker < self.workers:
            raise IndexError(worker)
        with nogil:
            task = self.tasks.claim()
            while task != NONE:
                for k in range(self.tasks.start[task], self.tasks.start[task + 1]):
                    self.factor_panel(self.tasks.panel[k], &self.scratch[worker], &flops, poll)
                task = self.tasks.claim()

    cdef int factor_panel(self, int index, Scratch* scratch, double* flops, poll) except -1 nogil:
        cdef Panel* panel = &self.layout.panels[index]
        cdef Panel* source
        cdef Update* update
        cdef Py_ssize_t u
        cdef int i
        if self.layout.update_start[index] < self.layout.update_start[index + 1]:
            for i in range(panel.height):
                scratch.place[panel.rows[i]] = i
        for u in range(self.layout.update_start[index], self.layout.update_start[index + 1]):
            update = &self.layout.updates[u]
            source = &self.layout.panels[update.source]
            while self.workers > 1 and not self.tasks.is_finished(update.source):
                pause()
                spend(flops, FLOPS_PER_PAUSE, poll)
            apply_update(panel, source, update, &self.pivots, &self.tuning, scratch)
            spend(flops, update_flops(update, source), poll)
        factor_columns(panel, 0, panel.width, &self.pivots, &self.tuning, scratch)
        self.tasks.finish(index)
        return 0

    def forward(self, bint second, vector):
        cdef double* x = doubles(vector, self.layout.size)
        with nogil:
            if second:
                memset(self.second, 0, self.layout.size * sizeof(double))
                self.halves.copy(SECOND_HALF, self.layout.panels, x, self.second)
            self.substitute(SECOND_HALF if second else FIRST_HALF, True, self.second if second else x)

    def solve_top(self, vector):
        cdef double* x = doubles(vector, self.layout.size)
        cdef Panel* panel
        cdef int k, j
        with nogil:
            for k in range(self.halves.start[<int> TOP], self.layout.count if self.is_halved else 0):
                panel = &self.layout.panels[self.halves.panel[k]]
                for j in range(panel.first, panel.first + panel.width):
                    x[j] += self.second[j]
            self.substitute(TOP, True, x)
            self.substitute(TOP, False, x)
            if self.is_halved:
                self.halves.copy(TOP, self.layout.panels, x, self.second)

    def backward(self, bint second, vector):
        cdef double* x = doubles(vector, self.layout.size)
        with nogil:
            self.substitute(SECOND_HALF if second else FIRST_HALF, False, self.second if second else x)
            if second:
                self.halves.copy(SECOND_HALF, self.layout.panels, self.second, x)

    cdef void substitute(self, int part, bint forward, double* x) noexcept nogil:
        cdef const int* listed = &self.halves.panel[self.halves.start[part]]
        cdef int count = self.halves.start[part + 1] - self.halves.start[part]
        cdef double* gathered = self.gathered + (self.layout.size if part == SECOND_HALF else 0)
        if forward:
            solve_forward(self.layout.panels, listed, count, x, gathered)
        else:
            solve_backward(self.layout.panels, listed, count, self.pivots.inverse, x, gathered)
