"""Models and algebra at the prompt: understood whole, or nothing changes."""

import os
import shlex
import sys
from math import inf
from pathlib import Path

import pytest
from shell_harness import Shell, system, unwrapped, write_lpp

from lipsol_shell import Model, write
from lipsol_shell.batch.plan import read_plan
from lipsol_shell.cli import main
from lipsol_shell.settings.file import settings_path

BOOK = "Maximize z = 4x1 + 7x2\nsubject to  x1 <= 5\n  2*x1 + 3x₂ ≤ 18,   (labour)\n  x1, x2 >= 0"


@pytest.mark.parametrize("closing", ["\n", "\n\n", "\nend\n", "\n  END\n"])
def test_a_model_at_the_prompt(shell, closing):
    printed = shell(f"{BOOK}{closing}lipsol\nsensitivity")
    assert "labour) 2 x1 + 3 x2 < 18" in printed
    assert "Objective (max) = 42" in printed


def test_a_command_that_closes_a_scripts_model_keeps_its_line_number(shell):
    Path("plan.m").write_text("max x\nx <= 4\nreadlpp nowhere\n")
    assert "line 3" in shell.attempt("plan")
    assert shell.session.model().row_upper.tolist() == [4]


def test_a_command_that_closes_a_faulty_model_does_not_run_on_the_old_one(shell):
    assert "Converged" not in shell.attempt("readlpp diet\nmax x\nx * x <= 4\nlipsol")


def test_the_end_of_the_input_closes_it(shell):
    shell(BOOK)
    assert shell.session.model().row_names == ["1", "labour"]


def test_one_paste_is_enough(open_terminal):
    terminal = open_terminal()
    terminal.enter(f"\x1b[200~{BOOK}\x1b[201~", then="lipsol solves it")
    terminal.enter("lipsol", then="Objective   42")


def test_a_paste_may_have_a_title_and_empty_lines(open_terminal):
    terminal = open_terminal()
    spaced = BOOK.replace("\n", "\n\n")
    terminal.enter(
        f"\x1b[200~Example 3.1\n\n{spaced}\n\nx1 = 6 * 7 > 0;\nlipsol\x1b[201~", then="Objective   42"
    )
    terminal.enter("x1 + 776", then="777")


def test_lindos_lines_after_end(shell):
    shell("MAX 2 X + 3 Y - Z\nST\nX + Y + Z < 9\nEND\nINT X\nGIN Y\nFREE Z\nSUB Y 4")
    model = shell.session.model()
    assert (model.col_lower.tolist(), model.col_upper.tolist()) == ([0, 0, -inf], [1, 4, inf])
    shell("addcon Y < 3")
    assert "setbound x free" in shell.fails("FREE X")


def test_max_stays_matlabs(shell):
    shell("v = [1 5]; p = max(v);\nmax (v);\nq = ans;\nmin = 3;\nmin - 1;")
    assert ([shell[name].item() for name in ("p", "q", "ans")], shell.session.workspace.model) == (
        [5, 5, 2],
        None,
    )
    assert "max 0.5 u + 0.5 w" in shell("max (u + w)/2")


def test_a_model_with_an_error_runs_no_line_and_is_kept_for_editlpp(shell, monkeypatch):
    assert "line 3" in shell.fails("max x\nt = 1\nx <= 1,500\n")
    mend = "import pathlib, sys; p = pathlib.Path(sys.argv[1]); p.write_text(p.read_text().replace(',', ''))"
    monkeypatch.setenv("VISUAL", shlex.join([sys.executable, "-c", mend]))
    assert "2) x < 1500" in shell("editlpp")


@pytest.mark.parametrize(
    "line",
    [
        "addcon a + b < 1,500",
        "addcon a + b < 1, 500",
        "addcon a < 1, b*a < 2",
        "addcon a < 1, b",
        "addcon a > 25% b",
        "addcon a < 1 (cap), b < 2 (cap)",
        "setobj max 8% a + 12% b",
        "setobj max 8 % a + 12 % b",
        "setobj max 3a, 5b",
        "setbound a < 1, 2b < 4",
        "lipconfig TIME_LIMIT 1,000",
        "lipconfig TIME_LIMIT 1, 000",
        "setobj max 2a; + 3b",
        "setobj max 2a, + b",
        "step 1,000",
        "rmcon 1,2",
    ],
)
def test_what_is_not_understood_whole_changes_nothing(shell, line):
    shell("max a + b\na + b <= 9\n")
    shell.fails(line)
    assert shell.session.settings.options.time_limit is None


@pytest.mark.parametrize(
    ("line", "added"),
    [
        ("setbound 0 <= a, b <= 1", ["0 < a < 1", "0 < b < 1"]),
        ("setbound a < 1; b < 2", ["a < 1", "b < 2"]),
        ("setbound a, b free", ["a free", "b free"]),
        ("setbound all variables <= 3", ["a < 3", "b < 3"]),
        ("setbound a < 0", ["0 < a < 0"]),
        ("addcon a, b <= 4", ["2) a < 4", "3) b < 4"]),
        ("addcon a < 4, b = 3", ["2) a < 4", "3) b = 3"]),
        ("addcon a/3 <= 0.5(a + b), (mix)", ["mix) -{1/6} a - 0.5 b < 0"]),
        ("addcon a < 4 % at most, lipsol", ["2) a < 4"]),
        ("addcon b < 4, A", ["2) b < 4"]),
        ("addcon a < 4, t = 3;", ["2) a < 4"]),
        ("addcon a < 4; b(1) = 3;", ["2) a < 4"]),
        ("setobj Minimize z = 2*a + b/4", ["min 2 a + 0.25 b"]),
    ],
)
def test_edits_take_algebra_and_lists(shell, line, added):
    shell("max a + b\na + b <= 9\n")
    assert [each[2:] for each in shell(line).split("\n") if each.startswith("+ ")] == added


