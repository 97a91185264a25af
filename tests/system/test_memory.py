import sys
from types import SimpleNamespace

import psutil
import pytest

from lipsol_shell.machine import require_memory

GB = 10**9


@pytest.fixture(autouse=True)
def busy_laptop(monkeypatch):
    memory = SimpleNamespace(total=16 * GB, available=2 * GB, wired=3 * GB)
    monkeypatch.setattr(psutil, "virtual_memory", lambda: memory)
    monkeypatch.setattr(psutil, "swap_memory", lambda: SimpleNamespace(free=4 * GB))
    monkeypatch.setattr(psutil.Process, "memory_info", lambda _: SimpleNamespace(rss=GB))


@pytest.mark.parametrize(("system", "gigabytes"), [("win32", 6), ("darwin", 12)])
def test_the_guard_fires_and_only_for_what_cannot_fit(monkeypatch, system, gigabytes):
    monkeypatch.setattr(sys, "platform", system)
    require_memory(gigabytes * GB, "the factor")
    with pytest.raises(MemoryError, match=f"and {gigabytes} GB is available"):
        require_memory(gigabytes * GB + 1, "the factor")


def test_a_page_file_of_unknown_size_does_not_count(windows, monkeypatch):
    def refuse():
        raise RuntimeError("PdhAddEnglishCounterW failed. Performance counters may be disabled.")

    monkeypatch.setattr(psutil, "swap_memory", refuse)
    with pytest.raises(MemoryError, match="and 2 GB is available"):
        require_memory(3 * GB, "the factor")
