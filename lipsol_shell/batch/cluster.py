"""Workers of a dask.distributed cluster.

Each problem is tied to one worker. Left to itself, dask would hand a problem that kills its worker to
the next, and so cost the others their problems too.

A worker that is short of memory pauses: it finishes what it has begun, and begins nothing, perhaps for ever.
"""

import logging
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from time import sleep
from typing import Any

from ..errors import UserError
from ..output.console import Console
from .parcel import Parcel, Reply, solve_parcel

_POLL_SECONDS = 0.05
_FETCH_SECONDS = 60


@dataclass
class _Held:
    ticket: int
    parcel: Parcel
    future: Any
    has_begun: bool = False
    """Only asked of a paused worker."""


class Cluster:
    def __init__(self, address: str, most_at_once: int | None, console: Console) -> None:
        try:
            from distributed import Client
        except ImportError:
            raise UserError('--scheduler needs dask: pip install "dask[distributed]"') from None
        # Its client logs tracebacks of what is reported here in a sentence.
        for logger in ("distributed", "distributed.client"):
            logging.getLogger(logger).setLevel(logging.CRITICAL)
        self._address, self._most_at_once, self._console = address, most_at_once, console
        self._held: dict[str, _Held] = {}  # By the worker's address, as are the next two.
        self._threads: dict[str, int] = {}
        self._statuses: dict[str, str] = {}
        with self._reaching(), console.progress(f"connecting to {address}"):
            self._client: Any = Client(address, set_as_default=False)  # type: ignore[no-untyped-call]
        self._look(is_first=True)

    def has_room(self) -> bool:
        return bool(self._free()) and len(self._held) != self._most_at_once

    def start(self, ticket: int, parcel: Parcel) -> None:
        worker = self._free()[0]
        with self._reaching(), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            future = self._client.submit(
                solve_parcel, parcel, self._threads[worker], workers=[worker], pure=False
            )
        self._held[worker] = _Held(ticket, parcel, future)

    def collect(self) -> Iterator[tuple[int, Reply | str]]:
        sleep(_POLL_SECONDS)
        self._look()
        for worker, held in list(self._held.items()):
            if (outcome := self._outcome(worker, held.future)) is not None:
                self._release(worker)
                yield held.ticket, outcome
        for worker, held in list(self._held.items()):
            if self._statuses[worker] != "running" and self._free() and not self._has_begun(held):
                self._release(worker)
                self.start(held.ticket, held.parcel)

    def close(self) -> None:
        with suppress(OSError):
            self._client.close()

    def _outcome(self, worker: str, future: Any) -> Reply | str | None:
        if worker not in self._threads:
            return f"at {worker} died or left the cluster"
        if not future.done():
            return None
        try:
            reply: Reply = future.result(timeout=_FETCH_SECONDS)
        except TimeoutError:  # The worker may have died with the reply, which the next look shows.
            return None
        except Exception as error:
            return f"at {worker} failed ({type(error).__name__}: {error})"
        return reply

    def _release(self, worker: str) -> None:
        with self._reaching():
            self._held.pop(worker).future.cancel()

    def _has_begun(self, held: _Held) -> bool:
        try:
            held.has_begun = held.has_begun or bool(self._client.call_stack(keys=[held.future.key]))
        except Exception:  # The worker or the scheduler may have died, which the next look shows.
            return True
        return held.has_begun or held.future.done()

    def _having(self, status: str) -> list[str]:
        return [worker for worker, its_status in self._statuses.items() if its_status == status]

    def _free(self) -> list[str]:
        return [worker for worker in self._having("running") if worker not in self._held]

    def _look(self, is_first: bool = False) -> None:
        had_workers, were_paused = bool(self._threads), self._having("paused")
        with self._reaching():  # scheduler_info would hide a lost scheduler behind its last answer.
            workers = self._client.sync(self._client.scheduler.identity)["workers"]
        self._threads = {worker: facts["nthreads"] for worker, facts in workers.items()}
        self._statuses = {worker: facts["status"] for worker, facts in workers.items()}
        if (is_first or had_workers) and not self._threads:
            self._console.warn(f"The scheduler at {self._address} has no workers. The batch waits for one.")
        sequel = "The others go on." if self._having("running") else "The batch waits for it, or for another."
        for worker in self._having("paused"):
            if worker not in were_paused:
                self._console.warn(f"The worker at {worker} is paused for lack of memory. {sequel}")

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # What dask raises depends on the stage at which the link fails.
            raise UserError(f"There is no contact with a scheduler at {self._address}: {error}") from None
