"""What goes wrong in a drill apart from its calls: maydays, alarms, modes and breakdowns."""

from dispatch_tui.desk import Desk
from dispatch_tui.drill.crews import SimulatedCrews
from dispatch_tui.drill.incidents import dice, first_known
from dispatch_tui.drill.radio_traffic import Part, RadioTraffic, saying
from dispatch_tui.drill.scenario import ANY_KIND, EventStory, ScenarioAction, UnitRole
from dispatch_tui.drill.sites import CrewTrip, TrueScene, of_kind
from dispatch_tui.drill.words import stock
from dispatch_tui.model.roster import Party
from dispatch_tui.rules.places import can_serve

SUPERVISOR = "Supervisor"

_LUNAR_SECONDS = 25
_KEYING_SECONDS = 45
_STATIONS_REPORTING = 4


class DrillComplications:
    def __init__(self, desk: Desk, air: RadioTraffic, crews: SimulatedCrews, seed: int) -> None:
        self._desk, self._air, self._crews, self._seed = desk, air, crews, seed
        self._profile = desk.profile

    def begin(self, name: str, story: EventStory, site: TrueScene | None = None) -> None:
        is_grave = story.does in (
            ScenarioAction.MAYDAY,
            ScenarioAction.ASSIST,
            ScenarioAction.EVACUATE,
        )
        self._air.begin(self._play(name, story, site), cuts_in=is_grave)

    def mayday_now(self, trip: CrewTrip, seconds: float) -> None:
        self._air.begin(self._held(trip.site, self._mayday(trip, seconds)), cuts_in=True)

    def _play(self, name: str, story: EventStory, site: TrueScene | None) -> Part:
        wait = story.at.total_seconds() + dice(self._seed, name).randint(0, 20)
        if site and story.does.is_on_scene:
            yield from self._held(site, self._on_scene(name, story, site, wait))
            return
        yield wait
        if story.does is ScenarioAction.OUT_OF_SERVICE:
            self._break_down(name, story.unit)
        elif story.does is ScenarioAction.MODE:
            yield from self._mode(first_known(story.name, self._profile.manual.modes))
        else:
            self._order(story.does, story.does.value)
        if story.does is ScenarioAction.RESTORED:
            yield from self._hand_back()

    def _hand_back(self) -> Part:
        """The supervisor keys each call into the CAD, and reads back its number there."""
        incidents = {t.site.name: t.site.incident for t in self._crews.trips if t.site.incident}
        first = dice(self._seed, "cad").randint(1000, 9000)
        for number, incident in enumerate(incidents.values(), first):
            yield _KEYING_SECONDS
            words = saying("keyed", dice(self._seed), address=incident.address, number=number)
            heard = self._air.say("phone", SUPERVISOR, words)
            self._air.owe(heard, "keyed", str(number), incident.name)

    def _held(self, site: TrueScene, part: Part) -> Part:
        site.emergencies += 1
        yield from part
        site.emergencies -= 1

    def _on_scene(self, name: str, story: EventStory, site: TrueScene, wait: float) -> Part:
        yield wait
        working = [trip for trip in site.working if self._crews.is_out(trip)]
        if not (trips := of_kind(self._profile, working, story.unit.kind) or working):
            return
        drawn = dice(self._seed, name).randrange(len(trips))
        trip = trips[drawn if story.unit.place is None else min(story.unit.place, len(trips) - 1)]
        if story.does is ScenarioAction.MAYDAY:
            yield from self._mayday(trip, story.lasts.total_seconds())
        elif story.does is ScenarioAction.ASSIST:
            self._crews.say(trip, "assist", "assist")
            yield story.lasts.total_seconds()
            self._crews.say(trip, "secure", "mark", "secure")
        elif story.does is ScenarioAction.ALARM:
            alarm = first_known(story.name, self._profile.manual.alarms)
            self._crews.say(trip, "alarm", "alarm", alarm, alarm=alarm)
        else:
            self._crews.say(trip, "evacuate", "evacuate")

    def _mayday(self, trip: CrewTrip, seconds: float) -> Part:
        self._crews.say(trip, "mayday", "mayday")
        yield _LUNAR_SECONDS
        where = dice(self._seed, trip.unit.id).choice(stock("crews", "places")["trapped"])
        self._crews.say(trip, "lunar", "lunar", where, where=where)
        yield max(seconds - _LUNAR_SECONDS, _LUNAR_SECONDS)
        self._crews.say(trip, "mayday-over", "mayday-over")

    def _break_down(self, name: str, role: UnitRole) -> None:
        out = {trip.unit for trip in self._crews.live()}
        free = [
            unit
            for unit in self._profile.roster.units
            if role.kind == ANY_KIND or can_serve(self._profile, unit, role.kind)
            if self._desk.board.unit(unit.id).is_free and unit not in out
        ]
        if free:
            drawn = dice(self._seed, name).randrange(len(free))
            self.report(free[drawn if role.place is None else role.place % len(free)], "oos")

    def _mode(self, name: str) -> Part:
        mode = self._profile.manual.modes[name]
        self._order("mode", "mode", name, title=mode.title)
        homes = list(dict.fromkeys(b.due[0] for b in self._profile.roster.boxes.values() if b.due))
        dice(self._seed, name).shuffle(homes)
        for home in homes[:_STATIONS_REPORTING] if mode.roll else ():
            yield 40
            # A station reports only if it was told to.
            if name in self._desk.board.modes and (station := self._profile.roster.party(home)):
                self.report(station, "manned")

    def report(self, party: Party, verb: str) -> None:
        words = saying(verb, dice(self._seed, party.id), unit=party.name)
        self._air.owe(self._air.say("radio", party.id, words), verb)

    def _order(self, key: str, verb: str, value: str = "", **blanks: object) -> None:
        words = saying(key, dice(self._seed, key), **blanks)
        self._air.owe(self._air.say("phone", SUPERVISOR, words), verb, value)
