"""The public problem sets, which lie beside the checkout and are no part of it."""

import os
from pathlib import Path

import pytest
from problem_sets import problems_in

PROBLEMS = Path(os.environ.get("LIPSOL_PROBLEMS", Path(__file__).parents[2] / "shared" / "problems"))
needs_problems = pytest.mark.skipif(
    not PROBLEMS.is_dir(),
    reason=f"the public problem sets are not in {PROBLEMS}; LIPSOL_PROBLEMS names their folder",
)


def each_problem(*folders, where=lambda problem: True):
    """Parametrizes a test's `problem` over the folders, or skips it with a reason."""
    if not PROBLEMS.is_dir():
        return pytest.mark.parametrize("problem", [pytest.param(None, marks=needs_problems)])
    problems = [problem for folder in folders for problem in problems_in(PROBLEMS / folder) if where(problem)]
    return pytest.mark.parametrize("problem", problems, ids=lambda p: f"{p.path.parent.name}/{p.path.name}")
