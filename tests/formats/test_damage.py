"""Damaged and oversized files give a model or a FormatError, and never a crash."""

import bz2
import gzip
import lzma
import random
import struct
import subprocess
import sys
import zlib
from contextlib import suppress

import ncompress
import pytest
from format_checks import every_kind, mat_bytes, numbers_of, with_notices
from hypothesis import settings

from lipsol_shell import FormatError, write
from lipsol_shell.formats.lpp import lpp_lines, parse_lpp
from lipsol_shell.formats.matform import to_variables

MODEL = every_kind(sense="max", offset=3, col_upper=1e25)
TYPED = """% note
NAME: t
objective: max 2x + {sin(pi/4)/4} größe - 3
constraints: 1) 1 < x + y <= 4 mix) 2e1x > y - {2^3} % why
bounds: 1) -inf < x < 2 2) y free
"""
SIGNS = "\n\0ÿ{}()*/^,:%$\\-+<>=.e0∞²"
WORDS = "1e999 1e308 inf nan free 'MARKER' bounds: 1) ~r_1 ~constant"
INSERTS = [*SIGNS, *WORDS.split(), "\nRHS\n", "\nRANGES\n", "\nOBJNAME\n", "\nEnd\n"]
KINDS = ["mps", "lpp", "lp", "mat", "mps.gz", "mps.Z", "lp.bz2", "lp.xz", "typed.lpp", "4.mat", "6.mat"]
READ_UNDER_A_CAP = """
import resource, sys
resource.setrlimit(resource.RLIMIT_AS, (2 * 10**9, 2 * 10**9))
resource.setrlimit(resource.RLIMIT_CPU, (60, 60))
from lipsol_shell import FormatError, read
try:
    read(sys.argv[1])
except FormatError as error:
    print(error.cause)
"""


def sample(kind, folder):
    if kind == "typed.lpp":
        return TYPED.encode()
    if kind[0].isdigit():
        return mat_bytes(to_variables(MODEL), kind.removesuffix(".mat"))
    write(MODEL, folder / f"sample.{kind}")
    return (folder / f"sample.{kind}").read_bytes()


def mutated(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        at, other, size = (
            chance.randrange(len(content)),
            chance.randrange(len(content)),
            chance.randint(1, 30),
        )
        start, end, new = chance.choice(
            [
                (at, at + 1, chance.randbytes(1)),
                (at & ~3, (at & ~3) + 4, struct.pack("<i", chance.choice([-1, 0, 1, 5, 2**16, 2**31 - 1]))),
                (at, at + size, b""),
                (at, at, content[other : other + size]),
                (at, at + size % 3, chance.choice(INSERTS).encode()),
            ]
        )
        content[start:end] = new
    return bytes(content)


@pytest.mark.filterwarnings("ignore::lipsol_shell.FormatWarning")
@pytest.mark.parametrize("kind", [*KINDS, "7.3.mat"])
def test_mutated_files(tmp_path, read_text, kind):
    content, chance, refused = sample(kind, tmp_path), random.Random(0), 0
    # Each file of version 7.3 starts a process.
    for _ in range(settings().max_examples // 25 if kind == "7.3.mat" else 4 * settings().max_examples):
        try:
            model, _ = with_notices(read_text, mutated(content, chance), kind)
        except FormatError as error:
            assert str(error).startswith(str(tmp_path))
            refused += 1
        else:
            assert numbers_of(parse_lpp("\n".join(lpp_lines(model)))) == numbers_of(model)
    assert refused


@pytest.mark.parametrize("kind", ["mps", "lp", "mat", "mps.gz", "mps.Z", "lp.bz2", "lp.xz"])
def test_a_cut_file_is_never_another_model(tmp_path, read_text, kind):
    content = sample(kind, tmp_path)
    assert numbers_of(read_text(content, kind)) == numbers_of(MODEL)
    for size in range(len(content)):
        with suppress(FormatError):
            assert numbers_of(read_text(content[:size], kind)) == numbers_of(MODEL)


def braces(inside):
    return f"NAME: t objective: min {inside} x constraints: bounds:".encode()


def packed_variable(size):
    body = zlib.compress(struct.pack("<II", 14, size))
    return mat_bytes({}) + struct.pack("<II", 15, len(body)) + body


BLANKS = b" " * 2**24
BOMBS = {
    "gzip.mps": (lambda: gzip.compress(BLANKS) * 600, "the limit"),
    "bzip2.mps": (lambda: bz2.compress(BLANKS) * 600, "the limit"),
    "xz.lp": (lambda: lzma.compress(BLANKS, preset=1) * 600, "the limit"),
    "compress.mps": (lambda: ncompress.compress(BLANKS * 9), "the limit"),
    "layers.mps": (lambda: gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"NAME")))), "times over"),
    "words.mps": (lambda: gzip.compress(b"ROWS\n") + gzip.compress(b" x\n" * 2**22) * 9, "alone on its line"),
    "nested.lpp": (lambda: braces("{" * 100_000 + "1" + "}" * 100_000), "not closed"),
    "brackets.lpp": (lambda: braces("{" + "(" * 100_000 + "1" + ")" * 100_000 + "}"), "cannot be worked out"),
    "bare.lpp": (lambda: braces("(" * 100_000), "round brackets"),
    "zeros.lpp": (lambda: braces("{zeros(1e6)}"), "limit"),
    "variable.mat": (lambda: packed_variable(2**32 - 8), "the limit"),
    "sparse.mat": (lambda: struct.pack("<5i2s3d", 2, 1, 3, 0, 2, b"A", 2e9, 2e9, 0), "the limit"),
}


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the cap on memory")
@pytest.mark.parametrize("name", BOMBS)
def test_a_bomb_is_refused_within_two_gigabytes(tmp_path, monkeypatch, name):
    build, words = BOMBS[name]
    (tmp_path / name).write_bytes(build())
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    child = subprocess.run(
        [sys.executable, "-c", READ_UNDER_A_CAP, tmp_path / name], capture_output=True, text=True
    )
    assert words in child.stdout, child.stderr
