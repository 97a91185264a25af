"""Choosing which columns to keep out of A D A', by the predicted cost of an iteration."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..machine import available_memory, memory_refusal
from ..model import Indices, Vector
from ..problem import Columns
from ._newton import ReducedSystem
from .ordering import Elimination, Graph, improved, minimum_fill

# Times in units of one dgemm flop: of an iteration, and of one more direction from its factor.
COST_PER_FACTOR_ENTRY = 150
COST_PER_PRODUCT = 25
COST_PER_NODE = 2_000
SOLVE_COST_PER_ENTRY = 40
SOLVE_COST_PER_LINE = 200
# Keeping fewer columns is the more stable, so keeping more has to bring the cost down to this share.
REQUIRED_SAVING = 0.7
# A column is never dense at this length, and is a candidate at this multiple of the mean.
SHORT_COLUMN = 16
DENSE_MULTIPLE = 5
# In a tall matrix all but the shortest columns are candidates, which comes to working with the dual.
SHORTEST_COLUMNS = 4
TALL_SHAPE = 2
# The graph, its copy in the ordering, the triangle, the slots and at least as much factor.
BYTES_PER_EDGE = 24
SMALL_GRAPH = 4_000_000


class Formulation(NamedTuple):
    system: ReducedSystem
    kept: Indices
    elimination: Elimination
    cost: float


def choose_formulation(A: Columns, keep_dense: bool, poll: Callable[[], None] = lambda: None) -> Formulation:
    """Keeps ever fewer columns until the cost rises. Without `keep_dense`, as few as memory allows."""
    lengths = (A.start[1:] - A.start[:-1]).astype(np.float64)
    limits = _length_limits(lengths, A.rows)
    best: Formulation | None = None
    to_beat = np.inf
    for longest in limits if keep_dense else reversed(limits):
        if candidate := _formulation(A, lengths, longest, to_beat, poll):
            best, to_beat = candidate, min(to_beat, candidate.cost / REQUIRED_SAVING)
        if best and not (candidate and keep_dense):
            break
    if best is None:
        raise memory_refusal(BYTES_PER_EDGE * float(lengths @ lengths), "the pattern of the Newton system")
    return Formulation(best.system, best.kept, improved(best.elimination, poll), best.cost)


def solve_cost(A: Columns, elimination: Elimination) -> float:
    lines = A.rows + A.columns + 1
    return SOLVE_COST_PER_ENTRY * (elimination.nonzeros + len(A.row)) + SOLVE_COST_PER_LINE * lines


def _length_limits(lengths: Vector, rows: int) -> list[float]:
    """Lengths above which to keep columns, from keeping many to keeping none. No two keep the same."""
    longest = float(lengths.max(initial=0))
    if longest <= SHORT_COLUMN:
        return [longest]
    is_tall = TALL_SHAPE * np.count_nonzero(lengths > SHORTEST_COLUMNS) <= rows
    limits: list[float] = [SHORTEST_COLUMNS] if is_tall and longest > 2 * SHORT_COLUMN else []
    limit = max(SHORT_COLUMN, DENSE_MULTIPLE * float(lengths.sum()) / len(lengths))
    while 2 * limit < longest:
        limits.append(limit)
        limit *= 4
    by_count = {int(np.count_nonzero(lengths > limit)): limit for limit in limits}
    return [*by_count.values(), longest]


def _formulation(
    A: Columns, lengths: Vector, longest: float, to_beat: float, poll: Callable[[], None]
) -> Formulation | None:
    """The form that keeps columns longer than `longest`, unless it costs more than `to_beat`."""
    is_kept = lengths > longest
    kept, eliminated = is_kept.nonzero()[0].astype(np.int32), lengths[~is_kept]
    products, clique = float(eliminated.dot(eliminated)) / 2, float(eliminated.max(initial=0))
    fixed_cost = COST_PER_PRODUCT * products + COST_PER_NODE * (A.rows + len(kept))
    room = to_beat - fixed_cost
    if clique**3 / 3 + COST_PER_FACTOR_ENTRY * clique**2 / 2 > room:
        return None
    most_edges = min(2 * room / COST_PER_FACTOR_ENTRY, 2.0**62)
    if products > SMALL_GRAPH:
        most_edges = min(most_edges, available_memory() / BYTES_PER_EDGE)
    system = ReducedSystem(A, kept)
    pattern = system.pattern(int(most_edges))
    if pattern is None:
        return None
    elimination = minimum_fill(Graph(*pattern), poll, room, COST_PER_FACTOR_ENTRY)
    if elimination is None:
        return None
    cost = fixed_cost + elimination.flops + COST_PER_FACTOR_ENTRY * elimination.nonzeros
    return Formulation(system, kept, elimination, cost) if cost <= to_beat else None
