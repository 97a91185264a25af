"""Opening, choosing, saving and closing figures and their axes."""

from __future__ import annotations

import math
import time
from typing import Any

from ...errors import UserError, in_words
from ...expressions.library.registry import Shelf
from ...expressions.running.frames import Frame
from ...expressions.values import Value, as_value, flat, is_text, text_of, whole_number, word_of
from ...output.console import Console
from ...output.pictures import drawing
from ...plots import windows
from ...settings.places import typed_path
from .figures import Figures, Panel, Sheet, interruptibly
from .properties import apply, property_of, split_properties

function = Shelf("Figures")
_FORMATS = {name: name for name in ("png", "pdf", "svg", "eps", "jpg", "tif")}
_FORMATS |= {"epsc": "eps", "jpeg": "jpg", "tiff": "tif"}
_FRAME_SECONDS = 0.02


@function
def figure(*arguments: Value, figures: Figures, outputs: int) -> int | None:
    """figure opens a new figure, and figure(n) makes number n the current one."""
    given, properties = split_properties(arguments, least=len(arguments) % 2)
    typed = [as_value(float(each)) if isinstance(each, str) else each for each in given]  # As in figure 2.
    wanted = whole_number(typed[0], "The figure") if typed else None
    if wanted is not None and wanted < 1:
        raise UserError("A figure's number is positive.")
    number = figures.select(wanted)
    apply([figures.sheets[number].figure], properties)
    return number if outputs else None


function.add("gcf", "gcf is the number of the current figure.", lambda *, figures: figures.current_number())
function.add(
    "gca", "gca is the handle of the current axes.", lambda *, figures: figures.handles(figures.panel()[:1])
)
function.add("cla", "cla empties the current axes.", lambda *, figures: figures.empty(figures.panel()[0]))
function.add(
    "drawnow shg", "NAME repaints the windows.", lambda *how, figures: figures.present(windows_only=True)
)


@function
def clf(*which: Value, figures: Figures) -> None:
    """clf empties the current figure."""
    if which and not is_text(which[0]):
        figures.select(whole_number(which[0], "The figure"))
    sheet = figures.sheet()
    for panel in sheet.panels.values():
        figures.empty(panel)
    sheet.figure.clear()
    sheet.panels, sheet.current = {}, None


@function
def close(*which: Value, figures: Figures) -> None:
    """close closes the current figure, close(n) number n, and close all every one."""
    numbers = list(figures.sheets)
    if not which or word_of(which[0]) != "all":
        numbers = [n for n in numbers if n in flat(which[0])] if which else numbers[-1:]
    for number in numbers:
        figures.close(number)


@function
def subplot(*place: Value, figures: Figures, outputs: int) -> Any:
    """subplot(m, n, k) makes current the k-th axes of m rows and n columns. k may list several."""
    parts = [
        [int(digit) for digit in part] if isinstance(part, str) else flat(part).astype(int).tolist()
        for part in place
    ]
    numbers = [number for part in parts for number in part]
    rows, columns, *cells = [int(digit) for digit in str(numbers[0])] if len(numbers) == 1 else numbers
    if not cells or min(rows, columns, *cells) < 1 or not max(cells) <= rows * columns <= 10_000:
        raise UserError("Give the rows, the columns, and a place among them.")
    return figures.handles([figures.place(rows, columns, min(cells), max(cells))], outputs)


@function
def tiledlayout(rows: int, columns: int, *spacing: Value, figures: Figures) -> None:
    """tiledlayout(m, n) empties the figure and lays a grid over it, for nexttile."""
    clf(figures=figures)
    figures.sheet().tiles = rows, columns


@function
def nexttile(place: int | None = None, *, figures: Figures, outputs: int) -> Any:
    """nexttile makes current the next axes of the tiledlayout."""
    sheet = figures.sheet()
    return subplot(as_value([*sheet.tiles, place or len(sheet.panels) + 1]), figures=figures, outputs=outputs)


