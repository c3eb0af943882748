"""Times the merge of 5,000 commands that a position made alone: python -m benchmarks.merge_speed"""

import time
from contextlib import closing
from datetime import UTC, datetime, timedelta
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.engine_speed import commands
from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import VirtualClock
from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.merge import merge
from dispatch_tui.journal.store import Store

PROFILE, CALLS, SECONDS_ALLOWED = "allegany", 1000, 10
START = datetime(2026, 3, 3, 13, tzinfo=UTC)


def main() -> None:
    profile, clock = load_profile(PROFILE), VirtualClock(START)
    with TemporaryDirectory() as folder, closing(Store(Path(folder, "room.db"))) as room:
        board = Desk(room, profile, clock, "AB", "1").board
        with closing(carry_on(Path(folder, "alone.db"), board)) as alone:
            desk, lines = Desk(alone, profile, clock, "CD", "2"), sorted(commands(PROFILE, CALLS))
            for second, line in lines:
                clock.now = START + timedelta(seconds=second)
                desk.submit(CommandRequest(line))
            began = time.perf_counter()
            merge(alone, room)
            seconds = time.perf_counter() - began
    verdict = "met" if seconds < SECONDS_ALLOWED else "missed"
    print(
        f"{len(lines):,} commands in {seconds:.1f} s. The {SECONDS_ALLOWED} s target is {verdict}."
    )


if __name__ == "__main__":
    main()
