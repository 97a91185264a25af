"""A picture goes to the file that it names, or else to a window."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from ..plots import windows
from ..settings.places import short, state_file
from .progress import ProgressLine
from .report import Paragraph, Picture, Report, Saved


def present(picture: Picture, progress: ProgressLine) -> Report:
    """Each name has one window. With no display, the picture is saved under that name."""
    name, draw, path = picture
    with drawing(progress):
        if figure := None if path else windows.window(window_title(name), windows.SLIDE_INCHES):
            draw(figure)
            windows.repaint(figure)
            return []
        draw(figure := windows.offscreen(windows.SLIDE_INCHES))
        windows.save_figure(figure, saved := path or state_file(f"{name}.png"))
    return [
        Saved(path) if path else Paragraph(f"No window can open, so the picture is saved as {short(saved)}")
    ]


def window_title(name: str) -> str:
    return f"LIPSOL {name.capitalize()}"


@contextmanager
def drawing(progress: ProgressLine) -> Iterator[None]:
    """A letter that no font has is warned of each time that it is measured, and here once."""
    with progress.doing("drawing"), warnings.catch_warnings(record=True) as caught:
        yield
    messages = (str(warning.message) for warning in caught)
    lacking = "No font here has all the letters of the names, so some are drawn as boxes."
    for message in dict.fromkeys(lacking if "missing from" in message else message for message in messages):
        warnings.warn(message, stacklevel=1)
