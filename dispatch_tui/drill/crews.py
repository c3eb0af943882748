"""Crews, who answer what was really sent: they hear pages and recalls, and never the board."""

from collections.abc import Callable, Iterator
from datetime import timedelta
from functools import partial
from random import Random

from dispatch_tui.desk import Desk
from dispatch_tui.drill.incidents import dice, needs_of
from dispatch_tui.drill.radio_traffic import Part, RadioTraffic, saying
from dispatch_tui.drill.scenario import ANY_KIND, CrewStory, CrewTrouble, Scenario
from dispatch_tui.drill.sites import CrewTrip, TrueScene, of_kind
from dispatch_tui.drill.words import stock
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.rules.places import can_serve
from dispatch_tui.rules.recommend import free_units, plan_for, staff

_COMMANDED = ("structure", "fire", "crash", "rescue", "hazmat")
_FULL_CREW = 3
_POLL_SECONDS = 15
_LOST_SECONDS = 120
_SILENCE = CrewStory.model_validate({"call": "", "unit": "any unit", "trouble": CrewTrouble.SILENT})


class SimulatedCrews:
    def __init__(
        self,
        desk: Desk,
        air: RadioTraffic,
        scenario: Scenario,
        seed: int,
        reached: Callable[[TrueScene], None],
    ) -> None:
        self._desk, self._air, self._scenario, self._seed = desk, air, scenario, seed
        self._profile, self._reached = desk.profile, reached
        self.trips: list[CrewTrip] = []
        self.doomed: set[str] = set()
        """Units that will not answer their next page."""
        stops = (name for rule in desk.profile.manual.timers.values() for name in rule.stops)
        self._acknowledge = any(name.endswith(".answered") for name in stops)

    def live(self) -> list[CrewTrip]:
        return [trip for trip in self.trips if self.is_out(trip)]

    def is_out(self, trip: CrewTrip) -> bool:
        """A crew that was taken off its call, in whatever way, has no more to say."""
        call = self._desk.board.calls.get(trip.call)
        if trip.is_over or call is None:
            return False
        if own := call.assignment(trip.unit.id):
            return own.released is None
        paged = call.assignment(trip.paged.id)
        return paged is not None and paged.released in (None, ReleaseReason.REPRESENTED)

    def paged(self, site: TrueScene, call: Call, party: Party) -> None:
        if any(trip.call == call.id and party in (trip.paged, trip.unit) for trip in self.live()):
            return
        trips = [self._trip(site, call, party, unit) for unit in self._apparatus(call, party)]
        # A department is silent, or has no crew, as a whole.
        trouble = next((trip.trouble for trip in trips if trip.trouble), None)
        for trip in trips:
            trip.trouble = trouble
            if not (trouble and trouble.trouble is CrewTrouble.SILENT):
                self._air.begin(self._run(trip, trip is trips[0]), partial(self.is_out, trip))

    def found_at(self, site: TrueScene, call: Call, unit: Party) -> None:
        """An officer who called the scene in is there already."""
        if not site.trips:
            trip = self._trip(site, call, unit, unit)
            self._air.begin(self._work(trip, self._dice(trip)), partial(self.is_out, trip))

    def released(self, call: str, party: str, why: ReleaseReason) -> None:
        for trip in self.trips:
            if trip.call == call and party in (trip.paged.id, trip.unit.id) and not trip.is_over:
                trip.is_over = why in (
                    ReleaseReason.RECALLED,
                    ReleaseReason.DIVERTED,
                    ReleaseReason.FAILED,
                )
                if why is ReleaseReason.RECALLED and trip.is_rolling:
                    self._air.begin(self._turn_round(trip))

    def merged(self, twin: str, kept: str) -> None:
        for trip in self.trips:
            trip.call = kept if trip.call == twin else trip.call

    def say(
        self, trip: CrewTrip, key: str, verb: str = "", value: str = "", **blanks: object
    ) -> None:
        call = self._desk.board.calls.get(trip.call)
        who = trip.paged if verb in ("ack", "accept", "waiting") else trip.unit
        address = call.details.address if call else "the scene"
        words = saying(key, self._dice(trip, key), unit=who.name, address=address, **blanks)
        heard = self._air.say("radio", who.id, words)
        if verb:
            self._air.owe(heard, verb, value, trip.site.name)

    def _dice(self, trip: CrewTrip, about: str = "") -> Random:
        return dice(self._seed, trip.site.name, trip.unit.id, about)

    def _apparatus(self, call: Call, party: Party) -> list[Party]:
        if party.is_unit:
            return [party]
        profile, board, plan = self._profile, self._desk.board, plan_for(self._profile, call)
        out = {trip.unit for trip in self.live()}
        free = [unit for unit in free_units(profile, board, [party.id]) if unit not in out]
        planned = [unit for unit in staff(profile, board, call, plan).parties if unit in free]
        useful = [unit for kind in plan for unit in free if can_serve(profile, unit, kind)]
        return planned or useful[:1] or free[:1]

    def _trip(self, site: TrueScene, call: Call, paged: Party, unit: Party) -> CrewTrip:
        for earlier in self.trips:
            earlier.is_over |= earlier.unit == unit
        site.trips.append(trip := CrewTrip(site, call.id, paged, unit))
        self.trips.append(trip)
        trip.trouble = next(self._troubles(trip), None)
        return trip

    def _troubles(self, trip: CrewTrip) -> Iterator[CrewStory]:
        if named := self.doomed & {trip.unit.id, trip.paged.id}:
            self.doomed -= named
            yield _SILENCE
        for name, story in self._scenario.crews.items():
            incident, role = trip.site.incident, story.unit
            if incident and story.call == incident.name:
                needs = needs_of(self._profile, incident.type, incident.story.level, incident.box)
                among = sum(needs.values()) if role.kind == ANY_KIND else needs.get(role.kind, 1)
                drawn = dice(self._seed, name).randrange(max(1, among))
                place = drawn if role.place is None else role.place
                if trip in of_kind(self._profile, trip.site.trips, role.kind)[place : place + 1]:
                    yield story

    def _class_of(self, site: TrueScene) -> str:
        return self._profile.manual.call_type(site.incident.type).class_ if site.incident else ""

    def _run(self, trip: CrewTrip, answers: bool) -> Part:
        rng, story = self._dice(trip), trip.trouble
        trouble = story.trouble if story else None
        turnout = self._scenario.turnout.total_seconds() * rng.uniform(0.7, 1.4)
        yield turnout / 2
        if trouble is CrewTrouble.NO_CREW:
            if answers:
                self.say(trip, "waiting", "waiting")
            return
        if answers and (self._acknowledge or not trip.paged.is_unit):
            self._answer(trip)
        is_late = story and trouble is CrewTrouble.LATE
        yield (story.by.total_seconds() if story and is_late else turnout) - turnout / 2
        self._respond(trip, trouble is CrewTrouble.SHORT)
        yield self._scenario.travel.total_seconds() * rng.uniform(0.7, 1.3)
        incident, call = trip.site.incident, self._desk.board.calls[trip.call]
        if incident is None:
            self.say(trip, "unfounded", "clear")
            trip.is_over = True
            return
        if not incident.is_at(call.details):
            self.say(trip, "lost", place=incident.place)
            yield _LOST_SECONDS
        self.say(trip, "onscene", "onscene")
        yield from self._work(trip, rng)

    def _answer(self, trip: CrewTrip) -> None:
        is_medical = not trip.paged.is_unit and self._class_of(trip.site) == "ems"
        verb = "accept" if is_medical and not trip.site.is_accepted else "ack"
        trip.site.is_accepted |= is_medical
        self.say(trip, verb, verb)

    def _respond(self, trip: CrewTrip, is_short: bool) -> None:
        trip.is_rolling = True
        types = self._profile.manual.unit_types
        fewest = max((types[kind].crew for kind in trip.unit.kinds if kind in types), default=0)
        if is_short:
            crew = max(1, (fewest or _FULL_CREW) - 1)
            self.say(trip, "enroute-crew", "enroute", str(crew), crew=crew)
        elif fewest:
            self.say(trip, "enroute-crew", "enroute", crew=max(fewest, _FULL_CREW) + 1)
        else:
            self.say(trip, "enroute", "enroute")

    def _work(self, trip: CrewTrip, rng: Random) -> Part:
        site, kind = trip.site, self._class_of(trip.site)
        assert site.incident
        is_first, trip.is_on_scene = site.reached is None, True
        site.reached = site.reached or self._air.clock()
        ends = site.reached + site.incident.story.lasts
        if is_first:
            self._reached(site)
        leads = is_first and kind in _COMMANDED
        if leads:
            yield rng.randint(10, 20)
            usual = rng.choice(stock("crews", "size_ups")[kind])
            self.say(trip, "report", "report", text=site.incident.story.size_up or usual)
            yield rng.randint(5, 15)
            self.say(trip, "command", "command")
        carries = kind in ("ems", "crash") and can_serve(self._profile, trip.unit, "ambulance")
        if carries := carries and not site.has_transport:
            site.has_transport = True
            yield rng.randint(30, 60)
            self.say(trip, "contact", "contact")
        if leads and kind == "structure":
            yield from self._until(site, ends - timedelta(minutes=2) - self._air.clock())
            self.say(trip, "under-control", "mark", "under-control")
        yield from self._until(site, ends - self._air.clock())
        yield rng.randint(5, 40) + (60 * (kind == "structure") + 60) * (
            leads and bool(site.trips[1:])
        )
        yield from self._until(site, timedelta(0))
        trip.is_on_scene = False
        if carries:
            self.say(trip, "transport", "transport")
            yield self._scenario.travel.total_seconds() * rng.uniform(0.9, 1.3)
            self.say(trip, "athospital", "athospital")
            yield self._scenario.travel.total_seconds() * rng.uniform(0.6, 0.9)
        self.say(trip, "clear", "clear")
        trip.is_over = True

    def _until(self, site: TrueScene, span: timedelta) -> Part:
        """So long, and then until the scene has no emergency."""
        yield span.total_seconds()
        while site.emergencies:
            yield _POLL_SECONDS

    def _turn_round(self, trip: CrewTrip) -> Part:
        yield 20
        self.say(trip, "recalled")
