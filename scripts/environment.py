"""Bring the checkout's .venv up to date, then run one of its programs. See in-environment for the usage.

This runs before anything is installed and before every prompt, so it uses the standard library alone
and imports what only the set-up needs when that is needed.
"""

import fcntl
import os
import runpy
import sys
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
STAMP = VENV / "lipsol-stamp"
HEADER_FOLDERS = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"]
INSTALL_TOOLS = (
    "  Debian, Ubuntu: sudo apt install build-essential python3-dev python3-venv\n"
    "  Fedora:         sudo dnf install gcc gcc-c++ python3-devel\n"
    "  macOS:          xcode-select --install"
)


class SetupError(Exception):
    """The set-up cannot go on; the message says what to do."""


def say(message: str) -> None:
    print(f"lipsol: {message}", file=sys.stderr, flush=True)


def suitesparse_headers() -> Path | None:
    named = os.environ.get("SUITESPARSE_INCLUDE_DIR")
    folders = (
        [Path(named)] if named else [Path(f, sub) for f in HEADER_FOLDERS for sub in ("suitesparse", "")]
    )
    return next((folder for folder in folders if (folder / "cholmod.h").exists()), None)


def fingerprint() -> str:
    """Changes when a kernel or a dependency does, or when the checkout moves."""
    kernels = [
        p for p in sorted((ROOT / "lipsol_shell").rglob("*.p??")) if p.suffix in (".pyx", ".pxd", ".pxi")
    ]
    checksum = zlib.crc32(
        os.fsencode(f"{ROOT} {suitesparse_headers()} {os.getenv('LIPSOL_CHECKED_KERNELS')}")
    )
    for path in [ROOT / "pyproject.toml", ROOT / "setup.py", *kernels]:
        checksum = zlib.crc32(path.read_bytes(), checksum)
    return f"{checksum:08x}"


def stamp() -> list[str]:
    """The fingerprint of the last set-up, followed by "dev" if it included the development tools."""
    return STAMP.read_text().split() if STAMP.exists() and PYTHON.exists() else []


def is_ready(dev: bool) -> bool:
    words = stamp()
    return fingerprint() in words and ("dev" in words or not dev)


def require_compiler() -> None:
    import shutil
    import sysconfig

    compiler = (os.environ.get("CC") or sysconfig.get_config_var("CC") or "cc").split()[0]
    if shutil.which(compiler) is None:
        raise SetupError(f"the kernels need a C compiler, and {compiler} was not found.\n{INSTALL_TOOLS}")
    if not Path(sysconfig.get_path("include"), "Python.h").exists():
        raise SetupError(f"the kernels need Python's C headers, which were not found.\n{INSTALL_TOOLS}")


def run(task: str, *command: str | Path, advice: str = "") -> None:
    import subprocess

    say(f"{task} ...")
    # Standard input may hold the user's commands, so no child may read it.
    done = subprocess.run(
        command, cwd=ROOT, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    if done.returncode != 0:
        last_lines = "\n".join(done.stdout.decode(errors="replace").splitlines()[-30:])
        raise SetupError(f"{task} failed:\n{last_lines}\n{advice}".rstrip())


def set_up(dev: bool) -> None:
    import tomllib

    require_compiler()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    pip = (PYTHON, "-m", "pip", "install", "--disable-pip-version-check")
    STAMP.unlink(missing_ok=True)
    if not (PYTHON.exists() and (VENV / "bin" / "pip").exists()):
        base_python = os.path.realpath(sys.executable)
        run(
            "making the environment in .venv",
            base_python,
            "-m",
            "venv",
            "--clear",
            VENV,
            advice=INSTALL_TOOLS,
        )
    libraries = project["build-system"]["requires"] + project["project"]["dependencies"]
    run("installing the libraries", *pip, "pip>=24", *libraries)
    task = "compiling the kernels" + (" and installing the test tools" if dev else "")
    run(f"{task} (a few minutes)", *pip, "--no-build-isolation", "--editable", ".[dev]" if dev else ".[hdf5]")
    if headers := suitesparse_headers():
        os.environ["SUITESPARSE_INCLUDE_DIR"] = str(headers)
        try:
            run("adding CHOLMOD", *pip, *project["project"]["optional-dependencies"]["cholmod"])
        except SetupError:
            say("scikit-sparse did not build; going on with the built-in factorization")
    run("finishing", PYTHON, "-m", "compileall", "-q", "lipsol_shell", "commands")
    STAMP.write_text(fingerprint() + (" dev" if dev else ""))


def main(arguments: list[str]) -> None:
    dev = arguments[0] == "--dev"
    program, *rest = arguments[dev:]
    executable = str(VENV / "bin" / program)
    was_ready = is_ready(dev)
    if was_ready and program == "lipsol" and Path(sys.prefix).resolve() == VENV.resolve():
        # A second start of Python would delay the prompt by a tenth.
        sys.argv = [executable, *rest]
        runpy.run_path(executable, run_name="__main__")
        return
    if not was_ready:
        try:
            with open(ROOT / ".venv.lock", "w") as lock:
                fcntl.flock(lock, fcntl.LOCK_EX)
                if not is_ready(dev):  # Another start may have done it while this one waited.
                    set_up(dev or "dev" in stamp())
        except (SetupError, OSError) as error:
            say(str(error))
            sys.exit(2)
        except KeyboardInterrupt:
            say("set-up interrupted; the next start takes it up again")
            sys.exit(130)
    os.execv(executable, [executable, *rest])


if __name__ == "__main__":
    main(sys.argv[1:])
