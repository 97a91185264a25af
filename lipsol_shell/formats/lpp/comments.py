"""Carrying the comments of an LPP text over to the text that is written in its place."""

from collections.abc import Iterator
from itertools import pairwise

from .items import Document, Item


class Comments:
    """A comment on a line of its own always stays. One that ends an item's line stays with that item."""

    def __init__(self, document: Document | None) -> None:
        self._own_lines: list[tuple[int, str]] = []
        self._ending: dict[int, str] = {}
        self._items = {id(item) for item in document.items()} if document else set()
        self._markers = document.markers if document else []
        if document:
            self._collect(document)

    def around_marker(self, index: int, line: str) -> Iterator[str]:
        if self._markers:
            yield from self._up_to(self._markers[index][0])
            line += self._ending.get(self._markers[index][1], "")
        yield line

    def around_item(self, item: Item, opening: str, text: str) -> Iterator[str]:
        is_ours = id(item) in self._items
        if is_ours:
            yield from self._up_to(item.start)
        yield from f"{opening} {text}{self._ending.get(item.end, '') if is_ours else ''}".split("\n")

    def above(self, item: Item) -> Iterator[str]:
        return self._up_to(item.start)

    def remaining(self) -> Iterator[str]:
        return self._up_to(float("inf"))

    def _up_to(self, position: float) -> Iterator[str]:
        while self._own_lines and self._own_lines[-1][0] <= position:
            yield self._own_lines.pop()[1]

    def _collect(self, document: Document) -> None:
        source, size = document.source, len(document.source.text)
        spans = sorted([*document.markers, *((item.start, item.end) for item in document.items())])
        for (_, start), (end, _) in pairwise([(0, 0), *spans, (size, size)]):
            lines = [line.rstrip() for line in source.piece(start, end).split("\n")]
            if start:
                self._ending[start] = lines.pop(0)
            if lines and not lines[-1]:
                lines.pop()  # the next item's indentation
            self._own_lines += [(end, line) for line in lines]
        self._own_lines.reverse()
        # Some comments lie inside a span: between a marker or a label and the words that follow it.
        gaps = [(item.start, item.end - len(item.text), item.start) for item in document.items()]
        for start, end, owner in gaps + [(start, end, start) for start, end in document.markers]:
            found = [line[line.index("%") :] for line in source.piece(start, end).split("\n") if "%" in line]
            self._own_lines += [(owner, f"  {comment}") for comment in reversed(found)]
        self._own_lines.sort(key=lambda line: -line[0])
