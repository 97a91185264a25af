"""The magics in a real Jupyter kernel."""

import io
from base64 import b64decode
from pathlib import Path

import nbclient
import nbformat
import pytest
from kernel_harness import PATIENCE, Outputs, Page
from PIL import Image
from shell_harness import ROOT

LESSON = ROOT / "docs" / "lesson.ipynb"


def image(encoded):
    return Image.open(io.BytesIO(b64decode(encoded)))


def test_the_lesson_runs():
    lesson = nbformat.read(LESSON, 4)
    assert not any(cell.get("outputs") for cell in lesson.cells), "stored outputs would go stale"
    nbclient.execute(lesson, timeout=PATIENCE)
    nbformat.validate(lesson)
    outputs = Outputs(
        {"type": each.output_type, **each} for cell in lesson.cells for each in cell.get("outputs", ())
    )
    assert not [each for each in outputs if each.get("name") == "stderr"]
    assert (len(outputs.shown("image/png")), len(outputs.shown("text/latex"))) == (5, 3)
    rows = [row for html in outputs.shown("text/html") for row in Page(html).rows]
    assert ["tables", "22"] in rows
    assert ["z", "0", "0", "20/3", "110/9", "0", "2540"] in rows
    assert all("text/plain" in each["data"] for each in outputs if "data" in each)


def test_lines_and_cells_share_a_workspace_and_ipython_expands_nothing(kernel):
    kernel("x = 'python'\n%lipsol x = 2; c = {x, '$x {x}'};")
    assert kernel("%%lipsol disp(c{1})\ndisp(c{x})").text.split() == ["2", "$x", "{x}"]


def test_text_and_tables_come_in_order_with_a_plain_fallback(kernel):
    outputs = kernel("%%lipsol\nlipsol productmix\nsol2lpp\ndisp('after')")
    *before, table, after = outputs
    assert Outputs(before).text.endswith("\n\nObjective (max) = 2540\n")
    assert Page(table["data"]["text/html"]).rows == [
        ["Variable", "Value"],
        ["tables", "22"],
        ["chairs", "20"],
    ]
    assert table["data"]["text/plain"] == "  tables = 22\n  chairs = 20"
    assert after["text"] == "after\n"


def test_much_printing_takes_few_messages_and_keeps_its_order(kernel):
    outputs = kernel("%lipsol for k = 1:2000, fprintf('%d\\n', k), end, warning('late'), disp('end')")
    assert outputs.text.split() == [*map(str, range(1, 2001)), "Warning:", "late", "end"]
    assert len(outputs) < 1000


def test_the_diary_gets_tables_and_errors(kernel):
    kernel.fails("%%lipsol\ndiary log.txt\nlipsol productmix\nsol2lpp\nnosuch")
    diary = Path("log.txt").read_text()
    assert "lipsol> sol2lpp" in diary
    assert "tables = 22" in diary
    assert "nosuch'" in diary


def test_an_error_fails_the_cell_with_only_its_message(kernel):
    outputs = kernel.fails("%%lipsol\nx = 1;\n\nreadlpp nosuch\nx = 2;\n")
    first, *_, last = outputs.error["traceback"]
    assert first.startswith("Error using readlpp:")
    assert last == "The cell stopped at line 4: readlpp nosuch"
    assert outputs.error["evalue"].split() == " ".join(outputs.error["traceback"]).split()
    assert outputs.text == ""
    assert kernel("%lipsol disp(x)").text.split() == ["1"]


@pytest.mark.parametrize(
    ("line", "advice"), [("", "%lipsol help"), ("--force savelpp x", "--overwrite, not --force")]
)
def test_a_wrong_use_of_the_magic(kernel, line, advice):
    assert advice in kernel.fails(f"%lipsol {line}").error["evalue"]


def test_the_flag_allows_overwriting_for_one_cell(kernel):
    Path("plan.lpp").write_text("mine")
    kernel("%lipsol readlpp diet")
    kernel("%lipsol --overwrite savelpp plan")
    assert "NAME: diet" in Path("plan.lpp").read_text()
    kernel("%%lipsol --overwrite\nsavelpp plan")
    assert "--overwrite" in kernel.fails("%lipsol savelpp plan").error["evalue"]


def test_each_picture_keeps_its_moment(kernel):
    outputs = kernel("%%lipsol\nreadlpp productmix\nplotlpp --bare\nsetbound tables < 15\nplotlpp --bare")
    before, after = outputs.shown("image/png")
    assert before != after
    assert "update_display_data" not in [each["type"] for each in outputs]
    assert not kernel("%lipsol setbound tables < 10").shown("image/png")


def test_a_figure_is_one_output_on_white_and_ends_with_its_cell(kernel):
    kernel("import matplotlib.style; matplotlib.style.use('dark_background')")
    [bare] = kernel("%lipsol h = plot(1:3);").shown("image/png")
    assert "handle" in kernel.fails("%lipsol set(h, 'LineWidth', 3)").error["evalue"]
    titled, second = kernel("%%lipsol\nplot(1:3)\ntitle('Late')\nfigure\nplot(1:3)").shown("image/png")
    assert titled != bare == second
    assert image(bare).convert("RGBA").getpixel((0, 0)) == (255, 255, 255, 255)
    assert kernel("print(matplotlib.rcParams['figure.facecolor']); matplotlib.rcdefaults()").text == "black\n"


