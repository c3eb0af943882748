"""Output that cannot be delivered ends in a status, and never as a fault."""

import errno
import io
import os
import sys
from pathlib import Path

import pytest


def failing_at(step, number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return type("Failing", (io.StringIO,), {step: fail, "close": lambda _: None})()


@pytest.mark.parametrize("step", ["write", "flush"])
@pytest.mark.parametrize(
    ("number", "status", "words"),
    [(errno.EINVAL, 1, ""), (errno.ENOSPC, 2, "The output cannot be written")],
)
def test_a_closed_pipe_on_windows_or_a_full_disk(cli, monkeypatch, step, number, status, words):
    monkeypatch.setattr("dispatch_tui.cli.main._IS_WINDOWS", True)
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stdout", failing_at(step, number))
        result = cli("run -", b"0:00 wait")
    assert (result.status, result.err.partition(":")[0]) == (status, words)


@pytest.mark.skipif(sys.platform == "win32", reason="Making a link needs a privilege there.")
def test_a_page_is_written_through_a_link(cli):
    Path("link.html").symlink_to("page.html")
    assert cli("report call-cards -o link.html").status == 0
    assert "Call card" in Path("page.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("option", ["--mute", "--position 2"])
def test_an_option_before_its_command_is_not_passed_over(cli, option):
    result = cli(f"{option} profile list")
    assert (result.status, "Put options after the command" in result.err) == (2, True)
