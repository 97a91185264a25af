"""Seconds from starting `lipsol` on a terminal to its first prompt: `.venv/bin/python benchmarks/startup.py`.

The peer is a bare prompt_toolkit prompt, which no shell built on it can beat.
"""

import argparse
import os
import statistics
import sys
import tempfile
import time
from pathlib import Path

import pexpect

TARGET_SECONDS = 0.5
BARE_PROMPT = "import prompt_toolkit; prompt_toolkit.prompt('lipsol> ')"


def seconds_to_prompt(command: list[str], environment: dict[str, str]) -> float:
    start = time.perf_counter()
    child = pexpect.spawn(command[0], command[1:], env=environment)
    child.expect_exact("lipsol>")
    seconds = time.perf_counter() - start
    child.close(force=True)
    return seconds


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runs", type=int, default=11)
    parser.add_argument("--launcher", action="store_true", help="time the checkout's ./lipsol too")
    flags = parser.parse_args()
    commands = {
        "bare prompt_toolkit": [sys.executable, "-c", BARE_PROMPT],
        "lipsol": [str(Path(sys.executable).with_name("lipsol"))],
    }
    if flags.launcher:
        commands["./lipsol"] = [str(Path(__file__).resolve().parents[1] / "lipsol")]
    with tempfile.TemporaryDirectory() as home:
        folders = {f"XDG_{kind}_HOME": home for kind in ("CONFIG", "STATE", "DATA")}
        environment = os.environ | folders | {"TERM": "xterm-256color"}
        rounds = [
            [seconds_to_prompt(each, environment) for each in commands.values()] for _ in range(flags.runs)
        ]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    for name, median in zip(commands, medians, strict=True):
        print(f"{name:20} {median:.3f} s  {median / medians[0]:.2f} of the peer")
    print(f"Medians of {flags.runs} runs. The target is {TARGET_SECONDS} s.")
    return int(max(medians[1:]) > TARGET_SECONDS)


if __name__ == "__main__":
    sys.exit(main())
