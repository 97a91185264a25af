import os
import time

import numpy as np
import pexpect
import pyte
import pytest
from scipy import sparse
from shell_harness import LIPSOL, Shell, home  # noqa: F401

from lipsol_shell import Model, write


@pytest.fixture
def shell():
    return Shell()


class Terminal:
    """The shell on a pseudo-terminal of 80 columns, seen through a terminal emulator."""

    def __init__(self, **environment):
        environment = os.environ | {"TERM": "xterm-256color"} | environment
        self.child = pexpect.spawn(LIPSOL, env=environment, dimensions=(50, 80), encoding="utf-8")
        self.child.delaybeforesend = None
        self.screen = pyte.Screen(80, 50)
        self.screen.write_process_input = self.child.send
        self._stream = pyte.Stream(self.screen)
        self.raw = ""
        self.wait_for_prompt()

    @property
    def text(self):
        return "\n".join(line.rstrip() for line in self.screen.display)

    @property
    def line(self):
        """What stands before the cursor."""
        return self.screen.display[self.screen.cursor.y][: self.screen.cursor.x]

    def wait_until(self, holds):
        deadline = time.monotonic() + 90
        while not holds():
            assert time.monotonic() < deadline, self.text
            try:
                received = self.child.read_nonblocking(65536, timeout=0.05)
            except pexpect.TIMEOUT:
                continue
            self.raw += received
            self._stream.feed(received)

    def wait_for(self, text):
        self.wait_until(lambda: text in self.text)

    def wait_for_prompt(self):
        self.wait_until(lambda: self.line == "lipsol> " and "Ctrl-D quits" in self.text)

    def enter(self, line, then):
        self.child.send(f"{line}\r")
        self.wait_for(then)
        self.wait_for_prompt()

    def cell_of(self, text):
        row = next(i for i, line in enumerate(self.screen.display) if text in line)
        return self.screen.buffer[row][self.screen.display[row].index(text)]


@pytest.fixture
def open_terminal():
    opened = []

    def open_one(**environment):
        opened.append(Terminal(**environment))
        return opened[-1]

    yield open_one
    for terminal in opened:
        terminal.child.close(force=True)


@pytest.fixture(scope="session")
def slow_problem(tmp_path_factory):
    """A model whose factor fills in, so that its solve lasts long enough to be watched and stopped."""
    rng = np.random.default_rng(1)
    rows, columns = 2000, 6000
    places = rng.integers(rows, size=6 * columns), np.repeat(np.arange(columns), 6)
    matrix = sparse.csc_array((rng.normal(size=6 * columns), places), shape=(rows, columns))
    b = matrix @ rng.random(columns)
    path = tmp_path_factory.mktemp("problems") / "slow.mat"
    write(
        Model(name="slow", c=rng.normal(size=columns), A=matrix, row_lower=b, row_upper=b, col_upper=2), path
    )
    return path
