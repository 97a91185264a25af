"""Ways to run a batch in tests, and to wait for what it does."""

import io
import json
import time
from contextlib import redirect_stdout
from pathlib import Path

from lipsol_shell.cli import main


def solved(arguments):
    """The --json objects of `lipsol solve`, by name."""
    with redirect_stdout(io.StringIO()) as output:
        main(["solve", "--json", *arguments.split()])
    return {result["name"]: result for result in map(json.loads, output.getvalue().splitlines())}


def statuses(arguments):
    return {name: result["status"] for name, result in solved(arguments).items()}


def wait_until(holds):
    deadline = time.monotonic() + 90
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def stuck_process():
    link = Path.home() / "stuck"
    wait_until(link.is_symlink)
    return int(link.readlink().name)
