"""A script: on each line, a time from the start and a command."""

import re
import sys
from collections.abc import Callable, Iterator
from datetime import datetime, timedelta
from pathlib import Path

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import TimedAction
from dispatch_tui.exchange.refused_call import RefusedCallGuard
from dispatch_tui.model.errors import Refusal, UnusableInput
from dispatch_tui.model.text import one_line, stopwatch
from dispatch_tui.tables import limits
from dispatch_tui.tables.text import decode, read_stream, read_text

_TIME = re.compile(r"(?:(\d{1,4}):([0-5]\d)|(\d{1,5})):([0-5]\d)")


def read_script(path: Path) -> str:
    """`-` is standard input."""
    if str(path) == "-":
        path = Path("standard input")
        text = decode(read_stream(sys.stdin.buffer, path, limits.SCRIPT_BYTES), path)
    else:
        text = read_text(path, limits.SCRIPT_BYTES)
    if text.count("\n") > limits.SCRIPT_LINES:
        raise UnusableInput(
            f"{path} has more than {limits.SCRIPT_LINES:,} lines. Split it into parts."
        )
    return text


def script_cues(text: str, start: datetime, position: str = "") -> Iterator[TimedAction]:
    """A line that cannot be read is refused in its turn, and the script goes on."""
    latest, guard = timedelta(0), RefusedCallGuard()
    for number, line in enumerate(map(one_line, text.split("\n")), 1):
        if not line.strip() or line.lstrip().startswith("#"):
            continue
        written, command = [*line.split(maxsplit=1), ""][:2]
        elapsed = _elapsed(written)
        if elapsed is None:
            perform = _refusing(
                f"A line starts with a time, M:SS or H:MM:SS, not “{written[:40]}”."
            )
        elif elapsed < latest:
            perform = _refusing(f"{written} is before the line above it, at {stopwatch(latest)}.")
        else:
            latest, perform = (
                elapsed,
                _submitting(guard, CommandRequest(command, position=position)),
            )
        yield TimedAction(start + latest, perform, number)


def _elapsed(written: str) -> timedelta | None:
    if not (found := _TIME.fullmatch(written)):
        return None
    hours, minutes = int(found[1] or 0), int(found[2] or found[3])
    return timedelta(hours=hours, minutes=minutes, seconds=int(found[4]))


def _submitting(guard: RefusedCallGuard, request: CommandRequest) -> Callable[[Desk], object]:
    return lambda desk: guard.submit(desk, request)


def _refusing(reason: str) -> Callable[[Desk], object]:
    def refuse(desk: Desk) -> None:
        raise Refusal(reason)

    return refuse
