"""The iterations and the time that a solve may still spend, and where its time went."""

from __future__ import annotations

from collections.abc import Callable
from time import perf_counter

from ..options import Options
from ..solution import Status


class LimitReached(Exception):
    def __init__(self, status: Status) -> None:
        self.status: Status = status


class Budget:
    def __init__(self, options: Options, on_phase: Callable[[str], object] | None) -> None:
        self.iterations = 0
        self._most_iterations = options.max_iterations
        self._on_phase = on_phase
        self._seconds: dict[str, float] = {}
        self._phase, self._phase_start = "", perf_counter()
        self._deadline = self._phase_start + (
            float("inf") if options.time_limit is None else options.time_limit
        )

    def begin(self, phase: str) -> None:
        self._book()
        self._phase = phase
        if self._on_phase:
            self._on_phase(phase)

    def seconds(self) -> dict[str, float]:
        self._book()
        return self._seconds

    def _book(self) -> None:
        now = perf_counter()
        if self._phase:
            self._seconds[self._phase] = self._seconds.get(self._phase, 0.0) + now - self._phase_start
            self._phase_start = now

    def out_of_time(self) -> bool:
        return perf_counter() >= self._deadline

    def require_time(self) -> None:
        if self.out_of_time():
            raise LimitReached("time_limit")

    def require_iteration(self) -> None:
        if self.iterations >= self._most_iterations:
            raise LimitReached("iteration_limit")
        self.require_time()
