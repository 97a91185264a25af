import select
import time

from prompt_toolkit.eventloop import InputHookContext
from windows_harness import USUAL_MODE, VIRTUAL_TERMINAL

from lipsol_shell.output.console import Console
from lipsol_shell.output.report import Failure, Wipe
from lipsol_shell.system.terminals import is_terminal
from lipsol_shell.terminal import prompt


def test_codes_are_turned_on_first_and_again_after_another_program(windows):
    console = Console(windows, windows)
    for _ in range(2):
        windows.mode = USUAL_MODE
        console.show(Failure("no such file"), Wipe())
        assert windows.mode == USUAL_MODE | VIRTUAL_TERMINAL
    assert windows.getvalue().count("\x1b[2J") == 2
    assert not windows.garbage


def test_a_console_that_refuses_them_gets_plain_text(windows):
    windows.is_legacy = True
    Console(windows, windows).show(Failure("no such file"), Wipe())
    assert windows.getvalue() == "no such file\n"
    assert is_terminal(windows)


def test_nul_is_no_terminal(windows):
    windows.mode = None
    assert not is_terminal(windows)
    assert not Console(windows, windows).at_terminal


def test_the_prompt_rests_between_the_frames_of_a_plot(windows, monkeypatch):
    def refuse(*_):
        raise OSError(10038, "not a socket")

    rests, answers = [], iter([False, False, True])
    monkeypatch.setattr(select, "select", refuse)
    monkeypatch.setattr(time, "sleep", rests.append)
    prompt._serve_windows(InputHookContext(0, lambda: next(answers)))
    assert len(rests) == 2
    assert min(rests) > 0
