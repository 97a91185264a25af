"""The progress line, on the last line of a terminal, below whatever is printed."""

import os
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import TextIO

from ..formats.errors import printable
from ..system.terminals import is_in_foreground, takes_codes

_PATIENCE = 1.0
_CELLS = 24
_ERASE_LINE = "\r\x1b[K"


class ProgressLine:
    """A batch's bar; or else, once nothing has been printed for a second, the activity and a clock."""

    spinner = "|/-\\"

    def __init__(self, stream: TextIO, is_wanted: bool = True, paint: Callable[[str], str] = str) -> None:
        self._stream, self._paint, self._is_on = stream, paint, is_wanted and takes_codes(stream)
        self._lock = threading.RLock()
        self._depth = self._total = self._done = self._failed = 0
        self._activity, self._is_drawn = "", False
        self._start = self._last_print = 0.0
        self.is_held = False
        """Whether the last line has text of its own, which drawing would erase."""

    @contextmanager
    def doing(self, activity: str, problems: int = 0) -> Iterator[None]:
        """Several `problems` make it a bar, which `count` fills, and which the blocks within leave alone."""
        outer, ended = self._activity, threading.Event()
        self._activity, self._depth = activity, self._depth + 1
        if self._depth == 1:
            self._total, self._done, self._failed = problems if problems > 1 else 0, 0, 0
            self._start = time.monotonic()
            if self._is_on:
                threading.Thread(target=self._tick, args=(ended,), daemon=True).start()
        try:
            yield
        finally:
            with self._lock:
                ended.set()
                self._activity, self._depth = outer, self._depth - 1
                self._draw(self._text())

    def now_doing(self, activity: str) -> None:
        self._activity = activity

    def count(self, has_failed: bool) -> None:
        with self.lifted():
            self._done, self._failed = self._done + 1, self._failed + has_failed

    @contextmanager
    def lifted(self) -> Iterator[None]:
        """Out of the way, while the block prints."""
        with self._lock:
            self._draw("")
            yield
            self._last_print = time.monotonic()
            self._draw(self._text())

    def _tick(self, ended: threading.Event) -> None:
        while not ended.wait(0.1):
            with self._lock:
                self._draw(self._text())

    def _text(self) -> str:
        now = time.monotonic()
        if self._depth and self._total:
            cells = "#" * (_CELLS * self._done // self._total)
            failures = f", {self._failed} failed" if self._failed else ""
            elapsed = timedelta(seconds=int(now - self._start))
            return f"[{cells:-<{_CELLS}}] {self._done} of {self._total} problems{failures}  {elapsed}"
        if not self._activity or now - max(self._start, self._last_print) < _PATIENCE:
            return ""
        spinner = self.spinner[int(10 * now) % len(self.spinner)]
        return f"{spinner} {printable(self._activity[:60])} ({now - self._start:.0f} s)"

    def _draw(self, text: str) -> None:
        if self.is_held or not (self._is_on and (text or self._is_drawn)):
            return
        self._is_drawn = bool(text)
        with suppress(OSError):  # runbg outlives its terminal.
            terminal = self._stream.fileno()
            if is_in_foreground(terminal):
                text = text[: (os.get_terminal_size(terminal).columns or 80) - 1]
                self._stream.write(_ERASE_LINE + (self._paint(text) if text and not self._total else text))
                self._stream.flush()
