"""Reads expressions and assignments with Matlab's precedence."""

import re
from collections.abc import Callable

from .errors import ParseError, UnfinishedError
from .nodes import (
    Chain,
    Colon,
    End,
    MatrixLiteral,
    Node,
    Number,
    Prefixed,
    Range,
    Reference,
    Statement,
    String,
)
from .tokens import NAME, Token, tokenize

DEEPEST_NESTING = 32  # Matlab's own limit.

# Loosest first. Prefixes, powers and transposes bind more tightly than all of these.
_LEVELS = (
    ("||",),
    ("&&",),
    ("|",),
    ("&",),
    ("<", "<=", ">", ">=", "==", "~="),
    (":",),
    ("+", "-"),
    ("*", "/", "\\", ".*", "./", ".\\"),
)
_SEPARATORS = (",", ";", "\n")
_SEVERAL_TARGETS = re.compile(r"[ \t]*\[([\w~, \t]+)\][ \t]*=(?!=)")


def parse_expression(text: str) -> Node:
    parser = _Parser(text, 0)
    node = parser.expression()
    if parser.token.kind != "stop":
        raise parser.unexpected()
    return node


def parse_statement(text: str, start: int) -> Statement:
    targets: tuple[Reference, ...] = ()
    if several := _SEVERAL_TARGETS.match(text, start):
        names = several[1].replace(",", " ").split()
        if not names or not all(re.fullmatch(f"~|{NAME}", name) for name in names):
            raise ParseError("Only names can stand in the brackets left of '='.", several.start(1))
        targets, start = tuple(Reference(name) for name in names), several.end()
    parser = _Parser(text, start)
    node = parser.expression()
    if parser.token.is_sign("=") and not targets and isinstance(node, Reference):
        parser.advance()
        targets, node = (node,), parser.expression()
    if parser.token.kind != "stop" and not parser.token.is_sign(*_SEPARATORS):
        raise parser.unexpected()
    return Statement(targets, node, parser.token.is_sign(";"), parser.token.end)


class _Parser:
    def __init__(self, text: str, start: int) -> None:
        self._text = text
        self._tokens = tokenize(text, start)
        self._open: list[Token] = []
        self.token = next(self._tokens)

    def advance(self) -> Token:
        passed, self.token = self.token, next(self._tokens)
        return passed

    def unexpected(self) -> ParseError:
        token = self.token
        if self._open and (token.kind == "stop" or token.is_sign("\n")):
            opener = self._open[-1]
            kind = UnfinishedError if opener.text == "[" and token.kind == "stop" else ParseError
            return kind(f"Invalid expression. This '{opener.text}' is never closed.", opener.start)
        if token.kind == "stop" or token.is_sign("\n"):
            return ParseError("Invalid expression. It stops where a value should follow.", token.start)
        if token.is_sign("="):
            return ParseError("Incorrect use of '=' operator. To compare values, use '=='.", token.start)
        if token.kind != "sign" or token.is_sign("(", "["):
            return ParseError("Invalid expression. Check for a missing operator, such as *.", token.start)
        return ParseError(f"Invalid use of '{token.text}'.", token.start)

    def expression(self, level: int = 0) -> Node:
        if level == len(_LEVELS):
            return self._prefixed(self._powers)
        first = self.expression(level + 1)
        links: list[tuple[str, Node]] = []
        while self.token.is_sign(*_LEVELS[level]) and not self._starts_element():
            if self.token.text == ":" and len(links) == 2:
                raise ParseError("A range has at most three parts, start:step:stop.", self.token.start)
            links.append((self.advance().text, self.expression(level + 1)))
        if not links:
            return first
        if links[0][0] == ":":
            return Range(first, links[0][1] if len(links) == 2 else Number("1"), links[-1][1])
        return Chain(first, tuple(links))

    def _after_blank_in_matrix(self) -> bool:
        return self.token.spaced and bool(self._open) and self._open[-1].text == "["

    def _starts_element(self) -> bool:
        """[1 -2] has two elements, where [1 - 2] and [1-2] have one."""
        tight = not self._text[self.token.end : self.token.end + 1].isspace()
        return self.token.is_sign("+", "-") and self._after_blank_in_matrix() and tight

    def _prefixed(self, operand: Callable[[], Node]) -> Node:
        signs = []
        while self.token.is_sign("+", "-", "~"):
            signs.append(self.advance().text)
        return Prefixed(tuple(signs), operand()) if signs else operand()

    def _powers(self) -> Node:
        first = self._primary()
        links: list[tuple[str, Node | None]] = []
        while self.token.is_sign("^", ".^", "'", ".'"):
            sign = self.advance().text
            links.append((sign, self._prefixed(self._primary) if "^" in sign else None))
        return Chain(first, tuple(links)) if links else first

    def _primary(self) -> Node:
        if self.token.kind == "number":
            return Number(self.advance().text.lower().replace("d", "e"))
        if self.token.kind == "string":
            return String(self.advance().text)
        if self.token.kind == "name":
            return self._reference()
        if self.token.is_sign("["):
            return self._matrix()
        if not self.token.is_sign("("):
            raise self.unexpected()
        self._enter()
        node = self.expression()
        self._leave(")")
        return node

    def _reference(self) -> Node:
        name = self.advance().text
        if name == "end":
            return End()
        if not self.token.is_sign("(") or self._after_blank_in_matrix():
            return Reference(name)
        self._enter()
        arguments = [] if self.token.is_sign(")") else [self._argument()]
        while self.token.is_sign(","):
            self.advance()
            arguments.append(self._argument())
        self._leave(")")
        return Reference(name, tuple(arguments))

    def _argument(self) -> Node:
        if self.token.is_sign(":"):
            self.advance()
            return Colon()
        return self.expression()

    def _matrix(self) -> Node:
        self._enter()
        rows: list[list[Node]] = [[]]
        while not self.token.is_sign("]"):
            if self.token.is_sign(";", "\n"):
                self.advance()
                rows.append([])
                continue
            rows[-1].append(self.expression())
            if self.token.is_sign(","):
                self.advance()
            elif not (self.token.spaced or self.token.is_sign(";", "\n", "]")):
                raise self.unexpected()
        self._leave("]")
        return MatrixLiteral(tuple(tuple(row) for row in rows if row))

    def _enter(self) -> None:
        if len(self._open) == DEEPEST_NESTING:
            message = f"Nesting of [ and ( cannot exceed a depth of {DEEPEST_NESTING}."
            raise ParseError(message, self.token.start)
        self._open.append(self.advance())

    def _leave(self, closer: str) -> None:
        if not self.token.is_sign(closer):
            raise self.unexpected()
        self._open.pop()
        self.advance()
