"""The two sparse factorizations, behind one interface."""

from collections.abc import Callable
from concurrent.futures import CancelledError, ThreadPoolExecutor, wait
from typing import Protocol

from ..machine import require_memory, usable_cores
from ..model import Vector
from ..options import Factorization, Options
from ._cholesky import Supernodal
from .ordering import WAIT_SECONDS, Elimination, Slots, Triangle

# Below this, waking another thread takes longer than its share of the factorization.
FLOPS_PER_THREAD = 8e6
# And below this many entries in the halves, longer than its share of a solve.
HALVED_ENTRIES = 300_000
# Eight for the value; the rest for row numbers and the zeros inside panels.
BYTES_PER_ENTRY = 10
# A raised pivot is this multiple of its floor. Less swamps the kept columns; more is hard to refine away.
PIVOT_BOOST = 50.0


class Factor(Protocol):
    """L D L' of a matrix whose pattern is fixed."""

    name: str
    values: Vector

    def take_slots(self) -> Slots:
        """The triangle's places in `values`. Call it once."""

    def factor(self, floor: Vector) -> bool:
        """A pivot is to have the sign of its floor, and is noise if smaller. False if that is too low."""

    def solve(self, vector: Vector) -> None:
        """Overwrites the vector with the solution."""


class BuiltinFactor:
    name = "builtin"

    def __init__(
        self,
        elimination: Elimination,
        triangle: Triangle,
        options: Options,
        poll: Callable[[], None],
    ) -> None:
        useful = 1 + int(elimination.flops / FLOPS_PER_THREAD)
        useful = max(useful, 1 + (elimination.nonzeros > HALVED_ENTRIES))
        self._workers = min(options.threads or usable_cores(), useful) if useful > 1 else 1
        self._kernel = kernel = Supernodal(
            elimination, triangle, self._workers, HALVED_ENTRIES, options.cache_size, options.loop_level, poll
        )
        # The pool's threads end when it is collected.
        self._pool = ThreadPoolExecutor(self._workers - 1) if self._workers > 1 else None
        self._poll = poll
        self._abandoned = False
        self.values = kernel.values

    def take_slots(self) -> Slots:
        return Slots(*self._kernel.take_slots())

    def factor(self, floor: Vector) -> bool:
        # A vanishing pivot is raised, not dropped: refinement can correct a raised one if its row matters.
        self._kernel.begin(floor, PIVOT_BOOST)
        helpers = []
        try:
            for worker in range(1, self._workers):
                assert self._pool
                helpers.append(self._pool.submit(self._kernel.work, worker, self._end_if_abandoned))
            self._kernel.work(0, self._poll)
            while helpers and wait(helpers, WAIT_SECONDS).not_done:
                self._poll()
        except BaseException:
            self._abandoned = True
            wait(helpers)
            raise
        return not self._kernel.has_failed

    def _end_if_abandoned(self) -> None:
        if self._abandoned:
            raise CancelledError

    def solve(self, vector: Vector) -> None:
        kernel = self._kernel
        if kernel.is_halved:
            self._in_both_halves(kernel.forward, vector)
        kernel.solve_top(vector)
        if kernel.is_halved:
            self._in_both_halves(kernel.backward, vector)

    def _in_both_halves(self, substitute: Callable[[bool, Vector], None], vector: Vector) -> None:
        """On a busy machine the other thread may not have begun by then, and this one does both."""
        second = self._pool.submit(substitute, True, vector) if self._pool else None
        substitute(False, vector)
        if second is None or second.cancel():
            substitute(True, vector)
        else:
            second.result()


def load_factorization(name: Factorization) -> None:
    """Imports CHOLMOD ahead of the solve, so that its threads are limited and its absence shows at once."""
    if name == "cholmod":
        try:
            from . import cholmod  # noqa: F401
        except ImportError as error:
            raise ValueError(
                "factorization 'cholmod' needs scikit-sparse, which needs SuiteSparse "
                "(libsuitesparse-dev on Debian); 'auto' and 'builtin' need nothing"
            ) from error


def make_factor(
    elimination: Elimination, triangle: Triangle, definite: bool, options: Options, poll: Callable[[], None]
) -> Factor:
    """`poll` is called now and then during a long factorization, and may raise to end it."""
    require_memory(BYTES_PER_ENTRY * elimination.nonzeros, f"a factor of {elimination.nonzeros:,} nonzeros")
    if options.factorization == "cholmod" and len(elimination.order):
        from .cholmod import CholmodFactor

        return CholmodFactor(triangle, definite)
    return BuiltinFactor(elimination, triangle, options, poll)
