"""The standard streams, made to behave alike on every system."""

import errno
import io
import os
import stat
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


def prepare_streams() -> None:
    for name in "stdout", "stderr":
        if getattr(sys, name) is None:  # Closed, as by >&-
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115
    if sys.platform == "win32":
        _prepare_on_windows()
    for stream in (sys.stdin, sys.stdout):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _prepare_on_windows() -> None:
    out = sys.__stdout__
    if out and sys.stdout is out and stat.S_ISFIFO(os.fstat(out.fileno()).st_mode):
        pipe = _WindowsPipe(out.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(pipe), out.encoding)
    # A file or a pipe would get the code page, which lacks most of the letters that a name may have.
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and not os.environ.get("PYTHONIOENCODING"):
            stream.reconfigure(encoding="utf-8", errors=stream.errors)


class _WindowsPipe(io.FileIO):
    """Windows calls it an invalid argument when the reader has left."""

    def write(self, data: "ReadableBuffer", /) -> int:
        try:
            return super().write(data)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE)) from None
            raise
