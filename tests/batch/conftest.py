import pytest
from shell_harness import home, write_lpp  # noqa: F401

# Every Python started by a test loads this. It acts when a worker takes its copy of a problem.
MISHAPS = """
import os, signal, sys, time

def strike(event, arguments):
    if event == "open" and "/lipsol-" in str(arguments[0]):
        name = os.path.basename(str(arguments[0]))
        if name == "fatal.lpp":
            os.kill(os.getpid(), signal.SIGKILL)
        if name == "huge.lpp":
            raise MemoryError
        if name == "stuck.lpp":
            os.symlink(str(os.getpid()), os.path.expanduser("~/stuck"))
            time.sleep(100)

sys.addaudithook(strike)
"""


@pytest.fixture
def mishaps(tmp_path, monkeypatch):
    """The problems fatal, huge and stuck. The link ~/stuck names the process that is stuck."""
    (tmp_path / "site").mkdir()
    (tmp_path / "site" / "sitecustomize.py").write_text(MISHAPS)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "site"))
    for name in ("fatal", "huge", "stuck"):
        write_lpp(tmp_path / "work" / f"{name}.lpp")
