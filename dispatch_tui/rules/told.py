"""What each crew on a call has been told, held against the call as it now stands."""

from collections.abc import Iterator, Mapping
from enum import StrEnum

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.parts import parts_of
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import PageReason
from dispatch_tui.profile.profile import Profile

_BETWEEN_CHANNELS = "\n"


class NewsKind(StrEnum):
    """A fact of a call that its crews go by."""

    ADDRESS = "address"
    TOWN = "town"
    APT = "apt"
    BOX = "box"
    TYPE = "type"
    DETAIL = "detail"
    UNSAFE = "unsafe"
    CHANNEL = "channel"


CORRECTIONS = frozenset(NewsKind) - {NewsKind.UNSAFE, NewsKind.CHANNEL}


def facts_to_tell(call: Call) -> dict[str, str]:
    """Each kind of news, as it now stands."""
    details = call.details
    return {
        "address": call.plain_address,
        "town": details.town,
        "apt": details.apt or parts_of(details.address).apartment,
        "box": details.box,
        "type": details.type,
        "detail": details.detail,
        "unsafe": details.unsafe,
        "channel": _BETWEEN_CHANNELS.join(call.channels),
    }


def untold(profile: Profile, call: Call) -> dict[NewsKind, list[Assignment]]:
    """Each kind of news that is owed, and to whom. What an older store's crews heard is unknown."""
    owed: dict[NewsKind, list[Assignment]] = {}
    now = facts_to_tell(call)
    for each in call.assignments:
        if each.released is None and each.told is not None and each.told != now:
            for kind in _news_for(profile, call, each, now):
                owed.setdefault(kind, []).append(each)
    return owed and {kind: owed[kind] for kind in NewsKind if kind in owed}


def _news_for(
    profile: Profile, call: Call, own: Assignment, now: Mapping[str, str]
) -> Iterator[NewsKind]:
    told = {kind: (own.told or {}).get(kind, "") for kind in now}
    if building_key(told["address"]) not in map(
        building_key, (now["address"], call.details.address)
    ):
        yield NewsKind.ADDRESS
    if not same_town(told["town"], now["town"]):
        yield NewsKind.TOWN
    is_alerted = own.party.is_unit or own.occasion is not PageReason.PREALERT
    if is_alerted and now["unsafe"] and not told["unsafe"]:
        yield NewsKind.UNSAFE
    if is_alerted and set(told["channel"].split(_BETWEEN_CHANNELS)) - {"", *call.channels}:
        yield NewsKind.CHANNEL
    if "arrived" in own.moments or not is_alerted:
        return
    for kind in (NewsKind.APT, NewsKind.BOX, NewsKind.DETAIL):
        if now[kind] and now[kind].casefold() != told[kind].casefold():
            yield kind
    if profile.manual.priority(now["type"], "") < profile.manual.priority(told["type"], ""):
        yield NewsKind.TYPE
