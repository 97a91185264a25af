"""Finding a problem's file by its name, and reading it."""

import glob
import os
import unicodedata
import warnings
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from ..errors import UserError, did_you_mean, in_words
from ..formats import read
from ..formats.endings import FORMAT_ENDINGS, name_and_format, packing_ending
from ..formats.errors import NETLIB_CLONE
from .places import own_directory, shipped_directory, short, typed_path
from .values import Settings

if TYPE_CHECKING:
    from ..model import Model, Sense

FORMATS = tuple(FORMAT_ENDINGS.values())
# Editors add .txt, and file managers hide it.
_TEXT_ENDINGS = [f"{ending}.txt" for ending in (*FORMAT_ENDINGS, "")]
_NETLIB = """
25fv47 80bau3b adlittle afiro agg agg2 agg3 bandm beaconfd blend bnl1 bnl2 boeing1 boeing2 bore3d brandy
capri cycle czprob d2q06c d6cube degen2 degen3 dfl001 e226 etamacro fffff800 finnis fit1d fit1p fit2d fit2p
forplan ganges gfrd-pnc greenbea greenbeb grow15 grow22 grow7 israel kb2 lotfi maros maros-r7 modszk1 nesm
perold pilot pilot.ja pilot.we pilot4 pilot87 pilot_ja pilot_we pilotnov qap8 recipe sc105 sc205 sc50a sc50b
scagr25 scagr7 scfxm1 scfxm2 scfxm3 scorpion scrs8 scsd1 scsd6 scsd8 sctap1 sctap2 sctap3 seba share1b
share2b shell ship04l ship04s ship08l ship08s ship12l ship12s sierra stair standata standgub standmps
stocfor1 stocfor2 stocfor3 truss tuff vtp.base vtpbase wood1p woodw
""".split()  # noqa: SIM905


class ProblemFile(NamedTuple):
    name: str
    format: str
    path: Path


def directory_name(file_format: str) -> str:
    """CPLEX LP files have no directory of their own, and share that of LPP."""
    return "lppdir" if file_format == "lp" else f"{file_format}dir"


def problems_in(directories: Iterable[Path], file_format: str) -> list[ProblemFile]:
    """In the directories' order, each directory once; within one, a plain file comes before a packed one."""
    distinct: dict[str, Path] = {}
    for directory in directories:
        distinct.setdefault(os.path.realpath(directory), directory)
    found = []
    for directory in distinct.values():
        with suppress(OSError), os.scandir(directory) as entries:
            for entry in sorted(entries, key=lambda entry: (packing_ending(entry.name), entry.name)):
                name, its_format = name_and_format(entry.name)
                if its_format == file_format and os.path.isfile(entry):
                    found.append(ProblemFile(name, file_format, directory / entry.name))
    return found


def reachable(more_directories: Sequence[str], formats: Sequence[str] = FORMATS) -> list[ProblemFile]:
    """Every problem, in the order of the search. The shipped examples come last, so they hide nothing."""
    more = [typed_path(directory) for directory in more_directories]
    problems = [p for f in formats for p in problems_in([Path(), own_directory(directory_name(f)), *more], f)]
    paths = {os.path.realpath(problem.path) for problem in problems}
    shipped = [p for f in formats for p in problems_in([shipped_directory(directory_name(f))], f)]
    return problems + [problem for problem in shipped if os.path.realpath(problem.path) not in paths]


def find_problem(typed: str, more_directories: Sequence[str], formats: Sequence[str] = FORMATS) -> Path:
    """The file that a problem name stands for. A file name or a path, with or without endings, works too."""
    path = typed_path(typed)
    name, named_format = name_and_format(path)
    has_directory = bool(os.path.dirname(typed))
    is_file = os.path.exists(path) and not os.path.isdir(path)
    if is_file and (named_format or has_directory):
        return path
    formats = [named_format] if named_format else formats
    if has_directory:
        problems = [problem for each in formats for problem in problems_in([path.parent], each)]
    else:
        problems = reachable(more_directories, formats)
    matches = [problem for problem in problems if problem.name == name]
    if not matches and is_file:
        return path
    matches = matches or [problem for problem in problems if _folded(problem.name) == _folded(name)]
    spellings = dict.fromkeys(problem.name for problem in matches)
    if len(spellings) > 1:
        raise UserError(f"'{typed}' could be {in_words(spellings, 'or')}. Type its letter case exactly.")
    if not matches:
        raise UserError(_not_found(typed, name, problems, formats, more_directories))
    found = next((match.path for match in matches if match.path.name == path.name), matches[0].path)
    _notify_newer(found, matches)
    return found


def _folded(name: str) -> str:
    """macOS stores é as e and an accent, and a keyboard types it as one character."""
    return unicodedata.normalize("NFD", name).casefold()


def with_wildcards_expanded(typed: str) -> list[str]:
    """The files that * and ? match, or else the word itself. Windows leaves this to each program."""
    if os.path.lexists(typed) or not {"*", "?"} & set(typed):
        return [typed]
    pattern = os.path.expanduser(typed).replace("[", "[[]")
    return sorted(filter(os.path.isfile, glob.glob(pattern))) or [typed]


def _notify_newer(found: Path, matches: list[ProblemFile]) -> None:
    """A MAT file comes first in the search, and is often an old copy of the model beside it."""
    shipped = {shipped_directory(directory_name(each)) for each in FORMATS}
    for _, file_format, other in matches:
        is_rival = file_format != name_and_format(found)[1] and (
            other.parent not in shipped or found.parent in shipped
        )
        if is_rival and other.stat().st_mtime > found.stat().st_mtime:
            message = f"{short(other)} is newer, but {short(found)} comes first in the search. "
            warnings.warn(f"{message}For the newer, give its file name: {other.name}", stacklevel=1)
            return


def read_problem(path: Path, settings: Settings, sense: "Sense | None" = None) -> "Model":
    return read(short(path), lpp_unlisted=settings.lpp_unlisted, sense=sense)


def _not_found(
    typed: str,
    name: str,
    searched: list[ProblemFile],
    formats: Sequence[str],
    more_directories: Sequence[str],
) -> str:
    nearest = did_you_mean(name, (problem.name for problem in searched))
    if os.path.isdir(typed_path(typed)):
        return f"'{typed}' is a directory, not a problem.{nearest}"
    if texts := [path for ending in _TEXT_ENDINGS if (path := typed_path(typed + ending)).is_file()]:
        return f"There is no problem named '{typed}', but there is {texts[0].name}. Give that whole name."
    if os.path.dirname(typed):
        return f"There is no file '{typed}'.{nearest}"
    kind = f"{formats[0].upper()} " if len(formats) == 1 else ""
    others = [problem.path.name for problem in reachable(more_directories) if problem.name == name]
    advice = f" There is {others[0]}, which lipsol {name} solves." if others else nearest
    if not others and name.lower() in _NETLIB:
        advice = f" It is one of Netlib's. To get them, run\n  {NETLIB_CLONE}\nand then type\n"
        advice += "  lipconfig PROBDIR ~/netlib"
    return f"There is no {kind}problem named '{typed}'.{advice or ' listall shows those within reach.'}"
