"""Where a call is: the box, town and cross streets that follow from what the dispatcher typed."""

from collections.abc import Mapping
from dataclasses import dataclass

from dispatch_tui.addresses.matches import AddressMatch, KnownAddress
from dispatch_tui.addresses.parts import only_narrows
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.call import Call
from dispatch_tui.model.question import CallQuestion
from dispatch_tui.model.roster import Box
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.location_questions import LocationDoubt

PLACE_FIELDS = ("address", "town", "box", "cross", "place")


@dataclass(frozen=True, slots=True)
class CallPlacement:
    fields: Mapping[str, str]
    """Every one of `PLACE_FIELDS`, as the call is to have it."""
    derived: tuple[str, ...]
    """Those that were not typed."""
    mapped: str
    question: CallQuestion | None


def placement(profile: Profile, call: Call, typed: Mapping[str, str]) -> CallPlacement:
    """Where the call is once these fields are typed. What was ever typed stands."""
    own = _typed_so_far(profile, call, typed)
    is_by_name = "place" in call.derived and "address" not in typed
    asked = call.details.place if is_by_name else own["address"]
    match = profile.locator.find(asked, own["town"], own["box"])
    given = _given_by(profile, match, own)
    if match.found and match.found.place and not is_by_name:
        own["address"] = " ".join(filter(None, (match.found.address, match.found.rest)))
    fields = {name: own[name] or given.get(name, "") for name in PLACE_FIELDS}
    derived = tuple(name for name in PLACE_FIELDS if fields[name] and not own[name])
    is_confirmed = bool(typed.get("box")) and "address" not in typed
    doubt = LocationDoubt(profile, asked, own["town"], own["box"], match)
    question = doubt.question(has_box=bool(fields["box"]), is_confirmed=is_confirmed)
    return CallPlacement(fields, derived, given.get("address", ""), question)


def _typed_so_far(profile: Profile, call: Call, typed: Mapping[str, str]) -> dict[str, str]:
    details, towns = call.details, profile.locator.towns
    own = {n: "" if n in call.derived else getattr(details, n) for n in PLACE_FIELDS}
    if (box := profile.roster.box(typed.get("box", ""))) and box.town:
        own["town"] = ""
    own |= {name: typed[name] for name in PLACE_FIELDS if name in typed}
    if "address" in typed:
        address, town = profile.locator.split_town(typed["address"])
        if town and (not typed.get("town") or towns.named(town) == towns.named(typed["town"])):
            own |= {"address": address, "town": typed.get("town") or town}
    if len(named := towns.named(own["town"])) == 1:
        own["town"] = named[0]
    return own


def _given_by(profile: Profile, match: AddressMatch, own: Mapping[str, str]) -> dict[str, str]:
    """What the typed box, the street file and the town each say, in that order."""
    roster, found = profile.roster, match.found or KnownAddress("")
    typed_box = roster.box(own["box"])
    town = own["town"] or (typed_box and typed_box.town) or found.town
    box = roster.box(found.box) if found.box else town_box(profile, town)
    given = {"town": town, "box": box.id if box else profile.manual.default_box or ""}
    is_elsewhere = typed_box and typed_box is not box and not same_town(town, found.town)
    if match.found and not is_elsewhere:
        rest = found.rest if not found.place and only_narrows(found.rest) else ""
        address = f"{found.address} {rest}".strip()
        given |= {"address": address, "cross": ", ".join(found.cross), "place": found.place}
    return given


def town_box(profile: Profile, town: str) -> Box | None:
    """The town's box, if it has one, or if all of its boxes would send the same units."""
    roster = profile.roster
    boxes = [box for box in roster.boxes.values() if box.town and same_town(box.town, town)]

    def sends(box: Box) -> object:
        cards = roster.run_cards.get(box.id, ())
        listed = {(card.what, card.alarm, card.units, card.days, card.hours) for card in cards}
        return box.due, box.due_ems or box.due, listed

    is_alike = town and boxes and all(sends(box) == sends(boxes[0]) for box in boxes[1:])
    return boxes[0] if is_alike else None
