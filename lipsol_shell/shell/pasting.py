"""Which lines of a paste or a cell belong to a model, whose rows and variables may be named like commands."""

import re

from ..expressions.grammar.tokens import KEYWORDS
from ..expressions.running.frames import Frame
from ..formats.textbook.sense import SENSE
from .algebra import STATES_A_LIMIT, model_end, opens_a_model
from .registry import command_named, command_names

_HEADING = re.compile(
    r"(?i)\s*(?:subj|sub\.? to\b|under the|such that|s[./] ?t\b|st\b|constraints"
    r"|(?:and|where|with|all) [^(]|and$|end\s*$)"
)
_BARE_SENSE = re.compile(rf"{SENSE}\s*[.:]?")
_TITLE = re.compile(r"\s*(?:\w[^=<>]*)?")
_COMMENT = re.compile(r"(?:%(?!\{\s*$)|#(?![0-9]+\))|//|!(?!=)).*|/\*.*?\*/")
_LABEL = re.compile(r"\s*+\w[\w ]*+[:)]")
_REMARK = re.compile(r"\s\([\w ]++\)\s*+$")
_WORD = re.compile(r"[^\W\d]\w*+")
_DECLARATION = re.compile(r"(?i)\b(?:int|gin|bin|integers|binaries)\b|\\[lg]e")
_OPENS_WITH_A_SIGN = re.compile(r"[-+−–<>=≤≥]")
_SUM = re.compile(r"(?:[0-9.]++[ *]*+)?(?P<first>[^\W\d]\w*+)\s*+[-+−–]")
_ASSIGNMENT = re.compile(r"\s*(?P<target>[^\W\d][\w.]*+(?:[({].*[)}])?|\[.*\])\s*=(?![=<>])")
_LINEAR = re.compile(r"[-+*/.()\w\s]++[,;]?\s*+")
_IMPLIED_PRODUCT = re.compile(r"(?<![\w.])[0-9.]++ *+(?![eE][-+]?[0-9])[^\W\d]")
_CALL = re.compile(r"\s*(?P<name>\w+)(?:\s*(?:[,;%]|$)|(?P<bracket>\((?![0-9]))|\s+(?:--|[-+]?[\w'\"~./*]))")
_NO_ALGEBRA = re.compile(r"\s*(?:(?P<solver>lipsol|intsol|sol2lpp)\b(?!\s*[:)])|\w+\(['\"])")
_TAKE_ANY_WORDS = ("demo", "help", "plotlpp", "runbg", "slackness")
_PROPERTY = re.compile(r"(?i)\s*\w+\s+(?:is\s+)?(?:free|urs|unrestricted|binary|integer|continuous)(?![\w.])")


def as_typed(pasted: list[str], frame: Frame) -> list[str]:
    """A pasted model's title becomes a comment. A command closes it, and empty lines within it do not."""
    start = next((k for k, line in enumerate(pasted) if opens_a_model(line.lstrip(), 0, frame)), None)
    if start is None:
        return pasted
    lines = pasted[: start + 1]
    if all(
        _TITLE.fullmatch(line) and not _is_matlab(line, frame) and line.strip() not in frame
        for line in lines[:-1]
    ):
        lines[:-1] = [f"% {line}" for line in lines[:-1] if line.strip()]
    model = ModelSoFar(pasted[start])
    for k in range(start + 1, len(pasted)):
        if model.is_command(pasted[k]):
            return [*lines, "", *as_typed(pasted[k:], frame)]
        if model_end(pasted[k], 0) is None:
            lines.append(pasted[k])
            model.add(pasted[k])
            continue
        following = next(filter(None, (_code(pasted[j]) for j in range(k, len(pasted)))), "")
        if pasted[k].strip() or not model.goes_on_with(following, frame):
            return [*lines, pasted[k], *as_typed(pasted[k + 1 :], frame)]
    return lines


class ModelSoFar:
    """The lines of a model up to some point, which tell what the next line is."""

    def __init__(self, objective: str) -> None:
        self._variables: set[str] = set()
        self._last = ""
        self.add(objective)

    def add(self, line: str) -> None:
        code = _code(line)
        label = _LABEL.match(code)
        self._variables |= _words(_REMARK.sub("", code[label.end() if label else 0 :]))
        self._last = code or self._last

    def is_command(self, line: str) -> bool:
        """Whether this line, directly below the model, is a command."""
        if self._is_unfinished():
            return False
        assignment = _ASSIGNMENT.match(line)
        if plain := _NO_ALGEBRA.match(line, assignment.end() if assignment else 0):
            return plain["solver"] not in self._variables
        call = _CALL.match(line)
        if not call or call["name"] not in command_names() or call["name"] in self._variables:
            return False
        if call["bracket"] or call["name"] in _TAKE_ANY_WORDS or command_named(call["name"]).takes_algebra:
            return True
        first = re.split("[,;]", _code(line))[0]
        return not (re.search("[<>=≤≥∈]", first) or _PROPERTY.match(first))

    def goes_on_with(self, code: str, frame: Frame) -> bool:
        """Whether this line, below an empty one, is more of the model."""
        if self.is_command(code):
            return False
        if (code and self._is_unfinished()) or _OPENS_WITH_A_SIGN.match(code):
            return True
        if assignment := _ASSIGNMENT.match(code):
            return self._is_equation(assignment["target"], code[assignment.end() :])
        if _HEADING.match(code) or _LABEL.fullmatch(code):
            return True
        label = _LABEL.match(code)
        terms = _SUM.match(code[label.end() if label else 0 :].lstrip())
        if terms and terms["first"].casefold() in self._variables:
            return True
        if not (STATES_A_LIMIT.search(code) or _DECLARATION.search(code)):
            return False
        word = _first_word(code)
        is_ours = word.casefold() in self._variables or word in command_names() or label
        return bool(is_ours and word not in KEYWORDS) or not _is_matlab(code, frame)

    def _is_unfinished(self) -> bool:
        return self._last.endswith(tuple("+*=<>≤≥")) or _BARE_SENSE.fullmatch(self._last) is not None

    def _is_equation(self, left: str, right: str) -> bool:
        """x = 2y  is a row, and so is  x = 1,  unless only it ends with Matlab's semicolon."""
        right = _REMARK.sub("", right)
        names = _words(right) - {"or"}
        if not (_LINEAR.fullmatch(right) and (names or _words(left) & self._variables)):
            return False
        if _IMPLIED_PRODUCT.search(right) and names & self._variables:
            return True
        return names <= self._variables and (self._last.endswith(";") or not right.endswith(";"))


def _is_matlab(line: str, frame: Frame) -> bool:
    word = _first_word(line)
    is_function = word in command_names() or word in KEYWORDS or (word.isidentifier() and frame.find(word))
    return bool(_ASSIGNMENT.match(line) or (is_function and not _HEADING.match(line)))


def _code(line: str) -> str:
    return _COMMENT.sub("", line).strip()


def _words(text: str) -> set[str]:
    return set(_WORD.findall(text.casefold()))


def _first_word(line: str) -> str:
    word = re.match(r"\s*(\w+)", line)
    return word[1] if word else ""
