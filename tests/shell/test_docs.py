"""The manual and the help are true.

A fenced block of README.md or docs/*.md is a transcript if it has a line that starts with `lipsol> ` or
`$ lipsol`. The blocks of a page run in order, in one shell, in a copy of the checkout's problem folders.
Blank lines and spacing do not count, and `...` stands for any text. Neither do the numbers of the log that
differ between machines: its rows, Presolve to Factor, Errors, Iterations and Seconds.
"""

import io
import re
import runpy
import shlex
import shutil
import subprocess
from contextlib import redirect_stderr, redirect_stdout, suppress
from pathlib import Path
from unittest.mock import MagicMock

import numpy as np
import pytest
from shell_harness import ROOT, unwrapped

from lipsol_shell import read
from lipsol_shell.cli import main
from lipsol_shell.shell.interpreter import run_line
from lipsol_shell.shell.registry import command_named, command_names

TYPED = re.compile(r"^(lipsol>|\$ (?:\./)?lipsol(?= ))(.*)\n", re.MULTILINE)
VARYING = [
    (r"^( +\d+( +\S+e[-+]\d+){6}\n|\.\.\.\n(?= +\d+ +\S+e[-+]\d))+", "rows of the log\n"),
    (r"^(Presolve|Dense|Factor|Errors|Iterations|Seconds)  .*\n( {12}[a-z\d].*\n)*", r"\1\n"),
]


def transcripts(page):
    blocks = re.findall(r"^```.*\n((?s:.*?))^```", page.read_text(encoding="utf-8"), re.MULTILINE)
    for block in blocks:
        _, *parts = TYPED.split(block)
        yield from zip(parts[::3], parts[1::3], parts[2::3], strict=True)


def comparable(text):
    for pattern, replacement in VARYING:
        text = re.sub(pattern, replacement, text, flags=re.MULTILINE)
    return unwrapped(text)


def matches(shown, printed):
    pattern = ".*".join(re.escape(part.strip()) for part in comparable(shown).split("..."))
    return re.fullmatch(pattern, comparable(printed)) is not None


def at_the_prompt(shell, line, shown):
    """A question is answered as the transcript answers it."""
    unread = iter(shown.splitlines())

    def answer(question):
        asked = next(text for text in unread if text.strip().startswith(question.strip()))
        shell.output.write(f"{asked}\n")
        return asked.strip().removeprefix(question.strip())

    start = shell.output.tell()
    with shell.session.console.reading(answer), suppress(SystemExit):
        run_line(shell.session, line)
    return shell.output.getvalue()[start:]


def at_the_system_prompt(arguments):
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(output):
        main(shlex.split(arguments, comments=True))
    return output.getvalue()


MANUAL = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
PAGES = [page for page in MANUAL if any(transcripts(page))]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_transcripts(page, shell, home, monkeypatch):
    for folder in ("lppdir", "mpsdir", "matdir", "config"):
        shutil.copytree(ROOT / folder, home / "own" / folder)
    monkeypatch.chdir(home / "own")
    for prompt, line, shown in transcripts(page):
        printed = at_the_prompt(shell, line, shown) if prompt == "lipsol>" else at_the_system_prompt(line)
        assert matches(shown, printed), (
            f"{prompt}{line}\n--- the page has\n{shown}--- but it prints\n{printed}"
        )


def fenced(page, language=""):
    blocks = re.findall(r"^```(.*)\n((?s:.*?))^```", page.read_text(encoding="utf-8"), re.MULTILINE)
    return [text for marked, text in blocks if marked == language]


def test_the_readmes_python(home, monkeypatch, capsys):
    (program,) = fenced(ROOT / "README.md", "python")
    (home / "program.py").write_text(program, encoding="utf-8")
    monkeypatch.chdir(ROOT)
    runpy.run_path(home / "program.py")
    assert capsys.readouterr().out.startswith("optimal 6.4857")


def test_the_textbook_pages_model(shell):
    (model,) = fenced(ROOT / "docs" / "textbook.md")
    assert "Objective (max) = 133/3" in shell(f"{model}lipsol\nexact")


@pytest.mark.parametrize(("opening", "file"), [("% Blend", "page.lpp"), ("Maximize", "page.lp")])
def test_the_formats_pages_models(opening, file, shell):
    (model,) = [text for text in fenced(ROOT / "docs" / "formats.md") if text.startswith(opening)]
    Path(file).write_text(model, encoding="utf-8")
    assert "the solution is optimal" in shell(f"lipsol {file}")


def prose(page):
    return re.sub(r"(?ms)^```.*?^```", "", page.read_text(encoding="utf-8"))


@pytest.mark.parametrize("page", MANUAL, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r'(?:\]\(|src=")(?!https?:)([\w./-]*)#?([\w-]*)[)"]', prose(page)):
        target = page.parent / path if path else page
        assert target.exists()
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", prose(target).lower())
            assert anchor in [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]


def test_a_wrong_transcript_is_noticed():
    assert matches("Objective   -6.5\n...\nIterations  5\n", "Objective -6.5\nmore\n\nIterations  7\n")
    assert not matches("Objective   -6.5\n", "Objective   -6.4\n")
    assert not matches("x = 1\n", "x = 1\ny = 2\n")


def test_the_command_reference_is_current():
    script = runpy.run_path(ROOT / "scripts" / "make_command_reference.py")
    assert script["PAGE"].read_text(encoding="utf-8") == script["page"](), (
        "run scripts/make_command_reference.py"
    )


@pytest.mark.parametrize("name", command_names())
def test_each_command_has_help_and_an_example_that_runs(name, shell, monkeypatch):
    command = command_named(name)
    assert command.name == name
    assert name in command.example
    assert command.summary in unwrapped(shell("help"))
    text = shell(f"help {name}")
    assert all(form in text for form in command.usage)
    assert not [line for line in text.splitlines() if len(line) > 80]
    Path("lesson.m").write_text("disp(1)")
    monkeypatch.setenv("VISUAL", "true")
    if name == "runbg":
        monkeypatch.setattr(subprocess, "Popen", MagicMock())
    shell(command.example)


def test_help_on_other_subjects(shell):
    assert "Python API" in shell("help")
    assert not [
        line for line in shell("help\nhelp variables\nhelp expressions").splitlines() if len(line) > 80
    ]
    assert "from lipsol_shell import" in shell("help python")
    assert "speye" in shell("help expressions")
    assert "xlpp" in shell("help variables")
    assert "Did you mean savelpp" in shell.fails("help savelp")


def test_the_shipped_examples_are_what_the_script_makes():
    for file, make in runpy.run_path(ROOT / "scripts" / "make_examples.py")["EXAMPLES"].items():
        shipped, made = read(ROOT / file), make()
        assert (shipped.A != made.A).nnz == 0
        for field in ("sense", "c", "row_lower", "row_upper", "col_lower", "col_upper", "col_names"):
            np.testing.assert_array_equal(getattr(shipped, field), getattr(made, field))
