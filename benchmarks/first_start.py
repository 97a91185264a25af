"""Seconds from `./lipsol` in a new clone to a solved example, beside pip's for the libraries alone.

python3 benchmarks/first_start.py [--uv PROGRAM] [--cholmod]

Both download from the same warm cache. The peer's time leaves out the making of its environment.
"""

import argparse
import os
import resource
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from time import perf_counter

ROOT = Path(__file__).resolve().parents[1]
LIBRARIES = ["numpy", "scipy", "matplotlib", "prompt_toolkit", "Pygments", "Cython"]
TARGET = 1.8


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def timed(title: str, *command: str | Path, variables: dict[str, str]) -> float:
    start, used = perf_counter(), processor_seconds()
    done = subprocess.run(command, env=variables, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    seconds = perf_counter() - start
    if done.returncode != 0:
        sys.exit(done.stdout + done.stderr)
    print(f"{title:10}{seconds:7.1f} s on {(processor_seconds() - used) / seconds:.2f} cores", flush=True)
    return seconds


def pip_seconds(folder: Path, variables: dict[str, str]) -> float:
    subprocess.run([os.path.realpath(sys.executable), "-m", "venv", folder], check=True)
    return timed("pip", folder / "bin" / "pip", "install", *LIBRARIES, variables=variables)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--uv", type=Path, help="let the launcher find this uv")
    parser.add_argument("--cholmod", action="store_true", help="let it find SuiteSparse's headers")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        path = [folder for folder in os.get_exec_path() if not shutil.which("uv", path=folder)]
        variables = {key: value for key, value in os.environ.items() if key != "CC"}
        variables |= {f"XDG_{kind}_HOME": name for kind in ("CONFIG", "STATE", "DATA")}
        variables["PATH"] = os.pathsep.join([str(given.uv.parent), *path] if given.uv else path)
        variables["PYTHON"] = os.path.realpath(sys.executable)
        if not given.cholmod:
            variables["SUITESPARSE_INCLUDE_DIR"] = name
        subprocess.run(["git", "clone", "--quiet", ROOT, scratch / "clone"], check=True)
        before = pip_seconds(scratch / "before", variables)
        ours = timed("./lipsol", scratch / "clone" / "lipsol", "-c", "lipsol example", variables=variables)
        after = pip_seconds(scratch / "after", variables)
    ratio = ours / min(before, after)
    print(f"{ratio:.2f} times the faster run of pip. The target is {TARGET}.")
    return int(ratio > TARGET)


if __name__ == "__main__":
    sys.exit(main())
