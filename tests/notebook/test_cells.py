"""What a cell does in any IPython, with plain text for output."""

import subprocess
import sys
from pathlib import Path

import pytest
from shell_harness import Shell, unwrapped

from lipsol_shell.notebook import workspace
from lipsol_shell.notebook.cells import CellError

MODEL = "max 3x + 5y\nst x + y <= 4\n   x + 3y <= 6"


def failure(cell, text):
    with pytest.raises(CellError) as caught:
        cell(text)
    return str(caught.value)


def test_a_cell_prints_what_the_shell_prints(cell):
    lines = (
        "readlpp productmix\ntableau\nfor k = 1:2\n  k\nend\nfprintf('a')\nfprintf('b\\n')\nviewlpp\nduallpp"
    )
    printed = cell(lines)
    assert unwrapped(printed) == unwrapped(Shell()(lines))
    assert "ab\n" in printed


@pytest.mark.parametrize(
    "text",
    [
        f"{MODEL}\nlipsol",
        f"{MODEL}\n\nlipsol;",
        f"{MODEL}\nend\nlipsol",
        f"Exercise 3\n\n{MODEL}\n\nx, y >= 0\nlipsol % solves it".replace("\n", "\r\n"),
        f"min x\nst x >= 1\nlipsol\n{MODEL}\n\nx, y >= 0\naddcon x <= 9\nlipsol",
        "max 3 step + 5 load\nst\nstep + load <= 4\nstep\n + 3 load <= 6\nlipsol",
    ],
    ids=["command", "empty line", "end", "title and parts", "two models", "names of commands"],
)
def test_a_textbook_model_and_then_commands(cell, text):
    cell(text)
    assert workspace.solution.objective == pytest.approx(14)


def test_the_text_of_viewlpp_all_makes_a_cell(cell):
    cell("readlpp diet")
    model, text = workspace.model, cell("viewlpp all")
    cell("clear")
    cell(f"\n{text}")
    assert (workspace.model.name, workspace.model.row_names) == (model.name, model.row_names)
    assert (workspace.model.A != model.A).nnz == 0


def test_a_faulty_model_is_placed_and_sends_no_one_to_an_editor(cell):
    message = failure(cell, "z = 1;\nmax 3x + 5y\nst x * y <= 4\nlipsol")
    assert "x * y" in message
    assert "line 2: max 3x + 5y" in message
    assert "editlpp" not in message


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("readlpp", "readlpp diet"),
        ("clear, lipsol", "lipsol diet"),
        ("savelpp", "savelpp example.lpp"),
        ("savelpp kept.csv.lpp", "--overwrite"),
        ("spy kept.png", "--overwrite"),
        ("n = input('How many? ')", "Assign the value"),
        ("editlpp", "addcon"),
    ],
)
def test_a_question_says_what_to_pass_and_takes_no_line_for_its_answer(cell, monkeypatch, line, advice):
    monkeypatch.setenv("VISUAL", "true")
    files = [Path("kept.csv.lpp"), Path("kept.png")]
    for file in files:
        file.write_text("mine")
    message = failure(cell, f"readlpp example\n{line}\ny")
    assert "A cell cannot" in message
    assert advice in message
    assert [file.read_text() for file in files] == ["mine", "mine"]


def test_a_file_still_answers_its_own_questions(cell):
    Path("answers.m").write_text("readlpp\ndiet\n")
    cell("run answers")
    assert workspace.model.name == "diet"


def test_pause_goes_on_and_says_so_once(cell):
    printed = cell("pause\npause\ndisp('on')")
    assert unwrapped(printed) == "A cell cannot wait for Enter, so it goes on. pause(2) waits two seconds. on"


def test_a_script_that_goes_on_after_an_error_fails_the_cell(cell, capsys):
    Path("faulty.m").write_text("nosuch\ndisp('went on')\n")
    assert "shown above" in failure(cell, "run faulty\nlater = 1")
    printed = capsys.readouterr()
    assert ("nosuch" in printed.err, printed.out) == (True, "went on\n")
    assert "later" not in workspace


def test_an_unclosed_block_runs_nothing_and_quit_ends_only_the_cell(cell):
    assert "end" in failure(cell, "for k = 1:2\nx = k;")
    cell("y = 1;\nquit\ny = 2;")
    assert dict(workspace) == {"y": 1}


def test_the_shell_can_resume_a_notebook(cell):
    cell("x = 42;")
    assert "42" in Shell()("resume\nx")


def test_ipython_at_a_terminal_prints_plain_text():
    program = "%load_ext lipsol_shell\n%lipsol lipsol productmix, sol2lpp, viewlpp\n%lipsol nosuch"
    ended = subprocess.run(
        [sys.executable, "-m", "IPython", "--quick", "-c", program],
        capture_output=True,
        text=True,
        timeout=120,
    )
    assert "  tables = 22\n" in ended.stdout
    assert "max 70 tables + 50 chairs" in ended.stdout
    assert "Error: Unrecognized function or variable 'nosuch'" in ended.stdout
    assert "Traceback" not in ended.stdout + ended.stderr
    assert ended.returncode == 1
