"""The words of a CPLEX LP file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..algebra import NUMBER

SECTIONS = {
    "min": "min(?:imi[sz]e|imum)?",
    "max": "max(?:imi[sz]e|imum)?",
    "constraints": r"subject[ \t]+to|such[ \t]+that|s\.t\.?|st\.?",
    "bounds": "bounds?",
    "integers": "gen(?:erals?)?|int(?:egers?)?",
    "binaries": "bin(?:ary|aries)?",
    "semi": "semi-continuous|semis?",
    "sos": "sos[12]?",
    "other": r"lazy[ \t]+constraints|user[ \t]+cuts|gen(?:eral)?[ \t]+constraints|pwl(?:obj)?",
    "end": "end",
}
_HEADING = re.compile(
    "(?:"
    + "|".join(f"(?P<{name}>{words})" for name, words in reversed(SECTIONS.items()))
    + r")(?=[\s\\:]|\Z)",
    re.IGNORECASE,
)
_USED_AS_NAME = re.compile(r"[ \t]*+(?:[<>=]|:(?![ \t]*+$)|free\b)", re.IGNORECASE | re.MULTILINE)
_SIGN_FOLLOWS = re.compile(r"[ \t]*+[-+:]")
_NAME = r"[^\s0-9\[\]\\:<>=+\-*^][^\s\\:<>=+\-*^]*+"
_TOKEN = re.compile(
    rf"""(?P<newline>\n) | (?P<comment>\\.*)
       | (?P<label>[^\s\\:<>=+\-*^]++) [ \t]*+ :
       | (?P<number>{NUMBER} | (?i:inf(?:inity)?)(?![^\s\\<>=+\-]))
       | (?P<name>{_NAME})
       | (?P<arrow><?->) | (?P<sign>[-+]) | (?P<relation>[<>]=?|=[<>=]?) | (?P<other>\S)""",
    re.VERBOSE,
)
_PLAIN_SIGNS = str.maketrans("−≤≥", "-<>")


class Token(NamedTuple):
    """A heading has the kind "section", and its key in SECTIONS as its text."""

    kind: str
    text: str
    start: int
    end: int
    opens_line: bool


def is_keyword(name: str) -> bool:
    return name.lower() in ("free", "inf", "infinity", "nan", "subject", "such") or bool(
        _HEADING.fullmatch(name)
    )


def tokens(text: str) -> Iterator[Token]:
    """The tokens of the text, and then "eof" for ever."""
    text = text if text.isascii() else text.translate(_PLAIN_SIGNS)
    opens_line, follows_sign, last = True, False, 0
    for match in _TOKEN.finditer(text):
        kind, start = match.lastgroup or "", match.start()
        if kind in ("newline", "comment"):
            opens_line = True
        elif start >= last:
            heading = (
                _heading(text, start, not last)
                if opens_line and kind == "name" and not follows_sign
                else None
            )
            last = (heading or match).end()
            if heading:
                yield Token("section", heading.lastgroup or "", start, last, True)
            else:
                yield Token(kind, match[kind], start, last, opens_line)
            opens_line, follows_sign = False, kind == "sign"
    while True:
        yield Token("eof", "", last, last, True)


def _heading(text: str, start: int, is_first: bool) -> re.Match[str] | None:
    """A keyword that opens a line heads a section, unless it is used as a variable's name would be."""
    heading = _HEADING.match(text, start)
    if not heading or _USED_AS_NAME.match(text, heading.end()):
        return None
    if heading.lastgroup in ("min", "max"):
        return heading if is_first else None
    is_unmistakable = heading.lastgroup == "constraints" and text[start - 1] == "\n"
    return heading if is_unmistakable or not _SIGN_FOLLOWS.match(text, heading.end()) else None
