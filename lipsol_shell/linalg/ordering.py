"""Choosing the order in which to eliminate a symmetric matrix's rows."""

import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from importlib.util import find_spec
from pathlib import Path
from subprocess import DEVNULL, PIPE, Popen
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..model import Indices
from . import _symbolic
from ._ordering import minimum_fill_order

Offsets: TypeAlias = NDArray[np.intp]

# METIS saves at best a third of each factorization's flops, and its own time grows with the graph. Over a
# whole solve it pays only if one factorization takes this many flops for each node and edge.
DISSECTION_FLOPS_PER_NODE = 20_000
DISSECTION_FLOPS_PER_EDGE = 1_000
# Nor does it find separators in a graph whose factor has this share of its entries in one dense triangle.
DENSE_SHARE = 0.85
# A second order by minimum fill costs this share of METIS's. It puts last the nodes whose degree is this
# multiple of the mean.
REORDERING_SHARE = 0.2
HUB_MULTIPLE = 15
# From this many edges, with a node as ten, METIS may take a second. It then runs where it can be stopped.
LARGE_GRAPH = 500_000
# How long to wait for another thread or process between polls.
WAIT_SECONDS = 0.05


class Graph(NamedTuple):
    """The pattern of a symmetric matrix without its diagonal. Each edge is listed at both its ends."""

    start: Offsets
    neighbour: Indices


class Triangle(NamedTuple):
    """The pattern of a lower triangle by columns, with sorted rows and the diagonal."""

    start: Offsets
    row: Indices


class Slots(NamedTuple):
    """Where a triangle's entries are stored: each column's diagonal, and each entry's distance from that."""

    diagonal: Offsets
    distance: Indices


class Elimination(NamedTuple):
    """An order with its postordered tree. `parent` and `counts` go by step, as the columns of L do."""

    method: str
    graph: Graph
    order: Indices
    parent: Indices
    counts: Indices
    nonzeros: int
    flops: float

    def triangle(self) -> Triangle:
        return Triangle(*_symbolic.lower_triangle(self.graph, self.order))

    def without_graph(self) -> "Elimination":
        """On a dense model the graph is as large as the matrix."""
        return self._replace(graph=Graph(self.graph.start[:0].copy(), self.graph.neighbour[:0].copy()))


def eliminate_in(order: Indices, graph: Graph, method: str) -> Elimination:
    order, parent = _symbolic.postordered(order, _symbolic.elimination_tree(graph, order))
    counts = _symbolic.column_counts(graph, order, parent)
    sizes = counts.astype(np.float64)
    return Elimination(method, graph, order, parent, counts, int(sizes.sum()), float(sizes @ sizes))


def minimum_fill(
    graph: Graph, poll: Callable[[], None], most_cost: float = np.inf, entry_cost: float = 0.0
) -> Elimination | None:
    """It gives up once flops + entry_cost nonzeros is sure to pass `most_cost`."""
    order = minimum_fill_order(graph, poll, most_cost, entry_cost)
    return None if order is None else eliminate_in(order, graph, "minimum fill")


def has_metis() -> bool:
    """pymetis has wheels for only some platforms, and is not required on the others."""
    return find_spec("pymetis") is not None


def nested_dissection(graph: Graph, poll: Callable[[], None]) -> Elimination:
    is_large = len(graph.neighbour) + 10 * len(graph.start) >= LARGE_GRAPH
    order: Any = _dissected_by_child(graph, poll) if is_large else None
    if order is None:
        import pymetis

        order, _ = pymetis.nested_dissection(adjacency=pymetis.CSRAdjacency(graph.start, graph.neighbour))
    return eliminate_in(np.array(order, np.int32), graph, "nested dissection")


def _dissected_by_child(graph: Graph, poll: Callable[[], None]) -> NDArray[np.int64] | None:
    """None where no Python with METIS can be started, as in a frozen application."""
    if getattr(sys, "frozen", False) or not sys.executable:
        return None
    command = [sys.executable, "-P", str(Path(__file__).with_name("metis_child.py")), str(len(graph.start))]
    try:
        child = Popen(command, stdin=PIPE, stdout=PIPE, stderr=DEVNULL)
    except OSError:
        return None
    with child, ThreadPoolExecutor(1) as pool:
        try:
            answer = pool.submit(child.communicate, np.concatenate(graph, dtype=np.int64).tobytes())
            while wait([answer], WAIT_SECONDS).not_done:
                poll()
        finally:
            child.kill()
    return np.frombuffer(answer.result()[0], np.int64) if child.returncode == 0 else None


def improved(elimination: Elimination, poll: Callable[[], None]) -> Elimination:
    """The cheapest of this order, one with hubs last and METIS's, as far as the factor pays for asking."""
    graph = elimination.graph
    nodes, edges = len(elimination.order), len(graph.neighbour)
    dissection_pays = DISSECTION_FLOPS_PER_NODE * nodes + DISSECTION_FLOPS_PER_EDGE * edges
    if elimination.flops > REORDERING_SHARE * dissection_pays:
        elimination = _cheaper(elimination, _with_hubs_last(graph, poll, elimination.flops))
    if elimination.flops <= dissection_pays or not has_metis():
        return elimination
    if int(elimination.counts.max()) ** 2 / 2 > DENSE_SHARE * elimination.nonzeros:
        return elimination
    return _cheaper(elimination, nested_dissection(graph, poll))


def _cheaper(first: Elimination, second: Elimination | None) -> Elimination:
    return second if second and second.flops < first.flops else first


def _with_hubs_last(graph: Graph, poll: Callable[[], None], most_flops: float) -> Elimination | None:
    """A capacity that bounds every period of a plan hides from both methods that the periods form a chain."""
    degrees = np.diff(graph.start)
    is_hub = degrees > HUB_MULTIPLE * degrees.mean()
    if not is_hub.any():
        return None
    stays = ~is_hub.repeat(degrees) & ~is_hub[graph.neighbour]
    start = np.append(0, stays.cumsum())[graph.start].astype(np.intp)
    order = minimum_fill_order(Graph(start, graph.neighbour[stays]), poll, most_flops, 0)
    if order is None:
        return None
    return eliminate_in(order[is_hub[order].argsort(kind="stable")], graph, "minimum fill")
