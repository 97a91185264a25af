"""docs/python.md is true: its sessions run as doctests, and it names the whole public interface."""

import dataclasses
import doctest
import inspect
import re
import shutil

from shell_harness import ROOT

import lipsol_shell
from lipsol_shell import Iteration, Model, Solution, solve

PAGE = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")


def test_the_examples_run(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "lppdir", tmp_path / "lppdir")
    monkeypatch.chdir(tmp_path)
    sessions = "\n".join(re.findall(r"^```pycon\n(.*?)^```", PAGE, re.MULTILINE | re.DOTALL))
    examples = doctest.DocTestParser().get_doctest(sessions, {}, "python.md", "docs/python.md", 0)
    outcome = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert (outcome.failed, outcome.attempted) == (0, PAGE.count(">>> "))


def test_every_public_name_is_described():
    names = [
        *lipsol_shell.__all__,
        *inspect.signature(solve).parameters,
        *inspect.signature(Model).parameters,
    ]
    names += [field.name for kind in (Solution, Iteration) for field in dataclasses.fields(kind)]
    assert [name for name in names if not re.search(rf"`{name}[`(]", PAGE)] == []
