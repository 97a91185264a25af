"""The peak memory of a whole process."""

import os
import subprocess
import sys
from pathlib import Path


def run_python(program: str, *arguments: object) -> tuple[str, float]:
    """The program's output, and its peak resident size in MB. It can import the modules of this folder."""
    command = [sys.executable, "-c", program, *map(str, arguments)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, cwd=Path(__file__).parent) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        raise RuntimeError(f"the measured program failed with status {status}")
    return output, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e6 / 1024)
