"""Solves folders of problems beside HiGHS's interior-point codes, checks each answer, and prints time ratios.

scripts/in-environment --dev python benchmarks/speed.py FOLDER... [--crossover] [--cholmod] [--plot FILE]

Reading is excluded on both sides. A time is the least wall time of up to five runs, the solvers taking turns.
"""

import argparse
import sys
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import geometric_mean
from time import perf_counter
from typing import Any, NamedTuple

import highspy_extras  # noqa: F401  Without it, HiGHS runs simplex in place of HiPO and carries on.
import numpy as np
from highs_peer import highs_with
from problem_sets import Problem, problems_in
from proofs import assert_answer

from lipsol_shell import Model, read, solve

OURS = "LIPSOL"
MOST_RUNS = 5
ENOUGH_SECONDS = 2.0
HIGHS_TIME_LIMIT = 300.0
SLOW_FOR_HIGHS = 0.1


class Run(NamedTuple):
    seconds: float
    iterations: int
    fault: str


Solver = Callable[[Model, Problem], Run]


def run_ours(model: Model, problem: Problem, **options: Any) -> Run:
    start = perf_counter()
    solution = solve(model, **options)
    seconds = perf_counter() - start
    try:
        assert_answer(model, solution, problem.status, problem.objective)
    except AssertionError as error:
        return Run(seconds, solution.iterations, str(error))
    return Run(seconds, solution.iterations, "")


def run_highs(model: Model, problem: Problem, **options: Any) -> Run:
    highs = highs_with(model, time_limit=HIGHS_TIME_LIMIT, **options)
    start = perf_counter()
    highs.run()
    seconds = perf_counter() - start
    fault = status = highs.modelStatusToString(highs.getModelStatus()).lower()
    if status == problem.status:
        expected, objective = problem.objective, highs.getObjectiveValue()
        is_right = expected is None or abs(objective - expected) <= 1e-6 * (1 + abs(expected))
        fault = "" if is_right else f"objective {objective}"
    return Run(seconds, highs.getInfo().ipm_iteration_count, fault)


def race(problem: Problem, solvers: dict[str, Solver]) -> dict[str, Run]:
    with warnings.catch_warnings(action="ignore"):
        model = read(problem.path)
    runs: dict[str, list[Run]] = {name: [] for name in solvers}
    for _ in range(MOST_RUNS):
        for name, solver in solvers.items():
            if sum(run.seconds for run in runs[name]) < ENOUGH_SECONDS:
                runs[name].append(solver(model, problem))
    return {name: min(own) for name, own in runs.items()}


def measure(folder: Path, ours: dict[str, Solver], peers: dict[str, Solver]) -> list[dict[str, Run]]:
    """A peer's time counts even when its answer is wrong, which can only favour the peer."""
    solvers = ours | peers
    print(f"\n{folder.name:12}" + "".join(f"{name + ' s':>12}{'iter':>5}" for name in solvers) + "   ratio")
    results, peer_seconds = [], []
    for problem in problems_in(folder):
        results.append(runs := race(problem, solvers))
        peer_seconds.append(min(runs[name].seconds for name in peers))
        cells = "".join(f"{run.seconds:12.4f}{run.iterations:5}" for run in runs.values())
        faults = "".join(f"  {name}: {run.fault}" for name, run in runs.items() if run.fault)
        print(f"{problem.name:12}{cells}{runs[OURS].seconds / peer_seconds[-1]:8.2f}{faults}", flush=True)
    print(f"{folder.name}, {len(results)} problems, time over the faster of {' and '.join(peers)}:")
    for name in solvers:
        ratios = [runs[name].seconds / peer for runs, peer in zip(results, peer_seconds, strict=True)]
        worst = max(
            (r for r, peer in zip(ratios, peer_seconds, strict=True) if peer > SLOW_FOR_HIGHS), default=np.nan
        )
        print(
            f"  {name:8} geometric mean {geometric_mean(ratios):.3f}, "
            f"worst above {SLOW_FOR_HIGHS} s {worst:.2f}, "
            f"{sum(runs[name].iterations for runs in results)} iterations, "
            f"{sum(bool(runs[name].fault) for runs in results)} wrong or unsolved"
        )
    return results


def plot_profile(results: list[dict[str, Run]], path: Path) -> None:
    """Dolan and Moré's performance profile. A wrong answer counts as never solved."""
    from matplotlib.figure import Figure

    names = list(results[0])
    seconds = np.array(
        [[np.inf if runs[name].fault else runs[name].seconds for name in names] for runs in results]
    )
    ratios = np.sort(seconds / seconds.min(axis=1, keepdims=True), axis=0)
    axes = Figure(figsize=(6.4, 3.8), layout="constrained").subplots()
    for name, own, style in zip(names, ratios.T, ["-", "--", "-.", ":"], strict=False):
        factors = np.geomspace(1, 32, 400)
        axes.plot(
            factors, np.searchsorted(own, factors, side="right") / len(own), style, label=name, linewidth=2
        )
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set(xlim=(1, 32), ylim=(0, 1.02), xlabel="time, as a multiple of the fastest solver's")
    axes.set_ylabel(f"share of {len(results)} problems solved")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    axes.figure.savefig(path, dpi=110)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folders", nargs="+", type=Path, help="each with its expected.tsv")
    parser.add_argument(
        "--crossover", action="store_true", help="solve to a vertex, beside IPX doing the same"
    )
    parser.add_argument("--cholmod", action="store_true", help="also solve with CHOLMOD")
    parser.add_argument("--plot", type=Path, help="write the performance profile here")
    arguments = parser.parse_args()
    ours: dict[str, Solver] = {OURS: partial(run_ours, crossover=arguments.crossover)}
    if arguments.cholmod:
        ours["CHOLMOD"] = partial(ours[OURS], factorization="cholmod")
    peers: dict[str, Solver] = {"IPX": partial(run_highs, solver="ipx", run_crossover="on")}
    if not arguments.crossover:
        peers = {
            name: partial(run_highs, solver=name.lower(), run_crossover="off") for name in ("IPX", "HiPO")
        }
    results = [runs for folder in arguments.folders for runs in measure(folder, ours, peers)]
    if arguments.plot:
        plot_profile(results, arguments.plot)
    return int(any(runs[name].fault for runs in results for name in ours))


if __name__ == "__main__":
    sys.exit(main())
