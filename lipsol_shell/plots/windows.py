"""Windows that are reused by title and stay alive while the prompt waits, and figures saved whole."""

from __future__ import annotations

import io
import os
import signal
import sys
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, Protocol

from ..formats.atomic import atomic_write

if TYPE_CHECKING:
    from matplotlib.artist import Artist
    from matplotlib.figure import Figure

SLIDE_INCHES = (11.0, 6.6)
_INCHES = (8.0, 5.5)
_ANIMATION_DPI = 90
_LEAST_DPI = 20
_FRAME_MILLISECONDS = 1500
_open: dict[str, Figure] = {}
_screen: Screen | None = None


class Screen(Protocol):
    """Shows the windows in place of the desktop, as a notebook does."""

    def open(self, figure: Figure, title: str) -> None: ...

    def repaint(self, figure: Figure) -> None:
        """It may put that off until `catch_up` or `close`."""

    def catch_up(self) -> None: ...

    def close(self, figure: Figure) -> None: ...


@contextmanager
def shown_on(screen: Screen) -> Iterator[None]:
    """Every window opens there, and is closed when the block ends."""
    global _screen
    _screen = screen
    try:
        yield
    finally:
        try:
            for figure in open_figures():
                close(figure)
        finally:
            _screen = None
            _open.clear()


def window(title: str, inches: tuple[float, float] = _INCHES) -> Figure | None:
    """The emptied figure of the window with that title, opened if need be. None if no window can open."""
    if _screen:  # What the window showed before stays there, as a record.
        for earlier in open_figures(title):
            close(earlier)
        _open[title] = offscreen(inches)
        _screen.open(_open[title], title)
    elif title not in _open:
        figure = _new_window(title, inches)
        if figure is None:
            return None
        _open[title] = figure
        figure.canvas.mpl_connect("close_event", lambda _: _open.pop(title, None))
        if inches != _INCHES:  # A script's own figure keeps its type, as in Matlab.
            figure.canvas.mpl_connect("resize_event", lambda _: scale_with_window(figure, inches))
    _open[title].clear()
    return _open[title]


def offscreen(inches: tuple[float, float] = _INCHES) -> Figure:
    from matplotlib.figure import Figure

    from .fonts import add_fallback_fonts

    add_fallback_fonts()
    return Figure(figsize=inches, layout="constrained")


def is_open(figure: Figure) -> bool:
    return figure in _open.values()


def close(figure: Figure) -> None:
    titles = [title for title, each in _open.items() if each is figure]
    for title in titles:
        del _open[title]
    if not _screen:
        from matplotlib import pyplot

        pyplot.close(figure)
    elif titles:
        _screen.close(figure)


def has_window(title: str) -> bool:
    return title in _open


def open_figures(title: str | None = None) -> list[Figure]:
    return [figure for each, figure in _open.items() if title in (None, each)]


def angles_in(title: str) -> tuple[float, float] | None:
    """The azimuth and the elevation to which the solid in that window has been turned."""
    all_axes: list[Any] = [axes for figure in open_figures(title) for axes in figure.axes]
    return next(((axes.azim, axes.elev) for axes in all_axes if axes.name == "3d"), None)


def scale_with_window(figure: Figure, inches: tuple[float, float]) -> None:
    """Keeps the figure at least that many inches, so that type and lines grow and shrink with its pixels."""
    width, height = figure.bbox.size
    dpi = max(min(width / inches[0], height / inches[1]), _LEAST_DPI)
    # The public setter would resize the window in turn.
    figure._set_dpi(dpi, forward=False)  # type: ignore[attr-defined]
    figure.set_size_inches(width / dpi, height / dpi, forward=False)


def any_open() -> bool:
    return bool(_open)


def repaint(figure: Figure) -> None:
    """Shows the figure as it now is. A window that the user has closed is left closed."""
    if is_open(figure) and _screen:
        _screen.repaint(figure)
    elif is_open(figure):
        figure.canvas.draw_idle()
        figure.canvas.flush_events()


def settle(figure: Figure) -> None:
    """It will not change again, so a screen must not put off its last frame."""
    if _screen:
        close(figure)


class Animation:
    """Repaints a few moving artists over a kept picture of the rest, which is the slow part to draw."""

    def __init__(self, figure: Figure, moving: Sequence[Artist]) -> None:
        self._figure, self._moving = figure, moving
        self._view: object = None
        self._background: object = None

    def show(self) -> None:
        figure = self._figure
        canvas: Any = figure.canvas
        if not (is_open(figure) and canvas.supports_blit):
            repaint(figure)
            return
        view = [figure.bbox.bounds, *(axes.viewLim.bounds for axes in figure.axes)]
        if view != self._view:
            self._set_animated(True)
            canvas.draw()
            self._set_animated(False)
            self._view, self._background = view, canvas.copy_from_bbox(figure.bbox)
        canvas.restore_region(self._background)
        for artist in self._moving:
            figure.draw_artist(artist)
        canvas.blit(figure.bbox)
        canvas.flush_events()

    def _set_animated(self, is_left_out: bool) -> None:
        for artist in self._moving:
            artist.set_animated(is_left_out)


def handle_events() -> None:
    if _screen:
        _screen.catch_up()
    for figure in list(_open.values()):
        if is_open(figure):
            figure.canvas.flush_events()


@contextmanager
def deferring_ctrl_c() -> Iterator[threading.Event]:
    """Notes Ctrl-C instead of raising it, which a window's event loop would swallow with a traceback."""
    pressed = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield pressed
        return
    usual = signal.getsignal(signal.SIGINT)
    if usual is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: pressed.set())
    try:
        yield pressed
    finally:
        signal.signal(signal.SIGINT, usual)


def save_figure(figure: Figure, path: Path) -> None:
    """In the format that the ending names."""
    with atomic_write(path) as stream:
        figure.savefig(stream, format=path.suffix.removeprefix(".").lower() or "png")


def save_animation(frames: Iterable[Figure], path: Path) -> None:
    """As a GIF that rests on its last frame before it starts again."""
    from PIL import Image

    images = []
    for figure in frames:
        pixels = io.BytesIO()
        figure.savefig(pixels, format="png", dpi=_ANIMATION_DPI)
        images.append(Image.open(pixels).convert("RGB"))
    durations = [_FRAME_MILLISECONDS] * (len(images) - 1) + [3 * _FRAME_MILLISECONDS]
    with atomic_write(path) as stream:
        images[0].save(stream, "GIF", save_all=True, append_images=images[1:], duration=durations, loop=0)


def _new_window(title: str, inches: tuple[float, float]) -> Figure | None:
    if sys.platform == "linux" and not (os.environ.get("DISPLAY") or os.environ.get("WAYLAND_DISPLAY")):
        return None
    from matplotlib import pyplot

    from .fonts import add_fallback_fonts

    add_fallback_fonts()
    try:
        figure = pyplot.figure(title, figsize=inches, layout="constrained")
    except Exception:  # Each toolkit has its own error for a display that does not answer.
        return None
    if figure.canvas.required_interactive_framework is None:
        pyplot.close(figure)
        return None
    # From matplotlib 3.10, the mouse tips 3D axes over unless it is told to keep them upright.
    pyplot.rcParams.update(dict.fromkeys(pyplot.rcParams.find_all("mouserotationstyle"), "azel"))
    with pyplot.rc_context({"figure.raise_window": False}):  # The keyboard stays with the prompt.
        figure.show()
    return figure
