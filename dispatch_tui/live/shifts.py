"""The kinds of shift that the console can work: a real one, a replay, and the demo."""

from asyncio import AbstractEventLoop
from collections.abc import Callable, Sequence
from contextlib import ExitStack
from datetime import UTC, datetime, timedelta
from pathlib import Path

from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import Cue, VirtualClock
from dispatch_tui.exchange.script import script_cues
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.live.opening import open_journal, profile_for
from dispatch_tui.live.pace import Playing, RealTime
from dispatch_tui.live.position import Position
from dispatch_tui.live.settings import Settings, default_store
from dispatch_tui.live.waking import Waker
from dispatch_tui.profile.profile import Profile
from dispatch_tui.resources import bundled

Nudge = Callable[[], object]

_DEMO_UNDER_WAY = timedelta(minutes=20)
"""How much of the demo's script has been played when the board opens."""


def real_shift(
    settings: Settings,
    loop: AbstractEventLoop,
    nudge: Nudge,
    *,
    profile: str | None,
    db: Path | None,
    position: str,
    muted: bool,
) -> Position:
    # A profile that was named is checked before the store is opened, since that may make it.
    named = load_profile(profile) if profile else None
    with ExitStack() as undo:
        journal = open_journal(db or default_store())
        undo.callback(journal.close)
        county = named or profile_for(None, journal, settings.profile)
        desk = Desk(journal, county, lambda: datetime.now(UTC), settings.operator, position)
        opened = Position(desk, RealTime(desk, Waker(loop, nudge)), nudge, muted)
        undo.pop_all()
    return opened


def replayed_shift(profile: Profile, cues: Sequence[Cue], speed: float, nudge: Nudge) -> Position:
    clock = VirtualClock(cues[0].at)
    desk = Desk(MemoryJournal(), profile, clock, "YOU", "1")
    return Position(desk, Playing("REPLAY", desk, clock, cues, speed, clock.now), nudge, muted=True)


def demo_shift(speed: float, muted: bool, nudge: Nudge, now: datetime | None = None) -> Position:
    folder = bundled("data") / "demo"
    now = now or datetime.now(UTC).replace(microsecond=0)
    clock = VirtualClock(now - _DEMO_UNDER_WAY)
    desk = Desk(MemoryJournal(), load_profile(str(folder)), clock, "YOU", "1")
    cues = script_cues((folder / "shift.txt").read_text("utf-8"), clock.now, position="demo")
    position = Position(desk, Playing("DEMO", desk, clock, cues, speed, now), nudge, muted)
    position.point_along(1)
    return position
