"""From a scenario, a county and a seed to what really happens, and where."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from random import Random

from dispatch_tui.addresses.keys import address_key, town_key
from dispatch_tui.drill.scenario import CallStory, Scenario
from dispatch_tui.drill.words import stock
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallDetails
from dispatch_tui.model.roster import Box
from dispatch_tui.model.text import with_article
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NO_CALL
from dispatch_tui.rules.recommend import plan_for, recommend

CALLER_BLANKS = ("address", "town", "slip", "elsewhere")

_WORDS_A_SECOND = 2.5
_JITTER_SECONDS = 12
_KIND_OF_TOWN = re.compile(r"^(?:city|town|village|borough|township) of ", re.IGNORECASE)


@dataclass(frozen=True, slots=True)
class TrueIncident:
    """The truth of one emergency, which the dispatcher has to get from its callers."""

    name: str
    story: CallStory
    type: str
    address: str
    box: Box

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.address, self.box.town)))

    def has_address(self, details: CallDetails) -> bool:
        """The town or the apartment may have been typed after it."""
        typed, own = address_key(details.address.partition(",")[0]), address_key(self.address)
        return typed in (own, f"{own} {town_key(spoken_town(self.box.town))}")

    def may_be_in(self, details: CallDetails) -> bool:
        return not details.town or _town(details.town) == _town(self.box.town)

    def is_at(self, details: CallDetails) -> bool:
        return self.has_address(details) and self.may_be_in(details)


@dataclass(frozen=True, slots=True)
class IncomingCall:
    """One caller."""

    incident: TrueIncident
    at: datetime
    words: str
    is_repeat: bool = False

    @property
    def ends(self) -> datetime:
        return self.at + speaking_time(self.words)


def speaking_time(words: str) -> timedelta:
    return timedelta(seconds=round(len(words.split()) / _WORDS_A_SECOND))


def spoken_town(town: str) -> str:
    return _KIND_OF_TOWN.sub("", town)


def _town(town: str) -> str:
    return town_key(spoken_town(town))


def dice(seed: int, *about: object) -> Random:
    """Each thing has its own, so that what one crew does never moves another's times."""
    return Random(" ".join(map(str, (seed, *about))))


def first_known(names: Iterable[str], known: Collection[str]) -> str:
    spellings = {name.casefold(): name for name in known}
    return next((spellings[n.casefold()] for n in names if n.casefold() in spellings), "")


def _call_in(box: Box, code: str, level: str) -> Call:
    return replace(NO_CALL, details=CallDetails(type=code, level=level, box=box.id, town=box.town))


def needs_of(profile: Profile, code: str, level: str, box: Box | None = None) -> Mapping[str, int]:
    return plan_for(profile, _call_in(box or Box("", ""), code, level))


def boxes_for(profile: Profile, code: str, level: str) -> list[Box]:
    """Those that can send the whole plan; or failing that, some of it."""
    boxes = list(profile.roster.boxes.values()) or [Box("", "")]
    found = [(box, recommend(profile, Board(), _call_in(box, code, level))) for box in boxes]
    whole = [box for box, sent in found if sent.parties and not sent.missing]
    return whole or [box for box, sent in found if sent.parties]


class IncidentPlanner:
    """Turns a scenario, a county and a seed into incidents and their callers."""

    def __init__(self, profile: Profile, seed: int) -> None:
        self._profile, self._seed = profile, seed
        self._incidents: dict[str, TrueIncident] = {}
        self._boxes: dict[tuple[str, str], Sequence[Box]] = {}
        self._streets = list(stock("callers", "places")["streets"])
        dice(seed, "streets").shuffle(self._streets)

    @property
    def count(self) -> int:
        return len(self._incidents)

    def rings(self, scenario: Scenario, start: datetime) -> list[IncomingCall]:
        rings: list[IncomingCall] = []
        for name, story in sorted(scenario.calls.items(), key=lambda pair: pair[1].at):
            jitter = dice(self._seed, name, "at").randint(0, _JITTER_SECONDS)
            at = start + story.at + timedelta(seconds=jitter)
            # There is one telephone, so a caller waits for the one before.
            rings.append(self.ring(name, story, max([at, *(each.ends for each in rings[-1:])])))
        return rings

    def ring(self, name: str, story: CallStory, at: datetime, address: str = "") -> IncomingCall:
        rng = dice(self._seed, name)
        incident = self._incidents.get(story.repeats) or self._incident(name, story, rng, address)
        number, _, street = incident.address.partition(" ")
        kind = self._profile.manual.call_type(incident.type)
        usual = stock("callers", "units" if story.by else "callers")
        words = rng.choice(story.says or usual.get(incident.type) or usual["other"]).format(
            address=incident.address,
            town=spoken_town(incident.box.town) or "town",
            slip=f"{int(number) + 10 if number.isdecimal() else number} {street}",
            elsewhere=f"{rng.randint(2, 99)} {self._streets[-1]}",
            nature=with_article(kind.spoken) if kind.article else kind.spoken,
        )
        return IncomingCall(incident, at, words, bool(story.repeats))

    def _incident(self, name: str, story: CallStory, rng: Random, address: str) -> TrueIncident:
        code = first_known(story.type, self._profile.manual.types)
        if (code, story.level) not in self._boxes:
            self._boxes[code, story.level] = boxes_for(self._profile, code, story.level)
        boxes, count = self._boxes[code, story.level], self.count
        # Each has a street to itself, for as long as the streets last, and always its own number.
        rounds, street = divmod(count, len(self._streets) - 1)
        address = address or f"{rng.randint(12, 980) + 1000 * rounds} {self._streets[street]}"
        if namesake := self._incidents.get(story.namesake):
            address = namesake.address
            boxes = [box for box in boxes if _town(box.town) != _town(namesake.box.town)] or boxes
        near = self._incidents.get(story.near)
        box = near.box if near else self._profile.roster.box(story.box) or rng.choice(boxes)
        self._incidents[name] = TrueIncident(name, story, code, address, box)
        return self._incidents[name]
