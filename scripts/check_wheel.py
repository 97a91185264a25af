"""Build the sdist and a wheel from it, check what each holds, and use the wheel in a clean environment.

Run it with the checkout's .venv. With --installed it only uses the package that this Python already has,
and that part runs on Windows and macOS too.
"""

import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import venv
import zipfile
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from main_job import do_main_job, require

ROOT = Path(__file__).resolve().parent.parent
PACKAGE = "lipsol_shell"
SUBPACKAGES = ("commands", "config", "lppdir", "matdir", "mpsdir")
KERNEL_SOURCES = (".pyx", ".pxd", ".pxi")
COMPILED = sysconfig.get_config_var("EXT_SUFFIX")
SHARED_RUNTIME = f"{PACKAGE}/_cython_runtime{COMPILED}"  # setup.py makes it, from no source of ours.
BUILD = ("-P", "-m", "build", "--no-isolation")


def run(*command: str | Path, folder: Path) -> str:
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, text=True)
    require(done.returncode == 0, f"{' '.join(map(str, command))} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def require_none(names: Iterable[str], complaint: str) -> None:
    listed = ", ".join(sorted(names))
    require(not listed, f"{complaint} {listed}")


def copy_tracked_files(target: Path) -> list[str]:
    """A build in the checkout would find the leftovers of earlier builds, which can hide a missing file."""
    listed = run("git", "ls-files", "-z", folder=ROOT).split("\0")
    names = [name for name in listed if (ROOT / name).is_file()]
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / name, target / name)
    return names


def installed_name(source: str) -> str | None:
    path = PurePosixPath(source)
    if path.suffix == ".pyx":
        return str(path.with_suffix(COMPILED))
    if path.parts[0] == PACKAGE and path.suffix not in KERNEL_SOURCES:
        return source
    return f"{PACKAGE}/{source}" if path.parts[0] in SUBPACKAGES else None


def check_sdist(sdist: Path, tracked: list[str]) -> None:
    with tarfile.open(sdist) as archive:
        held = {name.partition("/")[2] for name in archive.getnames()}
    needed = {name for name in tracked if name.partition("/")[0] in (PACKAGE, *SUBPACKAGES)}
    require_none(needed - held, "the sdist lacks")
    require_none((name for name in held if name.endswith((".c", COMPILED))), "the sdist should not hold")


def check_wheel(wheel: Path, tracked: list[str]) -> None:
    with zipfile.ZipFile(wheel) as archive:
        held = {name for name in archive.namelist() if ".dist-info/" not in name}
    needed = {SHARED_RUNTIME, *filter(None, map(installed_name, tracked))}
    require_none(needed - held, "the wheel lacks")
    require_none(held - needed, "the wheel should not hold")


def build_sdist(source: Path, scratch: Path) -> Path:
    run(sys.executable, *BUILD, "--sdist", "--outdir", scratch, folder=source)
    return next(scratch.glob("*.tar.gz"))


def build_wheel(sdist: Path, scratch: Path) -> Path:
    run("tar", "xzf", sdist, folder=scratch)
    source = scratch / sdist.name.removesuffix(".tar.gz")
    # The C names Cython's own files by relative paths. With those of the checkout, ccache has it compiled.
    (source / ".venv").symlink_to(sys.prefix)
    run(source / ".venv/bin/python", *BUILD, "--wheel", "--outdir", scratch, folder=source)
    return next(scratch.glob("*.whl"))


def build_and_use(scratch: Path) -> None:
    tracked = copy_tracked_files(scratch / "source")
    sdist = build_sdist(scratch / "source", scratch)
    check_sdist(sdist, tracked)
    wheel = build_wheel(sdist, scratch)
    check_wheel(wheel, tracked)
    venv.create(scratch / "clean", symlinks=True)
    python = scratch / "clean" / "bin" / "python"
    pip = (sys.executable, "-m", "pip", "--python", python)
    run(*pip, "install", "--no-compile", wheel, folder=scratch)
    run(python, "-E", Path(__file__).resolve(), "--installed", folder=scratch)
    print(f"{sdist.name} and {wheel.name} are complete, and the wheel works")


if __name__ == "__main__":
    # Windows cannot remove the folder in which runbg is still ending.
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as temporary:
        if sys.argv[1:] == ["--installed"]:
            do_main_job(Path(temporary).resolve())
        else:
            build_and_use(Path(temporary))
