"""The text files that scripts are, read and write."""

from __future__ import annotations

import io
import os
import re
from pathlib import Path
from typing import Any, TextIO, cast

from ..errors import UserError, explain
from ..expressions.library.registry import Shelf
from ..expressions.running.frames import Frame
from ..expressions.values import Value, whole_number, word_of
from ..formats.decoding import decoded, plain
from ..settings.places import typed_path

function = Shelf("Files")
_CODE_PAGES = ["gb18030", "cp1251", "cp1250", "cp1252"]
_FIRST_FILE = 3  # After standard input, output and error.


def legible(content: bytes) -> str:
    """Before R2020a, Matlab saved in the code page of the system, and spreadsheets still do."""
    try:
        content.decode()
    except UnicodeDecodeError:
        if b"\0" not in content and not content.startswith((b"\xff\xfe", b"\xfe\xff")):
            import chardet  # Slow to import, and seldom wanted.

            lines = b"\n".join(line for line in content.splitlines() if not line.isascii())
            guess = chardet.detect(lines, include_encodings=_CODE_PAGES)["encoding"]
            return plain(content.decode(guess or "cp1252", errors="replace"))
    return decoded(content)


def readable_path(name: str, frame: Frame) -> Path:
    """In the current directory, or else beside the running file. Scripts from Windows have backslashes."""
    spellings = (name, name.replace("\\", "/"))
    paths = [
        folder / typed_path(each) for folder in (Path(), Path(frame.unit.path).parent) for each in spellings
    ]
    return next((path for path in paths if os.path.isfile(path)), paths[0])


class OpenFiles(dict[int, TextIO]):
    def numbered(self, number: int) -> TextIO:
        if number not in self:
            raise UserError("Invalid file identifier. Use fopen to generate a valid one.")
        return self[number]


@function
def fopen(name: str, mode: str = "r", *, frame: Frame, files: OpenFiles) -> tuple[int, str]:
    """fid = fopen(name, mode) opens a text file to read ('r'), write ('w') or append ('a'), or is -1."""
    kind = mode.rstrip("t+")
    if kind not in ("r", "w", "a"):
        raise UserError(f"The mode '{mode}' is not supported, only 'r', 'w' and 'a'.")
    number = max(files, default=_FIRST_FILE - 1) + 1
    try:
        if kind == "r":
            files[number] = io.StringIO(legible(readable_path(name, frame).read_bytes()))
        else:
            newline = None if "t" in mode else ""  # As in Matlab, only 'wt' makes \n into \r\n on Windows.
            stream = typed_path(name).open(kind, encoding="utf-8", errors="replace", newline=newline)
            files[number] = cast(TextIO, stream)
    except OSError as error:
        return -1, explain(error)
    return number, ""


@function
def fclose(file: Value, *, files: OpenFiles, outputs: int) -> int | None:
    """fclose(fid) closes a file, and fclose('all') every one."""
    for number in list(files) if word_of(file) == "all" else [whole_number(file, "The file")]:
        files.numbered(number).close()
        del files[number]
    return 0 if outputs else None


@function
def fgetl(file: int, *, files: OpenFiles) -> Any:
    """fgetl(fid) is the next line, or -1 at the end."""
    line = files.numbered(file).readline()
    return line.removesuffix("\n") if line else -1


@function
def feof(file: int, *, files: OpenFiles) -> bool:
    """feof(fid) is whether nothing is left to read."""
    stream = files.numbered(file)
    place, following = stream.tell(), stream.read(1)
    stream.seek(place)
    return not following


@function
def fileread(name: str, *, frame: Frame) -> str:
    """fileread(name) is the text of a file."""
    return legible(readable_path(name, frame).read_bytes())


@function
def fullfile(*parts: str) -> str:
    """fullfile(folder, name, ...) joins the parts of a path."""
    return re.sub("//+", "/", "/".join(filter(None, parts)))


@function
def fileparts(path: str) -> tuple[str, str, str]:
    """[folder, name, ending] = fileparts(path) takes a path apart."""
    folder, name = os.path.split(path)
    return folder, *os.path.splitext(name)


@function
def mfilename(form: str = "", *, frame: Frame) -> str:
    """mfilename is the name of the running file, and mfilename('fullpath') has its folder too."""
    path = os.path.splitext(frame.unit.path)[0]
    return path if form == "fullpath" else os.path.basename(path)


function.add("filesep", "filesep is what parts the folders of a path.", lambda: os.sep)
