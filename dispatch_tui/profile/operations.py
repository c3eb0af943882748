"""The tables for the hard hours: modes, priorities, police agencies and tow lists."""

from enum import StrEnum
from typing import Annotated

from pydantic import Field

from dispatch_tui.profile.values import (
    CallMatch,
    Channels,
    ConditionalRule,
    OneOrMore,
    Template,
    TomlTable,
)

Texts = Annotated[tuple[Annotated[str, Field(min_length=1)], ...], OneOrMore]


class ServiceSide(StrEnum):
    """Which positions show something."""

    FIRE = "fire"
    """Fire and EMS."""
    POLICE = "police"
    ALL = "all"


class Mode(TomlTable):
    title: str
    source: str
    changes: Texts = ()
    """What it changes, in sentences for the dispatcher."""
    marker: Channels = ()
    by_department: bool = False
    """It can be declared for some departments only."""
    roll: bool = False
    """Stations report that they are manned."""
    rip_and_run: ConditionalRule | None = None
    """The calls that go on paper to a manned home station, unannounced."""


class PriorityRule(TomlTable):
    source: str
    when: CallMatch = ()
    unless: CallMatch = ()
    priority: int = Field(ge=0)


class AgencyRule(ConditionalRule):
    source: str
    places: Texts = ()
    """If any are listed, the call's address or place must have one of them."""
    agencies: Annotated[tuple[Template, ...], OneOrMore, Field(min_length=1)]
    """Several take turns."""


class TowList(ConditionalRule):
    source: str
    companies: Annotated[Texts, Field(min_length=1)]
