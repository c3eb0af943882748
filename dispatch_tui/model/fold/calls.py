"""How a call's fields, marks and channels follow from its events, and its place on the board."""

from datetime import datetime

from dispatch_tui.addresses.keys import address_key
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call, CallDetails
from dispatch_tui.model.center import DOUBT_PREFIX, ClosingDoubt
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.announcements import heard
from dispatch_tui.model.fold.changes import amended, earliest, latest, less, stamped, with_moment
from dispatch_tui.model.question import CallQuestion
from dispatch_tui.model.worksheet import CallHold, CommandTenure, ParRoll, Tow

OPENINGS = (ev.Opened, ev.Reopened)
_PLACING = frozenset((ev.Opened, ev.Reopened, ev.Updated, ev.Derived, ev.Closed, ev.Imported))
_OF_ONE_SPELL = ("pending", "closed", "end-not-logged")


def opened_call(id: str, event: ev.Opened | ev.Reopened, at: datetime) -> Call:
    details = CallDetails.of(event.fields)
    if isinstance(event, ev.Opened):
        return Call(id, event.number, event.record, details, {"received": at, "pending": at})
    moments = {"received": event.received, "pending": at}
    return Call(id, event.number, event.record, details, moments, notes=event.notes)


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.Updated():
            moments = latest(call.moments, at, "updated", *(f"{f}-given" for f in event.fields))
            details, mapped = call.details.updated(event.fields), call.mapped
            derived = tuple(name for name in call.derived if name not in event.fields)
            mapped = "" if "address" in event.fields else mapped
            return replace(call, details=details, moments=moments, derived=derived, mapped=mapped)
        case ev.DispositionSet():
            return replace(call, disposition=event.disposition)
        case ev.Scheduled(time=time):
            timed = {"scheduled": time} if time else {}
            moments = {**less(call.moments, "scheduled"), **timed, "pending": time or at}
            return replace(call, moments=moments)
        case ev.Queued():
            return replace(call, queued_for=event.unit)
        case ev.Planned():
            return replace(call, planned=event.response)
        case ev.Derived():
            return replace(call, derived=event.names, mapped=event.mapped)
        case ev.Asked(topic=topic, question=None):
            return replace(call, questions=less(call.questions, topic))
        case ev.Asked(topic=topic, question=CallQuestion() as question):
            call = with_moment(call, at, f"{topic}-asked")
            return replace(call, questions={**call.questions, topic: question})
        case ev.Noted():
            return replace(call, notes=(*call.notes, event.text))
        case ev.Marked(who=""):
            remarks = {**call.remarks, event.name: event.text}
            if event.name == "secure" and call.needs_assistance:
                remarks["assist"] = ""
            moments, roll = latest(call.moments, at, event.name), fold_roll(call.roll, event, at)
            told = (event.text,) if event.name == "report" and event.text else ()
            call = replace(call, moments=moments, remarks=remarks, roll=roll)
            return replace(call, accounts=call.accounts + told) if told else call
        case ev.Marked():
            call = replace(call, roll=fold_roll(call.roll, event, at))
            marked = call.assignment(event.who)
            return amended(call, lambda a: a is marked, lambda a: _marked(a, event, at))
        case ev.CommandTaken():
            return _with_command(call, event, at)
        case ev.ChannelsSet():
            return replace(call, channels=event.channels, channel_rule=event.rule)
        case ev.Held():
            return replace(call, hold=CallHold(at, event.department))
        case ev.HoldLifted():
            return with_moment(replace(call, hold=None), at, "pending")
        case ev.TowLogged():
            return replace(call, tows=(*call.tows, Tow(event.company, event.outcome, at)))
        case ev.Closed():
            moments = {**call.moments, "closed": at}
            return replace(call, moments=moments, channels=(), disposition=event.disposition)
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.Selected(call=str(id)):
            return replace(board, selected={**board.selected, position: id})
        case ev.ClosingDoubted(call=str(id)):
            subject = f"{DOUBT_PREFIX}{event.number}"
            doubt = ClosingDoubt(id, event.number, event.text, at)
            return replace(heard(board, [subject]), doubts={**board.doubts, subject: doubt})
        case ev.Reopened() if board.doubts:
            return heard(board, [f"{DOUBT_PREFIX}{event.number}"])
        case ev.Closed() if board.unplayed:
            return heard(
                board, [k for k, said in board.unplayed.items() if said.call == event.call]
            )
    return board


def with_call(board: Board, call: Call, event: ev.Event) -> Board:
    """The board, with the call as this event has left it."""
    calls = {**board.calls, call.id: call}
    if type(event) not in _PLACING:
        return replace(board, calls=calls)
    if isinstance(event, ev.Closed):
        del calls[call.id]
    board = _indexed(board, board.calls.get(call.id), calls.get(call.id))
    return with_number_used(replace(board, calls=calls), event)


def _indexed(board: Board, before: Call | None, after: Call | None) -> Board:
    addresses = dict(board.addresses)
    if before:
        key = address_key(before.plain_address)
        if others := tuple(id for id in addresses.pop(key, ()) if id != before.id):
            addresses[key] = others
    if after:
        key = address_key(after.plain_address)
        addresses[key] = (*addresses.get(key, ()), after.id)
    return replace(board, addresses=addresses)


def with_number_used(board: Board, event: ev.Event) -> Board:
    """A number is never given out again, even if its call is undone."""
    if isinstance(event, ev.Imported):
        return replace(board, last_number=max(board.last_number, event.number))
    if not isinstance(event, ev.Opened):
        return board
    records = {**board.last_records, event.year: event.sequence}
    return replace(board, last_number=event.number, last_records=records)


def _marked(own: Assignment, event: ev.Marked, at: datetime) -> Assignment:
    own = stamped(own, at, event.name)
    return replace(own, filled_by=event.text) if event.name == "filled" else own


def _with_command(call: Call, event: ev.CommandTaken, at: datetime) -> Call:
    tenures = call.tenures
    if not tenures or tenures[-1].unit != event.unit:
        transfer = "face" if event.face_to_face else "radio"
        tenures = (*tenures, CommandTenure(event.unit, at, transfer if tenures else ""))
    return replace(
        call,
        command=event.name,
        commanders=(*call.commanders, event.unit),
        tenures=tenures,
        moments=earliest(call.moments, at, "command"),
    )


def fold_roll(roll: ParRoll | None, event: ev.Marked, at: datetime) -> ParRoll | None:
    """A second request keeps the answers to the first. A PAR of the whole call ends it."""
    if event.name == "par-called":
        return ParRoll(roll.since, roll.requests + 1, roll.answered) if roll else ParRoll(at)
    if roll and event.name == "par":
        return (
            ParRoll(roll.since, roll.requests, (*roll.answered, event.who)) if event.who else None
        )
    return roll


def continued(earlier: Call | None, call: Call) -> Call:
    """A reopened call, with all that went before it was closed."""
    if earlier is None:
        return call
    firsts = {name: at for name, at in earlier.moments.items() if name not in _OF_ONE_SPELL}
    return replace(
        call,
        assignments=earlier.assignments + call.assignments,
        maydays=earlier.maydays + call.maydays,
        moments={**call.moments, **firsts},
        remarks={**earlier.remarks, **call.remarks},
    )
