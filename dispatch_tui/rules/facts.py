"""What a profile may know of a call and of the parties on it, to test or to say.

Each property is a variable of that name, and so is each further column of the roster.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from functools import cache
from typing import TypeVar

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import unique
from dispatch_tui.rules.duty_facts import DutyFacts
from dispatch_tui.rules.matching import Condition, FactMatcher, Value
from dispatch_tui.rules.places import UnitPick, places_of
from dispatch_tui.rules.run_cards import card_for
from dispatch_tui.rules.services import is_crew, is_ems, kinds_of

__all__ = ["PartyFacts", "Value", "unique"]

OF_TYPE = frozenset(("type", "class"))
_Rule = TypeVar("_Rule", bound=Condition)


class PartyFacts(DutyFacts, FactMatcher):
    """One call, and `who` on it: the parties being paged, or that a prompt is about."""

    def __init__(self, profile: Profile, call: Call | None, who: Sequence[Party] = ()) -> None:
        super().__init__(profile, call)
        self.who = who
        self._known: dict[str, Value] = {}

    def value(self, name: str) -> Value:
        if name in self._known:
            return self._known[name]
        if read := _readers(type(self)).get(name):
            value = self._known[name] = read(self)
            return value
        if field := self.profile.manual.fields.get(name):
            return "" if field.private else self.call.details.extra.get(name, "")
        return self._column(*name.partition("_")[::2])

    def fitting(self, section: str, rules: Mapping[str, _Rule]) -> Iterator[tuple[str, _Rule]]:
        """Those of a section's rules whose conditions hold, in order, each with its id."""
        key, index = (section, self.call.details.type), self.profile.rule_index
        if key not in index:
            left = ((id, rule, self.narrowed(rule, OF_TYPE)) for id, rule in rules.items())
            index[key] = [(id, rule, condition) for id, rule, condition in left if condition]
        return ((id, rule) for id, rule, condition in index[key] if self.meets(condition))

    def _column(self, of: str, column: str) -> Value:
        roster = self.profile.roster
        if of == "box":
            return roster.box_columns.get(self.box, {}).get(column, "")
        if of == "home":
            return roster.column(self.home, column)
        ids = self.departments if of == "department" else self.ids
        return unique(roster.column(id, column) for id in ids)

    def plan(self, alarm: str | None) -> Mapping[str, int]:
        return Counter(place.kind for place in self.places(alarm))

    def places(self, alarm: str | None, modes: Collection[str] = ()) -> list[UnitPick]:
        """Those of the run card that fits, or else of the plan. None is filled yet."""
        plans = (plan for _, plan in self.fitting("plans", self.profile.manual.plans))
        fitting = (p for p in plans if p.alarm == alarm and (p.mode is None or p.mode in modes))
        places = places_of(next((plan.units for plan in fitting), {}))
        if card := card_for(self.profile, self.call, alarm):
            usual = places[0].kind if places else "engine"
            parties = filter(None, map(self.profile.roster.party, card.units))
            return [
                UnitPick(party.kinds[0] if party.is_unit else usual, party) for party in parties
            ]
        return places

    def _name(self, id: str) -> str:
        party = self.profile.roster.party(id)
        return party.name if party else id

    def _own(self) -> list[Assignment]:
        return [found for party in self.who if (found := self.call.assignment(party.id))]

    @property
    def home(self) -> str:
        """The home department's id: the box's first due or, with no box, the first one sent."""
        if (box := self.profile.roster.box(self.box)) and box.due:
            return box.due[0]
        sent = [*(each.party for each in self.call.assignments), *self.who]
        return sent[0].department if sent else ""

    @property
    def home_name(self) -> str:
        """The home department's spoken name."""
        return self._name(self.home)

    @property
    def sent(self) -> list[str]:
        """The ids of all the units and departments on the call."""
        return [each.party.id for each in self._sent()]

    @property
    def sent_count(self) -> int:
        """How many of those there are."""
        return len(self._sent())

    @property
    def sent_kinds(self) -> list[str]:
        """Their kinds."""
        return unique(kind for each in self._sent() for kind in each.party.kinds)

    @property
    def sent_departments(self) -> list[str]:
        """Their departments' ids."""
        return unique(each.party.department for each in self._sent())

    def _sent(self) -> list[Assignment]:
        return [each for each in self.call.assigned if each.occasion is not PageReason.PREALERT]

    @property
    def home_sent(self) -> bool:
        """The home department, or a unit of it, is on the call, by more than a pre-alert."""
        return self.home in self.sent_departments

    @property
    def home_alone(self) -> bool:
        """Nobody has been sent but the home department."""
        return self.sent_departments == [self.home]

    @property
    def responding_kinds(self) -> list[str]:
        """The kinds of unit that have responded."""
        responded = (each for each in self.call.units if "responded" in each.moments)
        return unique(kind for each in responded for kind in each.party.kinds)

    @property
    def on_scene(self) -> int:
        """How many units are on scene."""
        return sum(each.on_scene for each in self.call.assignments)

    @property
    def crews_on_scene(self) -> int:
        """How many of them are fire or EMS."""
        return sum(each.on_scene and is_crew(each.party) for each in self.call.assignments)

    @property
    def arrived_kinds(self) -> list[str]:
        """The kinds of unit that have arrived, on scene still or not."""
        arrived = (each for each in self.call.assignments if "arrived" in each.moments)
        return unique(kind for each in arrived for kind in each.party.kinds)

    @property
    def police_alone(self) -> bool:
        """It is a police call, and no fire or EMS unit is on it."""
        kinds = (k for each in self.call.assigned for k in kinds_of(self.profile, each.party))
        return self.class_ == "police" and all(kind == "police" for kind in kinds)

    @property
    def on_scene_kinds(self) -> list[str]:
        """The kinds of unit that are on scene."""
        return unique(k for each in self.call.units if each.on_scene for k in each.party.kinds)

    @property
    def complete(self) -> bool:
        """Everyone sent has responded with a full crew, or has been replaced."""
        return bool(self.call.units) and all(
            "filled" in each.moments or ("responded" in each.moments and not self._is_short(each))
            for each in self._sent()
        )

    @property
    def replaced_any(self) -> bool:
        """Some unit has been replaced by a fill."""
        return any("filled" in each.moments for each in self.call.assignments)

    @property
    def ids(self) -> list[str]:
        """The ids of those being paged, or that the prompt is about."""
        return [party.id for party in self.who]

    @property
    def count(self) -> int:
        """How many they are."""
        return len(self.who)

    @property
    def kinds(self) -> list[str]:
        """Their kinds; `department` for a whole department."""
        return unique(kind for party in self.who for kind in party.kinds or ("department",))

    @property
    def able_kinds(self) -> list[str]:
        """Their kinds; for a whole department, those of its units."""
        return unique(kind for party in self.who for kind in kinds_of(self.profile, party))

    @property
    def departments(self) -> list[str]:
        """Their departments' ids."""
        return unique(party.department for party in self.who)

    @property
    def department_names(self) -> list[str]:
        """Their departments' spoken names."""
        return [self._name(id) for id in self.departments]

    @property
    def addressees(self) -> list[str]:
        """Their departments' spoken names, and then the units of a kind that is paged by name."""
        named = [party for party in self.who if self.profile.manual.is_paged_by_name(party)]
        departments = unique(party.department for party in self.who if party not in named)
        return [*map(self._name, departments), *(party.name for party in named)]

    @property
    def status(self) -> list[str]:
        """Their statuses on the call."""
        return unique(each.status.value for each in self._own())

    @property
    def paged_by(self) -> list[str]:
        """The commands that paged them; `joined` for a unit that put itself on the call."""
        return unique(each.occasion or "joined" for each in self._own())

    @property
    def is_commander(self) -> bool:
        """One of them has Command."""
        return any(unit in self.who for unit in self.call.commanders[-1:])

    @property
    def crew(self) -> list[str]:
        """Their crews' sizes."""
        return [str(each.crew) for each in self._own() if each.crew is not None]

    @property
    def understaffed(self) -> bool:
        """One of them has less than the crew that its kind needs."""
        return any(self._is_short(each) for each in self._own())

    def _is_short(self, assignment: Assignment) -> bool:
        types = self.profile.manual.unit_types
        needed = [types[kind].crew for kind in assignment.party.kinds if kind in types]
        return assignment.crew is not None and assignment.crew < max(needed, default=0)

    @property
    def primary(self) -> bool:
        """One of them is first of its service, and none like it has responded. A chief never is."""
        working = [each for each in self._sent() if each.party.kinds != ("chief",)]
        for party in self.who:
            alike = [each for each in working if is_ems(each.party) == is_ems(party)]
            waiting = [each for each in alike if "filled" not in each.moments]
            if waiting and waiting[0].party.id == party.id:
                return not any("responded" in each.moments for each in alike)
        return False


@cache
def _readers(kind: type) -> dict[str, Callable[[PartyFacts], Value]]:
    """Each property's function, by the name of its variable."""
    members = ((name, getattr(kind, name, None)) for name in dir(kind))
    return {
        name.rstrip("_"): member.fget
        for name, member in members
        if isinstance(member, property) and member.fget
    }
