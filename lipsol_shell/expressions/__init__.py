"""Matlab expressions, for the prompt and for the braces of LPP. They are never run as Python."""

from .errors import ExpressionError
from .evaluator import evaluate_scalar
from .exact import evaluate_exact

__all__ = ["ExpressionError", "evaluate_exact", "evaluate_scalar"]
