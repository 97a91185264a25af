"""How time and memory grow, on a production plan over more and more periods, beside HiGHS's HiPO.

scripts/in-environment --dev python benchmarks/staircase.py [VARIABLES...]
"""

import sys
from time import perf_counter

import numpy as np
from processes import run_python
from scipy import sparse

from lipsol_shell import Model, solve

PRODUCTS = 10
MACHINES = 4


def staircase(variables: int) -> Model:
    """Each period makes and stores each product; stock links it to the next, and machines limit it."""
    periods, random = variables // (2 * PRODUCTS), np.random.default_rng(0)
    size, each_period = periods * PRODUCTS, sparse.eye_array(periods)
    hours = random.uniform(0.5, 2, (MACHINES, PRODUCTS))
    demand = random.uniform(0, 10, size)
    stock = sparse.eye_array(size, k=-PRODUCTS) - sparse.eye_array(size)
    capacity = np.tile(6.5 * hours.sum(axis=1), periods)
    capacity[:MACHINES] *= 4  # Enough to lay in a stock against the busy periods.
    return Model(
        c=np.concatenate((random.uniform(5, 10, size), random.uniform(0.2, 1, size))),
        A=sparse.block_array(
            [[sparse.eye_array(size), stock], [sparse.kron(each_period, hours, "csc"), None]]
        ),
        row_lower=np.concatenate((demand, np.full(len(capacity), -np.inf))),
        row_upper=np.concatenate((demand, capacity)),
    )


def time_one(solver: str, variables: int) -> None:
    """Prints seconds, iterations and the objective."""
    model = staircase(variables)
    if solver == "HiPO":
        from highs_peer import highs_with

        highs = highs_with(model, solver="hipo", run_crossover="off")
        start = perf_counter()
        highs.run()
        print(perf_counter() - start, highs.getInfo().ipm_iteration_count, highs.getObjectiveValue())
    else:
        start = perf_counter()
        solution = solve(model)
        assert solution.status == "optimal"
        print(perf_counter() - start, solution.iterations, solution.objective)


if __name__ == "__main__":
    program = "import sys, staircase; staircase.time_one(sys.argv[1], int(sys.argv[2]))"
    print(f"{'variables':>10}{'solver':>8}{'seconds':>9}{'iter':>6}{'peak MB':>9}{'objective':>18}")
    for variables in map(int, sys.argv[1:] or (100_000, 1_000_000)):
        for solver in ("LIPSOL", "HiPO"):
            output, memory = run_python(program, solver, variables)
            seconds, iterations, objective = map(float, output.splitlines()[-1].split())
            print(
                f"{variables:10}{solver:>8}{seconds:9.2f}{iterations:6.0f}{memory:9.0f}{objective:18.9g}",
                flush=True,
            )
