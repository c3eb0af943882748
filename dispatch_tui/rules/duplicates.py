"""Which earlier open calls a call may be a second report of."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.addresses.keys import address_key, name_key
from dispatch_tui.addresses.parts import parts_of
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.addresses.words import ROOM_WORDS, plain_words
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.premises import same_building

_NEAR_A_FIRE = 10
"""In house numbers."""


def earlier_twins(profile: Profile, board: Board, call: Call) -> list[Call]:
    """Oldest first."""
    if call.details.address == NOWHERE:
        return []
    others = {each.number: each for each in _on_its_street(board, call) if each.id != call.id}
    return [
        other
        for _, other in sorted(others.items())
        if same_town(call.details.town, other.details.town)
        if _placed(other) <= _placed(call) and _is_twin(profile, call, other)
    ]


def _on_its_street(board: Board, call: Call) -> Iterator[Call]:
    """These and more. A storm's board is too long to take every call's address apart."""
    for address in {call.plain_address, call.details.address}:
        word = max(address_key(parts_of(address).streets[0]).split(), key=len, default="")
        ids = (id for key, ids in board.addresses.items() if word in key for id in ids)
        yield from filter(None, map(board.calls.get, ids))
    if call.details.place:
        yield from (other for other in board.calls.values() if other.details.place)


def _is_twin(profile: Profile, call: Call, other: Call) -> bool:
    fires = [profile.manual.class_of(each.details.type).spreads for each in (call, other)]
    place = name_key(call.details.place)
    if same_building(call, other) or (place and place == name_key(other.details.place)):
        apartments = {_apartment(each) for each in (call, other)} - {""}
        return any(fires) or len(apartments) < 2
    here, there = parts_of(call.plain_address), parts_of(other.plain_address)
    if not (all(fires) and here.number and there.number):
        return False
    is_near = abs(here.number.value - there.number.value) <= _NEAR_A_FIRE
    return is_near and name_key(here.streets[0]) == name_key(there.streets[0])


def _apartment(call: Call) -> str:
    typed = call.details.apt or parts_of(call.details.address).apartment
    return "".join(word for word in plain_words(typed) if word not in ROOM_WORDS)


def _placed(call: Call) -> tuple[datetime, int]:
    """When the call came to be at its address. Of two calls at one place, the later is the twin."""
    moves = ("received", "address-given", "town-given", "place-given")
    return max(call.moments[name] for name in moves if name in call.moments), call.number
