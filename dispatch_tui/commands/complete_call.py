"""What the nature or the address being typed could be."""

from collections.abc import Sequence

from dispatch_tui.addresses.matches import AddressDoubt, KnownAddress
from dispatch_tui.addresses.parts import ends_like_a_street
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.natures import nature_names

_TO_CHOOSE_AMONG = (AddressDoubt.SEVERAL, AddressDoubt.MISSPELLED, AddressDoubt.INCOMPLETE)


def nature_words(profile: Profile) -> list[str]:
    codes = profile.manual.types
    return [*codes, *(name for name in nature_names(profile) if name.upper() not in codes)]


def address_completions(
    profile: Profile, text: str, recent: Sequence[str] = ()
) -> tuple[str, list[str]]:
    """The end of an address, and what may replace it: a street's name, or the whole address.

    `recent` are the streets of recent calls, which count where the street file has no name.
    """
    locator = profile.locator
    typed, names = locator.completions(text)
    match = locator.find(*locator.split_town(text.strip()))
    if match.found and (match.found.place or ends_like_a_street(text)):
        return typed, []
    is_unfinished = names and not ends_like_a_street(text)
    if match.doubt in _TO_CHOOSE_AMONG and not is_unfinished:
        wholes = (_as_typed(each, match.choices) for each in match.choices if each.is_listed)
        if choices := list(dict.fromkeys(wholes)):
            return text, choices
    start = typed.casefold()
    return typed, names or [name for name in recent if start and name.casefold().startswith(start)]


def _as_typed(known: KnownAddress, among: Sequence[KnownAddress]) -> str:
    """With its town, where that tells it from another choice."""
    address = " ".join(filter(None, (known.place or known.address, known.rest)))
    is_shared = any(each.address == known.address and each.town != known.town for each in among)
    return f"{address}, {known.town}" if is_shared and known.town else address
