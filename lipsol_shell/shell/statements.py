"""Tells Matlab's command syntax, `readlpp diet`, from its function syntax, and reads a command's words."""

import re
from collections.abc import Container

from ..expressions.errors import UnknownNameError
from ..expressions.functions import BUILTINS
from ..expressions.nodes import Reference, Statement, String
from ..expressions.parser import parse_statement
from ..expressions.tokens import NAME, read_string
from .registry import command_names

_BETWEEN_STATEMENTS = re.compile(r"(?:[\s,;]+|%[^\n]*)*+")
_NAME_AND_WORDS = re.compile(rf"({NAME})[^\S\n]++(?=[^(=,;%\n])")


def next_statement(text: str, start: int, variables: Container[str]) -> Statement | None:
    """The statement at or after `start`. As in Matlab, how it is read depends on which variables exist."""
    gap = _BETWEEN_STATEMENTS.match(text, start)
    start = gap.end() if gap else start
    if start == len(text):
        return None
    if opening := _NAME_AND_WORDS.match(text, start):
        name = opening[1]
        if name in command_names() and (name not in variables or text[opening.end()].isalpha()):
            return _command(name, text, opening.end())
        if name not in variables and name not in BUILTINS:
            raise UnknownNameError(name)
    return parse_statement(text, start)


def _command(name: str, text: str, position: int) -> Statement:
    words = []
    while position < len(text) and text[position] not in ",;%\n":
        if text[position].isspace():
            position += 1
        else:
            word, position = _word(text, position)
            words.append(String(word))
    separator = text[position : position + 1]
    return Statement((), Reference(name, tuple(words)), separator == ";", position)


def _word(text: str, position: int) -> tuple[str, int]:
    """Quotes and brackets hold a word together. A quote inside a word, as in o'brien, is a letter."""
    if text[position] in "'\"":
        return read_string(text, position)
    start, depth = position, 0
    while position < len(text) and text[position] != "\n":
        letter = text[position]
        if depth <= 0 and (letter.isspace() or letter in ",;%"):
            break
        depth += (letter in "([{") - (letter in ")]}")
        position += 1
    return text[start:position], position
