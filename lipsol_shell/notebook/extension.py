"""What `%load_ext lipsol_shell` adds to IPython: the magics, and completion in them."""

import re
from typing import Any

from IPython.core.magic import no_var_expand

from .cells import CellError, the_runner
from .completion import CellCompletions
from .console import OVERWRITE

_NAME = "lipsol"
_FLAG = re.compile(rf"\s*{OVERWRITE}(?!\S)")


@no_var_expand  # Braces and $ are the shell's own: c{1}, {1/3}.
def lipsol(line: str, cell: str | None = None) -> None:
    """Run LIPSOL commands, Matlab statements or a textbook model. All cells share one workspace.

        %lipsol [--overwrite] LINE

        %%lipsol [--overwrite]
        LINES

    --overwrite lets commands replace files. `%lipsol help` lists the commands.
    `from lipsol_shell.notebook import workspace` gives Python the variables, the model and the solution.
    """
    line, overwrites = _FLAG.subn("", line, 1) if _FLAG.match(line) else (line, 0)
    if flag := re.match(r"\s*(--[A-Za-z][\w-]+)(?!\S)", line):
        raise CellError(f"The one flag of %lipsol is {OVERWRITE}, not {flag[1]}.")
    text = line.strip() if cell is None else f"{line.strip()}\n{cell}"  # Numbered as the editor numbers it.
    if cell is None and not text:
        raise CellError("%lipsol runs the rest of its line, as in %lipsol help. To solve: %lipsol lipsol")
    the_runner().run(text, bool(overwrites))


def load(shell: Any) -> None:
    shell.register_magic_function(lipsol, "line_cell", _NAME)
    shell.Completer.completions = CellCompletions(shell.Completer.completions)


def unload(shell: Any) -> None:
    """The workspace stays, for the next load."""
    for magics in shell.magics_manager.magics.values():
        magics.pop(_NAME, None)
    if isinstance(ours := shell.Completer.completions, CellCompletions):
        shell.Completer.completions = ours.of_python
