"""Calls as the dispatch records of NERIS, the US fire incident reporting system."""

import re
from collections.abc import Callable, Iterator, Mapping
from datetime import datetime

from dispatch_tui.addresses.parts import street_of
from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.model.call import Call
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.model.trips import TIMES, UnitTrip, closed_at, trips_of

Payload = dict[str, object]
Warn = Callable[[str], None]

_LONGEST_TEXT = 255
_HOUSE = re.compile(r"(\d{1,6}) (?!block\b|1/2)", re.IGNORECASE)
_UNIT_TIMES = {
    "dispatch": "dispatched",
    "enroute_to_scene": "enroute",
    "staging": "staged",
    "on_scene": "onscene",
    "unit_clear": "cleared",
}
_MEDICAL_TIMES = {
    "at_patient": "contact",
    "enroute_to_hospital": "transport",
    "arrived_at_hospital": "athospital",
}
_TACTICS = {
    "command_established": "command",
    "primary_search_complete": "primary-search",
    "fire_under_control": "under-control",
    "fire_knocked_down": "knockdown",
    "extrication_complete": "extricated",
}
_CALLED_OFF = (ReleaseReason.RECALLED, ReleaseReason.DIVERTED)


def dispatch_records(extract: StoreExtract, warn: Warn) -> Iterator[Payload]:
    """NERIS's own models accept times that run backwards, so those are left out, with a warning."""
    for call in extract.calls():
        trips = [trip for trip in trips_of(call) if trip.party.is_unit]
        times = [_in_order(call, trip, extract, warn) for trip in trips]
        last = max([call.received, *(at for own in times for at in own.values())])
        closed = closed_at(call)
        if closed and closed < last:
            warn(f"#{call.number}: its closing is before its last unit's time, and is left out.")
            closed = None
        tactics = {name: call.moments.get(moment) for name, moment in _TACTICS.items()}
        tactics = {name: at for name, at in tactics.items() if at and at >= call.received}
        number = call.cad or call.record
        received = extract.stamp(call.received)
        yield _filled(
            incident_number=re.sub(r"[^\w:-]+", "-", number)[:_LONGEST_TEXT],
            incident_code=call.details.type[:_LONGEST_TEXT],
            # The console keeps one time for these three.
            call_arrival=received,
            call_answered=received,
            call_create=received,
            incident_clear=extract.stamp(closed),
            disposition=call.disposition[:_LONGEST_TEXT],
            comments=[{"comment": note} for note in call.notes if note],
            tactic_timestamps={name: extract.stamp(at) for name, at in tactics.items()},
        ) | {
            "location": _location(call),
            "unit_responses": [_response(*own, extract) for own in zip(trips, times, strict=True)],
        }


def _in_order(call: Call, trip: UnitTrip, extract: StoreExtract, warn: Warn) -> dict[str, datetime]:
    kept: dict[str, datetime] = {}
    name, last = "received", call.received
    for time in filter(trip.times.__contains__, TIMES):
        at = trip.times[time]
        if at.replace(microsecond=0) >= last.replace(microsecond=0):
            kept[time], name, last = at, time, at
        else:
            warn(
                f"#{call.number} {trip.party.id}: {time} at {extract.local(at):%H:%M:%S} is before "
                f"{name} at {extract.local(last):%H:%M:%S}, and is left out."
            )
    return kept


def _response(trip: UnitTrip, times: Mapping[str, datetime], extract: StoreExtract) -> Payload:
    def stamps(names: Mapping[str, str]) -> Payload:
        return {name: extract.stamp(times[own]) for name, own in names.items() if own in times}

    is_cancelled = trip.ending in _CALLED_OFF and "onscene" not in trip.times
    return _filled(
        reported_unit_id=trip.party.id[:_LONGEST_TEXT],
        staffing=trip.crew,
        unable_to_dispatch=trip.response == "failed",
        canceled_enroute=extract.stamp(times.get("cleared")) if is_cancelled else None,
        med_responses=list(filter(None, [stamps(_MEDICAL_TIMES)])),
        **stamps(_UNIT_TIMES),
    )


def _location(call: Call) -> Payload:
    """The address is not split further than is sure. It is whole in `additional_info`."""
    details = call.details
    house = _HOUSE.match(details.address)
    return _filled(
        number=int(house[1]) if house else None,
        street=street_of(details.address)[:_LONGEST_TEXT],
        unit_value=details.apt[:_LONGEST_TEXT],
        site=details.place[:_LONGEST_TEXT],
        incorporated_municipality=details.town[:_LONGEST_TEXT],
        additional_info=details.address[:_LONGEST_TEXT],
    )


def _filled(**values: object) -> Payload:
    return {name: value for name, value in values.items() if value}
