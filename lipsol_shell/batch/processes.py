"""Workers that are processes of this machine.

The standard pools lose or hang every task when one process dies, so each worker here has its own pipe.
"""

import multiprocessing
import os
import sys
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, wait

from ..machine import usable_cores
from ..system.children import children_ignoring_ctrl_c, fate
from .parcel import Parcel, Reply, solve_parcel

# A fork would copy the locks of BLAS's threads, in whatever state they are.
_SPAWNING = multiprocessing.get_context("spawn")
_WORKER_ENVIRONMENT = {
    "PYTHONSAFEPATH": "1",  # No file of the current directory is a module.
    "VECLIB_MAXIMUM_THREADS": "1",  # threadpoolctl cannot limit Apple's BLAS once it is loaded.
}
# Windows waits for at most 63 pipes at once.
_MOST_ON_WINDOWS = 60


class Processes:
    def __init__(self, count: int) -> None:
        count = min(count, _MOST_ON_WINDOWS) if sys.platform == "win32" else count
        self._count, self._threads = count, max(1, usable_cores() // count)
        # The workers' temporary files go here, because a killed one cannot remove its own.
        self._scratch = tempfile.TemporaryDirectory(prefix="lipsol-", ignore_cleanup_errors=True)
        self._idle: list[_Worker] = []
        self._busy: dict[_Worker, int] = {}

    def has_room(self) -> bool:
        return len(self._busy) < self._count

    def start(self, ticket: int, parcel: Parcel) -> None:
        self._idle = [worker for worker in self._idle if worker.process.is_alive()]
        # All start together, because sending a large parcel waits until its worker is up.
        while len(self._idle) + len(self._busy) < self._count:
            self._idle.append(_Worker(self._threads, self._scratch.name))
        worker = self._idle.pop(0)
        self._busy[worker] = ticket
        with suppress(OSError):  # If it has just died, `collect` says so.
            worker.pipe.send(parcel)

    def collect(self) -> Iterator[tuple[int, Reply | str]]:
        ready = wait([worker.pipe for worker in self._busy])
        for worker in [worker for worker in self._busy if worker.pipe in ready]:
            outcome = worker.outcome()
            self._idle.append(worker)
            yield self._busy.pop(worker), outcome

    def close(self) -> None:
        for worker in [*self._idle, *self._busy]:
            worker.end()
        self._scratch.cleanup()


class _Worker:
    def __init__(self, threads: int, scratch: str) -> None:
        self.pipe, far_end = _SPAWNING.Pipe()
        self.process = _SPAWNING.Process(target=_serve, args=(far_end, threads, scratch), daemon=True)
        with _as_a_worker_starts():
            self.process.start()
        far_end.close()

    def outcome(self) -> Reply | str:
        try:
            reply: Reply = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            self.pipe.close()
            return fate(self.process.exitcode or 0)
        return reply

    def end(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


@contextmanager
def _as_a_worker_starts() -> Iterator[None]:
    """What it inherits. Ctrl-C is left to this process."""
    usual = {name: os.environ[name] for name in _WORKER_ENVIRONMENT if name in os.environ}
    os.environ.update(_WORKER_ENVIRONMENT)
    try:
        with children_ignoring_ctrl_c():
            yield
    finally:
        for name in _WORKER_ENVIRONMENT:
            del os.environ[name]
        os.environ.update(usual)


def _serve(pipe: Connection, threads: int, scratch: str) -> None:
    tempfile.tempdir = scratch
    threading.Thread(target=_follow_parent, daemon=True).start()
    with suppress(EOFError, ConnectionError):
        while True:
            pipe.send(solve_parcel(pipe.recv(), threads))


def _follow_parent() -> None:
    """A batch that is killed must not leave solves running."""
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
