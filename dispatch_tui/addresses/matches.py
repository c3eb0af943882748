"""What a look-up answers: the one place that is meant, or the doubt and the choices."""

from dataclasses import dataclass
from enum import StrEnum


class MatchCertainty(StrEnum):
    """How sure a look-up is, as `locate` reports it."""

    EXACT = "exact"
    LIKELY = "likely"
    SEVERAL = "several"
    NONE = "none"


class AddressDoubt(StrEnum):
    """Why a place is not certain. Each follows the address in a sentence."""

    UNKNOWN = "is not in the street file"
    SEVERAL = "is in more than one place"
    MISSPELLED = "may be misspelled"
    INCOMPLETE = "is not the whole name of a street or place"
    EXTRA_WORDS = "has words that the street file does not know"
    ELSEWHERE = "is not in that town"
    IN_A_GAP = "has a number that the street file skips"
    PAST_THE_END = "has a number that the street does not reach"


@dataclass(frozen=True, slots=True)
class KnownAddress:
    """An address or a corner, as the street file has it."""

    address: str
    town: str = ""
    box: str = ""
    cross: tuple[str, ...] = ()
    place: str = ""
    """The place's name, if it was found by that."""
    zip: str = ""
    rest: str = ""
    """What was typed after the street, such as an apartment."""
    is_listed: bool = True
    """False for a number that the street lacks. The box is then that of the nearest numbers."""

    @property
    def label(self) -> str:
        """`101 Main Street, Frostburg, box 16-01`."""
        parts = (self.place, self.address, self.town or self.zip, self.box and f"box {self.box}")
        return ", ".join(filter(None, parts))


@dataclass(frozen=True, slots=True)
class AddressMatch:
    found: KnownAddress | None = None
    """Only ever a place that is safe to act on."""
    doubt: AddressDoubt | None = None
    choices: tuple[KnownAddress, ...] = ()
    """Best first."""
    is_clear: bool = False
    """The first choice is clearly the best."""

    @property
    def certainty(self) -> MatchCertainty:
        if self.found:
            return MatchCertainty.EXACT
        if self.is_clear or len(self.choices) == 1:
            return MatchCertainty.LIKELY
        return MatchCertainty.SEVERAL if self.choices else MatchCertainty.NONE
