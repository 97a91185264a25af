"""LPP, the format in which people type small models."""

from .exact import ExactModel, exact_model
from .formulas import bound_text, objective_text, row_text
from .items import Item
from .parser import parse_item
from .reader import parse_lpp
from .tokens import key_of
from .writer import lpp_lines

__all__ = [
    "ExactModel",
    "Item",
    "bound_text",
    "exact_model",
    "key_of",
    "lpp_lines",
    "objective_text",
    "parse_item",
    "parse_lpp",
    "row_text",
]
