"""HTML and TeX, and the display of a `Model` and a `Solution`."""

import re
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
from kernel_harness import Page
from scipy import sparse
from shell_harness import ROOT, Shell

from lipsol_shell import Model, read, solve
from lipsol_shell.output.findings import Findings, Table
from lipsol_shell.output.report import Assignments, Grid, Ruled, Shown
from lipsol_shell.output.rich.html import MOST_CELLS, html_of

NAME = r"<b>&amp;$x_1$\(y\)}%^{#~"
BLOCKS = [
    Grid([NAME], [[NAME]], "<"),
    Assignments([NAME], [1.0], "short", ""),
    Ruled([NAME, "x"], [[NAME, Fraction(1, 2)]], [], 1, None, None),
    Findings("vertex", {}, NAME, [Table("row", [{"name": NAME, "text": NAME}])], [NAME]),
]


def readable(model):
    """The lines of its algebra, less the layout."""
    tex = re.sub(
        r"\\begin\{array\}\{\w+\}|\\end\{array\}|\\displaystyle|\\quad|\\[,;]|\{\}|[$&]",
        " ",
        model._repr_latex_(),
    )
    return [" ".join(line.split()) for line in re.sub(r"\\text\{(.*?)\}", r"\1", tex).split(r"\\")]


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: type(block).__name__)
def test_names_stay_text_in_html(block):
    page = Page(html_of(block))
    assert page.rows[-1][0] == NAME
    assert page.tags <= {"div", "p", "table", "thead", "tbody", "tr", "th", "td", "span"}
    # MathJax looks for its delimiters within a run of text.
    assert all(len(text) == 1 for text in page.texts if "$" in text or "\\" in text)


def test_names_stay_text_in_tex():
    tex = Model(c=[2], A=[[1]], row_upper=1, col_names=[NAME], row_names=[NAME + "\n"])._repr_latex_()
    assert tex[0] == tex[-1] == "$"
    words = re.findall(r"\\text\{(.*?)\}", tex)
    assert not set("".join(words)) & set("\\{$%&#_^~<>\n")
    rest = re.sub(r"\\text\{.*?\}|\\[$%&#_{}]|\^\{\\wedge\}", "", tex[1:-1])
    assert not set(rest) & set("$%#_^~")
    assert rest.count("{") == rest.count("}")
    assert rest.count("&") == 3 * 3
    assert tex.count(r"\$\text{x}\_\text{1}\$\backslash \text{(y}") == 4


def test_the_algebra_states_the_model():
    model = Model(
        sense="max",
        c=[-1, 1 / 3, 0, 0, 0],
        offset=-2,
        A=[[1, -1, 0, 0, 0], [0, 2.5e-7, 0, 0, 1], [0, 0, 0, 0, 0], [0, 0, -4, 0, 0], [0, 0, 0, 1, 0]],
        row_lower=[-1, 3, -np.inf, -2 / 3, -np.inf],
        row_upper=[1, 3, 7, np.inf, np.inf],
        col_lower=[0, -np.inf, 0, 0, 0],
        col_upper=[np.inf, np.inf, 1, 9, np.inf],
        integer=[0, 0, 1, 1, 0],
        col_names=["x1", "y", "open", "12", "x2"],
    )
    assert readable(model) == [
        r"maximise - x_{1} + \tfrac{1}{3} y - 2",
        r"subject to -1 \le x_{1} - y \le 1 (r1)",
        r"x_{2} + 2.5 \cdot 10^{-7} y = 3 (r2)",
        r"0 \le 7 (r3)",
        r"- 4 open \ge -\tfrac{2}{3} (r4)",
        "“12” free (r5)",
        r"x_{1}, x_{2} \ge 0",
        "y free",
        r"open \in \{0, 1\}",
        r"0 \le “12” \le 9 integer",
    ]
    assert readable(Model(c=[])) == ["minimise 0"]


def test_a_large_model_is_cut_short_and_says_so():
    size = 20_000
    lines = readable(Model(c=np.ones(size), A=sparse.eye_array(size), row_upper=1, col_upper=np.arange(size)))
    assert len(lines) < 40
    assert any(line.endswith(r"+ \cdots") for line in lines)
    assert r"19,980 more constraints \vdots" in lines
    assert lines[-2:] == [
        r"the bounds of 19,990 more variables \vdots",
        "Cut short: it has 20,000 constraints and 20,000 variables.",
    ]
    assert "Cut short" in readable(Model(c=np.ones(13)))[-1]
    assert "Cut short" not in readable(Model(c=np.ones(12)))[-1]


def test_a_tableau_marks_its_pivot():
    html = html_of(Ruled(["", "x", "y", "rhs"], [["s", 1, 2, 3], ["t", 4, 5, 6]], [["z", 7, 8, 9]], 3, 1, 2))
    assert Page(html).rows[::2] == [["", "x", "y ↓", "rhs"], ["← t", "4", "5", "6"]]
    assert re.findall(r'bold;">(.*?)<', html) == ["5"]


def test_the_bounds_of_a_conflict_have_the_numbers_that_its_proof_cites():
    bounds = Table("bound", [{"name": "x", "text": "x > 0"}])
    assert Page(html_of(Findings("conflict", {}, "", [bounds]))).rows[-1] == ["1", "x > 0"]


def test_a_long_table_is_cut_or_left_as_text():
    names, values = ["x"] * MOST_CELLS, [1.0] * MOST_CELLS
    page = Page(html_of(Assignments(names, values, "short", "Ask for all.")))
    assert (len(page.rows), page.texts[-1]) == (201, "... cut after 200 of 10,000 rows. Ask for all.")
    assert html_of(Assignments(names, values, "short", "")) is None


def test_a_matlab_table_is_a_table_and_a_matrix_stays_text():
    shell = Shell()
    shell(
        "M = [1 2; 3 4]; T = table(M, [true; false], 'VariableNames', {'M', 'ok'}, 'RowNames', {'a', 'b'});"
    )
    rows = Page(html_of(Shown("T", shell["T"], "short", False))).rows
    assert rows == [["", "M", "", "ok"], ["a", "1", "2", "true"], ["b", "3", "4", "false"]]
    assert html_of(Shown("M", shell["M"], "short", False)) is None


def test_a_solution_shows_what_it_has():
    rows = Page(
        solve(Model(c=-np.ones(25), col_upper=np.arange(25), integer=1), integer=True)._repr_html_()
    ).rows
    assert rows[:3] == [["status", "optimal"], ["objective", "-300"], ["bound", "-300"]]
    assert rows[-1][:3] == ["19", "19", "-1"]
    rows = Page(solve(read(ROOT / "lppdir" / "infeasible.lpp"))._repr_html_()).rows
    assert ["row", "ray"] in rows
    assert "nan" not in str(rows)


def test_the_display_needs_no_extension_and_the_shell_no_ipython():
    program = (
        "import sys, lipsol_shell.terminal.prompt, lipsol_shell.cli; print('numpy' in sys.modules)\n"
        "from lipsol_shell import Model, solve\n"
        "Model(c=[1])._repr_latex_(), solve(Model(c=[1]))._repr_html_(); print('IPython' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", program], text=True).split() == ["False", "False"]
