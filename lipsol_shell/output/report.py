"""A report is a series of blocks. They are data: a command yields them, and a front end renders each."""

# Annotations are not postponed here: NamedTuple would compile each, which delays the first prompt.
from collections.abc import Callable, Iterable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from .findings import Cell, Findings
from .style import PLAIN, Look, Piece

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..expressions.values import Value
    from ..model import Model


class Text(NamedTuple):
    """Lines to show as they are."""

    text: str = ""
    look: Look = PLAIN


class Printed(NamedTuple):
    """What a script prints. It brings its own line ends."""

    text: str
    is_error: bool = False


class Line(NamedTuple):
    pieces: Sequence[Piece]


class Paragraph(NamedTuple):
    """Prose. A line of it that is indented is an excerpt, and is not broken."""

    text: str
    look: Look = PLAIN
    indent: int = 0


class Gap(NamedTuple):
    """A blank line, unless one has just been shown."""


class Wipe(NamedTuple):
    """Clears the screen."""


class Notice(NamedTuple):
    text: str


class Failure(NamedTuple):
    text: str


class Lpp(NamedTuple):
    text: str
    mark: Piece = (PLAIN, "")


class Algebra(NamedTuple):
    """A model, for a front end that can typeset it. Any other shows the blocks of `as_text`."""

    model: "Model"
    as_text: "Sequence[Written]"


class Input(NamedTuple):
    """A line as it would be typed at the prompt."""

    line: str
    indent: int = 0


class Names(NamedTuple):
    names: Sequence[str]
    indent: int = 0


class Facts(NamedTuple):
    """Values beside their labels, which take up `width` columns."""

    facts: Mapping[str, str]
    width: int
    look: Look = PLAIN


class Grid(NamedTuple):
    """A table under its headings. With a `remedy`, which says how to see the rest, a long one may be cut."""

    headings: Sequence[str]
    rows: Iterable[Sequence[str]]
    alignments: str
    """A < or a > for each column."""
    heading_look: Look = PLAIN
    indent: int = 2
    remedy: str = ""


class Ruled(NamedTuple):
    """A tableau. Rules part its headings, its foot, its first column, and each column from `rule` on."""

    headings: Sequence[str]
    rows: Sequence[Sequence[Cell]]
    foot: Sequence[Sequence[Cell]]
    rule: int
    row: int | None
    """The row that leaves, if any."""
    column: int | None
    """The column that enters, if any."""


class Assignments(NamedTuple):
    names: Sequence[str]
    values: Sequence[float]
    number_format: str
    remedy: str


class Shown(NamedTuple):
    """A value as Matlab shows it: under its name, or with none as `disp` does."""

    name: str
    value: "Value"
    number_format: str
    compact: bool


class Picture(NamedTuple):
    """For the file, or else for the window of that name."""

    name: str
    draw: Callable[["Figure"], object]
    path: Path | None


class Saved(NamedTuple):
    """A picture or an animation has been written to the file."""

    path: Path


class Returned(NamedTuple):
    """The command's outputs, for `x = NAME`. Nothing is shown."""

    values: Sequence["Value"]


Written: TypeAlias = (
    Text
    | Line
    | Paragraph
    | Lpp
    | Algebra
    | Input
    | Names
    | Facts
    | Grid
    | Ruled
    | Assignments
    | Shown
    | Findings
    | Saved
)
Block: TypeAlias = Written | Printed | Gap | Wipe | Notice | Failure | Picture | Returned
Report: TypeAlias = Iterable[Block]
