"""A county's manual: every table and key that its TOML files may have."""

from datetime import timedelta
from functools import cached_property
from typing import Annotated, Any, Literal
from zoneinfo import ZoneInfo

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.profile.nature_index import NatureIndex
from dispatch_tui.profile.natures import Abbreviation, NatureGroup, ProtocolKey, Words
from dispatch_tui.profile.operations import (
    AgencyRule,
    Mode,
    PriorityRule,
    ServiceSide,
    Texts,
    TowList,
)
from dispatch_tui.profile.prompting import Alarm, Kind, Needs, Schedule, Timer, Trigger, Variable
from dispatch_tui.profile.signs import Sign, SignIndex
from dispatch_tui.profile.values import (
    Channels,
    ConditionalRule,
    Duration,
    Interval,
    OneOrMore,
    Template,
    TomlTable,
    naming,
)

Verb = Annotated[str, naming("command")]
Verbs = Annotated[tuple[Verb, ...], OneOrMore]
Level = Annotated[str, naming("level")]
_LunarPart = Annotated[str, Field(pattern=r"^[a-z]+( [a-z]+)*$")]


def _zone(name: object) -> ZoneInfo:
    try:
        return ZoneInfo(str(name))
    except (KeyError, ValueError, OSError):
        raise ValueError(f'No time zone `{name}`. Write one such as "America/Chicago".') from None


def _box_id(written: object) -> str:
    return str(written).upper()


class CallClass(TomlTable):
    level: Level | None = None
    """What a call with no level counts as."""
    priority: int = 3
    """Lower is more urgent."""
    side: ServiceSide = ServiceSide.FIRE
    spreads: bool = False
    """It is a fire, so a call from the next apartment or the next house may be the same one."""


_NO_CLASS = CallClass.model_construct()


class CallType(TomlTable):
    spoken: str
    class_: Annotated[str, naming("class")] = Field(alias="class")
    article: bool = True
    """Whether it takes "a" or "an": a house fire, but difficulty breathing."""
    priority: int | None = None
    side: ServiceSide | None = None
    concealed: bool = False
    """Where it is, and what was typed of its nature, never go on the air."""
    damage: bool = False
    """It goes on the utility damage report."""
    optional: bool = False
    """Of `generic`'s: a county that lacks its class, or has a type with its words, goes without."""

    @property
    def words(self) -> str:
        """`spoken`, less the service that a CAD's log may put first, as in "EMS: fall victim"."""
        return self.spoken.rpartition(": ")[2]


class UnitType(TomlTable):
    filled_by: Annotated[tuple[Kind, ...], OneOrMore] = ()
    crew: int = 0
    """The fewest who may take it out."""
    cover: int = 0
    """An area is uncovered when this many of its nearest such departments have none free."""
    by_name: bool = False
    """It is paged by its own name, in a county that otherwise pages departments."""
    countywide: bool = False
    """It is drawn from the whole roster, and need not be in a box's due order."""
    side: ServiceSide = ServiceSide.FIRE


class CallField(TomlTable):
    """A field that the county adds to its calls."""

    about: str
    private: bool = False


class ResponsePlan(ConditionalRule):
    units: Needs
    alarm: Alarm | None = None
    """The alarm that adds these units; none for the first dispatch."""
    mode: Annotated[str, naming("mode")] | None = None
    """It applies only while this mode holds."""


class ScriptLine(ConditionalRule):
    """One line of a script: words, or a tone."""

    words: Template = ""
    tone: Annotated[str, naming("tone", lambda tone: tone.partition(" ")[0])] = ""
    to: ConditionalRule | None = None
    """The departments that a `page` or `siren` is for, when the command names nobody."""

    @model_validator(mode="before")
    @classmethod
    def _from_text(cls, value: Any) -> Any:
        return {"words": value} if isinstance(value, str) else value


Lines = Annotated[tuple[ScriptLine, ...], OneOrMore]


class Script(ConditionalRule):
    source: str
    on: Verbs = ()
    say: Lines
    repeat: bool = False
    """Say all the words once more."""
    again: Lines = ()
    """A repeat that differs from the first reading."""
    end: Lines = ()
    needs: Annotated[tuple[Variable, ...], OneOrMore] = ()
    """`announce` refuses it while one of these variables is empty."""
    urgent: bool = False
    of_mayday: bool = False
    """It is for the call that has the mayday, whichever is selected."""
    tells: Annotated[tuple[Annotated[str, naming("kind of news")], ...], OneOrMore] = ()
    """The news that it gives those on the call. An alert gives whatever its words carry."""


class Readback(ConditionalRule):
    """The words that acknowledge a command, for the dispatcher to read."""

    on: Verbs
    text: Template
    source: str


class RefusalRule(ConditionalRule):
    """A command that the county's manual forbids, and the words that refuse it."""

    on: Verbs
    text: Template
    source: str


class CautionRule(RefusalRule):
    """Like a refusal, but the command is carried out."""

    phrases: tuple[str, ...] = ()
    """If any are listed, the caution is only for text that has one of them."""


class Channel(TomlTable):
    use: str = ""
    frequency: str = ""
    spoken: str = ""
    relief: Channels = ()
    """Where its other traffic goes while a mayday holds it."""


class ChannelRule(ConditionalRule):
    source: str
    pool: Channels
    shared: bool = False
    """All such calls share the first channel; otherwise each gets the first that is free."""
    also: Channels = ()
    """Channels that all such calls share, named before the one from the pool."""
    adds: bool = False
    """Its channel is given besides the call's own, whichever other rule matches."""
    moves: bool = False
    """A call that comes to match this rule, as more units are sent, is moved."""


