"""Run pytest with each dependency and extra at its floor. tests/run-lowest calls this.

The floors go into build/lowest. LIPSOL itself and the test tools come from the environment that runs this,
so the kernels are not compiled again, and meet the oldest SciPy as those of a wheel would.
"""

import os
import re
import shlex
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
    left_out = {"dev"} if with_cholmod else {"dev", "cholmod"}
    extras = [extra for name, extra in project["optional-dependencies"].items() if name not in left_out]
    return [at_floor(requirement) for group in (project["dependencies"], *extras) for requirement in group]


def set_up(project: dict[str, Any]) -> None:
    if not PYTHON.exists():
        venv.create(LOWEST, with_pip=True, symlinks=True, clear=True)
    link = Path(sysconfig.get_path("purelib", "venv", {"base": str(LOWEST)}), "checkout.pth")
    link.unlink(missing_ok=True)  # Or pip would count the newer libraries behind it as installed.
    # scikit-sparse builds only where SuiteSparse is, which the first set-up has found out.
    pins = floors(project, with_cholmod=find_spec("sksparse") is not None)
    print("Installing", *pins, flush=True)
    if subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "--no-compile", *pins]).returncode:
        raise SystemExit("The floors could not be installed. They need the oldest Python that LIPSOL allows.")
    link.write_text(f"import site; site.addsitedir({sysconfig.get_path('purelib')!a})\n")
    for name in project["scripts"]:
        command = shlex.join([str(PYTHON), str(Path(sysconfig.get_path("scripts"), name))])
        PYTHON.with_name(name).write_text(f'#!/bin/sh\nexec {command} "$@"\n', encoding="utf-8")
        PYTHON.with_name(name).chmod(0o755)


if __name__ == "__main__":
    set_up(tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"])
    os.execv(PYTHON, [str(PYTHON), "-P", "-m", "pytest", *sys.argv[1:]])
