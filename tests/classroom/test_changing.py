import shlex
import sys
from pathlib import Path

import numpy as np
import pytest
from shell_harness import Shell, unwrapped

from lipsol_shell import Model, read, write


def test_a_model_from_nothing(shell):
    shell("newlpp plan\naddcon a + b < 5\nsetobj max 3b + 5a + 1\nsetbound 0 < A < 4")
    assert unwrapped(shell("lipsol\nsol2lpp")).endswith("Objective (max) = 24 a = 4 b = 1")
    assert "rose by 3, from 24 to 27" in shell("addcon 1) a + b < 6\nlipsol")
    assert "has not moved" in shell("addcon a < 100\nlipsol")
    assert "objective" not in shell("lipsol")
    assert "Before the change, the optimum was 27" in shell("addcon a > 200\nlipsol")
    assert "from 27 to 1" in shell("undo\nsetobj min\nlipsol")
    assert "27" not in shell("newlpp other\nsetobj min q\nlipsol").split("Seconds")[1].split("\n", 2)[2]


def test_saving_keeps_comments_and_braces(shell):
    shell("readlpp example\naddcon cap) x + y < {sqrt(81)}\nrmcon 2\nsetbound z < 2\nsetobj max\nsavelpp out")
    text = Path("out.lpp").read_text()
    for kept in (
        "% Blend three",
        "1) x + {sin(pi/4)/4} z < 5",
        "cap) x + y < {sqrt(81)}",
        "max 2x + 5y - 2.5z",
    ):
        assert kept in text
    saved = read("out.lpp")
    assert (saved.row_names, saved.col_upper.tolist()) == (["1", "cap"], [2, np.inf, 2])


def test_a_number_never_means_another_constraint(shell):
    shell("readlpp degenerate\nrmcon 2")
    assert "no constraint '2'" in shell.fails("rmcon 2")
    assert "+ 4) x < 1" in shell("addcon x < 1")
    shell("readlpp productmix\nrmcon 2 WOOD")
    assert shell.session.model().row_names == ["painting"]


def test_setbound_leaves_the_side_that_it_does_not_give(shell):
    def bounds_after(line):
        shell(line)
        return shell.session.model().col_lower[0], shell.session.model().col_upper[0]

    assert bounds_after("readlpp example\nsetbound x < 1") == (-2, 1)
    assert bounds_after("setbound x free") == (-np.inf, np.inf)
    assert bounds_after("setbound x > 3") == (3, np.inf)
    assert "infeasible" in shell("setbound x < 1")


def test_a_misspelt_variable_is_pointed_out(shell):
    assert "New variable 'tabels'. Did you mean tables?" in shell("readlpp productmix\naddcon tabels < 3")


def test_names_that_lpp_cannot_hold_are_typed_as_viewlpp_shows_them(shell):
    write(Model(c=[1, 1, 1], col_names=["x[1]", "X", "x"]), "odd.mps")
    assert "x_1_ + X + x_2" in shell("lipsol odd\nviewlpp")
    shell("addcon x_1_ + 2 x_2 > 1")
    model = shell.session.model()
    assert (model.col_names, model.A.toarray().tolist()) == (["x[1]", "X", "x"], [[1, 0, 2]])


@pytest.mark.parametrize(
    "line",
    [
        "addcon",
        "addcon x * y < 1",
        "addcon x + y",
        "setobj 3x",
        "setobj most",
        "setbound 2x < 1",
        "rmcon 9",
        "undo",
        "undo x",
    ],
)
def test_a_bad_change_changes_nothing(shell, line):
    shell("readlpp example")
    shell.fails(line)


def test_undo(shell):
    shell("readlpp productmix\nrmcon wood\nb(1) = 5;\nlipsol\nA = 'broken';")
    assert "Only 3 changes" in shell.fails("undo 4")
    shell("undo")
    assert shell["b"].ravel().tolist() == [5, 76]
    shell("undo")
    assert shell["b"].ravel().tolist() == [126, 76]
    shell("readlpp diet\nundo")
    assert shell.session.model().row_names == ["carpentry", "painting"]
    later = Shell()
    later("resume\nundo")
    assert later["b"].ravel().tolist() == [150, 126, 76]
    assert "no change" in later.fails("undo")


@pytest.fixture
def editor(monkeypatch):
    def replacing(old, new, status=0):
        script = (
            "import pathlib, sys; old, new, status, file = sys.argv[1:]; path = pathlib.Path(file); "
            "path.write_text(path.read_text().replace(old, new)); sys.exit(int(status))"
        )
        monkeypatch.setenv("EDITOR", shlex.join([sys.executable, "-c", script, old, new, str(status)]))

    monkeypatch.delenv("VISUAL", raising=False)
    monkeypatch.delenv("EDITOR", raising=False)
    return replacing


def test_editlpp_keeps_a_text_with_an_error(shell, editor):
    shell("readlpp productmix")
    assert "No editor" in shell.fails("editlpp")
    editor("< 150", "<< 160 % more wood")
    assert "line 6" in shell.fails("editlpp")
    editor("<<", "<", status=1)
    assert "status 1" in shell.fails("editlpp")
    editor("nothing", "")
    assert "+ wood)" in shell("editlpp")
    assert "160 % more wood" in shell("viewlpp")
    shell("undo")
    assert "as it was" in shell("editlpp")
    editor("max", "mix")
    shell.fails("editlpp")
    editor("nothing", "")
    assert "as it was" in shell("editlpp fresh")
