"""A Windows console, imitated at its two calls into kernel32."""

import ctypes
import io
import sys
from types import SimpleNamespace

import pytest

from lipsol_shell.output.console import Console
from lipsol_shell.output.report import Failure, Wipe
from lipsol_shell.system.terminals import is_terminal

USUAL_MODE, VIRTUAL_TERMINAL = 0x3, 0x4
DESCRIPTOR, HANDLE = 1, 0x54
MODULE = "lipsol_shell.system.windows_console"


class WindowsConsole(io.StringIO):
    def __init__(self):
        super().__init__()
        self.mode, self.is_legacy, self.garbage = USUAL_MODE, False, []

    def isatty(self):
        return True

    def fileno(self):
        return DESCRIPTOR

    def write(self, text):
        if "\x1b" in text and not (self.mode or 0) & VIRTUAL_TERMINAL:
            self.garbage.append(text)
        return super().write(text)

    def GetConsoleMode(self, handle, mode):
        mode.contents.value = self.mode or 0
        return handle.value == HANDLE and self.mode is not None

    def SetConsoleMode(self, handle, mode):
        if is_taken := handle.value == HANDLE and not self.is_legacy:
            self.mode = mode.value
        return is_taken


@pytest.fixture
def screen(monkeypatch):
    screen = WindowsConsole()
    monkeypatch.delenv("TERM", raising=False)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(ctypes, "WinDLL", {"kernel32": screen}.get, raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle={DESCRIPTOR: HANDLE}.get))
    yield screen
    sys.modules.pop(MODULE, None)


def test_codes_are_turned_on_first_and_again_after_another_program(screen):
    console = Console(screen, screen)
    for _ in range(2):
        screen.mode = USUAL_MODE
        console.show(Failure("no such file"), Wipe())
        assert screen.mode == USUAL_MODE | VIRTUAL_TERMINAL
    assert screen.getvalue().count("\x1b[2J") == 2
    assert not screen.garbage


def test_a_console_that_refuses_them_gets_plain_text(screen):
    screen.is_legacy = True
    Console(screen, screen).show(Failure("no such file"), Wipe())
    assert screen.getvalue() == "no such file\n"
    assert is_terminal(screen)


def test_nul_is_no_terminal(screen):
    screen.mode = None
    assert not is_terminal(screen)
    assert not Console(screen, screen).at_terminal
