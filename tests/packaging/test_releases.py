"""The floors in pyproject.toml: what tests/run-lowest installs, and what is refused at run time."""

import runpy
import subprocess
import sys
import tomllib

import pytest
from format_checks import mat_bytes
from shell_harness import ROOT

from lipsol_shell import FormatError, read
from lipsol_shell.formats.mat import version73
from lipsol_shell.releases import BOUNDS, objection_to

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
LOWEST = runpy.run_path(str(ROOT / "scripts" / "lowest.py"))


def in_python(program):
    return subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)


@pytest.mark.parametrize("library", BOUNDS)
def test_each_bound_is_the_one_in_pyproject(library):
    extras = [requirement for extra in PROJECT["optional-dependencies"].values() for requirement in extra]
    (stated,) = [each.removeprefix(library) for each in extras if each.startswith(library)]
    assert BOUNDS[library].relation + BOUNDS[library].release in stated.split(",")


@pytest.mark.parametrize(
    ("library", "accepted", "refused"),
    [
        ("cvxpy", "1.7.1 1.7.1+g12ab 1.10.0 1.8.0.dev0 2", "1.6.7 1.7 1.7.0.post3 0.4.11"),
        ("scikit-sparse", "0.4.16 0.4.100", "0.5 0.5.0 0.5.0rc1 0.10.0 1.0"),
    ],
)
def test_versions_are_compared_as_numbers(library, accepted, refused):
    versions = [*accepted.split(), *refused.split()]
    assert [version for version in versions if objection_to(library, version)] == refused.split()


def test_an_old_cvxpy_is_refused():
    done = in_python("import cvxpy; cvxpy.version.version = '1.6.7'; import lipsol_shell.interfaces.cvxpy")
    assert "ImportError: LIPSOL needs cvxpy 1.7.1 or later, and 1.6.7 is installed" in done.stderr
    assert 'pip install "cvxpy>=1.7.1"' in done.stderr


def test_with_a_new_scikit_sparse_only_cholmod_is_refused():
    done = in_python(
        "import sys, types\n"
        "sys.modules['sksparse'] = types.SimpleNamespace(__version__='0.5.0', cholmod=None)\n"
        "from lipsol_shell import Model, solve\n"
        "model = Model(c=[1, 2], A=[[1, 1]], row_lower=3)\n"
        "print(round(solve(model, presolve=False).objective, 5)); solve(model, factorization='cholmod')"
    )
    assert done.stdout == "3.0\n"
    assert "ValueError: LIPSOL needs scikit-sparse below 0.5, and 0.5.0 is installed" in done.stderr
    assert 'pip install "scikit-sparse<0.5"' in done.stderr


def test_an_old_h5py_does_not_make_a_file_damaged(tmp_path, monkeypatch):
    (tmp_path / "m.mat").write_bytes(mat_bytes({"A": 1, "b": 1, "c": 1}, "7.3"))
    monkeypatch.setattr(version73, "version", lambda _: "3.10.0")
    with pytest.raises(FormatError, match=r'pip install "h5py>=3\.11"'):
        read(tmp_path / "m.mat")


@pytest.mark.parametrize(
    ("requirement", "pin"),
    [
        ("PuLP>=3.0,<4", "PuLP==3.0"),
        ("dask[distributed] <3000, >= 2024.8", "dask[distributed]==2024.8"),
        ("pymetis>=2025.2; python_version >= '3.12'", "pymetis==2025.2; python_version >= '3.12'"),
    ],
)
def test_a_requirement_at_its_floor(requirement, pin):
    assert LOWEST["at_floor"](requirement) == pin


def test_every_library_must_have_a_floor():
    pins = LOWEST["floors"](PROJECT, with_cholmod=True)
    assert {"scipy", "cvxpy", "scikit-sparse"} <= {pin.partition("==")[0] for pin in pins}
    with pytest.raises(SystemExit, match="no floor"):
        LOWEST["floors"](PROJECT | {"dependencies": ["numpy<3"]}, with_cholmod=False)
