"""Packed files: recognised by content when read, chosen by ending when written."""

import bz2
import gzip
import io
import lzma
import shutil
import zlib
from collections.abc import Callable
from functools import partial
from typing import Any

import ncompress

from .errors import FilePath, FormatError

MIB = 2**20
LARGEST_FILE = 1024 * MIB
# Real models pack up to about a hundredfold, so a file that swells far more is refused early.
LARGEST_RATIO = 500
ALWAYS_ALLOWED = 128 * MIB
MOST_LAYERS = 3


class BoundedBuffer(io.BytesIO):
    """Collects what `packed_size` bytes unpack to, and refuses to grow past the limits."""

    def __init__(self, packed_size: int = LARGEST_FILE) -> None:
        super().__init__()
        self.limit = unpacked_limit(packed_size)

    def write(self, data: Any) -> int:
        if self.tell() + len(data) > self.limit:
            self.close()
            raise too_large(self.limit)
        return super().write(data)


def unpacked_limit(packed_size: int) -> int:
    return min(LARGEST_FILE, max(ALWAYS_ALLOWED, LARGEST_RATIO * packed_size))


def too_large(limit: int) -> FormatError:
    cause = f"the content is larger than {limit // MIB:,} MiB, the limit"
    if limit == LARGEST_FILE:
        return FormatError(f"{cause} for any file")
    return FormatError(
        f"{cause} for a packed file of this size", fix="If it is a real model, unpack it first."
    )


def _copy_through(opener: Callable[[io.BytesIO], Any], packed: io.BytesIO, unpacked: io.BytesIO) -> None:
    with opener(packed) as stream:
        shutil.copyfileobj(stream, unpacked, MIB // 4)


_UNPACKERS: dict[bytes, tuple[str, Callable[[io.BytesIO, io.BytesIO], None]]] = {
    b"\x1f\x8b": ("gzip", partial(_copy_through, gzip.open)),
    b"\x1f\x9d": ("compress", ncompress.decompress),
    b"BZh": ("bzip2", partial(_copy_through, bz2.open)),
    b"\xfd7zXZ\x00": ("xz", partial(_copy_through, lzma.open)),
}
_OTHER_ARCHIVES = {
    b"PK\x03\x04": "a zip archive or an office document",
    b"\x28\xb5\x2f\xfd": "packed by zstd",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!": "a RAR archive",
}
_PACKERS: dict[str, Callable[[bytes], bytes]] = {
    "": bytes,
    ".gz": partial(gzip.compress, compresslevel=6, mtime=0),
    ".Z": ncompress.compress,
    ".bz2": bz2.compress,
    ".xz": partial(lzma.compress, preset=3),
}


def packed(content: bytes, ending: str) -> bytes:
    return _PACKERS[ending](content)


def read_unpacked(path: FilePath) -> bytes:
    """The content of a file, however it is packed."""
    buffer = BoundedBuffer()
    with open(path, "rb") as stream:
        shutil.copyfileobj(stream, buffer, MIB)
    content = buffer.getvalue()
    file_size = len(content)
    for _ in range(MOST_LAYERS + 1):
        magic = next(filter(content.startswith, _UNPACKERS), None)
        if magic is None:
            _refuse_archive(content)
            return content
        content = _unpack(content, magic, BoundedBuffer(file_size))
    raise FormatError(f"the file is packed more than {MOST_LAYERS} times over")


def _unpack(content: bytes, magic: bytes, buffer: BoundedBuffer) -> bytes:
    packer, unpack = _UNPACKERS[magic]
    try:
        unpack(io.BytesIO(content), buffer)
    except FormatError:
        raise
    except (EOFError, OSError, ValueError, zlib.error, lzma.LZMAError) as error:
        state = "cut short" if isinstance(error, EOFError) else f"damaged ({error})"
        raise FormatError(f"this {packer} file is {state}", fix="Download or copy it again.") from None
    return buffer.getvalue()


def _refuse_archive(content: bytes) -> None:
    kind = _OTHER_ARCHIVES.get(
        content[:4], "a tar archive" if content[257:262] == b"ustar" and b"\0" in content[:257] else ""
    )
    if kind:
        fix = "Take the model out of it first. Only gzip, compress, bzip2 and xz are unpacked."
        raise FormatError(f"this file is {kind}", fix=fix)
