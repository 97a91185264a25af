import re
import runpy
from pathlib import Path

import numpy as np
import pytest
from lipsol_shell.commands._lesson import TOPICS
from PIL import Image
from scipy import sparse
from shell_harness import ROOT, Shell, unwrapped

from lipsol_shell import Model
from lipsol_shell.analysis.fill import sparsity_of
from lipsol_shell.linalg.formulation import choose_formulation
from lipsol_shell.problem import Columns


def test_a_step_adds_up(shell):
    assert "starting point" in shell("readlpp diet\nstep 0")
    for number in (1, 2):
        before = shell["xk"]
        printed = shell("step")
        assert re.findall(r"Iteration \d", printed) == [f"Iteration {number}"]
        assert f"sigma = {shell['sigma'].item():.3g}" in printed
        assert max(map(len, printed.splitlines())) <= 80
        np.testing.assert_allclose(
            shell["xk"], before + shell["alphap"] * (shell["predictor"] + shell["corrector"])
        )
    shell("step 0")
    assert "predictor" not in shell.session.workspace.variables


def test_lipsol_finishes_the_run_that_step_began(shell):
    shell("lipconfig PRESOLVE 0\nlipsol planning\nlipconfig PRESOLVE 1")
    whole = shell["Hist"]
    shell("step 2")
    later = Shell()
    printed = later("resume\nlipsol")
    assert re.findall(r"^ +(\d+) +\S+e", printed, re.MULTILINE)[0] == "3"
    np.testing.assert_array_equal(later["Hist"], whole)


@pytest.mark.parametrize(
    ("name", "verdict"),
    [("ties", "Converged"), ("infeasible", "is infeasible"), ("unbounded", "is unbounded")],
)
def test_stepping_to_the_end_gives_the_verdict(shell, name, verdict):
    assert verdict in shell(f"readlpp {name}\nstep 500")
    assert shell.session.workspace.solution is not None
    assert "starting point" in shell("step")


def test_a_change_starts_the_steps_again(shell):
    shell("readlpp productmix\nstep 2\nrmcon wood")
    assert "xk" not in shell.session.workspace.variables
    assert "starting point" in shell("step")
    assert "starting point" in shell("b(1) = 100;\nstep")
    assert "whole number" in shell.fails("step 1.5")


def test_picture_files(shell):
    shell("lipsol degenerate\nplotlpp a.png\nplotlpp y x a.svg\nplotlpp('a.PDF')\nplotlpp a.gif")
    for file, opening in {"a.png": b"\x89PNG", "a.svg": b"<?xml", "a.PDF": b"%PDF"}.items():
        assert Path(file).read_bytes().startswith(opening)
    with Image.open("a.gif") as animation:
        assert animation.n_frames == len(shell["Hist"]) + 1
    assert "left as it was" in shell.fails("plotlpp a.png\nn")


@pytest.mark.parametrize(
    ("before", "line", "sentence"),
    [
        ("", "plotlpp", "no model"),
        ("newlpp a, setobj min x", "plotlpp", "only one"),
        ("readlpp diet", "plotlpp oats", "Name two variables"),
        ("readlpp diet", "plotlpp oats milk eggs", "Name two variables"),
        ("readlpp diet", "plotlpp oats oats", "once"),
        ("readlpp diet", "plotlpp oats mlik", "Did you mean milk"),
        ("readlpp diet", "plotlpp a.jpg", ".png, .svg, .pdf, .gif or .html"),
        ("readlpp ties", "plotlpp +corner", "before a layer: corners, objective"),
        ("readlpp ties", "plotlpp x=5:1", "the lower first"),
        ("readlpp ties", "plotlpp x=0:Inf", "two finite limits"),
        ("readlpp ties", "plotlpp q=0:1", "no variable 'q'"),
        ("", "demo simplx", "Did you mean simplex"),
        ("readlpp diet, addcon oats + eggs > 99", "plotlpp oats milk", "no region to project"),
        ("readlpp ties, addcon 0 x > 1", "plotlpp", "has no variable"),
        ("readlpp ties", "plotlpp nowhere/a.png", "No such file"),
        ("newlpp a", "spy", "coefficients"),
        ("readlpp ties", "spy nothing", "takes a matrix"),
    ],
)
def test_no_picture_comes_with_a_reason(shell, before, line, sentence):
    shell(before)
    assert sentence in unwrapped(shell.fails(line))


@pytest.mark.parametrize("seed", range(5))
def test_spy_shows_the_factor_that_cholesky_makes(seed):
    A = sparse.random_array((40, 70), density=0.04, random_state=np.random.default_rng(seed)).toarray()
    model = Model(c=np.ones(70), A=A)
    sparsity, product = sparsity_of(model), A @ A.T + np.eye(40)
    order = choose_formulation(Columns.of(model), keep_dense=False).elimination.order
    np.testing.assert_array_equal(sparsity.product.cells, product != 0)
    for pattern, matrix in (
        (sparsity.factor_as_given, product),
        (sparsity.factor_reordered, product[order][:, order]),
    ):
        factor = np.linalg.cholesky(matrix) != 0
        np.testing.assert_array_equal(pattern.cells, factor)
        np.testing.assert_array_equal(pattern.fill, factor & (matrix == 0))
        assert pattern.nonzeros == factor.sum()
    assert sparsity.factor_reordered.nonzeros < sparsity.factor_as_given.nonzeros


def test_spy_of_a_matrix(shell):
    assert "Saved m.png" in shell("spy(speye(500), 'm.png')")


def test_the_demo_leaves_the_workspace_alone(shell):
    shell("lipsol diet\nmine = 1;")
    before = shell.session.workspace
    assert "Objective (min) = 2540" in shell("demo")
    assert shell.session.workspace is before


def test_a_lesson_means_the_commands_whatever_files_there_are(shell):
    Path("simplex.m").write_text("error('mine')")
    assert "Optimal after 3 pivots" in shell("demo duality")


def test_the_page_is_the_demos_lesson_and_has_the_scripts_pictures():
    page = (ROOT / "docs" / "classroom.md").read_text(encoding="utf-8")
    lines = [line for stops in TOPICS.values() for stop in stops for line in stop.lines]
    assert re.findall("^lipsol> (.*)", page, re.MULTILINE) == lines
    script = runpy.run_path(ROOT / "scripts" / "make_pictures.py")
    shown = set(re.findall(r"\(pictures/(.*)\)", page))
    assert shown == {f"{name}.png" for name in script["PICTURES"]}
    assert shown <= {path.name for path in script["FOLDER"].iterdir()}
