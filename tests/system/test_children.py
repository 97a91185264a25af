"""Editors, workers and runbg, as Windows starts them."""

import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from shell_harness import Shell, unwrapped

from lipsol_shell.batch import processes
from lipsol_shell.output.console import Console
from lipsol_shell.system.children import command_words, fate, start_detached

NO_WINDOW, NEW_GROUP, BREAKAWAY = 0x0800_0000, 0x200, 0x0100_0000


@pytest.mark.parametrize(
    ("command", "words"),
    [
        (r"C:\Tools\ed.exe -w", [r"C:\Tools\ed.exe", "-w"]),
        (r'"C:\Program Files\ed.exe" --dir="D:\a b"', [r"C:\Program Files\ed.exe", r"--dir=D:\a b"]),
        (r"'C:\Program Files\ed.exe' -w", [r"C:\Program Files\ed.exe", "-w"]),
        (r"\\lab\O'Brien\C#\ed.exe", [r"\\lab\O'Brien\C#\ed.exe"]),
    ],
)
def test_an_editors_path_keeps_its_backslashes(windows, command, words):
    assert command_words(command) == words


def test_editlpp_names_the_editor_as_it_was_set(monkeypatch, request):
    shell = Shell()
    shell("readlpp diet\nhelp editlpp")
    monkeypatch.setenv("VISUAL", '"ed -w')
    assert "VISUAL or EDITOR cannot be read (no closing quotation)" in shell.fails("editlpp")
    monkeypatch.setenv("VISUAL", r"C:\Tools\ed.exe -w")
    monkeypatch.setattr("shutil.which", lambda name: None)
    request.getfixturevalue("windows")
    assert r"'C:\Tools\ed.exe' was not found" in unwrapped(shell.fails("editlpp"))


def test_editlpp_waits_for_a_notepad_that_ends_at_once(monkeypatch):
    def save_then_press_enter(console, question):
        draft = Path(Path("opened").read_text())
        draft.write_text(draft.read_text().replace("< 150", "< 160"))

    Path("notepad").write_text('#!/bin/sh\nprintf %s "$1" > opened\n')
    Path("notepad").chmod(0o700)
    monkeypatch.setenv("VISUAL", "./notepad")
    monkeypatch.setattr(Console, "at_terminal", True)
    monkeypatch.setattr(Console, "ask", save_then_press_enter)
    shell = Shell()
    shell("readlpp productmix\neditlpp")
    assert 160 in shell["b"]


@pytest.mark.parametrize("may_leave_job", [True, False])
def test_a_detached_run_has_a_hidden_console_of_its_own(windows, monkeypatch, may_leave_job):
    class Process(subprocess.Popen):
        def __init__(self, command, creationflags=0, **_):
            if creationflags & BREAKAWAY and not may_leave_job:
                raise PermissionError(13, "Access is denied")
            self.flags = creationflags

    flags = {"NO_WINDOW": NO_WINDOW, "NEW_PROCESS_GROUP": NEW_GROUP, "BREAKAWAY_FROM_JOB": BREAKAWAY}
    for name, value in flags.items():
        monkeypatch.setattr(subprocess, f"CREATE_{name}", value, raising=False)
    monkeypatch.setattr(subprocess, "Popen", Process)
    assert start_detached(["runbg"], None).flags == NO_WINDOW | NEW_GROUP | BREAKAWAY * may_leave_job


def test_the_error_of_a_detached_run_does_not_overwrite_its_log():
    Path("notes.txt").write_text("not a record")
    with open("night.log", "wb") as errors:  # Windows hands on the place in a file, and not the appending.
        command = [sys.executable, "-m", "lipsol_shell.batch", "night.log", "--record", "notes.txt"]
        assert subprocess.run(command, stderr=errors).returncode == 2
    lines = Path("night.log").read_text().splitlines()
    assert lines[0].startswith("runbg started")
    assert lines[-1].startswith("runbg: notes.txt is not a batch record")


def test_workers_inherit_that_ctrl_c_is_ignored(windows, monkeypatch):
    monkeypatch.setenv("VECLIB_MAXIMUM_THREADS", "6")
    before = dict(os.environ)
    with processes._as_a_worker_starts():
        assert windows.ignores_ctrl_c
        assert os.environ["VECLIB_MAXIMUM_THREADS"] == "1"
    assert not windows.ignores_ctrl_c
    assert os.environ == before


def test_no_more_workers_than_windows_can_wait_for(windows):
    workers = processes.Processes(128)
    workers.close()
    assert 32 < workers._count < 63


def test_a_workers_end_is_told_without_sigkill(windows, monkeypatch):
    monkeypatch.delattr(signal, "SIGKILL")
    assert fate(-signal.SIGTERM) == "died (Terminated)"
    assert fate(0xC000_0005) == "died (Windows status 0xC0000005)"
