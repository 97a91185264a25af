"""A solve can be stopped in each long phase, and works in a forked child."""

import os
import subprocess
import sys
from importlib.util import find_spec

import numpy as np
import pytest
from scipy import sparse
from small_models import packing

from lipsol_shell.linalg import ordering
from lipsol_shell.linalg.factor import BuiltinFactor
from lipsol_shell.options import Options
from lipsol_shell.presolve import Reduction
from lipsol_shell.problem import Problem


class Stop(Exception):
    pass


def stop():
    raise Stop


def random_graph(size, degree):
    pattern = sparse.random_array((size, size), density=degree / size, random_state=np.random.default_rng(0))
    pattern = sparse.triu(pattern, 1)
    pattern = sparse.csc_array(pattern + pattern.T)
    return ordering.Graph(pattern.indptr.astype(np.intp), pattern.indices.astype(np.int32))


def test_presolve_polls_between_its_rules():
    with pytest.raises(Stop):
        Reduction(Problem.of(packing(1_000, 1_000, 0.1)), True, poll=stop)


def test_minimum_fill_polls_as_it_goes():
    polls = []
    ordering.minimum_fill(random_graph(12_000, 10), lambda: polls.append(1))
    assert len(polls) >= 5


@pytest.mark.skipif(not ordering.has_metis(), reason="no pymetis")
def test_metis_gives_the_same_order_in_a_child_which_a_stop_ends(monkeypatch):
    graph, children = random_graph(2_000, 6), []
    here = ordering.nested_dissection(graph, stop)
    monkeypatch.setattr(ordering, "LARGE_GRAPH", 0)
    monkeypatch.setattr(ordering, "WAIT_SECONDS", 0)
    monkeypatch.setattr(
        ordering, "Popen", lambda *a, **k: children.append(subprocess.Popen(*a, **k)) or children[-1]
    )
    with pytest.raises(Stop):
        ordering.nested_dissection(graph, stop)
    monkeypatch.setattr(ordering, "WAIT_SECONDS", 1)
    assert np.array_equal(ordering.nested_dissection(graph, lambda: None).order, here.order)
    assert [child.returncode == 0 for child in children] == [False, True]
    monkeypatch.setattr(sys, "executable", "/no/such/python")
    assert np.array_equal(ordering.nested_dissection(graph, stop).order, here.order)


@pytest.mark.parametrize("threads", [1, 3])
def test_a_factorization_polls_by_its_work_and_every_thread_stops(threads):
    elimination, polls = ordering.minimum_fill(random_graph(5_000, 12), lambda: None), [lambda: None]
    triangle = elimination.triangle()
    factor = BuiltinFactor(elimination, triangle, Options(threads=threads), lambda: polls[-1]())
    factor.values[:] = 0
    factor.values[factor.take_slots().diagonal] = 1
    assert elimination.flops > 4e9
    polls.append(stop)
    with pytest.raises(Stop):
        factor.factor(np.full(5_000, 1e-15))


FORKING = """
import os, signal, sys, numpy as np
from lipsol_shell import Model, machine, solve
model = Model(c=-np.ones(600), A=np.random.default_rng(0).random((300, 600)), row_upper=1)
expected = solve(model, factorization=sys.argv[1]).objective
machine.one_blas_thread._lock.acquire()  # As another thread may, at the moment of the fork.
if os.fork() == 0:
    signal.alarm(120)
    os._exit(not np.isclose(solve(model, factorization=sys.argv[1]).objective, expected))
sys.exit(os.wait()[1] != 0)
"""


@pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")
@pytest.mark.parametrize("factorization", ["builtin", *["cholmod"] * bool(find_spec("sksparse"))])
def test_a_forked_child_solves(factorization):
    subprocess.run([sys.executable, "-c", FORKING, factorization], check=True)
