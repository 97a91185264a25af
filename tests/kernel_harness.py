"""A Jupyter kernel, driven as a notebook drives it, and readers of what it displays."""

import os
import re
from contextlib import contextmanager
from html.parser import HTMLParser

from jupyter_client.manager import start_new_kernel

PATIENCE = 120
_OUTPUTS = ("stream", "display_data", "update_display_data", "execute_result", "error")


class Outputs(list):
    """The contents of a cell's messages, each with its "type"."""

    @property
    def text(self):
        printed = "".join(each["text"] for each in self if each["type"] == "stream")
        return re.sub(r"\x1b\[[\d;]*m|\r.*\r", "", printed)

    @property
    def error(self):
        return next((each for each in self if each["type"] == "error"), None)

    def shown(self, kind):
        """The outputs of that MIME type, as they stand once they have been updated."""
        places = {}
        for number, each in enumerate(self):
            if kind in each.get("data", ()):
                places[each.get("transient", {}).get("display_id", number)] = each["data"][kind]
        return list(places.values())


class Kernel:
    @classmethod
    @contextmanager
    def started(cls, tmp_path_factory):
        base, kernel = tmp_path_factory.getbasetemp(), cls()
        kept = {
            name: value for name, value in os.environ.items() if not name.startswith(("XDG_", "NO_COLOR"))
        }
        own = {"HOME": str(tmp_path_factory.mktemp("kernel")), "MPLCONFIGDIR": str(base / "matplotlib")}
        kernel.manager, kernel.client = start_new_kernel(PATIENCE, env=kept | own, cwd=own["HOME"])
        try:
            kernel("%load_ext lipsol_shell")
            yield kernel
        finally:
            kernel.client.stop_channels()
            kernel.manager.shutdown_kernel(now=True)

    def __call__(self, code):
        outputs = self.attempt(code)
        assert outputs.status == "ok", outputs
        return outputs

    def fails(self, code):
        outputs = self.attempt(code)
        assert outputs.status == "error", outputs
        return outputs

    def attempt(self, code, interrupt_at=None):
        """It interrupts the kernel once the streams have shown that text."""
        outputs = Outputs()

        def note(message):
            nonlocal interrupt_at
            if message["msg_type"] in _OUTPUTS:
                outputs.append({"type": message["msg_type"], **message["content"]})
            if interrupt_at and interrupt_at in "".join(each.get("text", "") for each in outputs):
                interrupt_at = None
                self.manager.interrupt_kernel()

        reply = self.client.execute_interactive(code, output_hook=note, timeout=PATIENCE, stop_on_error=False)
        outputs.status = reply["content"]["status"]
        return outputs

    def completed(self, code):
        """The code with each offer taken. A | marks the cursor, if that is not at the end."""
        before, _, after = code.partition("|")
        code = before + after
        reply = self.client.complete(code, len(before), reply=True, timeout=PATIENCE)["content"]
        return [
            code[: reply["cursor_start"]] + each + code[reply["cursor_end"] :] for each in reply["matches"]
        ]


class Page(HTMLParser):
    """What a browser would make of some HTML: its tags, its runs of text, and the rows of its tables."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.texts, self.rows, self._is_in_cell = set(), [], [], False
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        if tag == "tr":
            self.rows.append([])
        elif tag in ("td", "th"):
            self.rows[-1].append("")
            self._is_in_cell = True

    def handle_endtag(self, tag):
        self._is_in_cell &= tag not in ("td", "th")

    def handle_data(self, text):
        self.texts.append(text)
        if self._is_in_cell:
            self.rows[-1][-1] += text
