"""What a call gathers as it grows: Commands, reports, a PAR, patients, tows, a hold."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from enum import StrEnum

from dispatch_tui.model.roster import Party
from dispatch_tui.model.stored_names import stored_as

COLORS = ("red", "yellow", "green", "black")


@stored_as("Tenure")
@dataclass(frozen=True, slots=True)
class CommandTenure:
    """One unit's time in Command."""

    unit: Party
    since: datetime
    transfer: str = ""
    """`radio` or `face`; empty for the first."""


@dataclass(frozen=True, slots=True)
class CanReport:
    who: str
    text: str
    at: datetime


@stored_as("Roll")
@dataclass(frozen=True, slots=True)
class ParRoll:
    """A PAR that is being taken unit by unit."""

    since: datetime
    requests: int = 1
    answered: tuple[str, ...] = ()


@stored_as("Tally")
class CountKind(StrEnum):
    TRIAGED = "triaged"
    """All the patients found so far. It replaces the last count of each color that it has."""
    TAKEN = "taken"
    """Patients who left for a hospital. These add up."""
    BEDS = "beds"
    """What a hospital can take in all."""


@stored_as("Count")
@dataclass(frozen=True, slots=True)
class PatientCount:
    tally: CountKind
    counts: Mapping[str, int]
    hospital: str
    unit: str
    at: datetime


class TowOutcome(StrEnum):
    ROTATION = "next in rotation"
    OWNER = "owner's request"
    DECLINED = "declined"


@dataclass(frozen=True, slots=True)
class Tow:
    company: str
    outcome: TowOutcome
    at: datetime


@stored_as("Hold")
@dataclass(frozen=True, slots=True)
class CallHold:
    since: datetime
    department: str = ""
    """The department that it is stacked for; empty if it is merely held."""
