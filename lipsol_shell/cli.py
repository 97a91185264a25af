"""The system command `lipsol`: the prompt, a script, `lipsol solve` or `lipsol convert`.

Each way imports what it needs when it is chosen, so that the first prompt and --help come quickly.
"""

from __future__ import annotations

import gc
import os
import sys
from collections.abc import Iterator, Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING, cast

from .errors import explain
from .interrupts import sparing_imports
from .output.console import Console
from .output.report import Failure, Text
from .output.style import PROMPT_TEXT
from .shell.session import Session
from .system.streams import prepare_streams
from .system.terminals import is_terminal

if TYPE_CHECKING:
    from argparse import Namespace

_BAD_INPUT = 2
# As a shell reports death by SIGINT and by SIGPIPE.
_INTERRUPTED, _NO_READER = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    prepare_streams()
    flags = _parsed(sys.argv[1:] if arguments is None else arguments)
    console = Console(sys.stdout, sys.stderr, cursor_codes=bool(flags.action) or _is_interactive(flags))
    try:
        with sparing_imports():
            return {None: _shell, "solve": _solve, "convert": _convert}[flags.action](flags, console)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or the last flush fails again.
        return _NO_READER
    except (OSError, ValueError, MemoryError) as error:
        console.show(Failure(f"Error: {explain(error)}"))
        return _BAD_INPUT


def _parsed(arguments: Sequence[str]) -> Namespace:
    """A plain `lipsol` is spared the parser, which would delay its prompt."""
    if not arguments:
        return cast("Namespace", SimpleNamespace(action=None, lines=None, version=False))
    from .terminal.arguments import argument_parser

    return argument_parser().parse_args(arguments)


def _is_interactive(flags: Namespace) -> bool:
    return (
        flags.lines is None and sys.stdin is not None and is_terminal(sys.stdin) and is_terminal(sys.stdout)
    )


def _shell(flags: Namespace, console: Console) -> int:
    if flags.version:
        from importlib.metadata import version

        console.show(Text(f"lipsol {version('lipsol-shell')}"))
        return 0
    session, interactive = Session(console), _is_interactive(flags)
    if flags.lines is not None:
        session.keeper.mark_throwaway()
    try:
        if interactive:
            _open_terminal(session)
        else:
            from .shell.interpreter import Script

            session.host.last_resort = None if flags.lines is None or sys.stdin is None else input
            Script(session, _input_lines() if flags.lines is None else flags.lines.split("\n")).run()
    except SystemExit:  # From quit.
        pass
    finally:
        with console.progress("keeping the workspace"):
            session.keeper.wait()
    return int(session.failed and not interactive)


def _open_terminal(session: Session) -> None:
    gc.disable()  # The toolkit loads many objects and no garbage, so collecting only delays the prompt.
    from .terminal.prompt import Terminal

    terminal = Terminal(session)
    gc.freeze()
    gc.enable()
    terminal.run()


def _input_lines() -> Iterator[str]:
    """Someone who types into `lipsol | tee log` still gets a prompt."""
    while sys.stdin is not None:
        if is_terminal(sys.stdin):
            print(PROMPT_TEXT, end="", file=sys.stderr, flush=True)
        if not (line := sys.stdin.readline()):
            return
        yield line


def _solve(flags: Namespace, console: Console) -> int:
    from .batch.solve_command import solve_problems

    return solve_problems(flags, console)


def _convert(flags: Namespace, console: Console) -> int:
    from .batch.solve_command import flagged_settings
    from .formats import write
    from .settings.problems import find_problem, read_problem

    settings = flagged_settings(flags, console)
    with console.relaying_warnings():
        source = find_problem(flags.source, settings.problem_directories)
        with console.progress(f"reading {source.name}"):
            model = read_problem(source, settings, flags.sense)
        with console.progress(f"writing {flags.target}"):
            write(model, flags.target)
    return 0
