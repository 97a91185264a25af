"""A fill-reducing order by approximate minimum mean fill, on the quotient graph.

Eliminating a node joins its neighbours into a clique. The quotient graph stores that clique as one list
instead of its edges, so it never outgrows the graph. A node's list holds its cliques, then its plain
neighbours. Nodes with equal lists merge into one of greater weight. Degrees are the upper bounds of
Amestoy, Davis and Duff; the score made from them is Rothberg and Eisenstat's.
"""

cimport cython
from libc.math cimport frexp, sqrt

from lipsol_shell._kernel cimport allocate

import numpy as np


cdef enum:
    NONE = -1
    MEMBERS_PER_POLL = 50_000
    # A node is a hub from 10 sqrt(n) neighbours, or from this many if that is this multiple of the mean.
    LEAST_HUB = 800
    HUB_MULTIPLE = 60
    # Scores below this have a bucket each. Above it, buckets grow geometrically.
    EXACT_SCORES = 128
    BUCKETS_PER_DOUBLING = 64
    BUCKETS = EXACT_SCORES + 58 * BUCKETS_PER_DOUBLING

cdef enum State:
    LIVE
    CLIQUE
    GONE

cdef struct Node:
    Py_ssize_t start
    int length
    int cliques
    int weight
    int degree  # for a clique, the weight of its members
    int outside  # for a clique, the weight of its members that the pivot's clique lacks
    int visited  # the last pivot whose clique met this node or clique
    State state

cdef struct Links:
    int bucket
    int before
    int after
    int next_twin  # the nodes merged into this one, as a chain
    int last_twin
    int next_alike  # the pivot's neighbours with the same hash
    int hash


def minimum_fill_order(graph, poll, double most_cost, double entry_cost):
    """The nodes in the order to eliminate them. `poll` is called now and then, and may raise.

    It is None as soon as the factor's flops, plus `entry_cost` for each entry, must pass `most_cost`.
    """
    cdef QuotientGraph quotient = QuotientGraph(graph.start, graph.neighbour)
    quotient.room, quotient.entry_cost = most_cost, entry_cost
    while quotient.remaining > 0 and quotient.room >= 0:
        with nogil:
            quotient.eliminate_some()
        if quotient.remaining > 0:
            poll()
    return quotient.order.base if quotient.room >= 0 else None


