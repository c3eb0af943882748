"""Reading a POSIX terminal so that no key is lost, which Textual's own reading does not promise.

Its decoder ends the app at one invalid byte, and its parser takes Escape and the keys that follow
within a tenth of a second for one unknown sequence.
"""

import re
import signal
import sys
from encodings import utf_8
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer

_ESCAPE_KEY = "\x1b[27u"
"""The Escape key as a whole sequence, in the keyboard protocol that the parser knows."""
_PASTE_MARK = re.compile(r"(\x1b\[20[01]~)")
_NOT_A_SEQUENCE = re.compile(r"\x1b(?=[^\[O])")
_FULL_READ = 512
"""A terminal writes a sequence at once, so only a long read can end in the middle of one."""


class KeyDecoder(utf_8.IncrementalDecoder):
    def __init__(self) -> None:
        super().__init__(errors="replace")
        self._pasting = False
        self._tail = ""

    def decode(self, input: "ReadableBuffer", final: bool = False) -> str:
        if not (size := len(bytes(input))) and not final:
            signal.raise_signal(signal.SIGTERM)  # The terminal is gone, and sent no SIGHUP.
        text = super().decode(input, final)
        # A paste's closing mark may be split between two reads.
        marks = _PASTE_MARK.findall(self._tail + text)
        was_pasting, self._tail = self._pasting, (self._tail + text)[-5:]
        if marks:
            self._pasting = marks[-1] == "\x1b[200~"
        if was_pasting or marks:
            return text
        text = _NOT_A_SEQUENCE.sub(_ESCAPE_KEY, text)
        return text[:-1] + _ESCAPE_KEY if text.endswith("\x1b") and size < _FULL_READ else text


def read_keys_safely() -> None:
    if sys.platform != "win32":
        from textual.drivers import linux_driver

        vars(linux_driver)["getincrementaldecoder"] = lambda encoding: KeyDecoder
