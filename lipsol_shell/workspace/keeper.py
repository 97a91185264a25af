"""Keeps the workspace on disk as it changes. Each shell has a file of its own, named after its process."""

import os
import re
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from ..errors import explain
from ..settings.places import state_directory, state_file
from .state import Workspace

MOST_KEPT = 10
_THROWAWAY = "-c.npz"
_FOLDER = "workspaces"
# A small workspace is on disk before the next statement runs; a large one follows in the background.
_MOST_ENTRIES_AWAITED = 50_000
_LONGEST_WAIT = 2.0
# So does a small one once changes come faster than anyone types: this many in a row, then one each _DELAY.
_MOST_AWAITED_IN_A_ROW = 20
_DELAY = 0.5


class Keeper:
    def __init__(self, warn: Callable[[str], None]) -> None:
        self._warn, self._name = warn, _new_name()
        self._unwritten: Workspace | None = None
        self._writer: threading.Thread | None = None
        self._lock, self._hurry = threading.Lock(), threading.Event()
        self._waits_left, self._last_change = float(_MOST_AWAITED_IN_A_ROW), time.monotonic()
        self._trouble = self._reported_trouble = ""

    def keep(self, workspace: Workspace) -> None:
        with self._lock:
            self._unwritten = workspace
            if self._writer is None:
                self._writer = threading.Thread(target=self._write_all)
                self._writer.start()
        before, self._last_change = self._last_change, time.monotonic()
        self._waits_left = min(
            self._waits_left + (self._last_change - before) / _DELAY, _MOST_AWAITED_IN_A_ROW
        )
        entries = sum(getattr(value, "size", getattr(value, "weight", 1)) for value in workspace.own.values())
        entries += workspace.model.A.nnz + sum(workspace.model.A.shape) if workspace.model else 0
        is_awaited = entries <= _MOST_ENTRIES_AWAITED and self._waits_left >= 1
        self._waits_left -= is_awaited
        self.wait(_LONGEST_WAIT if is_awaited else 0)

    def wait(self, seconds: float | None = None) -> None:
        if seconds != 0 and (writer := self._writer):
            self._hurry.set()
            writer.join(seconds)
            self._hurry.clear()
        if self._trouble and self._trouble != self._reported_trouble:
            self._warn(f"The workspace is not being kept for resume. {self._trouble}")
        self._reported_trouble = self._trouble

    def mark_throwaway(self) -> None:
        """Before anything is kept. `resume` then lists this workspace after those that were typed."""
        self._name = _new_name().replace(".npz", _THROWAWAY)

    def start_anew(self) -> None:
        """Leaves the file as it is, for a later `resume`, and moves on to another."""
        self.wait()
        self._name = _new_name()

    def others(self) -> list[Path]:
        """The workspaces that can be resumed: the latest first, and the throwaway ones last."""
        changed = {}
        for path in (state_directory() / _FOLDER).glob("*.npz"):
            with suppress(OSError):  # Another shell may be tidying.
                changed[path] = not path.name.endswith(_THROWAWAY), path.stat().st_mtime_ns
        return sorted((path for path in changed if path.name != self._name), key=changed.__getitem__)[::-1]

    def _write_all(self) -> None:
        while True:
            self._hurry.wait(_DELAY)
            with self._lock:
                workspace, self._unwritten = self._unwritten, None
                if workspace is None:
                    self._writer = None
                    return
            self._write(workspace)

    def _write(self, workspace: Workspace) -> None:
        from .schema import store_workspace

        try:
            folder = state_file(_FOLDER)
            folder.mkdir(mode=0o700, exist_ok=True)
            is_first = not (folder / self._name).exists()
            store_workspace(workspace, folder / self._name)
            self._trouble = ""
            if is_first:
                self._tidy(folder)
        except Exception as error:
            self._trouble = explain(error)

    def _tidy(self, folder: Path) -> None:
        alike = [
            path
            for path in self.others()
            if path.name.endswith(_THROWAWAY) == self._name.endswith(_THROWAWAY)
        ]
        for path in [*alike[MOST_KEPT - 1 :], *folder.glob(".*.partial")]:
            if not _owner_is_running(path):
                with suppress(OSError):  # Windows refuses while another shell reads it.
                    path.unlink()


def _new_name() -> str:
    return f"{os.getpid()}-{os.urandom(4).hex()}.npz"


def _owner_is_running(path: Path) -> bool:
    import psutil  # Too slow for the first prompt.

    owner = re.match(r"\.?(\d{1,9})-", path.name)
    return owner is not None and psutil.pid_exists(int(owner[1]))
