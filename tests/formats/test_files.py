"""What holds for files of every format: encodings, packing, names, and writing whole or not at all."""

import bz2
import codecs
import copy
import gzip
import lzma
import os
import subprocess
import sys
import zipfile

import ncompress
import pytest
from format_checks import ENDINGS, every_kind, names_of, numbers_of

from lipsol_shell import FormatError, read, write
from lipsol_shell.formats.atomic import atomic_write
from lipsol_shell.formats.endings import name_and_format

SAVED_AS = {
    "utf-8 with a mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-le"),
    "big-endian utf-16": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252") + b"\x1a",
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "tabs": lambda text: text.replace(" ", "\t").encode(),
    "non-breaking blanks": lambda text: text.replace(" ", "\xa0").encode("cp1252"),
    "blank lines": lambda text: ("\n" + text.replace("\n", " \n\n")).rstrip().encode(),
    "gzip": lambda text: gzip.compress(text[:50].encode()) + gzip.compress(text[50:].encode()),
    "compress": lambda text: ncompress.compress(text.encode()),
    "bzip2": lambda text: bz2.compress(text.encode("utf-16")),
    "xz in gzip": lambda text: gzip.compress(lzma.compress(text.encode())),
}


@pytest.mark.parametrize("way", SAVED_AS)
@pytest.mark.parametrize("ending", ["mps", "lpp", "lp"])
def test_text_is_read_however_it_was_saved(tmp_path, read_text, ending, way):
    model, path = every_kind(name="Œuf"), tmp_path / f"m.{ending}"
    write(model, path)
    back = read_text(SAVED_AS[way](path.read_text(encoding="utf-8")), ending)
    assert (numbers_of(back), names_of(back)) == (numbers_of(model), names_of(model))


@pytest.mark.parametrize("ending", ENDINGS)
def test_content_tells_the_format_where_the_name_does_not(tmp_path, read_text, ending):
    write(every_kind(), tmp_path / f"m.{ending}")
    content = (tmp_path / f"m.{ending}").read_bytes()
    assert numbers_of(read_text(content, "txt")) == numbers_of(every_kind())
    with pytest.raises(FormatError, match=f"looks like {ending.upper()}\\."):
        read_text(content, "lp" if ending == "lpp" else "lpp")


def test_an_archive_is_named(tmp_path):
    with zipfile.ZipFile(tmp_path / "m.mps", "w") as archive:
        archive.writestr("m.mps", "NAME")
    with pytest.raises(FormatError, match=r"m\.mps: this file is a zip archive"):
        read(tmp_path / "m.mps")


@pytest.mark.parametrize(
    ("path", "parts"),
    [("a/afiro.MPS.gz", ("afiro", "mps")), ("x.in.lp.z", ("x.in", "lp")), ("notes.txt", ("notes.txt", None))],
)
def test_endings(path, parts):
    assert name_and_format(path) == parts


def test_an_error_keeps_its_parts_when_it_is_rebuilt(read_text):
    with pytest.raises(FormatError) as caught:
        read_text("NAME\nROWS\n Q \x1b[2Jrow\nENDATA", "mps")
    # Copying takes the same path as crossing to another process.
    error = copy.deepcopy(caught.value)
    assert (str(error), error.line, error.cause) == (str(caught.value), 3, "'Q' is not a type of row")
    assert error.path.endswith("case.mps")
    assert "\x1b" not in str(error)


def test_importing_the_package_loads_no_numpy():
    program = "import sys, lipsol_shell.formats; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full_disk(descriptor):
        raise OSError(28, "No space left on device")

    path = tmp_path / "m.mps"
    path.write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match=r"No space left on device: .*m\.mps'"):
        write(every_kind(), path)
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


def test_writing_keeps_permissions_and_links(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    with atomic_write(link) as stream:
        stream.write(b"new")
    assert (link.is_symlink(), target.read_text(), target.stat().st_mode & 0o777) == (True, "new", 0o640)


def test_an_unknown_ending_is_not_written(tmp_path):
    with pytest.raises(FormatError, match="which format to write"):
        write(every_kind(), tmp_path / "m.txt")
