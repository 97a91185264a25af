"""Groups of long columns on the same rows, whose part of A theta A' is left to BLAS."""

from collections.abc import Callable

import numpy as np
from scipy.linalg.blas import dsyrk

from ..model import Indices, Vector
from ..problem import Columns

LEAST_LENGTH = 12
LEAST_COLUMNS = 8
# A block is at least this full. dsyrk is then still faster than the sparse loop, and its copy not too large.
LEAST_DENSITY = 0.3
# With fewer multiplications, or in a smaller matrix, a block is not worth the calls.
LEAST_PRODUCTS = 100_000
LEAST_NONZEROS = 8_000
# The search ends after this many groups that came to nothing.
MOST_MISSES = 5
# Columns are scaled in pieces of this many entries, which stay in the cache.
PIECE = 1 << 16


class DenseBlock:
    """`product` is the lower triangle of the block's A theta A', for the rows at the steps `steps`."""

    def __init__(self, A: Columns, columns: Indices, rows: np.ndarray, rank: Indices) -> None:
        rows = rows[rank[rows].argsort()]
        self.columns, self.steps = columns, rank[rows]
        self.product = np.zeros((len(rows), len(rows)), order="F")
        self._entries = np.zeros((len(columns), len(rows)))
        place = np.zeros(A.rows, np.intp)
        place[rows] = np.arange(len(rows))
        width = max(PIECE // len(rows), 64)
        self._pieces = [slice(first, first + width) for first in range(0, len(columns), width)]
        for piece in self._pieces:
            at, lengths = _entries_of(A, columns[piece])
            self._entries[piece][np.arange(len(lengths)).repeat(lengths), place[A.row[at]]] = A.value[at]

    def multiply(self, theta: Vector, poll: Callable[[], None]) -> None:
        roots = np.sqrt(theta[self.columns])[:, None]
        for piece in self._pieces:
            scaled = (self._entries[piece] * roots[piece]).T
            dsyrk(1.0, scaled, float(piece.start > 0), self.product, lower=1, overwrite_c=1)
            poll()


def dense_blocks(A: Columns, kept: Indices, rank: Indices) -> list[DenseBlock]:
    """Among the columns that are not kept, with their rows in the order of elimination."""
    if len(A.row) < LEAST_NONZEROS:
        return []
    lengths = A.start[1:] - A.start[:-1]
    lengths[kept] = 0
    waiting, blocks, misses = (lengths >= LEAST_LENGTH).nonzero()[0], [], 0
    while len(waiting) >= LEAST_COLUMNS and misses < MOST_MISSES:
        sizes = lengths[waiting].astype(np.float64)
        if sizes @ sizes < 2 * LEAST_PRODUCTS:
            break
        is_member, rows = _group_of_longest(A, waiting, sizes)
        members, waiting, sizes = waiting[is_member], waiting[~is_member], sizes[is_member]
        if (
            len(members) >= max(LEAST_COLUMNS, len(rows) / 8)
            and sizes.sum() >= LEAST_DENSITY * len(members) * len(rows)
            and sizes @ sizes >= 2 * LEAST_PRODUCTS
        ):
            blocks.append(DenseBlock(A, members.astype(np.int32), rows, rank))
        elif blocks:
            misses += 1
        else:
            break
    return blocks


def _group_of_longest(A: Columns, columns: np.ndarray, sizes: Vector) -> tuple[np.ndarray, np.ndarray]:
    """The columns that share a third of their rows with the longest and are not far shorter; their rows."""
    longest, is_used = columns[sizes.argmax()], np.zeros(A.rows, bool)
    if sizes.min() >= LEAST_DENSITY * A.rows:
        return np.ones(len(columns), bool), np.arange(A.rows)
    is_used[A.row[A.start[longest] : A.start[longest + 1]]] = True
    at, lengths = _entries_of(A, columns)
    shared = np.add.reduceat(is_used[A.row[at]], lengths.cumsum() - lengths, dtype=np.int32)
    is_member = (3 * shared >= sizes) & (3 * sizes >= sizes.max())
    is_used[A.row[at[is_member.repeat(lengths)]]] = True
    return is_member, is_used.nonzero()[0]


def _entries_of(A: Columns, columns: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Their places in A, and how many each has."""
    lengths = A.start[columns + 1] - A.start[columns]
    ends = lengths.cumsum()
    return np.arange(ends[-1]) + (A.start[columns] - ends + lengths).repeat(lengths), lengths
