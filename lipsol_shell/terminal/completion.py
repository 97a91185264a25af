"""Tab completion, as the toolkit asks for it."""

from collections.abc import Callable, Iterator

from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document

from ..shell.registry import command_named
from ..shell.session import Session


class ShellCompleter(Completer):
    def __init__(self, session: Session, wait_for_imports: Callable[[], None]) -> None:
        self._session = session
        self._wait_for_imports = wait_for_imports

    def get_completions(self, document: Document, complete_event: CompleteEvent) -> Iterator[Completion]:
        self._wait_for_imports()
        from ..shell.completion import offers  # It loads NumPy.

        for text, replaced, label, kind in offers(self._session, document.current_line_before_cursor):
            meaning = command_named(text).summary if kind == "command" else kind
            yield Completion(text, -replaced, display=label, display_meta=meaning)
