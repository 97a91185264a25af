from collections.abc import Sequence

from lipsol_shell.errors import did_you_mean, in_words
from lipsol_shell.output.pictures import window_title
from lipsol_shell.output.report import Gap, Input, Paragraph, Text
from lipsol_shell.output.style import FAINT, STRONG
from lipsol_shell.plots import windows
from lipsol_shell.shell import Report, Session, UserError, command
from lipsol_shell.shell.interpreter import run_line
from lipsol_shell.workspace.state import Workspace

from ._completers import words
from ._lesson import TOPICS, TOUR, Stop
from ._live_plot import NAME


@command(
    "Classroom",
    usage={
        "demo": "Runs a five-minute tour. At a terminal it waits for Enter at each stop, and q leaves.",
        "demo TOPIC": f"Gives one lesson of the course: {in_words(TOPICS, 'or')}.",
    },
    example="demo duality",
    completes=words(*TOPICS),
)
def demo(session: Session, topic: str = "") -> Report:
    """Take a short tour, or a lesson of the course.

    It runs real commands in a workspace of its own, and then puts yours back and closes its windows.
    """
    if topic and topic.lower() not in TOPICS:
        raise UserError(f"The topics are {in_words(TOPICS)}, not '{topic}'.{did_you_mean(topic, TOPICS)}")
    stops = TOPICS[topic.lower()] if topic else TOUR
    own, framing, own_windows = session.workspace, session.framing, windows.open_figures()
    session.keeper.start_anew()  # Should the shell die on the way, resume still finds the user's work.
    try:
        session.workspace, session.host.is_touring = Workspace(), True
        session.commit()
        for number, stop in enumerate(stops, 1):
            yield Gap()
            yield Text(f"{number} of {len(stops)}. {stop.title}", STRONG)
            yield Paragraph(stop.text)
            if not _goes_on(session, "Enter runs it, and q leaves the tour."):
                break
            _close_all_but([*own_windows, *windows.open_figures(window_title(NAME))])
            yield from _run(session, stop)
            if session.interrupted:
                break
        else:
            _goes_on(session, "That is the tour. Enter ends it.")
    finally:
        session.workspace, session.framing, session.host.is_touring = own, framing, False
        session.commit()
        _close_all_but(own_windows)
    yield Gap()
    yield Paragraph(
        f"Your workspace is as it was. demo TOPIC gives a lesson: {in_words(TOPICS, 'or')}.", FAINT
    )


def _close_all_but(kept: Sequence[object]) -> None:
    for figure in windows.open_figures():
        if figure not in kept:
            windows.close(figure)


def _goes_on(session: Session, question: str) -> bool:
    waits = session.console.waits_for_enter("To go at your own pace, type the lines that it shows.")
    return not waits or not session.console.ask(question).lower().startswith("q")


def _run(session: Session, stop: Stop) -> Report:
    for line in stop.lines:
        yield Gap()
        yield Input(line)
        if not run_line(session, line):
            raise UserError("The tour cannot go on.")
        if session.interrupted:
            return