def test_the_monitor_is_updated_in_place(kernel):
    outputs = kernel("%%lipsol\nlipconfig MONITOR_ON 1\nlipsol diet\ndisp('after')")
    first, *later = [each for each in outputs if "image/png" in each.get("data", ())]
    assert (first["type"], {each["type"] for each in later}) == ("display_data", {"update_display_data"})
    [last] = outputs.shown("image/png")
    assert last != first["data"]["image/png"]
    assert outputs[-1]["text"].endswith("after\n")
    assert "No window" not in outputs.text


def test_saved_pictures_and_animations_are_shown_too(kernel):
    outputs = kernel("%%lipsol\nreadlpp productmix\npivot\nplotlpp --bare +simplex a.gif\nspy a.svg")
    [animation] = outputs.shown("image/gif")
    assert b64decode(animation) == Path("a.gif").read_bytes()
    assert image(animation).n_frames > 1
    assert {"img"} in [Page(html).tags for html in outputs.shown("text/html")]
    assert "Saved a.gif" in outputs.text


def test_an_interrupt_stops_a_loop_and_the_lines_below(kernel):
    cell = "%%lipsol\nk = 0;\nwhile true, k = k + 1; if k == 5, disp('going'), end, end\nk = 0;"
    outputs = kernel.attempt(cell, interrupt_at="going")
    assert outputs.error["traceback"] == ["Interrupted. The workspace keeps what was done."]
    assert kernel("%lipsol disp(k >= 5)").text.split() == ["1"]


def test_an_interrupt_stops_a_solve_and_the_python_loop_around_it(kernel):
    kernel(f"import sys; sys.path.append({str(ROOT / 'tests')!r})\nfrom hard_knapsack import hard_knapsack")
    kernel("from lipsol_shell.notebook import workspace; workspace.model = hard_knapsack()")
    loop = "while True:\n  try:\n    %lipsol intsol\n  except Exception: pass"
    outputs = kernel.attempt(loop, interrupt_at="Incumbent")
    assert "Interrupted" in outputs.error["evalue"]
    assert "The solve was interrupted" in outputs.text
    assert kernel("print(workspace.solution.status)").text == "interrupted\n"
    assert "Converged" in kernel("%lipsol lipsol diet").text


def test_progress_is_drawn_over_itself_and_erased(kernel):
    waiting = (
        "import time\nwith the_runner().session.console.progress('waiting'):\n  while True: time.sleep(0.01)"
    )
    printed = "".join(each.get("text", "") for each in kernel.attempt(waiting, interrupt_at="waiting ("))
    nothing, *drawn, blanks, end = printed.split("\r")
    assert (nothing, blanks, end) == ("", " " * len(drawn[-1]), "")
    assert "\n" not in printed
    assert len(set(drawn)) == len(drawn)


@pytest.mark.parametrize(
    ("typed", "completed"),
    [
        ("%lipsol sensi", "%lipsol sensitivity"),
        ("%lipsol --over", "%lipsol --overwrite"),
        (
            "for k in (1, 2):\n    %lipsol --overwrite readlpp kleem",
            "for k in (1, 2):\n    %lipsol --overwrite readlpp kleeminty",
        ),
        ("%%lipsol\nx = 1;\nsol2lpp cha|\nwho", "%%lipsol\nx = 1;\nsol2lpp chairs\nwho"),
        ("%%lipsol\nnorm(lbou", "%%lipsol\nnorm(lbounds"),
        ("%%lipsol\nlipsol diet --maxi", "%%lipsol\nlipsol diet --maximize"),
        ("%%lipsol\nisinsta", None),
    ],
    ids=["command", "own flag", "problem", "model's name", "variable", "flag", "no Python"],
)
def test_completion(kernel, typed, completed):
    kernel("%lipsol readlpp productmix")
    assert kernel.completed(typed) == [completed] * bool(completed)


def test_unloading_and_reloading_keep_the_workspace(kernel):
    kernel("get_ipython().Completer.use_jedi = False")  # It takes seconds to start.
    kernel("%lipsol x = 7;\n%unload_ext lipsol_shell")
    assert "not found" in kernel.fails("%lipsol x").text
    assert "%lipsol sensitivity" not in kernel.completed("%lipsol sensi")
    kernel("%load_ext lipsol_shell\n%reload_ext lipsol_shell")
    assert kernel("%lipsol disp(x)").text.split() == ["7"]
    assert kernel.completed("%lipsol rea\nisinsta") == ["%lipsol rea\nisinstance"]


def test_capture_takes_text_and_tables(kernel):
    assert kernel("%%capture taken\n%lipsol lipsol diet, sol2lpp") == []
    assert kernel("print('Converged' in taken.stdout, len(taken.outputs))").text == "True 1\n"
