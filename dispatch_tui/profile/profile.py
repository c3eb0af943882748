"""A profile: one county's manual and roster, ready to use."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Self
from zoneinfo import ZoneInfo

from dispatch_tui.addresses.index import StreetIndex
from dispatch_tui.addresses.locator import AddressLocator
from dispatch_tui.model.events import Learned
from dispatch_tui.model.roster import Roster
from dispatch_tui.profile.manual import Manual


@dataclass(frozen=True, slots=True)
class TimeManner:
    """How a county says the time of day."""

    zero: str = "oh"
    """The zero of 14:05."""
    midnight: str = "zero hundred"
    after: str = ""
    """A word that follows every time, such as "hours"."""


@dataclass(frozen=True, slots=True)
class SoundProfile:
    """What a county's alerts sound like, apart from each department's own tones."""

    pronunciations: Mapping[str, str] = field(default_factory=dict)
    time: TimeManner = TimeManner()
    tones: Mapping[str, object] = field(default_factory=dict)
    """Its changes to the tone catalog, as checked TOML tables."""
    faults: tuple[str, ...] = ()
    """Tone sets that cannot be played. They do not keep the console shut."""


@dataclass(frozen=True, slots=True)
class Profile:
    source: str
    """A bundled profile's name, or a folder's full path."""
    fingerprint: str
    manual: Manual
    roster: Roster
    is_sample: bool = False
    """Its units are the invented ones that come with a bundled profile."""
    sound: SoundProfile = field(default_factory=SoundProfile)
    streets: StreetIndex = field(default_factory=StreetIndex.of, repr=False, compare=False)
    slips: tuple[str, ...] = ()
    """What is wrong in its files and does not keep the console shut, each with its line."""
    locator: AddressLocator = field(init=False, repr=False, compare=False)
    rule_index: dict[tuple[str, str], Any] = field(
        default_factory=dict, init=False, repr=False, compare=False
    )
    """A cache of the manual's rules, by the call type or the verb that they can apply to."""

    def __post_init__(self) -> None:
        towns = {id: box.town for id, box in self.roster.boxes.items()}
        object.__setattr__(self, "locator", AddressLocator(self.streets, towns))

    @property
    def zone(self) -> ZoneInfo:
        return self.manual.timezone

    def knowing(self, learned: Learned) -> Self:
        """This profile, with what a call log has added to it."""
        if learned == Learned():
            return self
        types = {
            code: self.manual.call_type(like).model_copy(update={"spoken": spoken})
            for code, spoken, like in learned.types
        }
        for code in types.keys() & learned.grave:
            types[code] = types[code].model_copy(update={"priority": 1})
        # The copy shares the index: it is built once, and a log's types are known by code alone.
        changes = {"types": types | self.manual.types, "nature_index": self.manual.nature_index}
        manual = self.manual.model_copy(update=changes)
        vars(manual).pop("concealed_types", None)
        return replace(
            self, manual=manual, roster=self.roster.extended(learned.units, learned.boxes)
        )
