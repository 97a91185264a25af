"""Variables, models and solutions between the cells and Python."""

import doctest
import re
from fractions import Fraction

import numpy as np
import pytest
from scipy import sparse
from shell_harness import ROOT

from lipsol_shell import Model, solve
from lipsol_shell.notebook import workspace

pytestmark = pytest.mark.usefixtures("cell")
PAIRS = [
    ("2.5", 2.5),
    ("true", True),
    ("1 + 2i", 1 + 2j),
    ("'text'", "text"),
    ("[1; 2]", np.array([1.0, 2])),
    ("[1 2]", np.array([[1.0, 2]])),
    ("[1 2; 3 4] > 2", np.array([[False, False], [True, True]])),
    ("[]", np.zeros((0, 0))),
    ("{'a'; 2}", ["a", 2.0]),
    ("struct('a', 1, 'b', struct('c', 'd'))", {"a": 1.0, "b": {"c": "d"}}),
]


@pytest.mark.parametrize(("matlab", "python"), PAIRS, ids=[matlab for matlab, _ in PAIRS])
def test_a_value_goes_both_ways(cell, matlab, python):
    workspace["given"] = python
    cell(f"typed = {matlab}; same = isequal(typed, given) && strcmp(class(typed), class(given));")
    assert workspace["same"] is True
    assert repr(workspace["typed"]) == repr(python)


def test_values_that_go_one_way(cell):
    cell("T = table([1], {'a'}, 'VariableNames', {'n', 's'}, 'RowNames', {'r'}); C = {1 2; 3 4};")
    cell("s = \"word\"; R = struct('a', {1, 2}); f = @sin; M = ['ab'; 'cd'];")
    assert repr(workspace["T"]) == repr({"Row": ["r"], "n": np.array([1.0]), "s": ["a"]})
    assert [workspace[name] for name in "CMsR"] == [
        [[1, 2], [3, 4]],
        ["ab", "cd"],
        "word",
        [{"a": 1}, {"a": 2}],
    ]
    with pytest.raises(TypeError, match="function_handle"):
        workspace["f"]
    workspace.update(q=[Fraction(1, 4), 10**30], r=range(3), names=np.array(["a", "b"]), ragged=[[1], [2, 3]])
    assert cell("fprintf('%g ', q, r, ragged{2}), disp(names{2})") == "0.25 1e+30 0 1 2 2 3 b\n"


def test_neither_side_can_change_the_other(cell):
    dense, thin = np.eye(2), sparse.csc_array(np.eye(2))
    workspace.update(D=dense, S=thin)
    dense[0, 0] = thin.data[0] = workspace["D"][0, 0] = workspace["S"].data[0] = 9
    assert cell("disp([D(1, 1), full(S(1, 1)), issparse(S)])").split() == ["1", "1", "1"]
    cell("lipsol productmix")
    workspace.model.c[0] = workspace.solution.x[0] = 0
    assert (workspace.model.c[0], round(workspace.solution.x[0])) == (70, 22)


@pytest.mark.parametrize(
    ("name", "value", "message"),
    [
        ("2x", 1, "'2x' is a keyword or no name"),
        ("end", 1, "'end' is a keyword"),
        ("x", None, "x is a NoneType"),
        ("x", {"a": ["b", {1}]}, "x.a[1] is a set"),
        ("x", {"a b": 1}, "x has the key 'a b'"),
        ("x", np.zeros((2, 2, 2)), "x has 3 dimensions"),
        ("x", np.ma.array([1, 2], mask=[0, 1]), "masked"),
        ("x", [10**400], "x has a number too large"),
        ("x", Model(c=[1]), "workspace.model"),
    ],
    ids=["name", "keyword", "None", "nested", "key", "cube", "mask", "huge", "model"],
)
def test_what_cannot_pass_is_named(name, value, message):
    with pytest.raises((TypeError, ValueError), match=re.escape(message)):
        workspace[name] = value
    assert not workspace


def test_it_is_a_mapping(cell):
    cell("profit = 1; loss = 2;")
    del workspace["loss"]
    assert (list(workspace), workspace.get("loss"), workspace.model, workspace.solution) == (
        ["profit"],
        None,
        None,
        None,
    )
    with pytest.raises(KeyError, match="Did you mean profit"):
        workspace["profits"]
    with pytest.raises(AttributeError):
        workspace.profit = 3


def test_a_model_from_python_is_solved_and_undone(cell):
    cell("lipsol diet")
    workspace.model = Model(c=[2], col_upper=3, sense="max", col_names=["mine"])
    assert workspace.solution is None
    assert "mine = 3" in cell("lipsol, sol2lpp")
    cell("undo")
    assert workspace.model.name == "diet"


def test_assigning_to_b_changes_the_model(cell):
    cell("lipsol productmix")
    workspace["b"] = 2 * workspace["b"]
    assert workspace.solution is None
    workspace.solution = solve(workspace.model)
    assert "tables = 44" in cell("sol2lpp")


@pytest.mark.parametrize(("name", "status"), [("diet", "optimal"), ("infeasible",) * 2, ("unbounded",) * 2])
def test_a_solution_passes_only_to_its_own_model(cell, name, status):
    cell(f"readlpp {name}")
    model = workspace.model
    workspace.solution = solution = solve(model)
    assert workspace.solution.status == status
    workspace.model = model.replace(
        c=0 * model.c, row_lower=None, row_upper=None, offset=1, col_lower=-1e3, col_upper=-999
    )
    with pytest.raises(ValueError, match=f"does not show the workspace's model to be {status}"):
        workspace.solution = solution
    assert workspace.solution is None


def test_solutions_that_cannot_be_checked(cell):
    with pytest.raises(ValueError, match="no model"):
        workspace.solution = solve(Model(c=[1]))
    cell("readlpp rounding")
    for message, solution in {
        "sizes differ": solve(Model(c=[1])),
        "intsol": solve(workspace.model, integer=True),
        "iteration_limit": solve(workspace.model, max_iterations=1, presolve=False),
    }.items():
        with pytest.raises(ValueError, match=message):
            workspace.solution = solution


def test_the_examples_of_the_page_run(cell):
    page = (ROOT / "docs" / "notebooks.md").read_text(encoding="utf-8")
    for text in re.findall(r"^```\n%%lipsol\n(.*?)^```", page, re.MULTILINE | re.DOTALL):
        cell(text)
    sessions = "\n".join(re.findall(r"^```pycon\n(.*?)^```", page, re.MULTILINE | re.DOTALL))
    outcome = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(sessions, {}, "notebooks", None, 0)
    )
    assert (outcome.failed, outcome.attempted) == (0, page.count(">>> "))
