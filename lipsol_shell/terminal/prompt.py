"""The prompt at a terminal: editing, history, colours and the toolbar."""

import select
import sys
import threading
import time
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from importlib import import_module

from prompt_toolkit import PromptSession
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory
from prompt_toolkit.eventloop import InputHookContext
from prompt_toolkit.formatted_text import FormattedText
from prompt_toolkit.history import DummyHistory, FileHistory
from prompt_toolkit.lexers import PygmentsLexer
from prompt_toolkit.styles import Style, merge_styles, style_from_pygments_cls

from ..output.lexers import PromptLexer
from ..output.report import Failure, Gap, Line, Text
from ..output.style import FAINT, GREY, PROMPT_TEXT, STRONG, ShellStyle
from ..plots import windows
from ..settings.places import state_directory, state_file
from ..shell.registry import command_named, command_names
from ..shell.session import Session
from .completion import ShellCompleter

_FRAME_SECONDS = 0.02
_WIDGETS = {
    "auto-suggestion": GREY,
    "bottom-toolbar": "#005f87 bg:#ffffff",  # The toolkit reverses these.
    "completion-menu": "#000000 bg:#d0d0d0",
    "completion-menu.completion.current": "noreverse #ffffff bg:#005f87",
    "completion-menu.meta.completion": "#303030 bg:#e4e4e4",
    "completion-menu.meta.completion.current": "#ffffff bg:#005f87",
}


class _History(FileHistory):
    """A disk that is full or read-only costs the history, and never the line."""

    def load_history_strings(self) -> Iterable[str]:
        with suppress(OSError):
            return super().load_history_strings()
        return []

    def store_string(self, string: str) -> None:
        with suppress(OSError, UnicodeError):
            state_file("history").touch(mode=0o600)
            super().store_string(string)


class _Preloader:
    """Imports NumPy, SciPy and the commands while the user types the first line."""

    def __init__(self) -> None:
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._load)

    def start(self) -> None:
        if self._thread.ident is None:
            self._thread.start()

    def stop(self) -> None:
        """Two threads must not import the same packages at once."""
        self._stopped.set()
        if self._thread.is_alive():
            self._thread.join()

    def _load(self) -> None:
        with suppress(Exception):  # A module that fails will fail again, and be reported, when it is used.
            import_module("..shell.interpreter", __package__)
            for name in ("lipsol", *command_names()):
                if not self._stopped.is_set():
                    command_named(name)


class Terminal:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._pasted: deque[str] = deque()
        self._was_pasted = False
        self._preloader = _Preloader()
        self._style = merge_styles([style_from_pygments_cls(ShellStyle), Style.from_dict(_WIDGETS)])
        self._prompt: PromptSession[str] = PromptSession(
            FormattedText([("class:pygments.generic.prompt", PROMPT_TEXT)]),
            lexer=PygmentsLexer(PromptLexer),
            completer=ShellCompleter(session, self._preloader.stop),
            complete_while_typing=False,
            history=_History(state_directory() / "history"),
            enable_history_search=True,
            auto_suggest=AutoSuggestFromHistory(),
            bottom_toolbar=self._toolbar,
            reserve_space_for_menu=6,
            style=self._style,
            include_default_pygments_style=False,
            enable_suspend=True,
        )
        self._prompt.app.after_render += lambda _: self._preloader.start()

    def run(self) -> None:
        self._greet()
        self._session.console.read = self._answer
        with suppress(EOFError):
            while True:
                with suppress(KeyboardInterrupt):
                    self._run(self._next_line(self._prompt))
        self._preloader.stop()

    def _run(self, line: str) -> None:
        try:
            self._session.console.record(f"{PROMPT_TEXT}{line}\n")
            self._preloader.stop()
            from ..shell.interpreter import run_line

            run_line(self._session, line)
        except KeyboardInterrupt:
            self._session.interrupted = True
            self._session.console.show(Failure("\nOperation terminated by user."))
        if self._session.interrupted:
            self._pasted.clear()
        self._session.console.end_line()
        if not self._session.compact:
            self._session.console.show(Gap())

    def _greet(self) -> None:
        console = self._session.console
        console.show(Line([(STRONG, "LIPSOL"), (FAINT, ": linear programming by interior points")]))
        console.show(Text("Try readlpp example, then lipsol, then sol2lpp. help lists the commands.", FAINT))
        if self._session.keeper.others():
            console.show(Text("resume brings back your last workspace.", FAINT))
        console.show(Gap())

    def _answer(self, question: str) -> str:
        from ..shell.statements import MODEL_CONTINUATION

        if question == MODEL_CONTINUATION and self._was_pasted and not self._pasted:
            return ""  # A model that was pasted ends where the paste does.
        asking: PromptSession[str] = PromptSession(question, history=DummyHistory(), style=self._style)
        return self._next_line(asking)

    def _next_line(self, prompt: PromptSession[str]) -> str:
        """Several lines pasted at once are taken one by one, as if typed."""
        if not self._pasted:
            # Without a position report there is no toolbar, which needs no warning.
            prompt.app.renderer.cpr_not_supported_callback = None
            text = prompt.prompt(inputhook=_serve_windows if windows.any_open() else None)
            lines, self._was_pasted = text.rstrip("\n").split("\n"), "\n" in text
            if len(lines) > 1 and prompt is self._prompt:
                self._preloader.stop()
                from ..shell.pasting import as_typed

                lines = as_typed(lines, self._session.host.base)
            self._pasted.extend(lines)
        return self._pasted.popleft()

    def _toolbar(self) -> str:
        status = "".join(filter(str.isprintable, f" {self._session.workspace.summary}"))
        keys = "Tab completes | Ctrl-D quits "
        room = self._session.console.width - len(keys)
        return status.ljust(room) + keys if len(status) < room else status


def _serve_windows(context: InputHookContext) -> None:
    while not context.input_is_ready():
        windows.handle_events()
        if sys.platform == "win32":  # Its select takes only sockets, and this is a pipe.
            time.sleep(_FRAME_SECONDS)
        else:
            select.select([context.fileno()], [], [], _FRAME_SECONDS)
