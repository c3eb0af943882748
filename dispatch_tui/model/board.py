"""The board: everything that is open now. It is the fold of the journal, and nothing more."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, datetime

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.call import Call, Moments, Steps
from dispatch_tui.model.center import (
    AnnouncementRecord,
    ClosingDoubt,
    DamageLine,
    ModeState,
    RotationTurn,
)
from dispatch_tui.model.events import Learned
from dispatch_tui.model.mayday import Mayday
from dispatch_tui.model.outage import Outage
from dispatch_tui.model.prompt_state import PromptState
from dispatch_tui.model.status import Status
from dispatch_tui.model.stored_names import stored_as


@dataclass(frozen=True)
class UnitState:
    """Where a unit stands. A department has one too, when it is out of service or standing by."""

    status: Status = Status.QUARTERS
    name: str = Status.QUARTERS.value
    """The status by the name that it was given, which may be one of the county's own."""
    since: datetime | None = None
    call: str | None = None
    reason: str = ""
    delay: int = 0
    substitute: str = ""
    """The department that is sent in its place while it is out of service."""
    covering: str = ""
    """The department to whose station it was transferred."""

    @property
    def is_free(self) -> bool:
        return self.call is None and self.status is not Status.OOS


IN_QUARTERS = UnitState()


@dataclass(frozen=True, slots=True)
class Notice:
    number: int
    kind: str
    text: str
    day: date | None


@stored_as("Flag")
@dataclass(frozen=True, slots=True)
class PremiseFlag:
    """A premise note that a dispatcher gave, which runs out."""

    address: str
    town: str
    text: str
    until: datetime

    def is_at(self, address: str, town: str) -> bool:
        return building_key(address) == building_key(self.address) and same_town(town, self.town)


@dataclass(frozen=True)
class Board:
    """Everything that is open now: calls, units, modes and the center's own clocks."""

    calls: Mapping[str, Call] = field(default_factory=dict)
    """The open calls, by id."""
    units: Mapping[str, UnitState] = field(default_factory=dict)
    selected: Mapping[str, str] = field(default_factory=dict)
    """Each position's selected call."""
    last_number: int = 0
    last_records: Mapping[int, int] = field(default_factory=dict)
    """The last sequence number given out in each year."""
    moments: Moments = field(default_factory=dict)
    watches: Mapping[str, PromptState] = field(default_factory=dict)
    steps: Steps = field(default_factory=dict)
    lent: Mapping[str, str] = field(default_factory=dict)
    """Channels lent for an event, and to whom."""
    notices: tuple[Notice, ...] = ()
    off_air: tuple[str, ...] = ()
    learned: Learned = field(default_factory=Learned)
    profile: str = ""
    """The name or folder of the profile that was loaded last."""
    fingerprint: str = ""
    modes: Mapping[str, ModeState] = field(default_factory=dict)
    """Those that hold, oldest first."""
    manned: Moments = field(default_factory=dict)
    """The departments that have reported their stations manned."""
    damage: Mapping[str, DamageLine] = field(default_factory=dict)
    """What has yet to be relayed to the utilities, by call id."""
    turns: Mapping[str, RotationTurn] = field(default_factory=dict)
    operators: Mapping[str, RotationTurn] = field(default_factory=dict)
    """Who last used `signon` at each position."""
    last_said: Mapping[str, AnnouncementRecord] = field(default_factory=dict)
    """Each position's last announcement."""
    airing: Mapping[str, AnnouncementRecord] = field(default_factory=dict)
    """The spoken announcements that have had no final report, by id."""
    unplayed: Mapping[str, AnnouncementRecord] = field(default_factory=dict)
    """Those that were cut or failed, and have not been repeated or read aloud, by label."""
    addresses: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The ids of the open calls, by `address_key`."""
    outages: tuple[Outage, ...] = ()
    """Oldest first."""
    flags: tuple[PremiseFlag, ...] = ()
    doubts: Mapping[str, ClosingDoubt] = field(default_factory=dict)
    """The closed calls that may need to be reopened, by the subject of their prompt."""

    @property
    def outage(self) -> Outage | None:
        """The one that holds."""
        return self.outages[-1] if self.outages and self.outages[-1].ended is None else None

    @property
    def mode(self) -> str:
        """The name of the newest mode that holds."""
        return next(reversed(list(self.modes)), "normal")

    @property
    def maydays(self) -> list[tuple[Call, Mayday]]:
        """Those that are open, oldest first."""
        found = [(c, m) for c in self.calls.values() if c.maydays for m in c.open_maydays]
        return sorted(found, key=lambda pair: pair[1].declared)

    def unit(self, id: str) -> UnitState:
        return self.units.get(id, IN_QUARTERS)

    def call_of(self, unit: str) -> Call | None:
        return self.calls.get(self.unit(unit).call or "")

    def numbered(self, number: int) -> Call | None:
        for call in self.calls.values():
            if call.number == number:
                return call
        return None

    def on_channel(self, channel: str) -> list[Call]:
        return [call for call in self.calls.values() if channel in call.channels]


def marked_channels(board: Board) -> dict[str, str]:
    """Each channel that carries the marker, with the reason: a mode's title, or `Mayday #3`."""
    marked = {name: mode.title for mode in board.modes.values() for name in mode.marker}
    return marked | {m.channel: f"Mayday #{c.number}" for c, m in board.maydays if m.channel}
