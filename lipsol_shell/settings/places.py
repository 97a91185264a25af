"""Where the shell keeps and looks for files."""

import os
import pkgutil
import sys
import tempfile
from functools import cache
from importlib import import_module
from pathlib import Path

import platformdirs

from ..errors import UserError
from ..formats.endings import name_and_format

_APPLICATION = "lipsol"


def config_directory() -> Path:
    return platformdirs.user_config_path(_APPLICATION, appauthor=False)


def state_directory() -> Path:
    return platformdirs.user_state_path(_APPLICATION, appauthor=False)


def state_file(name: str) -> Path:
    """A path to write to, in a directory that exists and that only this user can read."""
    state_directory().mkdir(mode=0o700, parents=True, exist_ok=True)
    return state_directory() / name


def own_directory(name: str) -> Path:
    """The user's matdir, mpsdir, lppdir or config, which may not exist yet."""
    root = os.environ.get("LIPSOL")
    return (typed_path(root) if root else platformdirs.user_data_path(_APPLICATION, appauthor=False)) / name


def shipped_directory(name: str) -> Path:
    # importlib.resources would do, but it is slow to import and the first prompt needs this.
    return Path(import_module(f"lipsol_shell.{name}").__path__[0])


@cache
def command_names() -> tuple[str, ...]:
    """commands/NAME.py defines the command NAME. What only commands share starts with _."""
    modules = pkgutil.iter_modules([str(shipped_directory("commands"))])
    return tuple(sorted(module.name for module in modules if not module.name.startswith("_")))


def default_mat() -> Path | None:
    """The newer of our own default.mat and one that this user left where Matlab's LIPSOL keeps it."""
    own, shared = state_directory() / "default.mat", Path(tempfile.gettempdir(), "default.mat")
    candidates = [own] if own.is_file() else []
    if shared.is_file() and (
        sys.platform == "win32" or shared.lstat().st_uid == shared.stat().st_uid == os.getuid()
    ):
        candidates.append(shared)
    return max(candidates, key=lambda path: path.stat().st_mtime_ns, default=None)


def typed_path(text: str) -> Path:
    # Path.expanduser raises on a name such as ~draft, which may well be a file's.
    return Path(os.path.expanduser(text))


def output_path(text: str) -> Path:
    """For a log, a diary or a solution. A problem's name here is a slip that would spoil the problem."""
    if name_and_format(text)[1]:
        raise UserError(
            f"'{text}' is named like a problem, which this output would spoil. Give another name."
        )
    return typed_path(text)


def short(path: Path) -> str:
    """The path as a person would type it: from the current directory, or else from ~."""
    whole = Path(os.path.abspath(path))
    for prefix, base in (("", os.path.abspath(os.curdir)), ("~", os.path.expanduser("~"))):
        if whole.is_relative_to(base) and base != whole.anchor:
            return str(prefix / whole.relative_to(base))
    return str(whole)
