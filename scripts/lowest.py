"""Run pytest with each dependency and extra at its floor. tests/run-lowest calls this.

The floors and the test tools go into build/lowest. The kernels are those that were compiled for the
environment that runs this, so they meet the oldest SciPy as those of a wheel would.
"""

import os
import re
import shlex
import shutil
import subprocess
import sys
import sysconfig
import tomllib
import venv
from importlib.util import find_spec
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
LOWEST = ROOT / "build" / "lowest"
PYTHON = LOWEST / "bin" / "python"


def at_floor(requirement: str) -> str:
    """From "PuLP>=3.0,<4" to "PuLP==3.0". An environment marker stays."""
    versions, semicolon, marker = requirement.partition(";")
    parts = re.fullmatch(r"([^<>=!~\s]+).*>=\s*([\w.]+).*", versions)
    if parts is None:
        raise SystemExit(f"pyproject.toml gives {requirement!r} no floor, so none can be tested")
    return f"{parts[1]}=={parts[2]}{semicolon}{marker}"


def floors(project: dict[str, Any], with_cholmod: bool) -> list[str]:
    left_out = {"dev", "test"} if with_cholmod else {"dev", "test", "cholmod"}
    extras = [extra for name, extra in project["optional-dependencies"].items() if name not in left_out]
    return [at_floor(requirement) for group in (project["dependencies"], *extras) for requirement in group]


def install(requirements: list[str]) -> None:
    if not PYTHON.exists():
        venv.create(LOWEST, with_pip=True, symlinks=True, clear=True)
    print("Installing", *requirements, flush=True)
    if subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", *requirements]).returncode:
        raise SystemExit("The floors could not be installed. Some have wheels only for the oldest Pythons.")


def link_checkout(project: dict[str, Any]) -> None:
    """Repeats this environment's editable installation, which pip would do by compiling again."""
    packages = Path(sysconfig.get_path("purelib", "venv", {"base": str(LOWEST)}))
    for finder in Path(sysconfig.get_path("purelib")).glob("__editable__*lipsol_shell*"):
        shutil.copy(finder, packages)
    metadata = packages / "lipsol_shell.dist-info" / "METADATA"
    metadata.parent.mkdir(exist_ok=True)
    metadata.write_text(f"Metadata-Version: 2.1\nName: {project['name']}\nVersion: {project['version']}\n")
    for name in project["scripts"]:
        command = shlex.join([str(PYTHON), str(Path(sysconfig.get_path("scripts"), name))])
        PYTHON.with_name(name).write_text(f'#!/bin/sh\nexec {command} "$@"\n', encoding="utf-8")
        PYTHON.with_name(name).chmod(0o755)


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # scikit-sparse builds only where SuiteSparse is, which the first set-up has found out.
    pins = floors(project, with_cholmod=find_spec("sksparse") is not None)
    install(pins + project["optional-dependencies"]["test"])
    link_checkout(project)
    os.execv(PYTHON, [str(PYTHON), "-P", "-m", "pytest", *sys.argv[1:]])


if __name__ == "__main__":
    main()
