import os

import pytest
from kernel_harness import Kernel
from shell_harness import home  # noqa: F401

from lipsol_shell.notebook.cells import the_runner


@pytest.fixture(scope="session")
def running_kernel(tmp_path_factory):
    with Kernel.started(tmp_path_factory) as started:
        yield started


@pytest.fixture
def kernel(running_kernel, home):  # noqa: F811
    """A real kernel, with a new session in this test's folders."""
    folders = {name: os.environ[name] for name in ("HOME", "LIPSOL", "TMPDIR")}
    running_kernel(
        f"import os; os.chdir({os.getcwd()!r}); os.environ.update({folders!r})\n"
        "from lipsol_shell.notebook.cells import the_runner; the_runner.cache_clear()"
    )
    return running_kernel


@pytest.fixture
def cell(capsys):
    """Runs a cell in this process, as a terminal's IPython would, and returns what it prints."""

    def run(text, overwrites=False):
        capsys.readouterr()
        the_runner().run(text, overwrites)
        return "".join(capsys.readouterr())

    the_runner.cache_clear()
    yield run
    the_runner().session.keeper.wait()
    the_runner.cache_clear()
