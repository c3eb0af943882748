"""How an imported call, and the center's outages, follow from the journal."""

from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call, CallDetails
from dispatch_tui.model.copying import replace
from dispatch_tui.model.outage import Outage
from dispatch_tui.model.status import ARRIVED, RESPONDED, PageReason, ReleaseReason, Status


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    return replace(call, keyed=event.cad) if isinstance(event, ev.Keyed) else call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.OutageBegan() if not board.outage:
            out = tuple(each.party.id for call in board.calls.values() for each in call.units)
            begun = Outage(event.name, event.series, at, None, tuple(board.calls), out)
            return replace(board, outages=(*board.outages, begun))
        case ev.OutageEnded() if board.outage:
            ended = replace(board.outage, ended=at, heard=())
            return replace(board, outages=(*board.outages[:-1], ended))
    return board


def with_news(board: Board, event: ev.Event) -> Board:
    """The outage that holds, if any, notes each call that is made and each unit that is heard."""
    if not board.outages:
        return board
    outage = board.outages[-1]
    # A position that worked alone goes on with an outage that its room has ended.
    if outage.ended and not (isinstance(event, ev.Opened) and event.series == outage.series != ""):
        return board
    match event:
        case ev.Opened(call=str(id)) | ev.Reopened(call=str(id)) | ev.Imported(call=str(id)) if (
            id in board.calls and id not in outage.calls
        ):
            outage = replace(outage, calls=(*outage.calls, id))
        case ev.StatusChanged(unit=id) | ev.Transferred(unit=id) if id not in outage.heard:
            outage = replace(outage, heard=(*outage.heard, id))
        case ev.Assigned(party=party) if party.is_unit and party.id not in outage.heard:
            outage = replace(outage, heard=(*outage.heard, party.id))
        case _:
            return board
    return replace(board, outages=(*board.outages[:-1], outage))


def imported_call(id: str, event: ev.Imported, at: datetime) -> Call:
    assignments = tuple(map(_finished, event.trips))
    moments = {"received": at}
    if event.is_open:
        moments["pending"] = at
        for name, own in (("dispatched", "alerted"), ("responded",) * 2, ("arrived",) * 2):
            if times := [each.moments[own] for each in assignments if own in each.moments]:
                moments[name] = min(times)
    elif event.closed:
        moments["closed"] = event.closed
    else:
        last = max([at, *(time for trip in event.trips for time in trip.moments.values())])
        moments |= {"closed": last, "end-not-logged": last}
    details, ending = CallDetails.of(event.fields), event.disposition
    return Call(id, event.number, event.record, details, moments, assignments, disposition=ending)


def _finished(trip: ev.PastTrip) -> Assignment:
    moments, status = dict(trip.moments), Status.DISPATCHED
    for status in filter(trip.moments.__contains__, RESPONDED):
        moments.setdefault("responded", moments[status])
        if status in ARRIVED:
            moments.setdefault("arrived", moments[status])
    occasion = PageReason.DISPATCH if "alerted" in moments else None
    why = ReleaseReason.CLEARED if "released" in moments else ReleaseReason.CLOSED
    return Assignment(trip.party, occasion, status, moments, released=why)
