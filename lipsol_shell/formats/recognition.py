"""Telling a format by content, for a file whose ending says nothing or misleads."""

import re
from collections.abc import Iterator
from contextlib import contextmanager

from .endings import FORMAT_ENDINGS, Format
from .errors import FormatError

_SAMPLE = 2**16
_SIGNS: dict[Format, bytes] = {
    "mat": rb"\AMATLAB \d\.\d MAT-file",
    "mps": rb"^ROWS[ \t]*$",
    "lpp": rb"^[^%\\*\n]{0,200}\bobjective ?:\s{0,200}(?:%.*\s{1,200})?(?:min|max)",
    "lp": rb"^(?:subject to|such that|st|s\.t\.)[ \t]*$",
}


def recognised_format(content: bytes) -> Format:
    found = _likely_formats(content)
    if not found:
        cause = "neither the file's name nor its content shows which format it has"
        raise FormatError(cause, fix=f"Give it one of the endings {' '.join(FORMAT_ENDINGS)}")
    return found[0]


@contextmanager
def with_format_hint(content: bytes, tried: Format) -> Iterator[None]:
    """When reading fails, says so if the content is that of another format."""
    try:
        yield
    except FormatError as error:
        found = _likely_formats(content)
        if found and tried not in found:
            error.fix = (
                f"The content looks like {found[0].upper()}. If it is, end the file's name in .{found[0]}"
            )
        raise


def _likely_formats(content: bytes) -> list[Format]:
    # Without its zero bytes, UTF-16 reads as ASCII.
    sample = content[:_SAMPLE].replace(b"\0", b"").replace(b"\r", b"\n")
    return [name for name, sign in _SIGNS.items() if re.search(sign, sample, re.IGNORECASE | re.MULTILINE)]