class OwnStatus(TomlTable):
    like: Annotated[Status, naming("command")]


class MarkKind(TomlTable):
    words: str
    source: str = ""


class Checklist(TomlTable):
    title: str
    source: str
    steps: tuple[str, ...] = Field(min_length=1)
    of_mayday: bool = False
    """It is shown with a mayday."""
    of_call: bool = True
    """False for a form that is the center's own business."""


class ReferenceCard(TomlTable):
    title: str
    source: str
    text: str


class NoticeKind(TomlTable):
    source: str
    days_before: int | None = None
    """It is announced only for so many days before its date. Otherwise, until its date."""


BY_NAME = "{{ this.name }}"
"""The usual call sign."""


class Manual(TomlTable):
    name: str = Field(min_length=1)
    extends: str | None = None
    replaces: tuple[str, ...] = ()
    """The sections, such as `channels`, of which it inherits nothing."""
    timezone: Annotated[ZoneInfo, PlainValidator(_zone)]
    pages: Literal["units", "departments"] = "units"
    call_sign: Template = BY_NAME
    command_name: Template = "{{ street }}"
    snooze: Interval = timedelta(minutes=1)
    long_out_of_service: Duration = timedelta(days=7)
    delay_per_place: Interval = timedelta(minutes=2)
    alarms: tuple[Annotated[str, BeforeValidator(str)], ...] = ()
    dispositions: tuple[str, ...] = ()
    out_of_service_reasons: tuple[str, ...] = ()
    alphabet: tuple[Annotated[str, Field(min_length=1)], ...] = ()
    lunar: Annotated[tuple[_LunarPart, ...], Field(min_length=1)] = ("location",)
    roles: Texts = ()
    """The posts that a worksheet shows as vacant until they are assigned."""
    benchmarks: Texts = ()
    """The marks that a worksheet shows as still to come."""
    hold_from: int = Field(default=4, ge=1)
    unsaid: Annotated[tuple[Annotated[str, naming("sign")], ...], OneOrMore] = ()
    """The signs whose words are left out of a nature or a detail on the air."""
    default_box: Annotated[str, BeforeValidator(_box_id), naming("box")] | None = None
    """The box of a call that nothing else places."""

    classes: dict[str, CallClass] = {}
    types: dict[str, CallType] = {}
    fields: dict[str, CallField] = {}
    unit_types: dict[str, UnitType] = {}
    statuses: dict[str, OwnStatus] = {}
    marks: dict[str, MarkKind] = {}
    short_forms: dict[str, Annotated[str, naming("command", lambda s: s.partition(" ")[0])]] = {}
    plans: dict[str, ResponsePlan] = {}
    channels: dict[str, Channel] = {}
    channel_rules: dict[str, ChannelRule] = {}
    phrases: dict[str, Template] = {}
    scripts: dict[str, Script] = {}
    readbacks: dict[str, Readback] = {}
    refusals: dict[str, RefusalRule] = {}
    cautions: dict[str, CautionRule] = {}
    timers: dict[str, Timer] = {}
    triggers: dict[str, Trigger] = {}
    schedules: dict[str, Schedule] = {}
    notices: dict[str, NoticeKind] = {}
    checklists: dict[str, Checklist] = {}
    cards: dict[str, ReferenceCard] = {}
    modes: dict[str, Mode] = {}
    priorities: dict[str, PriorityRule] = {}
    agency_rules: dict[str, AgencyRule] = {}
    tow_lists: dict[str, TowList] = {}
    natures: dict[str, NatureGroup] = {}
    abbreviations: dict[Abbreviation, Words] = {}
    protocols: dict[ProtocolKey, Words] = {}
    signs: dict[str, Sign] = {}

    @cached_property
    def nature_index(self) -> NatureIndex:
        # A concealed type borrows another's words, which must go on meaning that other.
        types = sorted(self.types.items(), key=lambda pair: pair[1].concealed)
        spoken = {code: kind.words for code, kind in types}
        return NatureIndex(self.natures, self.abbreviations, spoken)

    @cached_property
    def sign_index(self) -> SignIndex:
        return SignIndex(self.signs, self.nature_index)

    @cached_property
    def concealed_types(self) -> frozenset[str]:
        return frozenset(code for code, kind in self.types.items() if kind.concealed)

    @cached_property
    def clocks(self) -> dict[str, Timer]:
        """The timers and the triggers, as one kind of rule."""
        return self.timers | {id: trigger.timer for id, trigger in self.triggers.items()}

    def call_type(self, code: str) -> CallType:
        """A type that the profile has since dropped is still a call's type."""
        return self.types.get(code) or CallType.model_construct(spoken=code.lower(), class_="")

    def class_of(self, code: str) -> CallClass:
        return self.classes.get(self.call_type(code).class_) or _NO_CLASS

    def is_paged_by_name(self, party: Party) -> bool:
        types = (self.unit_types[kind] for kind in party.kinds if kind in self.unit_types)
        return not party.department or any(each.by_name for each in types)

    def priority(self, code: str, level: str) -> int:
        """Lower is more urgent. A delta level makes it 1 at least, and an echo 0."""
        kind = self.call_type(code)
        usual = self.class_of(code).priority if kind.priority is None else kind.priority
        return min(usual, {"delta": 1, "echo": 0}.get(level, usual))
