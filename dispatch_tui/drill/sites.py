"""The scenes of a drill as they really are, and which call on the board stands for which."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from difflib import SequenceMatcher

from dispatch_tui.addresses.keys import address_key
from dispatch_tui.drill.incidents import IncomingCall, TrueIncident
from dispatch_tui.drill.scenario import ANY_KIND, CrewStory
from dispatch_tui.model.call import CallDetails
from dispatch_tui.model.roster import Party
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.places import can_serve


@dataclass(eq=False)
class CrewTrip:
    """One crew's run, whatever the board says of it."""

    site: "TrueScene"
    call: str
    paged: Party
    """The unit itself, or the department that chose it."""
    unit: Party
    trouble: CrewStory | None = None
    is_rolling: bool = False
    is_on_scene: bool = False
    is_over: bool = False


@dataclass(eq=False)
class TrueScene:
    """An incident's scene as it really is, whatever the board says."""

    incident: TrueIncident | None
    """None where the dispatcher made a call that nobody rang in."""
    trips: list[CrewTrip] = field(default_factory=list)
    reached: datetime | None = None
    is_on_paper: bool = False
    is_accepted: bool = False
    has_transport: bool = False
    emergencies: int = 0
    """Nobody leaves while there is one, or while one is still to come."""

    @property
    def name(self) -> str:
        return self.incident.name if self.incident else ""

    @property
    def working(self) -> list[CrewTrip]:
        return [trip for trip in self.trips if trip.is_on_scene and not trip.is_over]


def of_kind(profile: Profile, trips: Sequence[CrewTrip], kind: str) -> list[CrewTrip]:
    return [trip for trip in trips if kind == ANY_KIND or can_serve(profile, trip.unit, kind)]


def caller_of(
    details: CallDetails, rung: Sequence[IncomingCall], taken: Sequence[IncomingCall]
) -> IncomingCall | None:
    """Whose call this is, however badly it was typed. `taken` have a call on the board already."""
    waiting = [ring for ring in rung if ring not in taken]
    unheard = [ring for ring in waiting if not ring.is_repeat]

    def likeness(ring: IncomingCall) -> tuple[float, datetime]:
        own, typed = address_key(ring.incident.address), address_key(details.address)
        is_of_type = details.type == ring.incident.type
        return SequenceMatcher(None, own, typed).ratio() + is_of_type / 4, ring.at

    for rings in (
        [ring for ring in unheard if ring.incident.is_at(details)],
        [ring for ring in unheard if ring.incident.has_address(details)],
        [ring for ring in rung if ring.incident.is_at(details)],
        unheard,
        waiting,
    ):
        if rings:
            return max(rings, key=likeness)
    return None
