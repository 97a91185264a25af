"""The console in a notebook: tables as HTML, models as TeX, pictures inline, and the rest as text."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from ..output.console import without_control_codes
from ..output.report import Algebra, Block, Grid, Saved, Written
from ..output.rich.html import html_of
from ..output.rich.tex import algebra
from ..output.style import WIDTH
from ..output.text import Page
from ..plots import windows
from .console import CellConsole
from .pictures import InlineScreen, default_style, file_bundle, publish
from .streams import KernelProgress, KernelStream


class JupyterConsole(CellConsole):
    has_live_windows = False

    def __init__(self) -> None:
        super().__init__(KernelStream)
        self.progress_line = KernelProgress(self._out)

    @property
    def at_terminal(self) -> bool:
        return False

    @property
    def page(self) -> Page:
        """As on a terminal, text has colours and a long listing is cut."""
        return Page(WIDTH, at_terminal=True)

    @contextmanager
    def showing_cell(self, overwrites: bool) -> Iterator[None]:
        screen = InlineScreen(self.progress_line, self._room)
        with (
            super().showing_cell(overwrites),
            self.relaying_warnings(),
            default_style(),
            windows.shown_on(screen),
        ):
            yield

    def _takes_codes(self, stream: TextIO) -> bool:
        return stream is self._out  # The other has a red ground of its own.

    def _present(self, block: Block) -> None:
        if isinstance(block, Grid):
            block = block._replace(rows=list(block.rows))
        if isinstance(block, Algebra):
            self._publish(block, {"text/latex": algebra(block.model, "viewlpp all lists the whole of it.")})
        elif isinstance(block, Written) and (html := html_of(block)):
            self._publish(block, {"text/html": html})
        else:
            super()._present(block)
            if isinstance(block, Saved) and (bundle := file_bundle(block.path)):
                with self._room():
                    publish(*bundle)

    def _publish(self, block: Written, rich: dict[str, Any]) -> None:
        passages = ("".join(text for _, text in passage) for passage in self.page.passages(block))
        plain = without_control_codes("\n".join(passages))
        with self._room():
            publish({"text/plain": plain, **rich})
        self.record(f"{plain}\n")

    @contextmanager
    def _room(self) -> Iterator[None]:
        """For an output of its own, below the text so far."""
        self.end_line()
        with self.progress_line.lifted():
            yield
        self._ends_in_gap = True
