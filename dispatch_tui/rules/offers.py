"""What a prompt proposes to send: replacements, more units, or the next departments."""

from collections.abc import Sequence

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import UnitOffer
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.facts import Value, unique
from dispatch_tui.rules.places import places_of
from dispatch_tui.rules.recommend import (
    Recommendation,
    next_due,
    places_for,
    plan_for,
    staff,
    staff_places,
    to_page,
)


def offered(scene: RuleContext, offer: UnitOffer) -> dict[str, Value]:
    """The variables that an offer gives its prompt."""
    profile, board, call = scene.profile, scene.board, scene.call
    fills: list[str] = []
    if offer.replace:
        unfilled = [
            party
            for party in scene.who
            if (own := call.assignment(party.id)) and "filled" not in own.moments
        ]
        pairs = replacements(profile, board, call, unfilled, offer.replace)
        fills = [party.id for old, new in pairs if new for party in (old, new)]
        found = Recommendation(
            tuple(new for _, new in pairs if new),
            tuple(kind_needed(profile, call, old) for old, new in pairs if not new),
        )
    elif offer.departments:
        count = offer.departments * (len(scene.departments) if offer.per_department else 1)
        found = _next_departments(profile, board, call, offer.having, count)
    elif offer.shortfall:
        found = to_page(profile, board, call, places_of(scene.lacking), is_more=True)
        found = Recommendation(found.parties, tuple(p.kind for p in found.picks if not p.unit))
    elif offer.units or offer.alarm:
        found = _more_units(scene, offer)
    else:
        return {}
    return {
        "offer": [party.id for party in found.parties],
        "offer_names": scene.call_signs(found.parties),
        "fills": fills,
        "missing": unique(found.missing),
    }


def kind_needed(profile: Profile, call: Call, party: Party) -> str:
    """A unit is replaced by one of its first kind; a department, by what the plan asks first."""
    return next(iter(party.kinds or plan_for(profile, call)), "unit")


def replacements(
    profile: Profile,
    board: Board,
    call: Call,
    parties: Sequence[Party],
    source: str = "next-due",
    besides: Sequence[Party] = (),
) -> list[tuple[Party, Party | None]]:
    def base(party: Party) -> tuple[str, str]:
        station = profile.roster.column(party.id, "station") if source == "other-station" else ""
        return party.department, station

    pairs: list[tuple[Party, Party | None]] = []
    for old in parties:
        chosen = [party.id for party in (*besides, *(new for _, new in pairs)) if party]
        crews = (profile.roster.shared_crews.get(id, ()) for id in chosen)
        taken = {*chosen, *(id for crew in crews for id in crew)}
        candidates = (
            unit
            for unit in next_due(profile, board, call, kind_needed(profile, call, old))
            if unit.id not in taken
            if (source == "next-due" and old.is_unit) or base(unit) != base(old)
        )
        pairs.append((old, next(candidates, None)))
    return pairs


def _next_departments(
    profile: Profile, board: Board, call: Call, kind: str, count: int
) -> Recommendation:
    paged = {a.party.department for a in call.assignments if a.occasion is not PageReason.PREALERT}
    units = next_due(profile, board, call, kind)
    ids = unique(unit.department for unit in units if unit.department not in paged)[:count]
    parties = tuple(party for id in ids if (party := profile.roster.party(id)))
    return Recommendation(parties, () if parties else (kind,))


def _more_units(scene: RuleContext, offer: UnitOffer) -> Recommendation:
    """The offer's own units are counted in all: an alarm's plan adds no more of those kinds."""
    profile, board, call = scene.profile, scene.board, scene.call
    own = staff(profile, board, call, offer.units)
    alarm = scene.next_alarm if offer.alarm == "next" else offer.alarm
    places = places_for(profile, call, alarm) if alarm else []
    reserved = [unit.id for unit in profile.roster.units if set(unit.kinds) & set(offer.units)]
    reserved += (id for u in own.parties for id in profile.roster.shared_crews.get(u.id, ()))
    rest = [place for place in places if place.kind not in offer.units]
    more = staff_places(profile, board, call, rest, besides=reserved)
    return Recommendation(more.parties + own.parties, more.missing + own.missing)
