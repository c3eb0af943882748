"""What a profile may know of a call itself: what and where it is, and how it is being run.

Each property is a variable of that name. The caller, the phone and the notes have none, which is
what keeps them off the air.
"""

import re
from collections.abc import Iterable
from datetime import UTC, datetime

from dispatch_tui.addresses.parts import street_of
from dispatch_tui.model.call import Assignment, Call, CallDetails
from dispatch_tui.model.question import LOCATION, NATURE
from dispatch_tui.model.roster import Party
from dispatch_tui.model.text import with_article
from dispatch_tui.profile.calendar import DAYS
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.nature_search import takes_article
from dispatch_tui.rules.services import is_crew
from dispatch_tui.rules.signs import signs_in, without_signs

NO_CALL = Call("", 0, "", CallDetails(), {"received": datetime(2000, 1, 1, tzinfo=UTC)})
NOWHERE = "location unknown"
"""The address of a call that an emergency opened, until one is given."""
WITHHELD = "a location given by phone"
_UNSAID = CallDetails(address=WITHHELD)


def unique(values: Iterable[str]) -> list[str]:
    return [value for value in dict.fromkeys(values) if value]


class CallFacts:
    def __init__(self, profile: Profile, call: Call | None) -> None:
        self.profile = profile
        self.call = call or NO_CALL

    @property
    def _sayable(self) -> CallDetails:
        """A concealed call's fields are those of one that has nothing but its type."""
        return _UNSAID if self.concealed else self.call.details

    @property
    def concealed(self) -> bool:
        """The call is of a type whose place is never announced."""
        kind = self.profile.manual.types.get(self.call.details.type)
        return kind is not None and kind.concealed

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
        return self._fit(self._sayable.nature) or self.profile.manual.call_type(self.type).words

    @property
    def a_nature(self) -> str:
        """The nature, with "a" or "an" if it takes one."""
        is_given = self.class_ == "other" and "nature" not in self.call.derived
        words = "" if is_given else self._sayable.nature
        takes_one = takes_article(self.profile, self.type, words)
        return with_article(self.nature) if takes_one else self.nature

    @property
    def detail(self) -> str:
        """The words that follow the nature."""
        return self._fit(self._sayable.detail)

    def _fit(self, words: str) -> str:
        manual = self.profile.manual
        return without_signs(manual, words, manual.unsaid) if words and manual.unsaid else words

    @property
    def signs(self) -> list[str]:
        """The signs that the typed nature, the detail, the notes and the reports show."""
        call, manual = self.call, self.profile.manual
        texts = (call.details.nature, call.details.detail, *call.notes, *call.accounts)
        return [sign for text in texts if text for sign in signs_in(manual, text)]

    @property
    def whereabouts(self) -> list[str]:
        """The words of the address, the place and the detail, for a rule to test."""
        details = self._sayable
        return re.findall(r"\w+", f"{details.address} {details.place} {details.detail}".lower())

    @property
    def mentions(self) -> list[str]:
        """The words of the typed nature and detail, less those that follow "no" or "not"."""
        typed = f"{self.call.details.nature}, {self.call.details.detail}".lower()
        return re.findall(r"\w+", re.sub(r"\b(?:no|not|nobody|without)\b[^,;.]*", "", typed))

    @property
    def address(self) -> str:
        """The address, as typed."""
        return self._sayable.address

    @property
    def street(self) -> str:
        """The address's street."""
        return "" if self.concealed else street_of(self.address)

    @property
    def town(self) -> str:
        """The call's town."""
        return self.call.details.town

    @property
    def place(self) -> str:
        """The name of the building or landmark."""
        return self._sayable.place

    @property
    def apartment(self) -> str:
        """The words "apartment 12", or nothing."""
        return f"apartment {apt}" if (apt := self._sayable.apt) else ""

    @property
    def cross(self) -> list[str]:
        """The cross streets, the lower first."""
        return unique(street.strip() for street in self._sayable.cross.split(","))

    @property
    def box(self) -> str:
        """The call's box."""
        return self.call.details.box

    @property
    def location_question(self) -> str:
        """What is in doubt about where the call is, with the choices."""
        return self._question(LOCATION)

    @property
    def location_answer(self) -> list[str]:
        """The fields, as `update` takes them, of the place that is clearly meant."""
        return self._answer(LOCATION)

    @property
    def nature_question(self) -> str:
        """That the call's nature is not known, with the types that it may be."""
        return self._question(NATURE)

    @property
    def nature_answer(self) -> list[str]:
        """The fields, as `update` takes them, of the type that is clearly meant."""
        return self._answer(NATURE)

    def _question(self, topic: str) -> str:
        return asked.words if (asked := self.call.questions.get(topic)) else ""

    def _answer(self, topic: str) -> list[str]:
        asked = self.call.questions.get(topic)
        return [asked.choices[0].typed] if asked and asked.is_clear else []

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
        """The name in full, as in "Main Street Command", while its unit is on the call."""
        call = self.call
        own = call.assignment(call.commanders[-1].id) if call.commanders else None
        has_left = own is not None and own.released is not None
        return f"{call.command} Command" if call.command and not has_left else ""

    @property
    def command_count(self) -> int:
        """How many units have had Command."""
        return len(self.call.tenures)

    @property
    def commander(self) -> str:
        """The spoken name of the unit that has Command."""
        return self._spoken(self.call.commanders[-1]) if self.call.commanders else ""

    @property
    def hail(self) -> str:
        """Whom to call: Command, or the first crew still on scene, or else the first coming."""
        first = self._first_in()
        return self.command or (self._spoken(first) if first else "")

    @property
    def first_in(self) -> str:
        """The id of that first unit."""
        return first.id if (first := self._first_in()) else ""

    def _spoken(self, party: Party) -> str:
        return party.name

    def _first_in(self) -> Party | None:
        """An officer is first only where no fire or EMS unit has responded."""
        units = [each for each in self.call.units if "responded" in each.moments]
        return _earliest([each for each in units if is_crew(each.party)] or units)

    @property
    def first_on_scene(self) -> str:
        """The spoken name of the first unit that is still on scene, an officer's too."""
        first = _earliest([each for each in self.call.units if each.on_scene])
        return self._spoken(first) if first else ""

    @property
    def channels(self) -> list[str]:
        """The call's channels, as spoken."""
        return [self._channel_name(name) for name in self.call.channels]

    def _channel_name(self, name: str) -> str:
        known = self.profile.manual.channels
        return (name in known and known[name].spoken) or name

    @property
    def channel(self) -> str:
        """The call's working channel, which is its last, as spoken."""
        return self.channels[-1] if self.call.channels else ""


def _earliest(units: list[Assignment]) -> Party | None:
    """Those on scene come first, then those on their way, and then those that have left it."""

    def place(own: Assignment) -> tuple[bool, bool, datetime]:
        arrived = own.moments.get("arrived")
        return not own.on_scene, arrived is not None, arrived or own.moments["responded"]

    return min(units, key=place).party if units else None