@function
def hold(*arguments: Value, figures: Figures) -> None:
    """hold on lets further plots join the current axes, and hold off lets them replace what is there."""
    panel, words = figures.panel(arguments)
    panel.holds = is_on(words, panel.holds)


function.add("ishold", "ishold is whether hold is on.", lambda *, figures: figures.panel()[0].holds)


def is_on(words: Any, was_on: bool) -> bool:
    """With no word, the switch flips."""
    if words and word_of(words[0]) not in ("on", "off", "all", "minor"):
        raise UserError("Say on or off.")
    return word_of(words[0]) != "off" if words else not was_on


def _artists(handles: Value, figures: Figures) -> list[Any]:
    things = [figures.thing(as_value(handle)) for handle in flat(handles) if handle]  # 0 is the screen.
    if None in things:
        raise UserError("Invalid or deleted handle.")
    for thing in things:
        figures.touch(thing)
    owners = [t.figure if isinstance(t, Sheet) else t.axes if isinstance(t, Panel) else t for t in things]
    return [artist for owner in owners for artist in (owner if isinstance(owner, tuple) else [owner])]


@function
def set_(handles: Value, *pairs: Value, figures: Figures) -> None:
    """set(h, name, value, ...) changes what is drawn: Color, LineWidth, FontSize, XTick and the like."""
    if len(pairs) % 2:
        raise UserError("Properties come in pairs of a name and a value.")
    apply(_artists(handles, figures), dict(zip(map(word_of, pairs[::2]), pairs[1::2], strict=True)))


@function
def get(handle: Value, name: str, *, figures: Figures) -> Any:
    """get(h, name) is a property of what is drawn, such as XLim or YData."""
    return property_of(next(iter(_artists(handle, figures)), None), name)


@function
def saveas(handle: Value, name: str, kind: str = "", *, figures: Figures, console: Console) -> None:
    """saveas(gcf, file, format) writes a figure as PNG, PDF, SVG, EPS, JPEG or TIFF."""
    path = typed_path(name)
    kind = (path.suffix[1:] or kind or "png").lower()
    if kind not in _FORMATS:
        raise UserError(
            f"The format '{kind}' is not supported, only {in_words(sorted(set(_FORMATS.values())))}."
        )
    drawn = next(iter(_artists(handle, figures)), None)
    sheet = next((each for each in figures.sheets.values() if drawn and each.figure is drawn.figure), None)
    if sheet is None:
        raise UserError("Invalid or deleted handle.")
    with drawing(console.progress_line):
        windows.save_figure(sheet.figure, path if path.suffix else path.with_suffix(f".{_FORMATS[kind]}"))
    sheet.is_changed = sheet.is_window  # With no display it now has a file, and needs no other.


@function
def exportgraphics(handle: Value, name: str, *options: Value, figures: Figures, console: Console) -> None:
    """exportgraphics(gcf, file) is saveas."""
    saveas(handle, name, figures=figures, console=console)


@function
def print_(*arguments: Value, figures: Figures, console: Console) -> None:
    """print(file, '-dpng') saves the current figure."""
    words = [text_of(argument) for argument in arguments if is_text(argument)]
    names = [word for word in words if not word.startswith("-")]
    if not names:
        raise UserError("It saves a figure, and needs a file's name. For text, use disp or fprintf.")
    handle = as_value(figures.current_number()) if is_text(arguments[0]) else arguments[0]
    kind = next((word[2:].rstrip("2") for word in words if word.startswith("-d")), "")
    saveas(handle, names[0], kind, figures=figures, console=console)


@function
def pause(seconds: float = math.inf, *, figures: Figures, console: Console, frame: Frame) -> None:
    """pause(t) repaints the windows and waits t seconds. pause alone waits for Enter, at a terminal."""
    figures.present(windows_only=True)
    if math.isinf(seconds):
        if console.waits_for_enter("pause(2) waits two seconds."):
            frame.machine.host.read("Paused. Press Enter. ")
        return
    end = time.monotonic() + seconds
    while (left := end - time.monotonic()) > 0:
        interruptibly(windows.handle_events)
        time.sleep(min(left, _FRAME_SECONDS))
