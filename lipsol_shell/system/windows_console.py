"""The Windows console, which prints escape codes as text until it is told to obey them.

colorama can tell it so too, but does not say whether that succeeded.
"""

import ctypes
import msvcrt
import sys
from ctypes.wintypes import DWORD, HANDLE
from typing import TextIO

assert sys.platform == "win32"  # mypy then skips the rest on other systems.

# ENABLE_PROCESSED_OUTPUT and ENABLE_VIRTUAL_TERMINAL_PROCESSING
_OBEYS_CODES = 0x1 | 0x4
_KERNEL = ctypes.WinDLL("kernel32")


def mode_of(stream: TextIO) -> int | None:
    """None if it is no console."""
    mode = DWORD()
    try:
        return mode.value if _KERNEL.GetConsoleMode(_handle(stream), ctypes.pointer(mode)) else None
    except OSError:  # IDLE's streams pass isatty, and have no descriptor.
        return None


def turn_on_codes(stream: TextIO) -> bool:
    """False if it is no console, or one too old for them."""
    mode = mode_of(stream)
    if mode is None:
        return False
    wanted = mode | _OBEYS_CODES
    return mode == wanted or bool(_KERNEL.SetConsoleMode(_handle(stream), DWORD(wanted)))


def ignore_ctrl_c(is_ignored: bool) -> None:
    """Children inherit this, and on Windows they do not inherit SIG_IGN."""
    _KERNEL.SetConsoleCtrlHandler(None, is_ignored)


def _handle(stream: TextIO) -> HANDLE:
    return HANDLE(msvcrt.get_osfhandle(stream.fileno()))
