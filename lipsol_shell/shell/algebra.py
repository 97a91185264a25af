"""Where a model's algebra begins and ends at the prompt, since Matlab has other uses for , ; % and max."""

import re
from collections.abc import Collection

from ..expressions.errors import ParseError
from ..expressions.grammar.statements import Reader
from ..expressions.running.frames import Frame
from ..formats.textbook.sense import SENSE
from .registry import command_names

_OPENING = re.compile(
    rf"{SENSE}(?:[^\S\n]*+:|\.?[^\S\n]++(?=[^=,;%\n*/^<>~&|])|(?<=[eE])(?=[^\S\n]*+$))", re.M
)
_CLOSING = re.compile(r"^[^\S\n]*+(?:end\b[^\S\n]*+\.?)?[^\S\n]*+$", re.IGNORECASE | re.MULTILINE)
_NAME = r"[^\W\d]\w*+(?:\[[^\]\n]*+\])?"
# Up to the next separator, but over a list of bare names.
_SEGMENT = re.compile(
    rf"[^\S\n]*+(?P<first>{_NAME})?(?P<rest>(?:,[^\S\n]*+(?:{_NAME}|\.\.\.|…))*+[^,;%\n]*+)"
)
_TERM = re.compile(rf"[-+]? *[0-9.]+ *(?![eE][-+]?[0-9])[^\W\d]|[-+] *(?P<name>{_NAME})")
STATES_A_LIMIT = re.compile(
    r"[<>=≤≥∈]|\b(?:free|urs|unrestricted|binary|integer|continuous|non-?\w+ive)\b", re.IGNORECASE
)


def opens_a_model(text: str, start: int, frame: Frame) -> bool:
    """max (v)  stays Matlab's, as does a line that opens with a variable of that name."""
    opening = _OPENING.match(text, start)
    if (
        not opening
        or opening[0].strip(" \t.:") in frame
        or text[text.rfind("\n", 0, start) + 1 : start].strip()
    ):
        return False
    rest = text[opening.end() :].partition("\n")[0]
    if not rest.startswith("(") or opening[0].strip() not in ("min", "max"):
        return True
    reader = Reader(text[start:], frame, ())
    try:
        reader.statement()
    except ParseError:
        return True
    words = re.findall(r"(?<![\w.'])[^\W\d]\w*", reader.text[: reader.position])
    return not all(word in frame or frame.find(word) or word == "end" for word in words)


def model_end(text: str, start: int) -> int | None:
    """After the empty line, or the word end, that closes the model. None if neither has come yet."""
    closing = _CLOSING.search(text, start)
    return closing.end() if closing else None


def goes_on(before: str, separator: str, after: str, variables: Collection[str]) -> bool:
    """Whether the text after a , or ; is more algebra, in a model with those variables."""
    segment = _SEGMENT.match(after)
    first, rest = (segment["first"] or "", segment["rest"].strip()) if segment else ("", "")

    def is_known(name: str) -> bool:
        # A name on its own must agree in case, since A shows the matrix of a model that has an a.
        spelling = str.casefold if rest else str
        return spelling(name) in map(spelling, variables) or name in re.findall(_NAME, before)

    is_ours = bool(first) and is_known(first)
    if (first in command_names() and not is_ours) or (first and rest.startswith("(")) or rest.startswith("["):
        return False
    if first and re.match("=(?![=<>])", rest):
        return is_ours and separator == ","
    if STATES_A_LIMIT.search(first + " " + rest):
        return is_ours or separator == "," or not first
    if term := not first and _TERM.match(rest):
        return not term["name"] or is_known(term["name"])
    return separator == "," and (is_ours or (not first and re.fullmatch(r"\(.*\)|[0-9.]+", rest) is not None))
