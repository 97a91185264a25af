"""Whether a stream is a terminal, and what may be sent to it."""

import os
import sys
from typing import TextIO


def is_terminal(stream: TextIO) -> bool:
    if sys.platform == "win32":
        from .windows_console import mode_of

        return stream.isatty() and mode_of(stream) is not None  # NUL passes isatty too.
    return stream.isatty()


def takes_codes(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("TERM") == "dumb":
        return False
    if sys.platform == "win32":
        from .windows_console import turn_on_codes

        return turn_on_codes(stream)  # Each time, because an editor may leave the console in another mode.
    return True


def is_in_foreground(terminal: int) -> bool:
    if sys.platform == "win32":
        return True
    return os.tcgetpgrp(terminal) == os.getpgrp()
