"""A call: what the caller said, who was sent, and the moments that its clocks count from."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from enum import StrEnum
from operator import attrgetter
from typing import Self

from dispatch_tui.model.announcement import Announcement
from dispatch_tui.model.mayday import Mayday, MaydayEnding
from dispatch_tui.model.prompt_state import PromptState
from dispatch_tui.model.question import CallQuestion
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import ON_SCENE, PageReason, ReleaseReason, Status
from dispatch_tui.model.stored_names import stored_as
from dispatch_tui.model.worksheet import (
    CallHold,
    CanReport,
    CommandTenure,
    CountKind,
    ParRoll,
    PatientCount,
    Tow,
)

Moments = Mapping[str, datetime]
Steps = Mapping[str, Mapping[int, str]]
"""For each checklist that is open, the numbers of the steps taken, with their answers."""

MERGED_INTO = "merged into #"
LEVELS = ("omega", "alpha", "bravo", "charlie", "delta", "echo")


@stored_as("Details")
@dataclass(frozen=True, slots=True)
class CallDetails:
    """A call's fields, as typed. Empty means not given."""

    type: str = ""
    address: str = ""
    box: str = ""
    town: str = ""
    place: str = ""
    apt: str = ""
    cross: str = ""
    level: str = ""
    nature: str = ""
    detail: str = ""
    caller: str = ""
    phone: str = ""
    agency: str = ""
    unsafe: str = ""
    extra: Mapping[str, str] = field(default_factory=dict)
    """The fields that a county has added."""

    @classmethod
    def of(cls, fields: Mapping[str, str]) -> Self:
        extra = {name: value for name, value in fields.items() if name not in FIELDS}
        return cls(extra=extra, **{name: fields[name] for name in fields if name not in extra})

    def updated(self, changes: Mapping[str, str]) -> Self:
        own = {name: value for name, value in changes.items() if name in FIELDS}
        extra = {name: value for name, value in changes.items() if name not in FIELDS}
        return replace(self, extra={**self.extra, **extra}, **own)

    def given(self) -> dict[str, str]:
        fields = (*zip(FIELDS, _own_fields(self), strict=True), *self.extra.items())
        return {name: value for name, value in fields if value}


FIELDS = tuple(name for name in asdict(CallDetails()) if name != "extra")
_own_fields = attrgetter(*FIELDS)


@dataclass(frozen=True)
class Assignment:
    """One party's part in one call. It stays on the call's record after its release."""

    party: Party
    occasion: PageReason | None
    """None for a unit that joined the call without a page."""
    status: Status = Status.DISPATCHED
    moments: Moments = field(default_factory=dict)
    crew: int | None = None
    announcement: str = ""
    released: ReleaseReason | None = None
    role: str = ""
    """Its division, group or post."""
    told: Mapping[str, str] | None = None
    """The facts of the call as it last heard them. None if the store does not say."""
    filled_by: str = ""
    """The id of the party that was sent in its place."""

    @property
    def is_standing_by(self) -> bool:
        """It is waiting for a crew, and has done no more since."""
        return "waiting" in self.moments and self.moments.keys().isdisjoint(("accept", "responded"))

    @property
    def on_scene(self) -> bool:
        return self.released is None and self.status in ON_SCENE


class CallState(StrEnum):
    PENDING = "pending"
    ACTIVE = "active"
    CLOSED = "closed"


@dataclass(frozen=True, slots=True)
class PlannedResponse:
    """How many units of each kind a call wanted when it was last alerted, and its plans then."""

    wanted: Mapping[str, int]
    first: Mapping[str, int]
    alarm: str = ""
    added: Mapping[str, int] = field(default_factory=dict)
    """The plan of that alarm."""


