"""The kinds of shift that the console can work: a real one, a wall board, a replay, the demo."""

from asyncio import AbstractEventLoop
from collections.abc import Callable, Sequence
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta

from dispatch_tui.counties.load import load_profile
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import TimedAction, VirtualClock
from dispatch_tui.exchange.script import script_cues
from dispatch_tui.journal.alone import carry_on
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.journal.reader import JournalReader
from dispatch_tui.journal.unmerged import unmerged
from dispatch_tui.live.backups import RollingBackups
from dispatch_tui.live.opening import open_journal, profile_for
from dispatch_tui.live.position import Position
from dispatch_tui.live.position_lock import take_position
from dispatch_tui.live.printing import SheetPrinter
from dispatch_tui.live.steady_clock import SteadyClock
from dispatch_tui.live.time_sources import PlaybackTime, RealTime, WallBoardTime
from dispatch_tui.live.wake_scheduler import WakeScheduler
from dispatch_tui.profile.profile import Profile
from dispatch_tui.system.resources import bundled
from dispatch_tui.system.settings import Settings, data_folder, default_store

Nudge = Callable[[], object]

_DEMO_UNDER_WAY = timedelta(minutes=20)
"""How much of the demo's script has been played when the board opens."""


@dataclass(frozen=True, slots=True)
class RealShift:
    settings: Settings
    loop: AbstractEventLoop
    nudge: Nudge
    muted: bool

    def open(self, profile: str | None, db: StoreLocation | None, position: str | None) -> Position:
        # A profile that was named is checked before the store is opened, since that may make it.
        named = load_profile(profile) if profile else None
        db = db or StoreLocation.of(default_store())
        with ExitStack() as held:
            journal = held.enter_context(closing(open_journal(db)))
            name = take_position(db, position, held)
            county = named or profile_for(None, journal, self.settings.profile)
            desk = Desk(journal, county, SteadyClock(journal.now), self.settings.operator, name)
            lone_work = unmerged(data_folder(), journal, desk.board)
            opened = self._at(desk, db, held)
            opened.lone_work = lone_work
            return opened

    def alone(self, lost: Position) -> Position:
        """Carry on from that position's board, in a new store on this machine."""
        was = lost.desk
        path = data_folder() / f"alone-{was.clock():%Y%m%d-%H%M%S}.db"
        with ExitStack() as held:
            store = held.enter_context(closing(carry_on(path, was.board, lost.at_hand)))
            # The room's time goes on, whatever this machine's clock says.
            desk = Desk(store, was.profile, was.clock, was.operator, was.position)
            return self._at(desk, StoreLocation.of(path), held, "ALONE")

    def _at(self, desk: Desk, db: StoreLocation, held: ExitStack, label: str = "") -> Position:
        pace = RealTime(desk, WakeScheduler(self.loop, self.nudge), label)
        position = Position(desk, pace, self.nudge, self.muted)
        position.show_side(self.settings.side)
        position.store, position.go_alone = db.name, self.alone
        position.backups = held.enter_context(closing(RollingBackups(db)))
        position.backups.start()
        folder = (
            db.path.with_name(f"{db.path.name}.sheets") if db.path else data_folder() / "sheets"
        )
        printer = SheetPrinter(folder, self.settings.printer, self.nudge)
        position.printer = held.enter_context(closing(printer))
        position.held = held.pop_all()
        return position


def wall_board(profile: str | None, db: StoreLocation | None, nudge: Nudge) -> Position:
    with ExitStack() as held:
        store = db or StoreLocation.of(default_store())
        journal = held.enter_context(closing(open_journal(store, reading=True)))
        board = JournalReader(journal).board()[0]
        # Given as the profile that the store has, it leaves the desk nothing to record.
        county = profile_for(profile, journal)
        county = replace(county, source=board.profile, fingerprint=board.fingerprint)
        desk = Desk(journal, county, journal.now, "", "wall")
        position = Position(desk, WallBoardTime(desk), nudge, muted=True)
        position.held = held.pop_all()
        return position


def replayed_shift(
    profile: Profile, cues: Sequence[TimedAction], speed: float, nudge: Nudge
) -> Position:
    clock = VirtualClock(cues[0].at)
    desk = Desk(MemoryJournal(), profile, clock, "YOU", "1")
    return Position(
        desk, PlaybackTime("REPLAY", desk, clock, cues, speed, clock.now), nudge, muted=True
    )


def demo_shift(speed: float, muted: bool, nudge: Nudge, now: datetime | None = None) -> Position:
    folder = bundled("data") / "demo"
    now = now or datetime.now(UTC).replace(microsecond=0)
    clock = VirtualClock(now - _DEMO_UNDER_WAY)
    desk = Desk(MemoryJournal(), load_profile(str(folder)), clock, "YOU", "1")
    cues = script_cues((folder / "shift.txt").read_text("utf-8"), clock.now, position="demo")
    position = Position(desk, PlaybackTime("DEMO", desk, clock, cues, speed, now), nudge, muted)
    position.point_along(1)
    return position
