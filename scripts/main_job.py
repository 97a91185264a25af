"""What a student does, with the package that this Python has. It needs no extra, and runs on any system.

The optima are compared with those of HiGHS, which SciPy has.
"""

import json
import math
import os
import shutil
import subprocess
import sys
import sysconfig
import time
from contextlib import chdir
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from scipy import optimize, sparse

import lipsol_shell
from lipsol_shell.machine import available_memory
from lipsol_shell.settings.places import config_directory, shipped_directory, state_directory

PROGRAMS = Path(sysconfig.get_path("scripts"))
PATIENCE_SECONDS = 600
STATUSES = {0: "optimal", 2: "infeasible", 3: "unbounded"}
TYPED_MODEL = "max 3 café + 5 钢\nsubject to\ncafé <= 4\n2 钢 <= 12\n3 café + 2 钢 <= 18\nend"
EDITOR = """
import pathlib, sys
draft = pathlib.Path(sys.argv[1])
draft.write_bytes(draft.read_bytes().replace(b"< 18", b"< 24"))
"""


def require(holds: bool, complaint: str) -> None:
    if not holds:
        sys.exit(f"check_wheel: {complaint}")


def lipsol(*arguments: str, lines: str = "", status: int = 0) -> str:
    command = [str(PROGRAMS / "lipsol"), *arguments]
    done = subprocess.run(
        command, input=lines, capture_output=True, encoding="utf-8", timeout=PATIENCE_SECONDS
    )
    require(done.returncode == status, f"{command} ended with {done.returncode}:\n{done.stdout}{done.stderr}")
    return done.stdout


def expect(text: str, *parts: str) -> None:
    for part in parts:
        require(part in text, f"{part!r} is missing from:\n{text}")


def become_a_new_user(home: Path) -> None:
    for name in [name for name in os.environ if name.startswith(("XDG_", "PYTHON", "LIPSOL"))]:
        del os.environ[name]
    # platformdirs asks Windows itself for the user's folders, unless the last of these is set.
    os.environ |= dict.fromkeys(["HOME", "USERPROFILE", "WIN_PD_OVERRIDE_LOCAL_APPDATA"], str(home))
    os.environ["MPLBACKEND"] = "agg"
    for directory in config_directory(), state_directory():
        require(directory.is_relative_to(home), f"it would change your own files, in {directory}")


def use_the_shell() -> None:
    expect(lipsol(lines="readlpp example\nlipsol\nsol2lpp"), "= -6.5\n  x = -2\n  y = 1\n  z = 3\n")
    typed = lipsol(lines=f"{TYPED_MODEL}\nlipsol\nsol2lpp\nsensitivity\nplotlpp region.png")
    expect(typed, "= 36\n", "café = 2\n", "钢   = 6\n")
    require(Path("region.png").read_bytes().startswith(b"\x89PNG"), "region.png is no picture")
    Path("an editor.py").write_text(EDITOR)
    os.environ["VISUAL"] = f'"{sys.executable}" "{Path("an editor.py").absolute()}"'
    expect(lipsol(lines="resume\neditlpp\nlipsol\nsol2lpp\nlipconfig TOL 1e-9"), "= 42\n")
    Path("homework.m").write_bytes(
        b"[x, f] = linprog([-1 -2], [1 1], 4, [], [], [0 0]);\r\nfprintf('%.4f', f)"
    )
    expect(lipsol("-c", "lipconfig TOL, homework"), "1e-09", "-8.0000")


def grid_problem(side: int) -> lipsol_shell.Model:
    """Flows in a cube, whose factor fills in, unlike those of the examples."""
    path = sparse.diags_array([1.0, -1.0], offsets=[0, -1], shape=(side, side - 1))
    eye, rng = sparse.eye_array(side), np.random.default_rng(0)
    axes = [(path, eye, eye), (eye, path, eye), (eye, eye, path)]
    arcs = sparse.hstack([sparse.kron(sparse.kron(a, b), c) for a, b, c in axes], format="csc")
    supply = arcs @ rng.integers(0, 9, arcs.shape[1])
    costs = rng.integers(1, 99, arcs.shape[1])
    return lipsol_shell.Model(name="grid", c=costs, A=arcs, row_lower=supply, row_upper=supply, col_upper=9)


@cache
def by_highs(file: Path, is_integer: bool) -> tuple[str, float | None]:
    model = lipsol_shell.read(file)
    if is_integer and not model.integer.any():
        return by_highs(file, False)
    sign = -1 if model.sense == "max" else 1
    peer = optimize.milp(
        sign * model.c,
        constraints=optimize.LinearConstraint(model.A, model.row_lower, model.row_upper),
        bounds=optimize.Bounds(model.col_lower, model.col_upper),
        integrality=model.integer.astype(int) * is_integer,
        options={"mip_rel_gap": 0},
    )
    return STATUSES.get(
        peer.status, peer.message
    ), None if peer.fun is None else sign * peer.fun + model.offset


def check_result(result: dict[str, Any], file: Path, is_integer: bool) -> None:
    status, optimum = by_highs(file, is_integer)
    require(result["status"] == status, f"{result}, and HiGHS says {status}")
    if status == "optimal" and optimum is not None:
        is_close = math.isclose(result["objective"], optimum, rel_tol=1e-6, abs_tol=1e-6)
        require(is_close, f"{result}, and HiGHS finds {optimum}")


def solve_batches() -> None:
    folder = Path("week 1")
    for kind in "lpp", "mps", "mat":
        shutil.copytree(
            shipped_directory(f"{kind}dir"), folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("_*")
        )
    lipsol_shell.write(grid_problem(12), folder / "grid.mps.Z")
    lipsol("convert", "diet", str(folder / "menu.lp.gz"))
    files = {file.name.partition(".")[0]: file for file in folder.iterdir()}
    for flags in ["--vertex"], ["--method=simplex", "--jobs=2"], ["--integer", "--jobs=2"]:
        lines = lipsol("solve", str(folder / "*"), "--json", *flags, status=4).splitlines()
        require(len(lines) == len(files), f"{flags} gave {len(lines)} results for {len(files)} problems")
        for result in map(json.loads, lines):
            check_result(result, files[result["name"]], "--integer" in flags)
    resumed = lipsol("solve", str(folder / "*"), "--vertex", "--resume", status=4)
    require(resumed.count("Skipped") == len(files), f"--resume solved some again:\n{resumed}")


def solve_in_the_background() -> None:
    log, deadline = Path("night.log"), time.monotonic() + PATIENCE_SECONDS
    lipsol("-c", f"runbg {log} --jobs 2")
    while "Summary" not in (text := log.read_text(encoding="utf-8", errors="replace")):
        require(time.monotonic() < deadline, f"runbg did not end:\n{text}")
        time.sleep(0.2)
    require(text.startswith("runbg started") and "Error:" not in text, f"runbg went wrong:\n{text}")
    expect(text, "Objective   2540")
    expect(subprocess.check_output([PROGRAMS / "runbg", "--help"], text=True), "prob.rc")


def do_main_job(home: Path) -> None:
    become_a_new_user(home)
    with chdir(home):
        use_the_shell()
        solve_batches()
        solve_in_the_background()
    require(
        math.isclose(lipsol_shell.linprog([-1, -2], [[1, 1]], [4]).fun, -8, rel_tol=1e-6), "linprog is wrong"
    )
    require(0 < available_memory() < math.inf, "there is no figure for the memory")
    print(f"{Path(lipsol_shell.__file__).parent} does the main job")
