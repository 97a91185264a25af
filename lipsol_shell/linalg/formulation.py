"""Choosing which columns to keep out of A D A', by the predicted cost of an iteration."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..machine import available_memory, memory_refusal
from ..model import Indices
from ..problem import Columns
from ._newton import ReducedSystem
from .ordering import Elimination, Graph, improved, minimum_fill

# The time of an iteration in units of one dgemm flop.
COST_PER_FACTOR_ENTRY = 150
SOLVE_COST_PER_ENTRY = 40
SOLVE_COST_PER_LINE = 200
COST_PER_PRODUCT = 25
COST_PER_NODE = 2_000
# The normal equations are the more stable, so another form has to be this much cheaper.
REQUIRED_SAVING = 0.7
# A column is never dense at this length, and is a candidate at this multiple of the mean.
SHORT_COLUMN = 16
DENSE_MULTIPLE = 5
# The graph, its copy in the ordering, the triangle, the slots and at least as much factor.
BYTES_PER_EDGE = 24
SMALL_GRAPH = 4_000_000


class Formulation(NamedTuple):
    system: ReducedSystem
    kept: Indices
    elimination: Elimination
    cost: float


def choose_formulation(A: Columns, keep_dense: bool) -> Formulation:
    """The cheapest of the candidates. `keep_dense=False` asks for the normal equations if they fit at all."""
    lengths = (A.start[1:] - A.start[:-1]).astype(np.float64)
    best: Formulation | None = None
    limits = _length_limits(lengths)
    for longest in limits if keep_dense else reversed(limits):
        to_beat = np.inf if best is None else best.cost / REQUIRED_SAVING
        best = _formulation(A, lengths, longest, to_beat) or best
        if best and not keep_dense:
            break
    if best is None:
        raise memory_refusal(BYTES_PER_EDGE * float(lengths @ lengths), "the pattern of the Newton system")
    return best._replace(elimination=improved(best.elimination))


def solve_cost(A: Columns, elimination: Elimination) -> float:
    """Of one more direction from a factor, with its passes over A and the vectors."""
    return SOLVE_COST_PER_ENTRY * (elimination.nonzeros + len(A.row)) + SOLVE_COST_PER_LINE * (
        A.rows + A.columns + 1
    )


def _length_limits(lengths: np.ndarray) -> list[float]:
    """Lengths above which to keep columns, from keeping many to keeping none."""
    longest = float(lengths.max(initial=0))
    if longest <= SHORT_COLUMN:
        return [longest]
    limit = max(SHORT_COLUMN, DENSE_MULTIPLE * float(lengths.sum()) / len(lengths))
    limits = []
    while limit < longest:
        limits.append(limit)
        limit *= 4
    return [*limits, longest]


def _formulation(A: Columns, lengths: np.ndarray, longest: float, to_beat: float) -> Formulation | None:
    """The form that keeps columns longer than `longest`, unless it costs more than `to_beat`."""
    is_kept = lengths > longest
    kept, eliminated = is_kept.nonzero()[0].astype(np.int32), lengths[~is_kept]
    products, clique = float(eliminated @ eliminated) / 2, float(eliminated.max(initial=0))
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
    elimination = minimum_fill(Graph(*pattern))
    cost = fixed_cost + elimination.flops + COST_PER_FACTOR_ENTRY * elimination.nonzeros
    return Formulation(system, kept, elimination, cost) if cost <= to_beat else None
