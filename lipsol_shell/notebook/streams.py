"""The streams of a cell, and the progress line in a notebook."""

import io
import sys
from typing import Literal, TextIO, cast

from ..output.progress import ProgressLine


class CurrentStream(io.TextIOBase):
    """Whatever `sys` holds at each write. %%capture replaces it for a cell, and the session lasts longer."""

    def __init__(self, name: Literal["stdout", "stderr"]) -> None:
        self._name = name

    @property
    def _stream(self) -> TextIO:
        return cast("TextIO", getattr(sys, self._name))

    def write(self, text: str) -> int:
        return self._stream.write(text)

    def flush(self) -> None:
        self._stream.flush()

    def isatty(self) -> bool:
        return self._stream.isatty()

    def fileno(self) -> int:
        return self._stream.fileno()

    def close(self) -> None:
        """It owns nothing. The inherited method would flush when Python exits."""


class KernelStream(CurrentStream):
    """Leaves flushing to the kernel's timer. A message for each line would pass the server's rate limit."""

    _last: "KernelStream | None" = None

    def write(self, text: str) -> int:
        if KernelStream._last not in (None, self):  # Or the two streams would arrive out of order.
            sys.stdout.flush()
            sys.stderr.flush()
        KernelStream._last = self
        return super().write(text.encode(errors="replace").decode())

    def flush(self) -> None:
        pass


class KernelProgress(ProgressLine):
    """A notebook knows the carriage return, but no code that erases, so blanks go over the old text."""

    spinner = "*"  # Each change is a message, and may be stored in the notebook.

    def __init__(self, stream: TextIO) -> None:
        super().__init__(stream)
        self._is_on, self._shown = True, ""

    def _draw(self, text: str) -> None:
        if text != self._shown and not self.is_held:
            self._stream.write(f"\r{text.ljust(len(self._shown))}" + "\r" * (not text))
            self._shown = text
