"""The memory that solving takes on the dense families, beyond the model's and the factor's. Linux only.

scripts/in-environment --dev python benchmarks/dense_memory.py [SIZE]
"""

import ctypes
import sys
from pathlib import Path

import numpy as np
from families import FAMILIES

from lipsol_shell import Model, solve

DENSE = ("quantile", "pursuit", "chebyshev", "cvar", "game", "svm")
TARGET = 3


def status_bytes(field: str) -> int:
    return 1024 * int(Path("/proc/self/status").read_text().partition(f"{field}:")[2].split()[0])


def peak_and_factor(model: Model) -> tuple[int, int]:
    ctypes.CDLL(None).malloc_trim(0)  # What making the model freed would hide as much of the solve.
    Path("/proc/self/clear_refs").write_text("5")  # Starts the peak afresh.
    before, setups = status_bytes("VmRSS"), []
    assert solve(model, callback=lambda iteration: setups.append(iteration.setup)).status == "optimal"
    return status_bytes("VmHWM") - before, 8 * setups[-1].factor_nonzeros


if __name__ == "__main__":
    size = float(sys.argv[1]) if sys.argv[1:] else 1
    solve(FAMILIES["game"](np.random.default_rng(0), 0.5))  # Loads BLAS and its buffers.
    print(f"{'MB':10}{'matrix':>8}{'factor':>8}{'peak':>8}  (peak - factor) / matrix; the target is {TARGET}")
    for name in DENSE:
        model = FAMILIES[name](np.random.default_rng(0), size)
        matrix = model.A.data.nbytes + model.A.indices.nbytes + model.A.indptr.nbytes
        peak, factor = peak_and_factor(model)
        print(
            f"{name:10}{matrix / 1e6:8.1f}{factor / 1e6:8.1f}{peak / 1e6:8.1f}{(peak - factor) / matrix:8.2f}"
        )
