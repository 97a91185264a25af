"""The numbered figures of a session, their axes, and the numbers that are handles of what is drawn."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import numpy as np

from ...expressions.values import Full, Value, column, is_scalar
from ...output.console import Console
from ...output.pictures import drawing
from ...output.report import Paragraph
from ...plots import windows
from ...settings.places import short, state_file

_FIRST_HANDLE = 100.0001220703125  # No one's data, so that plot(x, y) is not taken for plot(axes, y).


@dataclass(eq=False)
class Panel:
    """One set of axes."""

    axes: Any
    holds: bool = False
    series: list[Any] = field(default_factory=list)
    """What a legend names, in the order drawn."""

    @property
    def dimensions(self) -> int:
        return 3 if self.axes.name == "3d" else 2


@dataclass(eq=False)
class Sheet:
    """One figure."""

    figure: Any
    is_window: bool
    panels: dict[tuple[int, ...], Panel] = field(default_factory=dict)
    """By rows and columns of the grid, and the first and last place taken up in it."""
    current: Panel | None = None
    tiles: tuple[int, int] = (1, 1)
    is_changed: bool = False
    is_announced: bool = False


class Figures:
    def __init__(self, console: Console) -> None:
        self._console = console
        self.sheets: dict[int, Sheet] = {}
        """The current one last."""
        self._things: dict[float, Any] = {}
        self._issued = 0

    def select(self, number: int | None = None) -> int:
        """Makes that figure the current one, opening it if need be. With no number it opens another."""
        self.forget_closed_windows()
        number = number or min(set(range(1, len(self.sheets) + 2)).difference(self.sheets))
        if number not in self.sheets:
            window = windows.window(f"Figure {number}")
            self.sheets[number] = Sheet(window or windows.offscreen(), window is not None)
        self.sheets[number] = self.sheets.pop(number)
        return number

    def current_number(self) -> int:
        self.forget_closed_windows()
        return next(reversed(self.sheets), 0) or self.select()

    def sheet(self) -> Sheet:
        """The current figure, about to be changed."""
        sheet = self.sheets[self.current_number()]
        sheet.is_changed = True
        return sheet

    def place(self, rows: int, columns: int, first: int, last: int) -> Panel:
        """Makes current the axes at that place of a grid. New ones replace any that they cover."""
        sheet, key = self.sheet(), (rows, columns, first, last)
        if key not in sheet.panels:
            for other in [other for other in sheet.panels if _overlap(key, other)]:
                sheet.panels.pop(other).axes.remove()
            grids = [p.axes.get_gridspec() for other, p in sheet.panels.items() if other[:2] == key[:2]]
            grid = grids[0] if grids else sheet.figure.add_gridspec(rows, columns)
            sheet.panels[key] = Panel(sheet.figure.add_subplot(grid[first - 1 : last]))
        sheet.current = sheet.panels[key]
        return sheet.current

    def panel(self, arguments: Sequence[Value] = ()) -> tuple[Panel, Sequence[Value]]:
        """The axes that the first argument names, or else the current ones; and the other arguments."""
        if arguments and isinstance(named := self.thing(arguments[0]), Panel):
            self.touch(named)
            return named, arguments[1:]
        return self.sheet().current or self.place(1, 1, 1, 1), arguments

    def canvas(self, arguments: Sequence[Value], in_space: bool = False) -> tuple[Panel, Sequence[Value]]:
        """`panel`, ready for a new plot: emptied unless it is held, and with two or three dimensions."""
        panel, rest = self.panel(arguments)
        old = panel.axes
        if not panel.holds:
            self.empty(panel)
        # As in Matlab, flat axes that hold a plot go on looking from above.
        if (panel.dimensions == 3) != in_space and (not panel.series if in_space else not panel.holds):
            panel.axes = old.figure.add_subplot(old.get_subplotspec(), projection="3d" if in_space else None)
            panel.axes.set(title=old.get_title(), xlabel=old.get_xlabel(), ylabel=old.get_ylabel())
            old.remove()
        return panel, rest

    def empty(self, panel: Panel) -> None:
        gone = set(map(id, panel.axes.get_children()))
        self._things = {handle: thing for handle, thing in self._things.items() if id(thing) not in gone}
        panel.series.clear()
        panel.axes.clear()

    def handles(self, things: Sequence[Any], outputs: int = 1) -> Full | None:
        """What a plotting function returns: nothing, unless it is asked to."""
        if not outputs:
            return None
        known = {id(thing): handle for handle, thing in self._things.items()}
        for thing in things:
            if id(thing) not in known:
                known[id(thing)], self._issued = _FIRST_HANDLE + self._issued, self._issued + 1
                self._things[known[id(thing)]] = thing
        return column([known[id(thing)] for thing in things])

    def thing(self, handle: Value) -> Any:
        """The figure, the axes or the artist. None if the value is no handle."""
        if not (isinstance(handle, np.ndarray) and is_scalar(handle)):
            return None
        return self.sheets.get(handle.item()) or self._things.get(handle.item())

    def touch(self, thing: Any) -> None:
        figure = thing.axes.figure if isinstance(thing, Panel) else getattr(thing, "figure", None)
        for sheet in self.sheets.values():
            sheet.is_changed |= sheet.figure is figure

    def present(self, *, windows_only: bool = False) -> None:
        """Shows what has changed. That is slow, so it waits for the end of a statement of the prompt."""
        for number, sheet in list(self.sheets.items()):
            if sheet.is_window or not windows_only:
                self._present(number, sheet)

    @contextmanager
    def presented_after(self) -> Iterator[None]:
        try:
            yield
        finally:
            self.present()

    def close(self, number: int) -> None:
        sheet = self.sheets.pop(number)
        self._things = {
            handle: thing
            for handle, thing in self._things.items()
            if getattr(thing.axes if isinstance(thing, Panel) else thing, "figure", None) is not sheet.figure
        }
        if sheet.is_window:
            windows.close(sheet.figure)
        else:
            self._present(number, sheet)

    def _present(self, number: int, sheet: Sheet) -> None:
        if not sheet.is_changed:
            return
        sheet.is_changed = False
        with drawing(self._console.progress_line):
            if sheet.is_window:
                interruptibly(partial(windows.repaint, sheet.figure))
            elif sheet.panels:
                windows.save_figure(sheet.figure, path := state_file(f"figure{number}.png"))
                if not sheet.is_announced:
                    self._console.show(
                        Paragraph(f"No window can open, so figure {number} is saved as {short(path)}")
                    )
                sheet.is_announced = True

    def forget_closed_windows(self) -> None:
        for number, sheet in list(self.sheets.items()):
            if sheet.is_window and not windows.is_open(sheet.figure):
                self.close(number)


def interruptibly(serve_windows: Callable[[], None]) -> None:
    with windows.deferring_ctrl_c() as pressed:
        serve_windows()
    if pressed.is_set():
        raise KeyboardInterrupt


def _overlap(*places: tuple[int, ...]) -> bool:
    def spans(rows: int, columns: int, first: int, last: int) -> list[tuple[float, float]]:
        (top, left), (bottom, right) = divmod(first - 1, columns), divmod(last - 1, columns)
        return [(top / rows, (bottom + 1) / rows), (left / columns, (right + 1) / columns)]

    return all(a[0] < b[1] and b[0] < a[1] for a, b in zip(*(spans(*place) for place in places), strict=True))
