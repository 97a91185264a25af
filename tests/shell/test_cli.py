"""The system commands: scripts, lipsol solve, lipsol convert and runbg."""

import json
import os
import re
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest
from shell_harness import LIPSOL, system, write_lpp

from lipsol_shell import read, solve
from lipsol_shell.batch import runbg
from lipsol_shell.cli import main
from lipsol_shell.output import solving
from lipsol_shell.solver import Solve


def test_piped_lines_print_no_codes():
    done = system(lines="\ufeffreadlpp\r\nexample\r\nlipsol\r\nsol2lpp\r\nclc")
    assert (done.returncode, done.stderr) == (0, "")
    assert "Objective (min) = -6.5\n  x = -2\n  y = 1\n  z = 3\n" in done.stdout
    assert "\x1b" not in done.stdout


def test_a_failed_line_makes_the_exit_status_1(capsys):
    assert main(["-c", "nonsense\ndisp(2), quit"]) == 1
    out, err = capsys.readouterr()
    assert out == "     2\n"
    assert "Unrecognized function or variable 'nonsense'" in err


def test_a_reader_that_leaves_early_causes_no_traceback():
    with subprocess.Popen(
        [LIPSOL, "-c", "(1:1e5)'"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert process.stderr.read() == b""


def test_the_first_prompt_needs_nothing_heavy():
    code = (
        "import sys, lipsol_shell.cli as cli; from lipsol_shell.terminal.prompt import Terminal;"
        "Terminal(cli.Session(cli.Console(sys.stdout, sys.stderr)));"
        "heavy = {'numpy', 'scipy', 'matplotlib', 'psutil', 'filelock'};"
        "sys.exit(' '.join(heavy & set(sys.modules)) or 0)"
    )
    done = system("-c", code, program=sys.executable)
    assert done.returncode == 0, done.stderr


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("example", 0),
        ("nowhere", 2),
        ("example --tol 7", 2),
        ("example --probdir nowhere", 2),
        ("example diet --solution out", 2),
        ("example --solution nowhere/out", 2),
        ("infeasible", 3),
        ("unbounded", 4),
        ("planning --max-iterations 1", 5),
        ("unbounded nowhere infeasible example", 4),
    ],
)
def test_exit_status(arguments, status, capsys):
    assert main(["solve", *arguments.split()]) == status
    assert bool(capsys.readouterr().err) == (status == 2 or "nowhere" in arguments)


def test_json_is_alone_on_standard_output(capsys):
    write_lpp("half.lpp", "min x + y", "1) x + y > 1", "1) x < 3")
    main(["solve", "--json", "half.lpp", "nowhere", "infeasible"])
    out, err = capsys.readouterr()
    first, second = map(json.loads, out.splitlines())
    assert list(first) == ["name", "status", "objective", "iterations", "seconds"]
    assert (first["name"], first["status"], first["objective"]) == ("half", "optimal", pytest.approx(1))
    assert (second["status"], second["objective"]) == ("infeasible", None)
    assert "Warning" in err
    assert "nowhere" in err


def test_flags_reach_the_reader_and_the_solver(monkeypatch, capsys):
    seen = {}
    monkeypatch.setattr(
        solving, "Solve", lambda model, options: seen.update(vars(options)) or Solve(model, options)
    )
    write_lpp("far/span.lpp", "min x", "1) 1 < x < 4")
    flags = (
        "--json --maximize --probdir far --vertex --no-presolve --time-limit 60 --threads 1 --loop-level 4"
    )
    assert main(["solve", "span", *flags.split()]) == 0
    assert json.loads(capsys.readouterr().out)["objective"] == pytest.approx(4)
    assert (
        seen.items()
        >= {"crossover": True, "presolve": False, "time_limit": 60, "threads": 1, "loop_level": 4}.items()
    )


def test_solution_files():
    main(["solve", "example", "--solution", "out.txt"])
    values = dict(line.split(" = ") for line in Path("out.txt").read_text().splitlines()[1:])
    main(["solve", "example", "--solution", "out.json"])
    written = json.loads(Path("out.json").read_text())["x"]
    assert (
        written
        == {name: float(text) for name, text in values.items()}
        == pytest.approx({"x": -2, "y": 1, "z": 3})
    )
    main(["solve", "infeasible", "--solution", "out.txt"])
    assert Path("out.txt").read_text() == "% infeasible: infeasible\n"


