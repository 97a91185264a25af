"""Writing a file whole or not at all."""

import errno
import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from .errors import FilePath

_RETRY_SECONDS = (0.01, 0.03, 0.1, 0.3, 1.0)


@contextmanager
def atomic_write(path: FilePath) -> Iterator[BinaryIO]:
    """A binary stream whose content replaces the file if the block ends well, and is dropped if not.

    A file that exists keeps its permissions, and a symbolic link keeps pointing at it.
    """
    target = Path(os.path.realpath(path))
    try:
        # A device or a pipe must not be replaced, and has no content to lose.
        is_special = os.path.exists(path) and not os.path.isfile(path)
        with open(path, "wb") if is_special else _replacing(target) as stream:
            yield stream
    except OSError as error:
        if error.errno and (error.filename is None or Path(error.filename).suffix == ".partial"):
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        raise


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    exists = target.exists()
    if exists and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
    draft = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.partial")
    try:
        with open(draft, "x+b") as stream:
            if exists:
                os.chmod(draft, stat.S_IMODE(target.stat().st_mode))
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        _replace(draft, target)
    finally:
        with suppress(OSError):
            draft.unlink()
    _sync_folder(target.parent)


def _replace(draft: Path, target: Path) -> None:
    """Windows refuses while either is open elsewhere, as a new file briefly is in a virus scanner."""
    for seconds in _RETRY_SECONDS if sys.platform == "win32" else ():
        with suppress(PermissionError):
            return os.replace(draft, target)
        time.sleep(seconds)
    return os.replace(draft, target)


def _sync_folder(folder: Path) -> None:
    """Makes the new name outlast a power cut, on the systems that can open a folder."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
