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

assert sys.platform != "win32"  # The launcher is for POSIX. This tells mypy so.

ROOT = Path(__file__).resolve().parent.parent
VENV = ROOT / ".venv"
PYTHON = VENV / "bin" / "python"
PIP = VENV / "bin" / "pip"
STAMP = VENV / "lipsol-stamp"
HEADER_FOLDERS = ["/usr/include", "/usr/local/include", "/opt/homebrew/include"]
# Half of pip's time goes into compiling modules that are never imported. This compiles those that are.
WARM_UP = """
import compileall, matplotlib.figure, platformdirs, prompt_toolkit, scipy.linalg, scipy.sparse, tomlkit
for folder in "lipsol_shell", "commands":
    compileall.compile_dir(folder, quiet=1)
"""
INSTALL_TOOLS = (
    "  Debian, Ubuntu: sudo apt install build-essential python3-dev python3-venv\n"
    "  Fedora:         sudo dnf install gcc gcc-c++ python3-devel\n"
    "  macOS:          xcode-select --install"
)


class SetupError(Exception):
    """The set-up cannot go on; the message says what to do."""


def say(message: str) -> None:
    print(f"lipsol: {message}\n", end="", file=sys.stderr, flush=True)  # One write, since two threads speak.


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


def run(task: str, *command: str | Path, advice: str = "", **variables: str) -> None:
    """Shows the task, and of its output only the build's lines of progress, unless it fails."""
    from subprocess import DEVNULL, PIPE, STDOUT, Popen

    say(f"{task} ...")
    lines = []
    # Standard input may hold the user's commands, so no child may read it.
    with Popen(
        command, cwd=ROOT, env=os.environ | variables, stdin=DEVNULL, stdout=PIPE, stderr=STDOUT
    ) as child:
        for line in child.stdout or ():
            lines.append(line.decode(errors="replace").rstrip())
            if lines[-1].startswith("kernel "):
                say(f"  {lines[-1]}")
    if child.returncode != 0:
        raise SetupError("\n".join([f"{task} failed:", *lines[-30:], advice]).rstrip())


class Installer:
    """uv where it is there, since it is faster; pip otherwise, and once uv has failed."""

    def __init__(self, compiles_all: bool) -> None:
        import shutil

        self._uv, self._compiles_all = shutil.which("uv"), compiles_all

    def install(self, task: str, *arguments: str, **variables: str) -> None:
        if self._uv:
            flags = ["--python", str(PYTHON)] + ["--compile-bytecode"] * self._compiles_all
            try:
                return run(f"{task} with uv", self._uv, "pip", "install", *flags, *arguments, **variables)
            except SetupError:
                self._uv = None  # It may lack settings that pip has, such as a mirror.
        flags = ["--disable-pip-version-check", "--compile" if self._compiles_all else "--no-compile"]
        if not PIP.exists():
            borrowed = (base_python(), "-m", "pip", "--python", PYTHON)  # It spares the seconds of ensurepip.
            try:
                return run(task, *borrowed, "install", *flags, *arguments, **variables)
            except SetupError:
                run("adding pip", PYTHON, "-m", "ensurepip", "--default-pip", advice=INSTALL_TOOLS)
        return run(task, PYTHON, "-m", "pip", "install", *flags, *arguments, **variables)


def base_python() -> str:
    return os.path.realpath(sys.executable)


def set_up(dev: bool) -> None:
    """The kernels need only Cython, so they are built while the libraries are installed."""
    import tomllib
    from concurrent.futures import ThreadPoolExecutor

    require_compiler()
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    installer = Installer(compiles_all=dev)
    STAMP.unlink(missing_ok=True)
    if not (PYTHON.exists() and PIP.exists()):
        venv = (base_python(), "-m", "venv", "--clear", "--without-pip", VENV)
        run("making the environment in .venv", *venv, advice=INSTALL_TOOLS)
    installer.install("installing Cython", "pip>=24", *project["build-system"]["requires"])
    with ThreadPoolExecutor(1) as pool:
        kernels = pool.submit(
            run, "compiling the kernels", PYTHON, "setup.py", "-q", "build_ext", "--inplace"
        )
        libraries = ("--no-build-isolation", "--editable", ".[dev]" if dev else ".[hdf5]")
        task = "installing the libraries" + " and the test tools" * dev
        installer.install(task, *libraries, LIPSOL_KERNELS_IN_PLACE="1")
        add_cholmod(installer, project["project"]["optional-dependencies"]["cholmod"])
        run("preparing the shell", PYTHON, "-c", WARM_UP, PYTHONDONTWRITEBYTECODE="")
        kernels.result()
    STAMP.write_text(fingerprint() + (" dev" if dev else ""))


def add_cholmod(installer: Installer, requirements: list[str]) -> None:
    if headers := suitesparse_headers():
        # It only passes arrays to SuiteSparse, so optimising it would gain nothing.
        variables = {"SUITESPARSE_INCLUDE_DIR": str(headers), "CFLAGS": f"{os.getenv('CFLAGS', '')} -O0 -g0"}
        try:
            installer.install("adding CHOLMOD", "--no-build-isolation", *requirements, **variables)
        except SetupError:
            say("scikit-sparse did not build; going on with the built-in factorization")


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
