import subprocess
import sys

import pytest

from screens.terminal import KeyDecoder


@pytest.mark.parametrize(
    ("reads", "text"),
    [
        ([b"\x1b"], "\x1b[27u"),
        ([b"\x1bos e12\x1b[15~"], "\x1b[27uos e12\x1b[15~"),
        ([b"\x1b\x1bOQ"], "\x1b[27u\x1bOQ"),
        ([b"\x1b\x1b", b"note"], "\x1b[27u\x1b[27unote"),
        ([b"a" * 1023 + b"\x1b", b"[15~"], "a" * 1023 + "\x1b[15~"),
        ([b"\xc3", b"\xa9\xff"], "é\ufffd"),
        ([b"\x1b[200~a", b"\x1b", b"[201~", b"\x1b"], "\x1b[200~a\x1b[201~\x1b[27u"),
    ],
)
def test_escape_is_a_key_of_its_own_outside_sequences_and_pastes(reads, text):
    assert "".join(map(KeyDecoder().decode, reads)) == text


def test_the_first_frame_does_not_wait_for_the_engine():
    imported = "import sys, dispatch_tui.cli.main, dispatch_tui.cli.console, screens.app"
    listing = [sys.executable, "-c", f"{imported}; print(*sys.modules)"]
    modules = set(
        subprocess.run(listing, capture_output=True, text=True, check=True).stdout.split()
    )
    slow = {"dispatch_tui.model.events", "pydantic", "jinja2", "sqlalchemy", "apscheduler", "numpy"}
    assert ("screens.board" in modules, modules & slow) == (True, set())