@cython.final
cdef class QuotientGraph:
    cdef int size, ordered, remaining  # the nodes in all, in `order`, and still to eliminate
    cdef double room, entry_cost  # what the columns to come may cost, or -1 if they cannot; see above
    cdef int lowest_bucket  # no lower one holds a node
    cdef Py_ssize_t used, comparison  # the end of `lists`; a count of the searches for twins
    cdef Node* nodes  # each node's or clique's part of `lists`, and its degree
    cdef Links* links  # each node's place in the chains
    cdef list memory  # owns those two
    cdef int[::1] lists, bucket_head, alike_head, order  # the heads start the chains by score and by hash
    cdef Py_ssize_t[::1] compared  # the last comparison whose list held each node

    def __init__(self, const Py_ssize_t[::1] start, const int[::1] neighbour):
        self.size = start.shape[0] - 1
        self.memory = []
        self.nodes = <Node*> allocate(self.memory, self.size * sizeof(Node))
        self.links = <Links*> allocate(self.memory, self.size * sizeof(Links))
        self.lists = np.empty(start[self.size] * 3 // 2 + 4 * self.size, np.int32)
        self.bucket_head = np.full(BUCKETS, NONE, np.int32)
        self.alike_head = np.full(self.size, NONE, np.int32)
        self.compared = np.zeros(self.size, np.intp)
        self.order = np.empty(self.size, np.int32)
        with nogil:
            self.load(start, neighbour)

    cdef void load(self, const Py_ssize_t[::1] start, const int[::1] neighbour) noexcept nogil:
        """Copies the graph without its hubs, which go last: each pivot would have to read their lists."""
        cdef double mean_degree = start[self.size] / (self.size + 1.0)
        cdef double hub_degree = min(16 + 10 * sqrt(self.size), max(LEAST_HUB, HUB_MULTIPLE * mean_degree))
        cdef int i
        cdef Py_ssize_t p
        cdef Node* node
        self.remaining = self.size
        for i in range(self.size):
            self.nodes[i] = Node(0, 0, 0, 1, 0, 0, NONE, LIVE)
            self.links[i] = Links(0, NONE, NONE, NONE, i, NONE, 0)
            if start[i + 1] - start[i] > hub_degree:
                self.nodes[i].state = GONE
                self.remaining -= 1
                self.order[self.remaining] = i
        for i in range(self.size):
            node = &self.nodes[i]
            if node.state == LIVE:
                node.start = self.used
                for p in range(start[i], start[i + 1]):
                    if self.remaining == self.size or self.nodes[neighbour[p]].state == LIVE:
                        self.lists[self.used] = neighbour[p]
                        self.used += 1
                node.length = node.degree = self.used - node.start
                self.enqueue(i, 0)

    cdef void eliminate_some(self) noexcept nogil:
        cdef int pivot, members = 0, before
        while self.remaining > 0 and members < MEMBERS_PER_POLL and self.room >= 0:
            while self.bucket_head[self.lowest_bucket] == NONE:
                self.lowest_bucket += 1
            pivot = self.bucket_head[self.lowest_bucket]
            before = self.remaining
            self.dequeue(pivot)
            self.emit(pivot)
            self.form_clique(pivot)
            members += 1 + self.nodes[pivot].length
            self.weigh_other_cliques(pivot)
            self.update_members(pivot)
            self.merge_twins(pivot)
            self.rescore_members(pivot)
            self.book(before - self.remaining, self.nodes[pivot].degree)

    cdef inline void book(self, double columns, double below) noexcept nogil:
        """Of columns that share so many rows below them. Those rows are a clique, which is still to come."""
        cdef double length = below + (columns + 1) / 2
        self.room -= columns * length * (length + self.entry_cost)
        if below * below * (below / 3 + self.entry_cost / 2) > self.room:
            self.room = -1

    cdef inline void enqueue(self, int i, double joined) noexcept nogil:
        """Scores a node by the edges its elimination would add, if `joined` neighbours form a clique."""
        cdef double degree = self.nodes[i].degree
        cdef double score = (degree * (degree - 1) - joined * (joined - 1)) / (2 * self.nodes[i].weight)
        cdef int doublings, bucket
        if score < EXACT_SCORES:
            bucket = <int> score
        else:
            score = frexp(score / EXACT_SCORES, &doublings)
            bucket = EXACT_SCORES + <int> ((doublings + 2 * score - 2) * <int> BUCKETS_PER_DOUBLING)
        cdef Links* links = &self.links[i]
        links.bucket, links.before, links.after = bucket, NONE, self.bucket_head[bucket]
        if links.after != NONE:
            self.links[links.after].before = i
        self.bucket_head[bucket] = i
        self.lowest_bucket = min(self.lowest_bucket, bucket)

    cdef inline void dequeue(self, int i) noexcept nogil:
        cdef Links* links = &self.links[i]
        if links.before == NONE:
            self.bucket_head[links.bucket] = links.after
        else:
            self.links[links.before].after = links.after
        if links.after != NONE:
            self.links[links.after].before = links.before

    cdef inline void emit(self, int i) noexcept nogil:
        self.nodes[i].state = GONE
        self.remaining -= self.nodes[i].weight
        while i != NONE:
            self.order[self.ordered] = i
            self.ordered += 1
            i = self.links[i].next_twin

    cdef void form_clique(self, int pivot) noexcept nogil:
        """Turns the pivot into the union of its cliques and neighbours."""
        if self.used + self.remaining > self.lists.shape[0]:
            self.compact(pivot)
        cdef Node* node = &self.nodes[pivot]
        cdef Node* clique
        cdef Py_ssize_t p, start = self.used
        for p in range(node.start, node.start + node.cliques):
            clique = &self.nodes[self.lists[p]]
            if clique.state == CLIQUE:
                self.recruit(pivot, clique.start, clique.start + clique.length)
                clique.state = GONE
        self.recruit(pivot, node.start + node.cliques, node.start + node.length)
        node.start, node.length, node.state = start, self.used - start, CLIQUE

    cdef inline void recruit(self, int pivot, Py_ssize_t start, Py_ssize_t end) noexcept nogil:
        cdef Py_ssize_t p
        cdef int i
        for p in range(start, end):
            i = self.lists[p]
            if self.nodes[i].state == LIVE and self.nodes[i].visited != pivot:
                self.nodes[i].visited = pivot
                self.dequeue(i)
                self.lists[self.used] = i
                self.used += 1

    cdef void compact(self, int pivot) noexcept nogil:
        """Closes the gaps between lists. Meanwhile each list's first entry is swapped for its owner."""
        cdef int i, k, first
        cdef Py_ssize_t p = 0, end = self.used
        cdef Node* node
        for i in range(self.size):
            node = &self.nodes[i]
            if (node.state != GONE or i == pivot) and node.length > 0:
                first = self.lists[node.start]
                self.lists[node.start] = ~i
                node.start = first
        self.used = 0
        while p < end:
            if self.lists[p] >= 0:
                p += 1
                continue
            node = &self.nodes[~self.lists[p]]
            self.lists[p] = node.start
            node.start = self.used
            for k in range(node.length):
                self.lists[self.used + k] = self.lists[p + k]
            self.used += node.length
            p += node.length

    cdef void weigh_other_cliques(self, int pivot) noexcept nogil:
        cdef Py_ssize_t p, q
        cdef Node* member
        cdef Node* clique
        cdef int weight
        for p in range(self.nodes[pivot].start, self.used):
            member = &self.nodes[self.lists[p]]
            weight = member.weight
            for q in range(member.start, member.start + member.cliques):
                clique = &self.nodes[self.lists[q]]
                clique.outside = (clique.outside if clique.visited == pivot else clique.degree) - weight
                clique.visited = pivot

    cdef void update_members(self, int pivot) noexcept nogil:
        """Prunes from each member's list what the new clique covers, and bounds its degree outside it."""
        cdef Py_ssize_t p, q, kept, cliques_end, outside
        cdef int i, j
        cdef unsigned int hash
        cdef Node* member
        cdef Node* other
        for p in range(self.nodes[pivot].start, self.used):
            i = self.lists[p]
            member = &self.nodes[i]
            kept, outside, hash = member.start, 0, 0
            for q in range(member.start, member.start + member.cliques):
                j = self.lists[q]
                other = &self.nodes[j]
                if other.state == CLIQUE and other.outside > 0:
                    self.lists[kept] = j
                    kept, outside, hash = kept + 1, outside + other.outside, hash + j
                else:
                    other.state = GONE
            cliques_end = kept
            for q in range(member.start + member.cliques, member.start + member.length):
                j = self.lists[q]
                other = &self.nodes[j]
                if other.state == LIVE and other.visited != pivot:
                    self.lists[kept] = j
                    kept, outside, hash = kept + 1, outside + other.weight, hash + j
            if kept == member.start:  # Nothing outside the clique, so it goes now without fill.
                self.emit(i)
                continue
            # There is room for one more: the pivot, or a clique that it absorbed, has left the list.
            self.lists[kept] = self.lists[cliques_end]
            self.lists[cliques_end] = pivot
            member.cliques, member.length = cliques_end + 1 - member.start, kept + 1 - member.start
            member.degree = min(member.degree, outside)
            hash %= <unsigned int> self.size
            self.links[i].hash, self.links[i].next_alike = hash, self.alike_head[hash]
            self.alike_head[hash] = i

    cdef void merge_twins(self, int pivot) noexcept nogil:
        cdef Py_ssize_t p
        cdef int i, hash
        for p in range(self.nodes[pivot].start, self.used):
            if self.nodes[self.lists[p]].state != LIVE:
                continue
            hash = self.links[self.lists[p]].hash
            i = self.alike_head[hash]
            self.alike_head[hash] = NONE
            while i != NONE and self.links[i].next_alike != NONE:
                if self.nodes[i].state == LIVE:
                    self.absorb_twins_of(i)
                i = self.links[i].next_alike

    cdef void absorb_twins_of(self, int i) noexcept nogil:
        cdef Node* node = &self.nodes[i]
        cdef Node* twin
        cdef Py_ssize_t p
        cdef int j = self.links[i].next_alike
        self.comparison += 1
        for p in range(node.start, node.start + node.length):
            self.compared[self.lists[p]] = self.comparison
        while j != NONE:
            twin = &self.nodes[j]
            if twin.state == LIVE and twin.length == node.length:
                for p in range(twin.start, twin.start + twin.length):
                    if self.compared[self.lists[p]] != self.comparison:
                        break
                else:
                    node.weight += twin.weight
                    twin.state = GONE
                    self.links[self.links[i].last_twin].next_twin = j
                    self.links[i].last_twin = self.links[j].last_twin
            j = self.links[j].next_alike

    cdef void rescore_members(self, int pivot) noexcept nogil:
        cdef Node* clique = &self.nodes[pivot]
        cdef Node* member
        cdef Py_ssize_t p, end = self.used
        self.used, clique.degree = clique.start, 0
        for p in range(clique.start, end):
            if self.nodes[self.lists[p]].state == LIVE:
                clique.degree += self.nodes[self.lists[p]].weight
                self.lists[self.used] = self.lists[p]
                self.used += 1
        clique.length = self.used - clique.start
        for p in range(clique.start, self.used):
            member = &self.nodes[self.lists[p]]
            member.degree = min(member.degree + clique.degree, self.remaining) - member.weight
            self.enqueue(self.lists[p], clique.degree - member.weight)
