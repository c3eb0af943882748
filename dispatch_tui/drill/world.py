"""Everyone outside the dispatch room. They learn what the dispatcher does from the journal."""

from collections.abc import Sequence

from dispatch_tui.desk import Desk
from dispatch_tui.drill.complications import DrillComplications
from dispatch_tui.drill.crews import SimulatedCrews
from dispatch_tui.drill.incidents import IncidentPlanner, IncomingCall, TrueIncident, dice
from dispatch_tui.drill.radio_traffic import Part, RadioTraffic
from dispatch_tui.drill.scenario import Scenario, UnitRole
from dispatch_tui.drill.sites import TrueScene, caller_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.rules.places import can_serve

CALLER = "Caller"


class SimulatedWorld:
    def __init__(self, desk: Desk, scenario: Scenario, seed: int) -> None:
        self.desk, self._scenario, self._seed = desk, scenario, seed
        self.air = RadioTraffic(desk.clock)
        self.crews = SimulatedCrews(desk, self.air, scenario, seed, self._reached)
        self.happenings = DrillComplications(desk, self.air, self.crews, seed)
        self.casting = IncidentPlanner(desk.profile, seed)
        self.rung: list[IncomingCall] = []
        self.sites: dict[str, TrueScene] = {}
        self.callers: dict[str, IncomingCall] = {}
        """Whose call each is, by its id."""
        self.officers: dict[str, Party] = {}
        """Who called each incident in by radio."""
        self._undone: set[str] = set()
        for ring in self.casting.rings(scenario, desk.clock()):
            self.expect(ring)
        for name, story in scenario.events.items():
            if not story.call:
                self.happenings.begin(name, story)

    @property
    def is_quiet(self) -> bool:
        """Every scene has had its help, and nobody has more to say."""
        is_served = all(site.reached or site.is_on_paper for site in self.sites.values())
        return is_served and self.air.next_at is None

    def expect(self, ring: IncomingCall) -> None:
        self.air.begin(self._ring(ring), cuts_in=True)

    def hear(self, entries: Sequence[ev.Entry]) -> None:
        twin = ""
        for entry in entries:
            event, call = entry.event, self.desk.board.calls.get(entry.event.call or "")
            match event:
                case ev.Opened(call=str(id)) | ev.Updated(call=str(id)):
                    self._place(id)
                case ev.Struck(command=command):
                    self._undone.add(command)
                case ev.RipAndRun(call=str(id)):
                    self._site_of(id).is_on_paper = True
                case ev.Released(call=str(id), why=ReleaseReason.MERGED):
                    twin = id
                case ev.Released(call=str(id)):
                    self.crews.released(id, event.party, event.why)
                case ev.Assigned() if call and twin:
                    self.crews.merged(twin, call.id)
                case ev.Assigned(party=party) if call:
                    site = self._site_of(call.id)
                    if self.officers.get(site.name) == party:
                        self.crews.found_at(site, call, party)
                case ev.Announced() if call:
                    self._page(call, event.who)
                case ev.Commanded():
                    twin = ""

    def _ring(self, ring: IncomingCall) -> Part:
        yield (ring.at - self.air.clock()).total_seconds()
        incident, story = ring.incident, ring.incident.story
        self.rung.append(ring)
        self.sites.setdefault(incident.name, TrueScene(incident))
        # The telephone's display gives the box, and the question cards the level.
        shown = ", ".join(filter(None, (incident.box.id and f"box {incident.box.id}", story.level)))
        words = f"{ring.words} [{shown}]" if shown else ring.words
        if story.by and not ring.is_repeat and (officer := self._officer(incident, story.by)):
            self.officers[incident.name] = officer
            heard = self.air.say("radio", officer.id, f"{officer.name}, {words}")
        else:
            heard = self.air.say("phone", CALLER, words)
        self.air.owe(heard, "call", incident=incident.name)

    def _officer(self, incident: TrueIncident, role: UnitRole) -> Party | None:
        profile, board = self.desk.profile, self.desk.board
        able = [unit for unit in profile.roster.units if can_serve(profile, unit, role.kind)]
        if not (free := [unit for unit in able if board.unit(unit.id).is_free]):
            return None
        free = [u for home in incident.box.due for u in free if u.department == home][:2] or free
        drawn = dice(self._seed, incident.name, "by").randrange(len(free))
        return free[drawn if role.place is None else role.place % len(free)]

    def _place(self, id: str) -> None:
        """Until someone is sent, a correction can show that it was another caller's."""
        call = self.desk.call(id)
        if call is None or any(trip.call == id for trip in self.crews.trips):
            return
        taken = [
            ring
            for other, ring in self.callers.items()
            if other != id and other not in self._undone
        ]
        if ring := caller_of(call.details, self.rung, taken):
            self.callers[id] = ring

    def _site_of(self, call: str) -> TrueScene:
        ring = self.callers.get(call)
        return self.sites[ring.incident.name] if ring else TrueScene(None)

    def _page(self, call: Call, who: Sequence[str]) -> None:
        for own in call.assigned:
            if own.party.id in who and own.occasion not in (None, PageReason.PREALERT):
                self.crews.paged(self._site_of(call.id), call, own.party)

    def _reached(self, site: TrueScene) -> None:
        for name, story in self._scenario.events.items():
            if story.call == site.name:
                self.happenings.begin(name, story, site)
