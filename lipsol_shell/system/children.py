"""Starting other processes, and telling how they ended."""

import shlex
import signal
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from typing import IO, Any

_FIRST_WINDOWS_FAULT = 0xC000_0000


def command_words(command: str) -> list[str]:
    """The program and its arguments. An open quote raises ValueError."""
    if sys.platform != "win32":
        return shlex.split(command)
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters, words.escape = True, "", ""
    # Git's guides put a path in single quotes. Elsewhere one is a letter, as in C:\Users\O'Brien.
    words.quotes = "\"'" if command.startswith("'") else '"'
    return list(words)


def start_detached(command: Sequence[str], errors: IO[bytes]) -> subprocess.Popen[bytes]:
    """A process that neither Ctrl-C nor the closing of this terminal reaches."""

    def start(**how: Any) -> subprocess.Popen[bytes]:
        return subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=errors, **how
        )

    if sys.platform != "win32":
        return start(start_new_session=True)
    # A hidden console of its own. With none (DETACHED_PROCESS), each of its children would open a window.
    apart = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    with suppress(PermissionError):  # A terminal may end its whole job object, and may forbid leaving it.
        return start(creationflags=apart | subprocess.CREATE_BREAKAWAY_FROM_JOB)
    return start(creationflags=apart)


@contextmanager
def children_ignoring_ctrl_c() -> Iterator[None]:
    """A process that is started in the block ignores it from its first instruction."""
    if sys.platform == "win32":
        from .windows_console import ignore_ctrl_c

        ignore_ctrl_c(True)
        restore = partial(ignore_ctrl_c, False)
    else:
        restore = partial(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
    try:
        yield
    finally:
        restore()


def fate(exit_code: int) -> str:
    if exit_code >= _FIRST_WINDOWS_FAULT:
        return f"died (Windows status 0x{exit_code:X})"
    if exit_code >= 0:
        return f"ended with status {exit_code}"
    if sys.platform != "win32" and exit_code == -signal.SIGKILL:
        return "was killed, perhaps for lack of memory"
    return f"died ({signal.strsignal(-exit_code)})"
