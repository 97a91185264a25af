"""A pasted model is neither cut short nor run on into the commands below it."""

import pytest

from lipsol_shell.shell.pasting import as_typed

MODEL = ["max 3x + 2y + length + 4 sweep  % for lipsol and simplex", "s.t. x + y <= 4  (exact)"]
ROWS = [
    "load: 2x + y <= 6",
    "load limit: y <= 3",
    "type 1: x = 3",
    "help) x <= 2",
    "intsol: x <= 2",
    "sum: x + 2y <= 5",
    "load <= 3",
    "step free",
    "sweep >= 2",
    "sweep, x >= 0",
    "length <= 3",
    "int x, y",
    "x = 1",
    "x = 0 or 1",
    "+ 3",
    "cap: 2x + y\n<= 3",
    "y = 2x;",
    "y = 2x  (mix)",
    "total = x + y",
    "labour:\nx <= 3",
    "% the demand\nx <= 3",
    "# the demand\nx <= 3",
    "3 >= x +\nstep",
]
COMMANDS = [
    "lipsol",
    "simplex",
    "exact",
    "lipsol, sol2lpp",
    "lipsol()",
    "best = lipsol",
    "[xs, f] = lipsol;",
    "T = sweep('x', 0, 5)",
    "plotlpp +corners",
    "plotlpp x=0:5",
    "slackness x=1 y=3",
    "addcon cap: x <= 3",
    "setbound x free",
    "savelpp ~/free.lpp",
    "demo integers",
    "disp(b > 3)",
    "fprintf('%d <= 4', 3)",
]
STATEMENTS = [
    "x = 1;",
    "k = 7",
    "x = [1 2]",
    "x = xsol(1)",
    "b(1) = 7;",
    "norm(b) < 5",
    "for k = 1:2",
    "if x > 3",
    "% x <= 3\nlipsol",
    "%{\nx <= 3\n%}",
]


def model_of(shell, lines):
    typed = [*as_typed(lines, shell.session.host.base), ""]
    return typed[: typed.index("")]


@pytest.mark.parametrize("gap", [[], [""]], ids=["directly below", "below an empty line"])
class TestBelowAModel:
    @pytest.mark.parametrize("row", ROWS)
    def test_a_row_stays_in_it(self, shell, gap, row):
        rows = row.split("\n")
        assert model_of(shell, [*MODEL, *gap, *rows, "lipsol"]) == [*MODEL, *rows]

    @pytest.mark.parametrize("command", COMMANDS)
    def test_a_command_closes_it(self, shell, gap, command):
        assert as_typed([*MODEL, *gap, command], shell.session.host.base) == [*MODEL, "", command]


def test_the_objective_may_stand_below_its_sense(shell):
    lines = ["maximize", "step", "s.t. step <= 3"]
    assert model_of(shell, lines) == lines


@pytest.mark.parametrize("statement", STATEMENTS)
def test_matlab_follows_an_empty_line(shell, statement):
    assert model_of(shell, [*MODEL, "", *statement.split("\n")]) == MODEL
