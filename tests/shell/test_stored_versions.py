"""What earlier releases stored still opens whole."""

import shutil
from pathlib import Path

import pytest
from shell_harness import Shell

from lipsol_shell import read, solve
from lipsol_shell.shell.places import config_directory, state_file

each_version = pytest.mark.parametrize(
    "folder", sorted(Path(__file__).with_name("stored").iterdir()), ids=lambda path: path.name
)


@each_version
def test_workspace(home, folder):
    state_file("workspaces").mkdir()
    shutil.copy(folder / "workspace.npz", state_file("workspaces"))
    shell = Shell()
    assert "Objective (max) = 2400\n  tables = 15\n  chairs = 27\n" in shell("resume\nsol2lpp")
    assert (shell["note"], shell["v"].tolist()) == ("kept", [[1, 2], [3, 4]])
    assert shell.session.solution().basis.col_status.tolist() == ["upper", "basic"]
    assert "{30/2}" in shell("viewlpp")
    assert "{30/2}" not in shell("undo;\nviewlpp").partition("NAME")[2]


@each_version
def test_settings(home, folder):
    config_directory().mkdir(parents=True)
    shutil.copy(folder / "settings.toml", config_directory())
    shell = Shell()
    assert (shell.greeting, shell.session.settings.options.tol) == ("", 1e-7)


@each_version
@pytest.mark.parametrize("file", ["model.mat", "model.lpp"])
def test_model(folder, file):
    model = read(folder / file)
    assert (model.row_names, model.col_names) == (["wood", "carpentry", "painting"], ["tables", "chairs"])
    assert solve(model).objective == pytest.approx(2400)
