"""The settings on disk: the user's settings.toml, over the shipped defaults.toml."""

import itertools
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from ..errors import UserError, explain
from ..formats.atomic import atomic_write
from ..formats.decoding import decoded
from ..formats.errors import printable
from .places import config_directory, shipped_directory, short
from .values import Settings, known_key

VERSION = 1
_LONGEST_ENTRY = 50  # Lines of a list.
_LOCK_SECONDS = 30.0


def settings_path() -> Path:
    return config_directory() / "settings.toml"


def default_settings() -> Settings:
    return Settings(_entries(shipped_directory("config") / "defaults.toml"))


def load_settings(warn: Callable[[str], None]) -> Settings:
    """Whatever is sound in the user's file. The rest is warned of and left as it is."""
    settings, path = default_settings(), settings_path()
    try:
        entries = _entries(path, warn)
    except FileNotFoundError:
        return settings
    except (OSError, ValueError) as error:
        warn(f"The settings in {short(path)} cannot be read, so the defaults apply. {explain(error)}")
        return settings
    for key, value in entries.items():
        try:
            settings = settings.changed({known_key(key): value})
        except UserError as error:
            warn(f"A line of {short(path)} is ignored. {error}")
    return settings


def store_settings(
    edit: Callable[[Settings], Mapping[str, Any]], warn: Callable[[str], None]
) -> dict[str, Any]:
    """Stores and returns the changes that `edit` makes to the settings as they now are on disk.

    Only those lines are touched, so comments survive, and so does what another shell has set meanwhile.
    """
    import tomlkit  # Too slow for the first prompt, which reads with tomllib.

    path, defaults = settings_path(), default_settings().values
    path.parent.mkdir(parents=True, exist_ok=True)
    with _locked(path):
        stored = load_settings(warn=lambda _: None)
        wanted = edit(stored)
        changes = {key: stored.changed(wanted).values[key] for key in wanted}
        document = tomlkit.parse(_sound_text(path, warn))
        document.setdefault("version", VERSION)
        for key in [key for key in document if key.upper() in changes]:
            if key not in changes or changes[key] == defaults[key]:
                del document[key]
        document.update({key: value for key, value in changes.items() if value != defaults[key]})
        with atomic_write(path) as stream:
            stream.write(tomlkit.dumps(document).encode())
    return changes


def _entries(path: Path, warn: Callable[[str], None] = lambda _: None) -> dict[str, Any]:
    text, bad_lines = _without_bad_lines(_text(path))
    entries = tomllib.loads(text)
    if entries.pop("version", VERSION) != VERSION:
        raise UserError("They are from a later release of LIPSOL.")
    for number in bad_lines:
        warn(f"Line {number} of {short(path)} cannot be read, and is ignored. A line looks like  TOL = 1e-7")
    return entries


def _without_bad_lines(text: str) -> tuple[str, list[int]]:
    """The text with each line that is not TOML made a comment, and the numbers of those lines."""
    if _is_toml(text):
        return text, []
    lines, sound, bad_lines, start = text.split("\n"), "", [], 0
    while start < len(lines):
        ends = range(start + 1, min(len(lines), start + _LONGEST_ENTRY) + 1)
        entries = ("".join(f"{line}\n" for line in lines[start:end]) for end in ends)
        if (entry := next((each for each in entries if _is_toml(sound + each)), None)) is None:
            entry = f"# {printable(lines[start])}\n"
            bad_lines.append(start + 1)
        sound, start = sound + entry, start + entry.count("\n")
    return sound.removesuffix("\n"), bad_lines


def _text(path: Path) -> str:
    """UTF-8 is taken as it is, since `decoded` would change a path that holds a no-break space."""
    try:
        text = path.read_text(encoding="utf-8-sig")
    except UnicodeDecodeError:
        text = "\0"
    return decoded(path.read_bytes()) if "\0" in text else text


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except ValueError:
        return False
    return True


def _sound_text(path: Path, warn: Callable[[str], None]) -> str:
    """The file's text. A file that cannot be understood is moved aside, never overwritten."""
    try:
        _entries(path)
    except FileNotFoundError:
        return ""
    except ValueError:
        names = (path.with_name(f"settings.unread-{number}.toml") for number in itertools.count(1))
        aside = path.rename(next(name for name in names if not name.exists()))
        warn(f"The settings file that could not be read is kept as {short(aside)}.")
        return ""
    return _without_bad_lines(_text(path))[0]


@contextmanager
def _locked(path: Path) -> Iterator[None]:
    from filelock import FileLock, Timeout  # Too slow for the first prompt.

    with ExitStack() as held:
        try:
            held.enter_context(FileLock(path.with_suffix(".lock"), timeout=_LOCK_SECONDS))
        except Timeout:
            raise UserError(f"Another shell is changing {short(path)}. Try again when it is done.") from None
        except (OSError, NotImplementedError):  # Some network file systems have no locks.
            pass
        yield
