"""A problem on its way to a worker, and the reply. Files travel as bytes, so no disk need be shared.

The sender's paths travel as pure paths, because Linux cannot make a WindowsPath, nor Windows a PosixPath.
"""

import io
import shutil
import tempfile
import threading
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath
from typing import Protocol, Self, TextIO

from ..errors import UserError
from ..formats.atomic import atomic_write
from ..formats.packing import BoundedBuffer
from ..formats.request import blaming
from ..output.console import Console
from ..output.report import Block, Failure, Notice, Paragraph, Text
from ..output.style import Piece
from ..settings.places import short
from .job import RELEASE, Job, guarded
from .result import Result

# Warnings are relayed by a setting of the whole process, and dask can put several workers in one.
_ONE_AT_A_TIME = threading.Lock()
_Message = tuple[Callable[[str], Block], str]  # A kind of block, and its text.


@dataclass(frozen=True)
class Parcel:
    path: PurePath
    content: bytes = field(repr=False)
    job: Job
    release: str

    @classmethod
    def of(cls, path: Path, job: Job) -> Self:
        content = BoundedBuffer()
        with blaming(short(path)), path.open("rb") as stream:
            shutil.copyfileobj(stream, content)
        job = _with_paths(job, PurePath, PurePath(job.pictures))
        return cls(PurePath(path), content.getvalue(), job, RELEASE)


@dataclass(frozen=True)
class Reply:
    result: Result
    messages: list[_Message]
    originals: dict[str, PurePath]
    """The sender's path for each of the worker's own that the messages may name."""
    files: dict[PurePath, bytes]

    def deliver(self, console: Console) -> Result:
        """Prints and writes what solving the problem here would have."""
        shown = {stand_in: short(Path(original)) for stand_in, original in self.originals.items()}
        for kind, text in self.messages:
            for stand_in, original in shown.items():
                text = text.replace(stand_in, original)
            console.show(kind(text))
        for path, content in self.files.items():
            with atomic_write(path) as stream:
                stream.write(content)
        return self.result


class Workers(Protocol):
    """Each holds one problem at a time, so that its death costs no more."""

    def has_room(self) -> bool: ...

    def start(self, ticket: int, parcel: Parcel) -> None: ...

    def collect(self) -> Iterator[tuple[int, Reply | str]]:
        """Waits a while for problems to end. A text in place of a reply tells what became of the worker."""

    def close(self) -> None: ...


def solve_parcel(parcel: Parcel, threads: int) -> Reply:
    """What a worker runs."""
    # On Windows, a virus scanner that holds a file keeps it from being removed.
    with _ONE_AT_A_TIME, tempfile.TemporaryDirectory(prefix="lipsol-", ignore_cleanup_errors=True) as folder:
        transcript, desk = _Transcript(), _Desk(Path(folder))
        result = guarded(parcel.path.name, transcript, lambda: _solve(parcel, threads, desk, transcript))
        originals = {short(stand_in): original for stand_in, original in desk.originals.items()}
        files = {desk.originals[path]: path.read_bytes() for path in desk.outputs if path.exists()}
        return Reply(result, transcript.messages, originals, files)


class _Desk:
    """The worker's stand-ins for the sender's files. Each keeps its name, whose endings give the format."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self.originals: dict[Path, PurePath] = {}
        self.outputs: list[Path] = []

    def stand_in(self, original: PurePath) -> Path:
        path = self._folder / str(len(self.originals)) / original.name
        path.parent.mkdir()
        self.originals[path] = original
        return path

    def output(self, original: PurePath) -> Path:
        self.outputs.append(self.stand_in(original))
        return self.outputs[-1]


def _solve(parcel: Parcel, threads: int, desk: _Desk, console: Console) -> Result:
    if parcel.release != RELEASE:
        raise UserError(
            f"A worker has lipsol-shell {RELEASE}, and this is {parcel.release}. They must match."
        )
    path, job = desk.stand_in(parcel.path), parcel.job
    path.write_bytes(parcel.content)
    job = _with_paths(job, desk.output, desk.output(job.picture(parcel.path)).parent)
    settings = job.settings.changed({"THREADS": min(threads, job.settings.options.threads or threads)})
    return replace(job, settings=settings).solve(path, console)


def _with_paths(job: Job, output: Callable[[PurePath], PurePath], pictures: PurePath) -> Job:
    reports = job.reports
    if reports and reports.path:
        reports = replace(reports, path=output(reports.path))
    solution_file = job.solution_file and output(job.solution_file)
    return replace(job, pictures=pictures, solution_file=solution_file, reports=reports)


class _Transcript(Console):
    def __init__(self) -> None:
        super().__init__(io.StringIO(), io.StringIO())
        self.messages: list[_Message] = []

    def show(self, *blocks: Block) -> None:
        for block in blocks:
            # A paragraph may name a file, so its lines are broken once that has its own name back.
            if isinstance(block, Notice | Failure) or (isinstance(block, Paragraph) and not block.indent):
                self.messages.append((type(block), block.text))
            else:
                super().show(block)

    def _write(self, stream: TextIO, pieces: Iterable[Piece]) -> None:
        self.messages.append((Text, "".join(text for _, text in pieces)))
