"""The tree of an expression. Runs of operators are flat, so its depth is only that of the brackets."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class String:
    text: str


@dataclass(frozen=True)
class Colon:
    """A bare colon as a subscript."""


@dataclass(frozen=True)
class End:
    """The last index, inside a subscript."""


@dataclass(frozen=True)
class Reference:
    """A variable or a function, with its subscripts or arguments if it has any."""

    name: str
    arguments: tuple[Node, ...] = ()


@dataclass(frozen=True)
class Prefixed:
    signs: tuple[str, ...]
    operand: Node


@dataclass(frozen=True)
class Chain:
    """Operators of equal precedence, applied from left to right. A transpose has no operand."""

    first: Node
    links: tuple[tuple[str, Node | None], ...]


@dataclass(frozen=True)
class Range:
    start: Node
    step: Node
    stop: Node


@dataclass(frozen=True)
class MatrixLiteral:
    rows: tuple[tuple[Node, ...], ...]


Node: TypeAlias = Number | String | Colon | End | Reference | Prefixed | Chain | Range | MatrixLiteral


@dataclass(frozen=True)
class Statement:
    """`targets = expression`. A bare expression has no targets, and a target named ~ drops its value."""

    targets: tuple[Reference, ...]
    expression: Node
    silent: bool
    end: int
    """The position after the statement and its separator."""
