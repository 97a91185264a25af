"""Imports run one way, down the layers that docs/architecture.md draws."""

import ast
import re
import subprocess
import sys
from collections import Counter
from importlib.util import resolve_name
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
LAYERS = [
    {"cli"},
    {"terminal", "notebook"},
    {"commands"},
    {"shell"},
    {"workspace", "toolbox"},
    {"batch", "interfaces"},
    {"output"},
    {"settings"},
    {"plots"},
    {"analysis", "geometry"},
    {"formats", "solver"},
    {"rational", "integer"},
    {"interior", "vertex", "presolve", "expressions"},
    {"linalg", "check"},
    {"units"},
    {"iteration", "solution", "problem"},
    {"_check"},
    {"model", "options", "errors", "machine", "interrupts", "releases", "_kernel"},
    {"system", "_cython_runtime"},
]
DEPTH = {part: depth for depth, layer in enumerate(LAYERS) for part in layer}
SOURCES = [
    path
    for folder in ("lipsol_shell", "commands")
    for path in sorted((ROOT / folder).rglob("*.p*"))
    if path.suffix in (".py", ".pyx") and path != ROOT / "lipsol_shell" / "__init__.py"
]


def package_of(path):
    return ".".join(("lipsol_shell", *path.parent.relative_to(ROOT).parts)).replace(".lipsol_shell", "")


def imported_names(path):
    text = path.read_text(encoding="utf-8")
    if path.suffix == ".pyx":
        for module in re.findall(r"^(?:from|c?import) ([\w.]+)", text, re.MULTILINE):
            yield resolve_name(module, package_of(path))
        return
    for node in ast.walk(ast.parse(text)):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package_of(path))
            yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("path", SOURCES, ids=lambda path: str(path.relative_to(ROOT)))
def test_imports_go_down_the_layers_and_reach_no_other_solver(path):
    own = f"{package_of(path)}.{path.stem}".split(".")[1]
    for name in imported_names(path):
        top, part, *_ = [*name.split("."), ""]
        is_own_display = own in ("model", "solution") and name.startswith("lipsol_shell.output.rich.")
        if top == "lipsol_shell" and part != own and not is_own_display:
            assert DEPTH[part] > DEPTH[own], f"{own} imports {name}"
        assert top not in ("highspy", "pickle")
        assert top != "IPython" or own == "notebook"
        assert name not in ("scipy.optimize.linprog", "scipy.optimize.milp")


def test_commands_leave_printing_to_the_front_end():
    for path in (ROOT / "commands").glob("*.py"):
        assert not re.search(r"console\.(show|render)\(|sys\.std", path.read_text()), path


def test_no_folder_but_commands_has_over_20_modules():
    sizes = Counter(path.parent for path in SOURCES if path.parent != ROOT / "commands")
    assert max(sizes.values()) <= 20, sizes.most_common(1)


def test_linprog_loads_nothing_of_the_shell():
    program = "import sys, lipsol_shell; lipsol_shell.linprog([1]); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True).stdout.split()
    parts = {name.split(".")[1] for name in modules if name.startswith("lipsol_shell.")}
    assert {part for part in parts if DEPTH[part] <= DEPTH["plots"]} == {"interfaces"}
