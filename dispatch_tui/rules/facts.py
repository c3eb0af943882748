"""What a profile may know of a call, to test in `when` or to say in a template.

Each property is a variable of that name. The caller, the phone and the notes have none, which is
what keeps them off the air.
"""

import re
from collections.abc import Iterable, Sequence
from datetime import UTC, datetime
from typing import Protocol

from dispatch_tui.model.address import street_of
from dispatch_tui.model.call import Assignment, Call, Details
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Occasion
from dispatch_tui.model.text import with_article
from dispatch_tui.profile.calendar import DAYS
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.values import AllOf, Alternatives, Between, Wanted

Value = str | int | bool | list[str]

NO_CALL = Call("", 0, "", Details(), {"received": datetime(2000, 1, 1, tzinfo=UTC)})
COLUMN_PREFIXES = ("box", "home", "department", "unit")


class Condition(Protocol):
    @property
    def when(self) -> Alternatives: ...
    @property
    def unless(self) -> Alternatives: ...


def unique(values: Iterable[str]) -> list[str]:
    return [value for value in dict.fromkeys(values) if value]


class Facts:
    """One call, and `who` on it: the parties being paged, or that a prompt is about."""

    def __init__(self, profile: Profile, call: Call | None, who: Sequence[Party] = ()) -> None:
        self.profile = profile
        self.call = call or NO_CALL
        self.who = who

    def value(self, name: str) -> Value:
        attribute = "class_" if name == "class" else name
        if isinstance(found := getattr(type(self), attribute, None), property):
            value: Value = found.__get__(self)
            return value
        if field := self.profile.manual.fields.get(name):
            return "" if field.private else self.call.details.extra.get(name, "")
        return self._column(*name.partition("_")[::2])

    def holds(self, match: Alternatives) -> bool:
        return any(
            all(_is(self.value(name), wanted) for name, wanted in table.items()) for table in match
        )

    def meets(self, condition: Condition) -> bool:
        when, unless = condition.when, condition.unless
        return (not when or self.holds(when)) and not (unless and self.holds(unless))

    def _column(self, of: str, column: str) -> Value:
        roster = self.profile.roster
        if of == "box":
            return roster.box_columns.get(self.box, {}).get(column, "")
        if of == "home":
            return roster.column(self.home, column)
        ids = self.departments if of == "department" else self.ids
        return unique(roster.column(id, column) for id in ids)

    def _name(self, id: str) -> str:
        party = self.profile.roster.party(id)
        return party.name if party else id

    def _own(self) -> list[Assignment]:
        return [found for party in self.who if (found := self.call.assignment(party.id))]

    @property
    def n(self) -> int:
        """The call's short number."""
        return self.call.number

    @property
    def state(self) -> str:
        """`pending` or `active`."""
        return self.call.state.value

    @property
    def type(self) -> str:
        """The call type's code."""
        return self.call.details.type

    @property
    def class_(self) -> str:
        """The call type's class."""
        return self.profile.manual.call_type(self.type).class_

    @property
    def level(self) -> str:
        """The call's level, or else its class's."""
        usual = self.profile.manual.classes.get(self.class_)
        return self.call.details.level or (usual and usual.level) or ""

    @property
    def nature(self) -> str:
        """The call's `nature`, or else its type's spoken words."""
        return self.call.details.nature or self.profile.manual.call_type(self.type).spoken

    @property
    def a_nature(self) -> str:
        """The nature, with "a" or "an" if it takes one."""
        takes_one = self.profile.manual.call_type(self.type).article
        return with_article(self.nature) if takes_one else self.nature

    @property
    def detail(self) -> str:
        """The words that follow the nature."""
        return self.call.details.detail

    @property
    def mentions(self) -> list[str]:
        """The words of the typed nature and detail, less those that follow "no" or "not"."""
        typed = f"{self.call.details.nature}, {self.detail}".lower()
        return re.findall(r"\w+", re.sub(r"\b(?:no|not|nobody|without)\b[^,;.]*", "", typed))

    @property
    def address(self) -> str:
        """The address, as typed."""
        return self.call.details.address

    @property
    def street(self) -> str:
        """The address's street."""
        return street_of(self.address)

    @property
    def town(self) -> str:
        """The call's town."""
        return self.call.details.town

    @property
    def place(self) -> str:
        """The name of the building or landmark."""
        return self.call.details.place

    @property
    def apartment(self) -> str:
        """The words "apartment 12", or nothing."""
        return f"apartment {apt}" if (apt := self.call.details.apt) else ""

    @property
    def cross(self) -> list[str]:
        """The cross streets, the lower first."""
        return unique(street.strip() for street in self.call.details.cross.split(","))

    @property
    def box(self) -> str:
        """The call's box."""
        return self.call.details.box

    @property
    def unsafe(self) -> bool:
        """The scene is not safe to enter."""
        return bool(self.call.details.unsafe)

    @property
    def agency(self) -> str:
        """The police agency that has the call."""
        return self.call.details.agency

    @property
    def received_day(self) -> str:
        """The day that the call came in, `mon` to `sun`."""
        return DAYS[self.call.received.astimezone(self.profile.zone).weekday()]

    @property
    def received_hour(self) -> int:
        """The hour that the call came in, 0 to 23."""
        return self.call.received.astimezone(self.profile.zone).hour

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
    def alarm(self) -> str:
        """The last alarm struck, such as `working` or `2`."""
        return self.call.remarks.get("alarm", "")

    @property
    def next_alarm(self) -> str:
        """The alarm after that; at the top of the county's list, the same again."""
        alarms = self.profile.manual.alarms
        following = alarms[alarms.index(self.alarm) + 1 :] if self.alarm in alarms else alarms
        return following[0] if following else self.alarm

    @property
    def marks(self) -> list[str]:
        """The marks made on the call."""
        return list(self.call.remarks)

    @property
    def command(self) -> str:
        """The name in full, as in "Main Street Command", once there is one."""
        return f"{self.call.command} Command" if self.call.command else ""

    @property
    def commander(self) -> str:
        """The spoken name of the unit that has Command."""
        return self.call.commanders[-1].name if self.call.commanders else ""

    @property
    def hail(self) -> str:
        """Whom to call: Command, or else the first unit on scene, or else the first responding."""
        first = self._first_in()
        return self.command or (first.name if first else "")

    @property
    def first_in(self) -> str:
        """The id of that first unit."""
        return first.id if (first := self._first_in()) else ""

    def _first_in(self) -> Party | None:
        for moment in ("arrived", "responded"):
            if units := [each for each in self.call.units if moment in each.moments]:
                return min(units, key=lambda each: each.moments[moment]).party
        return None

    @property
    def channels(self) -> list[str]:
        """The call's channels, as spoken."""
        known = self.profile.manual.channels
        return [(name in known and known[name].spoken) or name for name in self.call.channels]

    @property
    def channel(self) -> str:
        """The call's working channel, which is its last, as spoken."""
        return self.channels[-1] if self.call.channels else ""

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
        return [each for each in self.call.assigned if each.occasion is not Occasion.PREALERT]

    @property
    def home_sent(self) -> bool:
        """The home department, or a unit of it, has been sent."""
        return any(each.party.department == self.home for each in self.call.assignments)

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
    def on_scene_kinds(self) -> list[str]:
        """Their kinds."""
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
        """The ids of those being paged, or that the prompt is about. So for those below."""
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
        """One of them is first of its service, fire or EMS, and none like it has responded."""
        for party in self.who:
            alike = [
                each for each in self._sent() if self._is_ems(each.party) == self._is_ems(party)
            ]
            waiting = [each for each in alike if "filled" not in each.moments]
            if waiting and waiting[0].party.id == party.id:
                return not any("responded" in each.moments for each in alike)
        return False

    def _is_ems(self, party: Party) -> bool:
        return "ambulance" in party.kinds or "medic" in party.kinds


def _is(value: Value, wanted: Wanted) -> bool:
    if isinstance(wanted, bool):
        return bool(value) is wanted
    values = value if isinstance(value, list) else [value]
    if isinstance(wanted, Between):
        numbers = (float(each) for each in values if str(each).replace(".", "", 1).isdecimal())
        return any(wanted.min <= number <= wanted.max for number in numbers)
    if isinstance(wanted, AllOf):
        return wanted.values <= {str(each).casefold() for each in values}
    return any(str(each).casefold() in wanted for each in values)
