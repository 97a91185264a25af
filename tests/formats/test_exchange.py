"""GLPK, HiGHS and PuLP read what we write, and we read what they write."""

import re
import shutil
import subprocess

import highspy
import pulp
import pytest
from format_checks import INF, every_kind, numbers_of, optimum, with_notices
from highs_peer import highs_with
from shared_problems import each_problem

from lipsol_shell import Model, read, write

needs_glpk = pytest.mark.skipif(not shutil.which("glpsol"), reason="GLPK's glpsol is not installed")
GLPK_READS = {"mps": "--freemps", "lp": "--lp"}
MODELS = {
    "plain": every_kind(),
    "max": every_kind(sense="max", c=-every_kind().c),
    "constant": every_kind(offset=12.5),
    "no rows": Model(c=[1, -2], col_upper=4),
    "odd names": every_kind(
        row_names=["RHS", "1", "a b", "$r", "OBJ", "st"],
        col_names=["NAME", "größe", "x[1]", "2e", "free", "y" * 300],
    ),
    "keywords": every_kind(
        row_names=["BOUNDS", "MARKER", "obj", "e1", "*", "MAX"],
        col_names=["RHS", "RANGES", "ENDATA", "BND", "*x", "inflow"],
    ),
}
# GLPK has no OBJSENSE in MPS, and takes the objective's right-hand side with the other sign.
GLPK_CASES = [(name, "lp") for name in MODELS] + [
    (name, "mps") for name in MODELS if name not in ("max", "constant")
]


def written(model, path):
    with_notices(write, model, path)
    return path


def glpsol(*arguments):
    subprocess.run(["glpsol", *map(str, arguments)], check=True, capture_output=True, timeout=60)


def glpk_optimum(flag, path):
    glpsol(flag, path, "--write", path.with_suffix(".sol"))
    return float(
        re.search(r"^s bas \d+ \d+ f f (\S+)", path.with_suffix(".sol").read_text(), re.MULTILINE)[1]
    )


def highs_optimum(path):
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    assert highs.readModel(str(path)) != highspy.HighsStatus.kError
    highs.run()
    assert highs.getModelStatus().name == "kOptimal"
    return highs.getObjectiveValue()


@pytest.mark.parametrize("ending", ["mps", "lp"])
@pytest.mark.parametrize("name", MODELS)
def test_highs_reads_ours(tmp_path, name, ending):
    assert highs_optimum(written(MODELS[name], tmp_path / f"m.{ending}")) == pytest.approx(
        optimum(MODELS[name])
    )


@pytest.mark.parametrize("ending", ["mps", "lp"])
@pytest.mark.parametrize("name", ["plain", "max", "constant", "no rows"])
def test_we_read_highs(tmp_path, name, ending):
    path = tmp_path / f"m.{ending}"
    highs_with(MODELS[name]).writeModel(str(path))
    assert optimum(read(path)) == pytest.approx(optimum(MODELS[name]))


@needs_glpk
@pytest.mark.parametrize(("name", "ending"), GLPK_CASES)
def test_glpk_reads_ours(tmp_path, name, ending):
    path = written(MODELS[name], tmp_path / f"m.{ending}")
    assert glpk_optimum(GLPK_READS[ending], path) == pytest.approx(optimum(MODELS[name]))


@needs_glpk
def test_short_names_and_numbers_are_fixed_form_too(tmp_path):
    assert glpk_optimum("--mps", written(every_kind(), tmp_path / "m.mps")) == pytest.approx(
        optimum(every_kind())
    )


@needs_glpk
@pytest.mark.parametrize(("flag", "ending"), [("--wmps", "mps"), ("--wfreemps", "mps"), ("--wlp", "lp")])
def test_we_read_glpk(tmp_path, flag, ending):
    path = tmp_path / f"theirs.{ending}"
    glpsol("--freemps", written(every_kind(), tmp_path / "ours.mps"), "--check", flag, path)
    model = read(path)
    assert optimum(model) == pytest.approx(optimum(every_kind()))
    assert sorted(model.col_names) == sorted(every_kind().col_names)


@needs_glpk
@pytest.mark.parametrize("ending", ["mps", "lp"])
@each_problem("netlib", where=lambda problem: problem.path.name.startswith(("boeing2", "forplan", "capri")))
def test_real_models_pass_through_both_peers(tmp_path, problem, ending):
    ours, theirs = written(read(problem.path), tmp_path / f"ours.{ending}"), tmp_path / f"theirs.{ending}"
    glpsol(GLPK_READS[ending], ours, "--check", {"mps": "--wfreemps", "lp": "--wlp"}[ending], theirs)
    assert highs_optimum(ours) == pytest.approx(problem.objective)
    assert optimum(read(theirs)) == pytest.approx(problem.objective)


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("how", ["lp", "mps", "mps with OBJSENSE"])
def test_we_read_pulp(tmp_path, how):
    problem = pulp.LpProblem("shop", pulp.LpMaximize)
    a, b, c = pulp.LpVariable("a", 0, 4), pulp.LpVariable("b"), pulp.LpVariable("c(1,2)", None, -1)
    problem += 3 * a + 5 * b + 0.5 * c
    problem += (2 * b <= 12, "wood")
    problem += 3 * a + 2 * b - c == 19
    path = tmp_path / f"m.{how.split()[0]}"
    problem.writeLP(path) if how == "lp" else problem.writeMPS(path, with_objsense=how != "mps")
    expected = Model(
        sense="max",
        c=[3, 5, 0.5],
        A=[[0, 2, 0], [3, 2, -1]],
        row_lower=[-INF, 19],
        row_upper=[12, 19],
        col_lower=[0, -INF, -INF],
        col_upper=[4, INF, -1],
    )
    model = read(path, sense="max" if how == "mps" else None)
    assert (model.name, model.col_names) == ("shop", ["a", "b", "c(1,2)"])
    assert optimum(model) == pytest.approx(optimum(expected))


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
def test_pulp_reads_ours(tmp_path):
    # PuLP has no ranges.
    model = every_kind(row_upper=[7, INF, 3, INF, INF, INF])
    _, problem = pulp.LpProblem.fromMPS(str(written(model, tmp_path / "ours.mps")))
    problem.writeMPS(tmp_path / "theirs.mps")
    assert optimum(read(tmp_path / "theirs.mps")) == pytest.approx(optimum(model))


def test_we_read_the_layout_of_pyomo(read_text):
    text = (
        "\\* Source Pyomo model name=plan *\\\n\n"
        "max \nprofit:\n+7 ONE_VAR_CONSTANT\n+2 x(1)\n-1 x(2)\n\ns.t.\n\n"
        "r_l_mix_:\n+1 x(1)\n+1 x(2)\n>= 1\n\nr_u_mix_:\n+1 x(1)\n+1 x(2)\n<= 4\n\n"
        "bounds\n   1 <= ONE_VAR_CONSTANT <= 1\n   0 <= x(1) <= +inf\n   -inf <= x(2) <= 3\nend\n"
    )
    expected = Model(
        sense="max",
        c=[7, 2, -1],
        A=[[0, 1, 1], [0, 1, 1]],
        row_lower=[1, -INF],
        row_upper=[INF, 4],
        col_lower=[1, 0, -INF],
        col_upper=[1, INF, 3],
    )
    model = read_text(text, "lp")
    assert (model.name, numbers_of(model)) == ("plan", numbers_of(expected))
