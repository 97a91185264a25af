"""Works out the value of a parsed expression."""

import math
import warnings
from collections.abc import Mapping, Sequence
from functools import lru_cache

import numpy as np

from . import indexing
from .errors import ExpressionError, UnknownNameError
from .functions import BUILTINS, Function
from .nodes import Chain, Colon, End, MatrixLiteral, Node, Number, Prefixed, Range, Reference, String
from .operators import BINARY, UNARY, concatenate, make_range
from .parser import parse_expression
from .values import Value, as_value, count, full, is_scalar, real_scalar, require_room, shape, stored

# Braces come from files, so all their intermediate arrays together get less room than one at the prompt.
ELEMENTS_IN_BRACES = 1_000_000


@lru_cache(maxsize=1024)
def evaluate_scalar(text: str) -> float:
    """The value of an expression without variables. It must be one real number, which may be infinite."""
    try:
        with warnings.catch_warnings(action="ignore"):
            (value,) = Evaluator({}, BUILTINS, ELEMENTS_IN_BRACES).outputs(parse_expression(text), 1)
    except MemoryError:
        raise ExpressionError("Out of memory.") from None
    if isinstance(value, str):
        raise ExpressionError("The value is text, not a number.")
    if not is_scalar(value):
        raise ExpressionError("The value is a {}x{} matrix, not one number.".format(*shape(value)))
    if value.dtype.kind == "c":
        raise ExpressionError("The value is complex, not a real number.")
    number = float(full(value)[0, 0])
    if math.isnan(number):
        raise ExpressionError("The value is NaN, not a number.")
    return number


class Evaluator:
    def __init__(
        self, variables: Mapping[str, Value], functions: Mapping[str, Function], elements: float = math.inf
    ) -> None:
        self._variables = variables
        self._functions = functions
        self._elements_left = elements
        self._ends: list[int] = []

    def outputs(self, node: Node, wanted: int) -> tuple[Value, ...]:
        """That many values. With none wanted, the first if there is one."""
        with np.errstate(all="ignore"):
            if isinstance(node, Reference) and node.name not in self._variables:
                values = self._call(node, wanted)
            else:
                values = (self._value(node),)
        if len(values) < wanted:
            raise ExpressionError("Too many output arguments.")
        return values[: max(1, wanted)]

    def assigned(self, target: Reference, new: Value, source: Node) -> Value:
        """The whole variable after `target = source`, where `new` is the value of the source."""
        if not target.arguments:
            return new
        old = self._variables.get(target.name, np.zeros((0, 0)))
        with np.errstate(all="ignore"):
            subscripts = self._subscripts(old, target.arguments)
            if source == MatrixLiteral(()):
                return as_value(indexing.delete(old, subscripts))
            return as_value(indexing.assign(old, subscripts, new))

    def _value(self, node: Node) -> Value:
        return self._counted(self._raw_value(node))

    def _counted(self, raw: object) -> Value:
        value = as_value(raw)
        if not is_scalar(value):
            self._elements_left -= max(count(value), *shape(value))
        if self._elements_left < 0:
            raise ExpressionError(f"The expression works with more than {ELEMENTS_IN_BRACES:,} elements.")
        return value

    def _raw_value(self, node: Node) -> object:
        match node:
            case Number(text):
                return complex(0, float(text[:-1])) if text[-1] in "ij" else float(text)
            case String(text):
                return text
            case Colon():
                raise ExpressionError("A colon alone can only be a subscript of a variable.")
            case End():
                if not self._ends:
                    raise ExpressionError("The end operator must be used within an array index expression.")
                return self._ends[-1]
            case Reference(name, arguments):
                if name not in self._variables:
                    return self.outputs(node, 1)[0]
                value = self._variables[name]
                return indexing.select(value, self._subscripts(value, arguments)) if arguments else value
            case Prefixed(signs, operand):
                value = self._value(operand)
                for sign in reversed(signs):
                    value = self._counted(UNARY[sign](value))
                return value
            case Chain():
                return self._chain(node)
            case Range(start, step, stop):
                parts = (real_scalar(self._value(p), "Each part of a range") for p in (start, step, stop))
                return make_range(*parts)
            case MatrixLiteral(rows):
                return self._matrix(rows)

    def _call(self, node: Reference, wanted: int) -> tuple[Value, ...]:
        if node.name not in self._functions:
            raise UnknownNameError(node.name)
        return self._functions[node.name]([self._value(argument) for argument in node.arguments], wanted)

    def _subscripts(self, value: Value, arguments: Sequence[Node]) -> list[indexing.Subscript]:
        subscripts: list[indexing.Subscript] = []
        for argument, extent in zip(arguments, indexing.extents(value, len(arguments)), strict=True):
            self._ends.append(extent)
            subscripts.append(None if argument == Colon() else self._value(argument))
            self._ends.pop()
        return subscripts

    def _chain(self, chain: Chain) -> Value:
        value = self._value(chain.first)
        for sign, operand in chain.links:
            if operand is None:
                value = self._counted(UNARY[sign](value))
            elif sign in ("&&", "||"):
                role = f"Each operand of {sign}"
                truth = bool(real_scalar(value, role))
                decided = truth == (sign == "||")
                value = as_value(truth if decided else bool(real_scalar(self._value(operand), role)))
            else:
                value = self._counted(BINARY[sign](value, self._value(operand)))
        return value

    def _matrix(self, rows: Sequence[Sequence[Node]]) -> object:
        strips = []
        held = 0
        for row in rows:
            parts = []
            for element in row:
                parts.append(self._value(element))
                held += stored(parts[-1]).size
                require_room(held)
            strips.append(concatenate(parts, axis=1))
        return concatenate(strips, axis=0)
