"""What the commands that change the model have in common: reading what was typed, and showing the change."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

from lipsol_shell.errors import did_you_mean
from lipsol_shell.formats.errors import listed
from lipsol_shell.formats.lpp import Item, lpp_lines
from lipsol_shell.formats.lpp.items import Kind
from lipsol_shell.formats.lpp.writer import part_lines
from lipsol_shell.formats.textbook.items import typed_items
from lipsol_shell.model import Model
from lipsol_shell.output.log import introduction, sizes
from lipsol_shell.output.report import Algebra, Lpp, Paragraph, Text
from lipsol_shell.output.style import BAD, FAINT, GOOD
from lipsol_shell.shell import Report, Session, UserError

AS_IT_WAS = (Text("The model is as it was."),)
_MOST_LINES_SHOWN = 12
_MOST_LINES_OF_A_MODEL = 30
# Finding the words of a larger model would hold up the prompt.
_MOST_ENTRIES_COMPARED = 5_000


def current_model(session: Session) -> Model:
    if not session.workspace.has_model:
        raise UserError("There is no model yet. newlpp NAME starts one, and readlpp NAME reads one.")
    return session.model()


def start_model(session: Session, model: Model) -> Report:
    """Shows its text if that is short, and else its size."""
    session.workspace = session.workspace.with_new_model(model)
    is_small = sum(model.A.shape) <= _MOST_LINES_OF_A_MODEL
    lines = list(islice(lpp_lines(model, keep_order=False), _MOST_LINES_OF_A_MODEL + 1)) if is_small else []
    is_short = 0 < len(lines) <= _MOST_LINES_OF_A_MODEL
    return [Algebra(model, [Lpp("\n".join(lines))] if is_short else list(introduction(model)))]


def typed(session: Session, words: Sequence[str], kind: Kind, example: str) -> tuple[Model, list[Item]]:
    """The items, and the model with any variables that they are the first to name."""
    if not any(words) or words[0].startswith("%"):
        raise UserError(f"Give the {kind}, such as {example}")
    is_free = kind != "bound" and session.settings.lpp_unlisted == "free"
    return typed_items(current_model(session), " ".join(words), kind, -math.inf if is_free else 0.0)


def change_parts(
    session: Session,
    after: Model,
    objective: bool = False,
    rows: Sequence[int] = (),
    columns: Sequence[int] = (),
) -> Report:
    """Only these parts differ, and the variables that are new. Rows are numbered as before the change."""
    before = session.model()
    if added := after.col_names[len(before.c) :]:
        hint = did_you_mean(added[0], before.col_names) if len(added) == 1 else ""
        yield Paragraph(f"New variable{'s' * (len(added) > 1)} {listed(added)}.{hint}", FAINT)
    columns = sorted({*columns, *range(len(before.c), len(after.c))})

    def lines(model: Model) -> Iterable[str]:
        its_rows = () if model.A.shape[0] < before.A.shape[0] else [i for i in rows if i < model.A.shape[0]]
        return part_lines(model, objective, its_rows, [j for j in columns if j < len(model.c)])

    yield from change_model(session, after, lines)


def _all_lines(model: Model) -> list[str]:
    """Bounds are numbered afresh in each text, so their numbers are left out. Marks name their group."""
    lines = [line.strip() for line in lpp_lines(model, keep_order=False)]
    bounds = next(place for place, line in enumerate(lines) if line.startswith("bounds:"))
    group = ""
    for place, line in enumerate(lines[bounds:], bounds):
        if marker := re.match(r"(integer:|binary:)\s*", line):
            group, lines[place] = f"{marker[1]} ", line[marker.end() :]
        elif line and not line.startswith("%"):
            lines[place] = group + re.sub(r"^\d+\) ", "", line)
    return lines[:bounds] + list(filter(None, lines[bounds:]))


def change_model(
    session: Session, after: Model, lines: Callable[[Model], Iterable[str]] = _all_lines
) -> Report:
    changes = difference(session.model(), after, lines)
    if changes is not AS_IT_WAS:
        session.workspace = session.workspace.with_changed_model(after)
    return changes


def difference(before: Model, after: Model, lines: Callable[[Model], Iterable[str]] = _all_lines) -> Report:
    """The LPP lines that go and come."""
    if max(model.A.nnz + sum(model.A.shape) for model in (before, after)) > _MOST_ENTRIES_COMPARED:
        return [Text(f"The model now has {sizes(*after.A.shape, after.A.nnz)}.")]
    old, new = ([line.strip() for line in lines(model)] for model in (before, after))
    if old == new:
        return AS_IT_WAS
    kept = set(old) & set(new)
    changes = [Lpp(line, (BAD, "- ")) for line in old if line not in kept]
    changes += [Lpp(line, (GOOD, "+ ")) for line in new if line not in kept]
    more = [Text("... and more; viewlpp shows the whole model.", FAINT)] * (len(changes) > _MOST_LINES_SHOWN)
    return [*changes[:_MOST_LINES_SHOWN], *more]