def test_a_comma_before_a_command_parts_two_statements(shell):
    assert "Objective   4" in shell("max x\nx <= 9\n\naddcon x < 4, lipsol")


def test_fractions_stay_exact_through_edits_and_resume(shell):
    shell("max x[1] + y\nx[1]/3 + y <= 1\n\nsetbound y >= 1/7\nsetbound y <= 2\naddcon x[1] <= 19/7")
    later = Shell()
    assert "Objective (max) = 19/7" in later("resume\nlipsol\nexact")
    assert later.session.model().col_names == ["x[1]", "y"]


def test_doubtful_edits_get_a_notice(shell):
    shell("max e1 + x\nx + e1 <= 9\n")
    assert "exponent" in shell("addcon x < 3e1")
    assert "-inf < x < 0" in shell("setbound x < 0")


def test_zero_terms_go_at_the_end_where_that_keeps_the_order(shell):
    shell("newlpp t\nsetobj max 2 a + 3 b\naddcon z < 1\nrmcon 1\nsavelpp out")
    assert "  max 2 a + 3 b + 0 z\n" in Path("out.lpp").read_text()


@pytest.mark.parametrize("model", [BOOK + "\n", "A = [1 1]; b = 4; c = [1; 2];"])
def test_undo_brings_back_what_clear_took(shell, model):
    shell(model)
    c = shell.session.model().c.tolist()
    shell("clear\nclear all\nundo")
    assert shell.session.model().c.tolist() == c


def test_a_throwaway_does_not_displace_the_typed_workspace():
    Shell()("note = 'typed';")
    for number in range(12):
        main(["-c", f"t = {number};"])
    assert system("-c", "resume, disp(note)").stdout.endswith("typed\n")
    assert system("-c", "resume 3, disp(t)").stdout.endswith(" 11\n")


def test_a_newer_file_of_another_format_is_pointed_out(shell):
    write_lpp("hw3.lpp")
    shell("readlpp hw3\nsavelpp hw3.mat")
    os.utime("hw3.lpp", (1e9, 1e9))
    assert "newer" not in shell("lipsol hw3")
    os.utime("hw3.mat", (1e8, 1e8))
    assert "hw3.lpp is newer, but hw3.mat comes first" in shell("lipsol hw3")


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("solve", "lipsol solves"),
        ("MONITOR_ON = 1", "lipconfig MONITOR_ON"),
        ("readlpp hw", "hw.lpp.txt"),
        ("lipsol recipe", "git clone"),
    ],
)
def test_advice(shell, line, advice):
    write_lpp("hw.lpp.txt")
    assert advice in unwrapped(shell.attempt(line))
    shell("readlpp hw.lpp.txt")


def test_the_guides_way_to_add_a_directory(shell):
    write_lpp("far away/span.lpp")
    assert "optimal" in shell("PROBDIR=str2mat(PROBDIR, 'far away'); lipsol span")


def test_names_in_a_runbg_list():
    Path("probs").mkdir()
    Path("prob.rc").write_text("mine")
    names = [
        "plan #2.lpp",
        "plan #2",
        "'a b.lpp' % why",
        '"c #1"',
        "diet # not plan.lpp",
        "feed #later",
        "# x.lpp",
    ]
    Path("probs/prob.mine").write_text("\n".join(names))
    assert read_plan().problems == ["plan #2.lpp", "plan #2", "a b.lpp", "c #1", "diet", "feed"]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_one_bad_line_costs_no_other_setting(encoding):
    settings_path().parent.mkdir(parents=True)
    text = '# café\nTOL = 1e-5\nTHREADS = two\nPROBDIR = [\n "a",\n]\nTOL = 1e-3\nMAX_ITERATIONS = 7\n'
    settings_path().write_text(text, encoding=encoding)
    shell = Shell()
    assert "Line 3 of" in shell.greeting
    assert "Line 7 of" in shell.greeting
    shell("lipconfig PRESOLVE 0")
    settings = Shell().session.settings
    assert (settings.options.tol, settings.options.max_iterations, settings.problem_directories) == (
        1e-5,
        7,
        ["a"],
    )
    assert "# THREADS = two" in settings_path().read_text(encoding="utf-8")


def test_terminal_escapes_in_names_reach_no_file():
    write(Model(name="m\x1b[2J", c=[1], col_names=["x\x1b[31m\x9b"]), "odd.mat")
    assert main(["solve", "odd.mat", "--solution", "s.txt", "--sensitivity", "--report", "r.csv"]) == 0
    for path in ("s.txt", "r.csv"):
        assert "x?[31m?" in Path(path).read_text(encoding="utf-8")
        assert "\x1b" not in Path(path).read_text(encoding="utf-8")


@pytest.mark.parametrize(("objective", "fall"), [("1e-9 x", "1e-09"), ("x + 1e11", "1")])
def test_the_objectives_movement_shows_in_any_units(shell, objective, fall):
    assert f"fell by {fall}," in shell(f"max {objective}\nx <= 5\n\nlipsol\naddcon x <= 4\nlipsol")
