"""The console of a cell, in plain text. It asks nothing, and keeps an error's message for the exception."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TextIO, cast

from ..output.console import Console, without_control_codes
from ..output.report import Block, Failure, Gap, Paragraph, Returned, Shown, Written
from ..output.style import FAINT
from ..settings.places import short
from .streams import CurrentStream

OVERWRITE = "--overwrite"


class CellConsole(Console):
    has_live_windows = True
    """If not, a picture is a record of its moment, and does not follow the lines below it."""

    def __init__(self, stream: type[CurrentStream] = CurrentStream) -> None:
        super().__init__(cast("TextIO", stream("stdout")), cast("TextIO", stream("stderr")))
        self._overwrites = self._has_skipped_a_wait = self._is_between_lines = False
        self._failures: list[Failure] = []

    @contextmanager
    def showing_cell(self, overwrites: bool) -> Iterator[None]:
        self._overwrites, self._has_skipped_a_wait = overwrites, False
        self._ends_in_gap = True
        try:
            yield
        finally:
            self.end_line()

    def begin_line(self) -> None:
        """A command's report stands apart from the one above. What statements print does not."""
        self._is_between_lines = True

    def show(self, *blocks: Block) -> None:
        """A failure is held back until more follows it, as it does in a script that goes on."""
        for block in blocks:
            if isinstance(block, Failure):
                self._failures.append(block)
            elif not isinstance(block, Returned):
                failures, self._failures = self._failures, []
                super().show(*failures)
                if self._is_between_lines and isinstance(block, Written) and not isinstance(block, Shown):
                    super().show(Gap())
                self._is_between_lines = False
                self._present(block)

    def _present(self, block: Block) -> None:
        super().show(block)

    def take_failures(self) -> list[str]:
        texts, self._failures = [without_control_codes(failure.text) for failure in self._failures], []
        self.record("".join(f"{text}\n" for text in texts))
        return texts

    def unanswered(self, question: str, instead: str) -> str:
        return f'A cell cannot ask "{question}" {instead}'.rstrip()

    def may_overwrite(self, path: Path, instead: str = "") -> bool:
        flagged = (
            f"To replace {short(path)}, put {OVERWRITE} after %lipsol or %%lipsol. Or give another name."
        )
        return self._overwrites or super().may_overwrite(path, flagged)

    def waits_for_enter(self, instead: str) -> bool:
        if not self._has_skipped_a_wait:
            self.show(Paragraph(f"A cell cannot wait for Enter, so it goes on. {instead}", FAINT))
        self._has_skipped_a_wait = True
        return False
