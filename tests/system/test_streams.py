"""Redirected streams, with the code page and the errors that Windows gives them."""

import io
import os
import sys

import pytest

from lipsol_shell.system.streams import prepare_streams


@pytest.mark.parametrize(
    ("chosen", "read", "written"), [("", "é钢", "é钢".encode()), ("cp1252", "Ã©é’¢", b"\xe9?")]
)
def test_files_are_utf8_unless_the_user_chooses(windows, monkeypatch, chosen, read, written):
    monkeypatch.setenv("PYTHONIOENCODING", chosen)
    for name, content in ("stdin", "é钢".encode()), ("stdout", b""), ("stderr", b""):
        monkeypatch.setattr(sys, name, io.TextIOWrapper(io.BytesIO(content), "cp1252", "backslashreplace"))
    prepare_streams()
    assert sys.stdin.read() == read
    print("é钢", end="", flush=True)
    assert sys.stdout.buffer.getvalue() == written
    assert sys.stderr.errors == "backslashreplace"


def test_an_invalid_argument_from_a_pipe_means_that_its_reader_has_left(windows, monkeypatch):
    reading, writing = os.pipe()
    with open(reading, "rb", 0) as reader, open(writing, "w") as out, monkeypatch.context() as patch:
        for name, stream in ("stdout", out), ("__stdout__", out), ("stdin", None):
            patch.setattr(sys, name, stream)
        prepare_streams()
        print("optimal", flush=True)
        assert reader.read(99) == b"optimal\n"
        os.dup2(counter := os.eventfd(0), writing)  # It answers a write of under 8 bytes with EINVAL.
        os.close(counter)
        with pytest.raises(BrokenPipeError):
            sys.stdout.buffer.raw.write(b"x")
