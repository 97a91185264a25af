"""Two solves at once on two cores: each with two threads, beside each with one, which cannot spin.

scripts/in-environment --dev python benchmarks/sharing.py FILE...
"""

import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from processes import run_python

SOLVING = """
import sys
from lipsol_shell import read, solve
solution = solve(read(sys.argv[1]), threads=int(sys.argv[2]))
assert solution.status == "optimal"
print(sum(solution.seconds.values()))
"""


def slowest(path: Path, threads: int, at_once: int) -> float:
    with ThreadPoolExecutor(at_once) as pool:
        runs = [pool.submit(run_python, SOLVING, path.resolve(), threads) for _ in range(at_once)]
    return max(float(run.result()[0]) for run in runs)


if __name__ == "__main__":
    print(f"{'seconds':32}{'alone, 2 threads':>18}{'two, 1 thread':>15}{'two, 2 threads':>16}{'ratio':>7}")
    for path in map(Path, sys.argv[1:]):
        alone, apart, sharing = slowest(path, 2, 1), slowest(path, 1, 2), slowest(path, 2, 2)
        print(f"{path.name:32}{alone:18.2f}{apart:15.2f}{sharing:16.2f}{sharing / apart:7.2f}")
