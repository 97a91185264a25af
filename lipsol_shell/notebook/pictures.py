"""Pictures in a notebook. Each window is an output of the running cell, which a repaint updates in place."""

from __future__ import annotations

import io
import sys
import time
from base64 import b64encode
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias
from uuid import uuid4

from IPython.display import display

from ..formats.errors import printable
from ..output.pictures import drawing
from ..output.progress import ProgressLine

if TYPE_CHECKING:
    from matplotlib.figure import Figure

Bundle: TypeAlias = dict[str, Any]

_DPI = 110
_PIXELS_PER_INCH, _WIDEST = 80, 720
# A solve or a loop waits while a frame is drawn, so frames get at most a quarter of the time.
_LEAST_PAUSE, _PAUSE_PER_DRAWING, _LONGEST_PAUSE = 0.1, 3, 2.0
_LARGEST_FILE = 10_000_000


def publish(data: Bundle, metadata: Bundle | None = None, **placing: Any) -> None:
    display(data, raw=True, metadata=metadata, **placing)  # type: ignore[no-untyped-call]


@dataclass
class _Output:
    title: str
    identity: str = field(default_factory=lambda: uuid4().hex)
    is_published: bool = False
    is_stale: bool = False
    next_frame: float = 0.0


class InlineScreen:
    """See `windows.Screen`. `room` holds the cell's text back while a new output is added."""

    def __init__(self, progress: ProgressLine, room: Callable[[], AbstractContextManager[None]]) -> None:
        self._progress, self._room = progress, room
        self._outputs: dict[Figure, _Output] = {}

    def open(self, figure: Figure, title: str) -> None:
        self._outputs[figure] = _Output(title)

    def repaint(self, figure: Figure) -> None:
        self._outputs[figure].is_stale = True
        self.catch_up()

    def catch_up(self) -> None:
        for figure, output in self._outputs.items():
            if time.monotonic() >= output.next_frame:
                self._draw(figure, output)

    def close(self, figure: Figure) -> None:
        self._draw(figure, self._outputs.pop(figure))

    def _draw(self, figure: Figure, output: _Output) -> None:
        is_due, output.is_stale = output.is_stale and (figure.axes or figure.texts), False
        if not is_due:
            return
        began, pixels = time.monotonic(), io.BytesIO()
        with drawing(self._progress):
            figure.savefig(pixels, format="png", dpi=_DPI)
        width = min(round(figure.get_figwidth() * _PIXELS_PER_INCH), _WIDEST)
        bundle = _image("image/png", pixels.getvalue(), output.title), {"image/png": {"width": width}}
        with nullcontext() if output.is_published else self._room():
            publish(*bundle, display_id=output.identity, update=output.is_published)
        now = time.monotonic()
        pause = min(max(_LEAST_PAUSE, _PAUSE_PER_DRAWING * (now - began)), _LONGEST_PAUSE)
        output.is_published, output.next_frame = True, now + pause


def default_style() -> AbstractContextManager[None]:
    """The pictures choose their inks for white paper, whatever style the notebook's own plots have."""
    if "matplotlib" not in sys.modules:
        return nullcontext()
    from matplotlib import style

    return style.context("default")


def file_bundle(path: Path) -> tuple[Bundle, Bundle] | None:
    """A picture, an animation or a page of frames that a command has written, if a browser can show it."""
    ending = path.suffix.lower()
    if not path.is_file() or path.stat().st_size > _LARGEST_FILE:
        return None
    if ending in (".png", ".gif"):
        kind = f"image/{ending[1:]}"
        return _image(kind, path.read_bytes(), path.name), {kind: {"width": _WIDEST}}
    if ending == ".svg":
        source = b64encode(path.read_bytes()).decode()
        html = f'<img src="data:image/svg+xml;base64,{source}" width="{_WIDEST}" alt="The picture">'
    elif ending == ".html":  # In a frame, its styles and its script keep away from the notebook's.
        page, size = (
            escape(path.read_text(encoding="utf-8")),
            f'width="{_WIDEST}" height="{_WIDEST * 7 // 10}"',
        )
        html = f'<iframe sandbox="allow-scripts" srcdoc="{page}" {size} style="border:0"></iframe>'
    else:
        return None
    return {"text/html": html, "text/plain": _caption(path.name)}, {}


def _image(kind: str, content: bytes, title: str) -> Bundle:
    return {kind: b64encode(content).decode(), "text/plain": _caption(title)}


def _caption(title: str) -> str:
    return f"<{printable(title)}>"
