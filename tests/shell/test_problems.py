"""Finding, listing and saving problems."""

import bz2
import gzip
import lzma
from pathlib import Path

import ncompress
import pytest
from shell_harness import unwrapped, write_lpp

from lipsol_shell import Model, read, write


def put(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    write(Model(c=[1]), path)
    return path


def chosen(shell, name):
    shell(f"load {name}")
    return Path(shell.session.workspace.source)


def test_the_order_is_by_format_then_by_directory(shell, home):
    order = [
        put(home / directory / f"diet.{ending}")
        for ending in ("mat", "mps", "lpp")
        for directory in ("work", f"own/{ending}dir", "first", "second")
    ]
    shell(f"lipconfig PROBDIR {home}/first\nlipconfig PROBDIR {home}/second")
    for path in order:
        assert chosen(shell, "diet") == path
        path.unlink()
    assert "oats" in shell("readlpp diet\nviewlpp")


def test_a_shipped_example_hides_no_file_of_the_user(shell, home):
    mine = put(home / "work" / "game.lpp")
    assert chosen(shell, "game") == mine
    assert chosen(shell, "game.mat").name == "game.mat"


def test_without_the_variable_the_directories_are_the_users_own(shell, home, monkeypatch):
    monkeypatch.delenv("LIPSOL")
    monkeypatch.setenv("XDG_DATA_HOME", str(home / "data"))
    shell("readlpp diet\nsavelpp\ny")
    assert chosen(shell, "diet") == home / "data" / "lipsol" / "matdir" / "diet.mat"


@pytest.mark.parametrize(("ending", "packer"), [("gz", gzip), ("Z", ncompress), ("bz2", bz2), ("xz", lzma)])
def test_a_packed_file_is_found_and_named_in_the_log(shell, ending, packer):
    plain = write_lpp("small.lpp")
    Path(f"small.lpp.{ending}").write_bytes(packer.compress(plain.read_bytes()))
    plain.unlink()
    assert f"small.lpp.{ending}" in shell("lipsol small")


def test_letter_case_is_ignored_where_that_leaves_one_match(shell, home):
    upper = put(home / "work" / "PLAN.MPS")
    assert chosen(shell, "plan") == upper
    mixed = put(home / "work" / "Plan.lpp")
    assert chosen(shell, "Plan") == mixed
    assert "could be PLAN or Plan" in shell.fails("lipsol plan")


@pytest.mark.parametrize(("kind", "shipped"), [("mat", "game"), ("mps", "freight"), ("lpp", "diet")])
def test_each_list_has_its_directory_and_the_examples(shell, home, kind, shipped):
    for each in ("mat", "mps", "lpp"):
        put(home / "own" / f"{each}dir" / f"my{each}.{each}")
    words = shell(f"list{kind}").split()
    assert shipped in words
    assert [word for word in words if word.startswith("my")] == [f"my{kind}"]


def test_listall_marks_hidden_files(shell, home):
    put(home / "work" / "twin.mps")
    put(home / "more" / "twin.lpp")
    listing = unwrapped(shell(f"lipconfig PROBDIR {home}/more\nlistall"))
    assert "MPS problems in the current directory: twin" in listing
    assert f"LPP problems in {home}/more: twin.lpp is hidden by twin.mps" in listing


def test_the_examples_of_lpformats_are_one_model(shell):
    text = shell("lpformats")
    assert max(map(len, text.splitlines())) <= 80
    mat, mps, lpp = (
        "\n".join(line[4:] for line in block.split("\n"))
        for block in text.split("\n\n")
        if block.startswith("    ")
    )
    Path("a.mps").write_text(mps)
    Path("b.lpp").write_text(lpp)
    assert shell(f"{mat}\nlipsol tiny\nlipsol a\nlipsol b").count("Objective   -11\n") == 3


def test_savelpp_needs_a_model(shell):
    assert "Call readlpp first" in shell.fails("savelpp")


@pytest.mark.parametrize(
    ("lines", "file"),
    [
        ("savelpp\ny", "own/matdir/diet.mat"),
        ("savelpp\nno\n", "own/lppdir/diet.lpp"),
        ("savelpp\nN\nlunch", "own/lppdir/lunch.lpp"),
        ("savelpp lunch", "work/lunch.lpp"),
        ("savelpp('~/lunch.mps.gz')", "home/lunch.mps.gz"),
    ],
)
def test_savelpp_writes_and_asks_before_it_overwrites(shell, home, lines, file):
    shell(f"readlpp diet\n{lines}")
    assert read(home / file).col_names[0] == "oats"
    (home / file).write_text("mine")
    assert "Overwrite it?" in shell(f"{lines}\nn")
    assert "y or n" in shell.fails(f"{lines}\nperhaps")
    assert (home / file).read_text() == "mine"
    shell(f"{lines}\nyes")
    assert read(home / file).name == "diet"


def test_a_models_name_cannot_lead_savelpp_elsewhere(shell, home):
    shell("readlpp diet\nNAME = '../../out';\nsavelpp\ny")
    assert [path.name for path in (home / "own" / "matdir").iterdir()] == ["out.mat"]
