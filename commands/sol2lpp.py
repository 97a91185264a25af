from fnmatch import fnmatchcase

from lipsol_shell.expressions.values import Value, column
from lipsol_shell.shell.completers import model_variables
from lipsol_shell.shell.display import as_fraction
from lipsol_shell.shell.errors import ShellError, did_you_mean
from lipsol_shell.shell.registry import command
from lipsol_shell.shell.rounding import objective_without_noise, without_noise, written
from lipsol_shell.shell.session import Session
from lipsol_shell.shell.style import PLAIN, STRONG

_WIDEST_ALIGNED = 30


@command(
    "Solving",
    usage={
        "sol2lpp": "Shows the objective and each variable, and sets xlpp. A terminal gets the first 200.",
        "sol2lpp PATTERN...": "Shows all the variables whose names match, such as ship* or *.",
        "x = sol2lpp": "Also returns xlpp.",
    },
    example="lipsol diet\nsol2lpp",
    completes=model_variables,
)
def sol2lpp(session: Session, *patterns: str) -> Value:
    """Show the solution in the model's own names.

    The slacks are dropped, and the objective is in the model's own sense. The values are shown without the
    solver's noise; xlpp holds them as they were computed.
    """
    solution, model, console = session.solution(), session.model(), session.console
    chosen = _chosen(model.col_names, patterns)
    values = without_noise(model, solution)
    write = as_fraction if session.number_format == "rat" else written
    width = min(max((len(model.col_names[j]) for j in chosen), default=0), _WIDEST_ALIGNED)
    lines = (f"  {model.col_names[j]:{width}} = {write(values[j])}" for j in chosen)
    objective = write(objective_without_noise(model, solution))
    console.show([(PLAIN, f"Objective ({model.sense}) = "), (STRONG, objective)])
    console.listing(lines, "" if patterns else "sol2lpp * shows all, and sol2lpp x* those that start with x.")
    xlpp = column(solution.x)
    session.workspace = session.workspace.assigned({"xlpp": xlpp})
    return xlpp


def _chosen(names: list[str], patterns: tuple[str, ...]) -> list[int]:
    # Square brackets are common in names, so only * and ? are wild.
    wanted = [pattern.casefold().replace("[", "[[]") for pattern in patterns]
    chosen = [
        j
        for j, name in enumerate(names)
        if not wanted or any(fnmatchcase(name.casefold(), w) for w in wanted)
    ]
    if patterns and not chosen:
        raise ShellError(f"No variable matches '{' '.join(patterns)}'.{did_you_mean(patterns[0], names)}")
    return chosen
