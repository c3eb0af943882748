"""What is known of a call's building. None of it is ever announced."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.parts import parts_of
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.profile.profile import Profile

_REMEMBERED = {False: timedelta(hours=24), True: timedelta(days=30)}
"""How long a closed call is told of, by whether its scene was unsafe."""
HISTORY_REACH = timedelta(days=32)
"""How long ago such a call can have come in."""
_MOST_TOLD = 3


def premise_notes(profile: Profile, board: Board, call: Call, now: datetime) -> list[str]:
    """The county's notes, and the desk's flags that have not run out."""
    town, names = call.details.town, list(_names_of(profile, call))
    notes = [note for name in names for note in profile.roster.notes_at(name, town)]
    flags = (flag for flag in board.flags if flag.until > now)
    notes += (flag.text for flag in flags if any(flag.is_at(name, town) for name in names))
    return list(dict.fromkeys(notes))


def _names_of(profile: Profile, call: Call) -> Iterator[str]:
    """A note may be filed under the place's name, or under another name of its street."""
    yield from filter(None, (call.details.address, call.mapped, call.details.place))
    if number := call.mapped and parts_of(call.mapped).number:
        start, building = f"{number} ".casefold(), building_key(call.mapped)
        for key, premises in profile.roster.premises.items():
            if key.startswith(start):
                found = profile.locator.find(premises[0].address, call.details.town).found
                if found and building_key(found.address) == building:
                    yield premises[0].address


def same_building(one: Call, other: Call) -> bool:
    pairs = (one.plain_address, other.plain_address), (one.details.address, other.details.address)
    is_there = any(building_key(here) == building_key(there) for here, there in pairs)
    return is_there and same_town(one.details.town, other.details.town)


def history_words(profile: Profile, call: Call, past: Iterable[Call], now: datetime) -> str:
    """The calls that closed here lately, the unsafe ones and then the newest first."""
    told = [
        each
        for each in past
        if each.id != call.id and same_building(call, each) and "closed" in each.moments
        if not each.was_merged
        if now - each.moments["closed"] <= _REMEMBERED[bool(each.details.unsafe)]
    ]
    told.sort(key=lambda each: (not each.details.unsafe, -each.number))
    more = [f"And {len(told) - _MOST_TOLD} more."] * (len(told) > _MOST_TOLD)
    return " ".join([*(_sentence(profile, each) for each in told[:_MOST_TOLD]), *more])


def _sentence(profile: Profile, past: Call) -> str:
    closed = past.moments["closed"].astimezone(profile.zone)
    what = f"#{past.number} {past.details.type}{', an unsafe scene,' * bool(past.details.unsafe)}"
    how = "" if past.disposition in ("", "closed") else f": {past.disposition}"
    return f"{what} closed here on {closed:%d %b at %H:%M}{how}."