@dataclass(frozen=True)
class Call:
    """One incident, from its first report to its close."""

    id: str
    number: int
    """The short number, to type."""
    record: str
    """The full number: year and sequence."""
    details: CallDetails
    moments: Moments
    assignments: tuple[Assignment, ...] = ()
    channels: tuple[str, ...] = ()
    channel_rule: str = ""
    """The rule that chose the channels; empty if the dispatcher did."""
    command: str = ""
    """Command's name, without the word."""
    commanders: tuple[Party, ...] = ()
    remarks: Mapping[str, str] = field(default_factory=dict)
    """The words that came with each mark, the last time that it was made."""
    notes: tuple[str, ...] = ()
    steps: Steps = field(default_factory=dict)
    watches: Mapping[str, PromptState] = field(default_factory=dict)
    disposition: str = ""
    maydays: tuple[Mayday, ...] = ()
    """Every one, ended or not."""
    hold: CallHold | None = None
    tenures: tuple[CommandTenure, ...] = ()
    roll: ParRoll | None = None
    reports: tuple[CanReport, ...] = ()
    counts: tuple[PatientCount, ...] = ()
    tows: tuple[Tow, ...] = ()
    last_said: Announcement | None = None
    keyed: str = ""
    """The CAD's number for it, once it has been keyed in there."""
    derived: tuple[str, ...] = ()
    """The fields that the console filled in, and so fills in again when their cause changes."""
    mapped: str = ""
    """Its address as the street file spells it, if the file has it."""
    questions: Mapping[str, CallQuestion] = field(default_factory=dict)
    """Those that are open, by topic."""
    planned: PlannedResponse | None = None
    queued_for: str = ""
    """The busy unit that is to take it next."""
    accounts: tuple[str, ...] = ()
    """The words of each size-up and progress report."""

    @property
    def was_merged(self) -> bool:
        return self.disposition.startswith(MERGED_INTO)

    @property
    def is_staffed(self) -> bool:
        """Someone is on it who has had more than a pre-alert, or has arrived."""
        for each in self.assignments:
            is_sent = each.occasion is not PageReason.PREALERT or "arrived" in each.moments
            if is_sent and each.released is None:
                return True
        return False

    @property
    def plain_address(self) -> str:
        """Its address in the spelling that other calls to the place are likeliest to share."""
        return self.mapped or self.details.address

    @property
    def cad(self) -> str:
        """The CAD's number, whether the call came from it or went to it."""
        return self.keyed or self.details.extra.get("cad", "")

    @property
    def open_maydays(self) -> list[Mayday]:
        return [mayday for mayday in self.maydays if mayday.cleared is None]

    def mayday_time(self, unit: Party) -> datetime | None:
        """When this unit called a mayday, which shows that it had responded. A slip does not."""
        own = (m for m in self.maydays if m.unit and m.unit.id == unit.id)
        return next((m.declared for m in own if m.ending is not MaydayEnding.WITHDRAWN), None)

    def broadcast_of(self, mayday: Mayday) -> datetime | None:
        """When the mayday was last announced to all units, if it has been."""
        said = self.moments.get("said.mayday")
        return said if said and said >= mayday.declared else None

    @property
    def needs_assistance(self) -> bool:
        """An officer has called for help, and the scene has not been called secure since."""
        return bool(self.remarks.get("assist"))

    @property
    def is_emergency(self) -> bool:
        return self.needs_assistance or bool(self.maydays and self.open_maydays)

    @property
    def awaits_helicopter(self) -> bool:
        asked, cancelled = self.moments.get("helicopter"), self.moments.get("helicopter-cancelled")
        return asked is not None and (cancelled is None or asked > cancelled)

    def tally(self, tally: CountKind, hospital: str = "") -> dict[str, int]:
        """Patients or beds by color, for one hospital or for all."""
        found: dict[str, int] = {}
        for count in self.counts:
            if count.tally is tally and hospital in ("", count.hospital):
                for color, number in count.counts.items():
                    found[color] = number + (found.get(color, 0) if tally is CountKind.TAKEN else 0)
        return found

    @property
    def unanswered(self) -> list[Assignment]:
        """The units on scene that have not answered the PAR that is being taken."""
        roll = self.roll
        return [a for a in self.units if roll and a.on_scene and a.party.id not in roll.answered]

    @property
    def received(self) -> datetime:
        return self.moments["received"]

    @property
    def assigned(self) -> list[Assignment]:
        """Those still on the call, pre-alerted departments among them."""
        return [each for each in self.assignments if each.released is None]

    @property
    def units(self) -> list[Assignment]:
        return [each for each in self.assignments if each.released is None and each.party.is_unit]

    @property
    def state(self) -> CallState:
        if "closed" in self.moments:
            return CallState.CLOSED
        is_active = self.is_staffed or (self.maydays and self.open_maydays)
        return CallState.ACTIVE if is_active else CallState.PENDING

    @property
    def label(self) -> str:
        return f"#{self.number}, {self.details.address}"

    def assignment(self, party: str) -> Assignment | None:
        """The party's latest part in this call, released or not."""
        for each in reversed(self.assignments):
            if each.party.id == party:
                return each
        return None

    def party_of(self, subject: str) -> Party | None:
        """Whom a clock is about: a party on the call, or the unit of one of its maydays."""
        if own := self.assignment(subject):
            return own.party
        return next((each.unit for each in self.maydays if each.subject == subject), None)

    def has(self, party: str) -> bool:
        assignment = self.assignment(party)
        return assignment is not None and assignment.released is None

    def recorded_as(self, outcome: str) -> list[str]:
        """The ids of those whose response is on the record as `delayed` or `failed`."""
        return list(dict.fromkeys(a.party.id for a in self.assignments if outcome in a.moments))
