"""Dense data takes other paths through the Newton system, and has to solve the same equations."""

import numpy as np
import pytest
from families import FAMILIES
from proofs import assert_answer
from random_models import highs_verdict
from scipy import sparse

from lipsol_shell import Model, solve
from lipsol_shell.linalg.dense_blocks import dense_blocks
from lipsol_shell.linalg.newton import NewtonSystem
from lipsol_shell.options import Options
from lipsol_shell.problem import Columns


def shapes(random):
    def dense(rows, columns, density=1):
        return sparse.random_array((rows, columns), density=density, random_state=random)

    yield 1, dense(60, 300)
    yield 1, dense(70, 400, 0.6)
    yield 3, sparse.block_diag([dense(50, 120), dense(60, 150), dense(45, 200)])
    yield 5, sparse.vstack((sparse.block_diag([dense(40, 200) for _ in range(5)]), dense(8, 1000)))
    yield 0, dense(900, 40)  # Its columns are kept, and the rows become siblings.
    yield 0, sparse.vstack((dense(500, 30), dense(300, 30, 0.3)))


@pytest.mark.parametrize(("blocks", "part"), list(shapes(np.random.default_rng(0))))
def test_the_direction_solves_its_equations(blocks, part):
    random, rows = np.random.default_rng(1), part.shape[0]
    A = sparse.hstack((part, sparse.eye_array(rows)), format="csr")[random.permutation(rows)]
    model = Model(c=np.zeros(A.shape[1]), A=A)
    system = NewtonSystem(Columns.of(model), Options(), lambda: None)
    assert len(dense_blocks(Columns.of(model), system.kept, np.arange(rows, dtype=np.int32))) == blocks
    for _ in range(2):
        theta, r, rb = random.uniform(0.1, 10, A.shape[1]), random.random(A.shape[1]), random.random(rows)
        dx, dy = np.empty(A.shape[1]), np.empty(rows)
        system.prepare(theta)
        system.solve(r, rb, dx, dy)
        assert A @ dx == pytest.approx(rb, abs=1e-8)
        assert A.T @ dy - dx / theta == pytest.approx(r, abs=1e-8)
        assert system.refine(r, rb, dx, dy, 1e-7, 1e-7)[0] < 1


@pytest.mark.parametrize("family", FAMILIES)
def test_each_family_is_solved(family):
    model = FAMILIES[family](np.random.default_rng(0), 0.25 if family in ("pursuit", "svm") else 0.1)
    assert_answer(model, solve(model), *highs_verdict(model))


def test_a_dense_model_that_skips_presolve_can_be_infeasible_or_unbounded():
    A = np.random.default_rng(0).random((200, 600))
    for model, status in (
        (Model(c=np.ones(600), A=A, row_upper=-1), "infeasible"),
        (Model(c=-np.ones(600), A=A, row_lower=1), "unbounded"),
    ):
        assert_answer(model, solve(model), status, None)
