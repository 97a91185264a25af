"""Windows, as far as our code sees it: its name, and its console's calls into kernel32."""

import ctypes
import io
import sys
from types import SimpleNamespace

import pytest

USUAL_MODE, VIRTUAL_TERMINAL = 0x3, 0x4
DESCRIPTOR, HANDLE = 1, 0x54
MODULE = "lipsol_shell.system.windows_console"


class WindowsConsole(io.StringIO):
    def __init__(self):
        super().__init__()
        self.mode, self.is_legacy, self.garbage = USUAL_MODE, False, []
        self.ignores_ctrl_c = False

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

    def SetConsoleCtrlHandler(self, handler, is_added):
        self.ignores_ctrl_c = handler is None and is_added


@pytest.fixture
def windows(monkeypatch):
    """Gives the console. Whatever chooses by the system as it is imported must be imported by now."""
    screen = WindowsConsole()
    monkeypatch.delenv("TERM", raising=False)
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setattr(sys, "platform", "win32")
    monkeypatch.setattr(ctypes, "WinDLL", {"kernel32": screen}.get, raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle={DESCRIPTOR: HANDLE}.get))
    yield screen
    sys.modules.pop(MODULE, None)
