"""Calls a command with the values of a statement."""

from collections.abc import Sequence

from ..errors import UserError, explain
from ..expressions.errors import ExpressionError, UnsupportedError, places
from ..expressions.library.registry import check_argument_count
from ..expressions.values import Value, flat, is_text, numeric, text_of
from .registry import TYPED_MODEL, Command
from .session import Session


class CommandError(UserError):
    """An error that already names its command."""


def run_command(session: Session, command: Command, values: Sequence[Value], outputs: int) -> Sequence[Value]:
    """Renders the command's report as it comes, and returns its outputs."""
    try:
        returned = _run(session, command, values, outputs)
    except Exception as error:
        if isinstance(error, BrokenPipeError | UnsupportedError) or places(error):  # Or from a script it ran.
            raise
        opening = "Error in the model:" if command.name == TYPED_MODEL else f"Error using {command.name}:"
        raise CommandError(f"{opening} {explain(error)}") from None
    return returned if outputs or command.echoes else ()


def _run(session: Session, command: Command, values: Sequence[Value], outputs: int) -> Sequence[Value]:
    if command.name in session.unavailable:
        raise UserError(session.unavailable[command.name])
    arguments = values if command.takes_values else list(map(_word, values))
    arguments, keywords = command.flags.split(list(map(_word, values))) if command.flags else (arguments, {})
    try:
        check_argument_count(command.run, 1 + len(arguments))
        if outputs and not command.has_outputs:
            raise ExpressionError("Too many output arguments.")
    except ExpressionError as error:
        raise UserError(f"{error} Usage: {' | '.join(command.usage)}") from None
    if command.uses_model:
        session.workspace = session.workspace.with_assignments_applied()
    keywords |= {"outputs": outputs} if command.counts_outputs else {}
    return session.console.render(command.run(session, *arguments, **keywords) or ()).values


def _word(value: Value) -> str:
    """An argument as it would be typed in command syntax."""
    if is_text(value):
        return text_of(value)
    return " ".join(repr(entry).removesuffix(".0") for entry in flat(numeric(value)).tolist())
