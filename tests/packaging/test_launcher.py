"""The launcher's logic, in a small checkout where pip and venv are only recorded."""

import contextlib
import importlib.util
import os
import shutil
import subprocess
import sys

import pytest
from shell_harness import ROOT


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "a checkout"
    (root / "lipsol_shell").mkdir(parents=True)
    (root / "lipsol_shell" / "_loop.pyx").write_text("pass")
    shutil.copytree(ROOT / "scripts", root / "scripts")
    for name in ("lipsol", "runbg", "pyproject.toml", "setup.py"):
        shutil.copy(ROOT / name, root)
    return root


@pytest.fixture
def launcher(checkout, monkeypatch):
    """scripts/environment.py, whose `start` returns the set-up's commands and then the program's."""
    spec = importlib.util.spec_from_file_location("environment", checkout / "scripts" / "environment.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    commands = []

    class Child(contextlib.nullcontext):
        def __init__(self, command, **options):
            super().__init__(self)
            assert options["stdin"] == subprocess.DEVNULL
            commands.append(line := " ".join(map(str, command)))
            module.PYTHON.parent.mkdir(parents=True, exist_ok=True)
            module.PYTHON.touch()
            if ("pip>=24" in line or "ensurepip" in line) and module.failing not in line:
                module.PYTHON.with_name("pip").touch()
            self.returncode = int(module.failing in line)
            self.stdout = [b"kernel 1 of 2: loop\n"] * ("build_ext" in line) + [b"the cause\n"]

    def start(*arguments):
        commands.clear()
        module.main(list(arguments))
        return commands

    module.start, module.failing, module.uv = start, "nothing fails", None
    monkeypatch.setenv("SUITESPARSE_INCLUDE_DIR", str(checkout))
    monkeypatch.setattr(subprocess, "Popen", Child)
    monkeypatch.setattr(shutil, "which", lambda name: module.uv if name == "uv" else name)
    monkeypatch.setattr(
        os, "execv", lambda path, arguments: commands.append([os.path.basename(path), *arguments[1:]])
    )
    return module


def compiles(commands):
    return any("build_ext" in command for command in commands)


def test_only_the_first_start_sets_up(launcher, capsys):
    assert compiles(launcher.start("lipsol"))
    assert capsys.readouterr().out == ""
    assert launcher.start("lipsol", "-c", "help") == [["lipsol", "-c", "help"]]


@pytest.mark.parametrize(
    ("file", "again"),
    [
        ("lipsol_shell/_loop.pyx", True),
        ("lipsol_shell/_part.pxi", True),
        ("pyproject.toml", True),
        ("cholmod.h", True),
        ("lipsol_shell/model.py", False),
    ],
)
def test_what_calls_for_another_set_up(launcher, checkout, file, again):
    launcher.start("lipsol")
    with (checkout / file).open("a") as stream:
        stream.write("# changed\n")
    assert compiles(launcher.start("lipsol")) == again


def test_the_test_tools_are_added_once_and_stay(launcher, checkout):
    launcher.start("lipsol")
    assert any(".[dev]" in command for command in launcher.start("--dev", "pytest"))
    (checkout / "lipsol_shell" / "_loop.pyx").write_text("changed")
    launcher.start("lipsol")
    assert launcher.start("--dev", "pytest") == [["pytest"]]


def test_each_kernel_is_named_as_it_is_built(launcher, capsys):
    launcher.start("lipsol")
    shown = capsys.readouterr().err
    assert "kernel 1 of 2: loop" in shown
    assert "the cause" not in shown


def installers(commands):
    return ["uv" if command.startswith("uv ") else "pip" for command in commands if " install " in command]


@pytest.mark.parametrize(
    ("failing", "used"), [("nothing fails", ["uv", "uv"]), ("uv pip", ["uv", "pip", "pip"])]
)
def test_uv_installs_where_it_is_there_and_works(launcher, failing, used):
    launcher.uv, launcher.failing = "uv", failing
    assert installers(launcher.start("lipsol")) == used


@pytest.mark.parametrize("has_pip", [True, False])
def test_a_python_without_pip_gets_one(launcher, has_pip):
    launcher.failing = "nothing fails" if has_pip else "pip --python"
    assert any("ensurepip" in command for command in launcher.start("lipsol")) != has_pip


@pytest.mark.parametrize("step", ["--editable", "build_ext"])
def test_a_failed_set_up_shows_its_cause_and_is_tried_again(launcher, capsys, step):
    launcher.failing = step
    with pytest.raises(SystemExit, match="2"):
        launcher.start("lipsol")
    assert "the cause" in capsys.readouterr().err
    launcher.failing = "nothing fails"
    assert compiles(launcher.start("lipsol"))


def test_cholmod_may_fail_to_build(launcher, checkout, capsys):
    (checkout / "cholmod.h").touch()
    launcher.failing = "scikit-sparse"
    assert launcher.start("lipsol")[-1] == ["lipsol"]
    assert "built-in factorization" in capsys.readouterr().err


@pytest.mark.parametrize("program", ["lipsol", "runbg"])
def test_a_missing_compiler_is_named_through_a_link(checkout, tmp_path, program):
    (tmp_path / "link").symlink_to(checkout / program)
    variables = os.environ | {"CC": "absent-cc -O2", "PYTHON": sys.executable}
    done = subprocess.run([tmp_path / "link"], env=variables, capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stdout) == (2, "")
    assert "absent-cc was not found" in done.stderr
    assert "apt install build-essential" in done.stderr
    assert not (checkout / ".venv").exists()
