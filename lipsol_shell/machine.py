"""The cores, memory and BLAS threads that a solve may use."""

import os
import sys
from contextlib import suppress
from pathlib import Path
from threading import Lock
from typing import Any

from threadpoolctl import ThreadpoolController

# Less than this is not worth asking the system about.
ALWAYS_AVAILABLE = 64 << 20


def usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def available_memory() -> float:
    """Bytes that this process can still take: the least that the system and its limits leave, where known."""
    if sys.platform != "linux":
        return _available_by_psutil()
    # psutil knows nothing of a container's limit, and loading it could fail under a tight one.
    import resource

    limits = [float("inf")]
    with suppress(OSError, ValueError):
        limits.append(os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE"))
    with suppress(OSError, ValueError):
        limits.append(_kibibytes("/proc/meminfo", "MemAvailable") + _kibibytes("/proc/meminfo", "SwapFree"))
        address_space = resource.getrlimit(resource.RLIMIT_AS)[0]
        if address_space != resource.RLIM_INFINITY:
            limits.append(address_space - _kibibytes("/proc/self/status", "VmSize"))
    with suppress(OSError, ValueError):
        container = int(Path("/sys/fs/cgroup/memory.max").read_text())
        limits.append(container - _kibibytes("/proc/self/status", "VmRSS"))
    return min(limits)


def _available_by_psutil() -> float:
    import psutil

    memory = psutil.virtual_memory()
    if sys.platform == "darwin":
        # macOS compresses and swaps other programs on demand, so its own figure would refuse what fits.
        return max(memory.available, memory.total - memory.wired - psutil.Process().memory_info().rss)
    try:
        return min(memory.total, memory.available + psutil.swap_memory().free)
    except (OSError, RuntimeError):  # Windows can have its performance counters turned off.
        return memory.available


def _kibibytes(path: str, field: str) -> int:
    return 1024 * int(Path(path).read_text().partition(f"{field}:")[2].partition("kB")[0])


def require_memory(size: float, purpose: str) -> None:
    if size > ALWAYS_AVAILABLE and size > available_memory():
        raise memory_refusal(size, purpose)


def memory_refusal(size: float, purpose: str) -> MemoryError:
    return MemoryError(
        f"{purpose} needs about {size / 1e9:.3g} GB of memory, "
        f"and {available_memory() / 1e9:.3g} GB is available"
    )


class _OneBlasThread:
    """Holds BLAS to one thread while any solve runs: the factorization has threads of its own.

    The setting belongs to the process, so the first solve in saves it and the last one out restores it.
    """

    def __init__(self) -> None:
        self._lock = Lock()
        self._solves = 0
        self._saved: list[tuple[Any, int]] = []
        self._libraries: list[Any] = []
        self._found_with_cholmod: bool | None = None
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(after_in_child=self._renew_lock)

    def _renew_lock(self) -> None:
        """A thread that held the lock at a fork does not exist in the child."""
        self._lock = Lock()

    def __enter__(self) -> None:
        with self._lock:
            if self._solves == 0:
                self._saved = [(library, library.get_num_threads()) for library in self._loaded_libraries()]
                self._saved = [(library, threads) for library, threads in self._saved if threads != 1]
                for library, _ in self._saved:
                    library.set_num_threads(1)
            self._solves += 1

    def __exit__(self, *exception: object) -> None:
        with self._lock:
            self._solves -= 1
            if self._solves == 0:
                for library, threads in self._saved:
                    library.set_num_threads(threads)

    def _loaded_libraries(self) -> list[Any]:
        # Searching takes milliseconds, and only CHOLMOD brings further libraries that a solve calls.
        with_cholmod = "sksparse.cholmod" in sys.modules
        if with_cholmod != self._found_with_cholmod:
            self._libraries, self._found_with_cholmod = ThreadpoolController().lib_controllers, with_cholmod
        return self._libraries


one_blas_thread = _OneBlasThread()