def test_convert(capsys):
    for source, target in [("productmix", "a.mps.gz"), ("a.mps.gz", "b.mat"), ("b.mat", "c.lpp")]:
        assert main(["convert", source, target]) == 0
    assert solve(read("c.lpp")).objective == pytest.approx(2540)
    assert main(["convert", "c.lpp", "d.docx"]) == 2
    assert "which format" in capsys.readouterr().err
    assert not Path("d.docx").exists()


def write_plan(folder, problems):
    (folder / "probs").mkdir(parents=True)
    (folder / "prob.rc").write_text("shakespeare\n")
    (folder / "probs" / "prob.shakespeare").write_text(problems)


@pytest.fixture
def kept_hangup():
    usual = signal.getsignal(signal.SIGHUP)
    yield
    signal.signal(signal.SIGHUP, usual)


@pytest.mark.parametrize("folder", ["work", "work/config", "own/config"])
def test_runbg_goes_on_after_a_failure(home, folder, kept_hangup):
    write_plan(home / folder, "example\r\n\r\n% a comment\r\nhamlet\r\ninfeasible\r\nproductmix")
    (home / folder / "config.rc").write_text("32 4 0")
    Path("night.log").write_text("earlier\n")
    assert runbg.main(["night.log"]) == 3
    logs, summary = Path("night.log").read_text().split("Summary\n")
    assert logs.startswith("earlier\n")
    assert "[32 4 0]" in logs
    assert "no problem named 'hamlet'" in logs
    assert logs.count("Converged") == 2
    rows = [line.split() for line in summary.strip().splitlines()[1:]]
    assert [row[1] for row in rows] == ["optimal", "error", "infeasible", "optimal"]
    assert float(rows[3][2]) == pytest.approx(2540)


@pytest.mark.parametrize(
    ("file", "text", "message"),
    [
        ("prob.rc", "two words", "one word"),
        ("prob.rc", "exampels", "prob.examples"),
        ("config.rc", "16 3 0", "LOOP_LEVEL"),
    ],
)
def test_runbg_refuses_a_wrong_plan_at_once(shell, file, text, message):
    Path(file).write_text(text)
    assert message in shell.fails("runbg")
    assert not Path("runbg.log").exists()


def test_runbg_is_a_system_command_and_saves_the_monitor(home):
    write_plan(home / "work", "diet")
    Path("config.rc").write_text("16 8 1")
    assert system(program=str(Path(LIPSOL).with_name("runbg"))).returncode == 0
    assert "diet-monitor.png" in Path("runbg.log").read_text()
    assert Path("diet-monitor.png").read_bytes().startswith(b"\x89PNG")


def test_the_run_outlives_the_shell(home):
    os.mkfifo("held.lpp")  # The run cannot end until the test supplies this problem.
    write_plan(home / "work", "held.lpp")
    done = system("-c", "runbg night.log")
    assert re.match(r"Process \d+ is solving", done.stdout)
    write_lpp("held.lpp")
    deadline = time.monotonic() + 60
    while not re.search(r"held +optimal", Path("night.log").read_text()):
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(
    "name, program, arguments",
    [
        ("mine.lpp", LIPSOL, ["solve", "mine.lpp", "--solution", "mine.lpp"]),
        ("mine.txt", LIPSOL, ["solve", "mine.txt", "--solution", "./mine.txt"]),
        ("mine.lpp", LIPSOL, ["solve", "example", "--record", "mine.lpp"]),
        ("mine.lpp", LIPSOL, ["-c", "diary mine.lpp, disp(1)"]),
        ("mine.lpp", LIPSOL, ["-c", "runbg mine.lpp"]),
        ("mine.lpp", Path(LIPSOL).with_name("runbg"), ["mine.lpp"]),
    ],
)
def test_output_never_lands_in_a_problems_file(name, program, arguments):
    write_lpp(name)
    text = Path(name).read_text()
    done = system(*arguments, program=program)
    assert done.returncode != 0
    assert "Give another name" in done.stderr
    assert Path(name).read_text() == text
