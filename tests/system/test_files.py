"""Paths, names and stored files, where Windows and macOS differ from Linux."""

import errno
import io
import os
import pickle
import unicodedata
from dataclasses import replace
from pathlib import Path, PurePath, PureWindowsPath
from types import SimpleNamespace

import filelock
import pytest
from batch_harness import statuses
from shell_harness import Shell, unwrapped, write_lpp

from lipsol_shell.batch.job import RELEASE, Job
from lipsol_shell.batch.parcel import Parcel, solve_parcel
from lipsol_shell.batch.reports import FlaggedReports
from lipsol_shell.cli import main
from lipsol_shell.formats.atomic import atomic_write
from lipsol_shell.settings import file as settings_file
from lipsol_shell.settings.file import default_settings, settings_path
from lipsol_shell.settings.places import state_file
from lipsol_shell.workspace import keeper


def test_solve_expands_wildcards_as_a_shell_would(home, capsys):
    for name in ("b", "a", "._a", "set[1]/c1", "set[1]/c22", "set1/c3", "../home/d", "e?", "ef"):
        write_lpp(f"{name}.lpp")
    Path("folder.lpp").mkdir()
    assert list(statuses("?.lpp set[1]/c?.lpp diet ~/*.lpp e?.lpp")) == ["a", "b", "c1", "diet", "d", "e?"]
    assert list(statuses("*.lpp")) == ["a", "b", "e?", "ef"]
    assert main(["solve", "*.mps"]) == 2
    assert "'*.mps'" in capsys.readouterr().err
    assert main(["solve", "*.lpp", "--solution", "x.txt"]) == 2
    assert "one problem at a time" in capsys.readouterr().err


def test_a_solution_spares_the_problem_under_another_spelling(capsys):
    os.link(write_lpp("mine.txt"), "MINE.txt")
    assert main(["solve", "mine.txt", "--solution", "MINE.txt"]) == 2
    assert "the problem's own file" in capsys.readouterr().err


def test_a_name_is_found_however_its_accents_are_stored():
    write_lpp(unicodedata.normalize("NFD", "café.lpp"))
    assert list(statuses(unicodedata.normalize("NFC", "café")).values()) == ["optimal"]


def carried(thing):
    """To a system that cannot make our kind of path."""

    class Receiver(pickle.Unpickler):
        def find_class(self, module, name):
            assert name not in ("PosixPath", "WindowsPath")
            return super().find_class(module, name)

    return Receiver(io.BytesIO(pickle.dumps(thing))).load()


def job_with_files(folder):
    reports = FlaggedReports("sensitivity", False, [], folder / "prices.csv", None)
    settings = default_settings().changed({"MONITOR_ON": 1, "CROSSOVER": 1})
    return Job(settings, pictures=folder, solution_file=folder / "x.json", reports=reports)


def test_a_parcel_and_its_reply_hold_no_path_of_one_system():
    parcel = carried(Parcel.of(write_lpp("a.lpp"), job_with_files(Path("out"))))
    parcel = replace(parcel, job=replace(parcel.job, settings=default_settings()))
    assert set(carried(solve_parcel(parcel, 1)).files) == {PurePath("out/x.json"), PurePath("out/prices.csv")}


def test_a_worker_takes_the_paths_of_windows():
    folder = PureWindowsPath(r"C:\Users\ann\week 3")
    parcel = Parcel(folder / "a.lpp", write_lpp("a.lpp").read_bytes(), job_with_files(folder), RELEASE)
    reply = solve_parcel(parcel, 1)
    assert reply.result[:3] == ("a", "optimal", pytest.approx(1))
    assert set(reply.files) == {folder / name for name in ("x.json", "prices.csv", "a-monitor.png")}
    assert solve_parcel(replace(parcel, content=b"min"), 1).result[:2] == ("a", "error")


def test_tidying_spares_a_running_shell_and_passes_over_a_file_in_use(monkeypatch):
    def unlink(path, missing_ok=False):
        if path.name == "999999999-1.npz":
            raise PermissionError(errno.EACCES, "It is being used by another process")
        os.unlink(path)

    (folder := state_file("workspaces")).mkdir()
    names = [f"{os.getppid()}-0.npz", *(f"999999999-{number}.npz" for number in range(2 * keeper.MOST_KEPT))]
    for age, name in enumerate(names):
        (folder / name).touch()
        os.utime(folder / name, (age, age))
    monkeypatch.setattr(keeper, "os", SimpleNamespace(name="nt", getpid=os.getpid, urandom=os.urandom))
    monkeypatch.setattr(Path, "unlink", unlink)
    assert Shell()("t = 2;") == ""
    assert [name for name in names[:4] if (folder / name).exists()] == [names[0], "999999999-1.npz"]


def test_the_settings_wait_for_another_shells_lock(monkeypatch):
    shell = Shell()
    shell("lipconfig TOL 1e-4")
    monkeypatch.setattr(settings_file, "_LOCK_SECONDS", 0)
    with filelock.FileLock(settings_path().with_name("settings.lock")):
        assert "Another shell is changing" in unwrapped(shell.fails("lipconfig TOL 1e-5"))
    assert Shell().session.settings.options.tol == 1e-4


def test_the_settings_are_stored_where_there_are_no_locks(monkeypatch):
    def refuse(*_):
        raise OSError(errno.ENOLCK, os.strerror(errno.ENOLCK))

    monkeypatch.setattr("fcntl.flock", refuse)
    Shell()("lipconfig TOL 1e-4")
    assert Shell().session.settings.options.tol == 1e-4


@pytest.mark.parametrize(
    "path", [r"C:\Users\new", r"..\up", r"\temp", r"\\lab\share", r"C:\My Files (x86)", "D:"]
)
def test_a_path_of_windows_reaches_a_command_whole(path):
    Path(path).mkdir()
    Shell()(f"cd {path}")
    assert Path.cwd().name == path


def test_a_file_is_replaced_once_a_scanner_lets_go(windows, monkeypatch):
    def replace_at_last(draft, target):
        if next(refusals):
            raise PermissionError(errno.EACCES, "Access is denied", os.fspath(draft))
        os.rename(draft, target)

    monkeypatch.setattr(os, "replace", replace_at_last)
    monkeypatch.setattr("time.sleep", lambda _: None)
    refusals = iter([True, True, False])
    with atomic_write("kept") as stream:
        stream.write(b"first")
    refusals = iter([True] * 99)
    with pytest.raises(PermissionError, match="'kept'"), atomic_write("kept") as stream:
        stream.write(b"second")
    assert [path.read_bytes() for path in Path().iterdir()] == [b"first"]


def test_a_file_in_another_letter_case_hides_no_function(monkeypatch):
    Path("sum.m").write_text("function y = Sum(x)\ny = 99;\n")
    assert "99" in Shell()("sum([1 2])")
    monkeypatch.setattr(
        os,
        "listdir",
        lambda folder, usual=os.listdir: [name.replace("sum.m", "Sum.m") for name in usual(folder)],
    )
    assert Shell()("disp(sum([1 2]))").split() == ["3"]
