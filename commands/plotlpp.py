from collections.abc import Iterable, Sequence
from pathlib import Path

from lipsol_shell.output.pictures import drawing, window_title
from lipsol_shell.output.report import Paragraph, Picture, Saved
from lipsol_shell.output.style import FAINT
from lipsol_shell.plots import windows
from lipsol_shell.plots.framing import LAYERS, Framing
from lipsol_shell.shell import Report, Session, command

from ._completers import model_variables
from ._files import STILL, file_among
from ._framing import BARE, framing_from
from ._live_plot import NAME, LivePlot


def _offered(session: Session, typed: Sequence[str]) -> Iterable[str]:
    return [*model_variables(session, typed), BARE, *(sign + layer for sign in "+-" for layer in LAYERS)]


@command(
    "Classroom",
    usage={
        "plotlpp": "Draws a model of two or three variables in a window, which follows steps and changes.",
        "plotlpp X Y": "Draws the projection of a larger model on those two variables.",
        "plotlpp --bare": "Draws the region and its constraints alone.",
        "plotlpp +LAYER -LAYER": f"Adds a layer to the picture, or takes one away: {', '.join(LAYERS)}.",
        "plotlpp X=0:50": "Sets the limits of that variable's axis.",
        "plotlpp FILE.png": "Writes the picture as PNG, SVG or PDF, by the ending. The above may come first.",
        "plotlpp FILE.gif": "Writes an animation, with a frame for each pivot and each iteration.",
        "plotlpp FILE.html": "Writes one self-contained page, with a slider over those frames.",
    },
    example="readlpp productmix\nplotlpp\nplotlpp --bare +corners tables=-5:40",
    completes=_offered,
    uses_model=True,
)
def plotlpp(session: Session, *words: str) -> Report:
    """Draw the feasible region, the simplex path and the interior iterates.

    It also shows the constraints by name, the central path, the objective's level sets and the optimum; or
    an unbounded model's ray, or an infeasible one's conflict. The iterates are the solver's own, without
    presolve. The method need not start at a feasible point, so the first may lie outside the region.

    The simplex path is that of tableau, pivot and simplex so far. With integer marks on two variables, it
    adds the whole points, their hull and the integer optimum.

    Layers and limits last until a plotlpp that has none. A file alone gets what the open window shows.
    """
    others, path = file_among(session, words, endings=(*STILL, ".gif", ".html"))
    is_a_copy = path is not None and windows.has_window(window_title(NAME))
    framing = framing_from(session, others, keeps_all=is_a_copy and not others)
    plot = LivePlot(session, framing)
    if plot.scene.is_projection and not framing.names:
        yield Paragraph("This is the projection on the first two variables. plotlpp X Y chooses others.")
    if path and path.suffix.lower() in (".gif", ".html"):
        _save_frames(session, plot, framing, path)
        yield Saved(path)
    else:
        yield Picture(NAME, plot.draw, path)
        if plot.scene.notes:
            yield Paragraph(" ".join(plot.scene.notes), FAINT)
    if not is_a_copy:
        session.framing = framing
    if path is None:
        session.after_statement = plot.follow


def _save_frames(session: Session, plot: LivePlot, framing: Framing, path: Path) -> None:
    from lipsol_shell.plots.geometry import draw_frames
    from lipsol_shell.plots.page import save_page

    with drawing(session.console.progress_line):
        frames = draw_frames(windows.offscreen(windows.SLIDE_INCHES), plot.scene, framing)
        if path.suffix.lower() == ".gif":
            windows.save_animation(frames, path)
        else:
            save_page(plot.scene.model.name, frames, path)
