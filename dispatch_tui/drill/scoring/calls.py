"""Each call: how soon it went out, to which address, and as what."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime

from dispatch_tui.drill.incidents import IncomingCall, TrueIncident
from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.played import STANDARD, PlayedCommand, PlayedDrill
from dispatch_tui.drill.scoring.units import channel_check, units_check
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call, CallDetails
from dispatch_tui.model.text import listed
from dispatch_tui.rules.recommend import recommend


def call_checks(played: PlayedDrill) -> Iterator[ScoreCheck]:
    for ring in played.rings:
        if not ring.is_repeat:
            yield from _of_incident(played, ring)
    for move in played.moves:
        for id, call in move.after.calls.items():
            is_first = "dispatched" not in move.before.calls.get(id, call).moments
            if is_first and id not in played.callers and not call.is_emergency and move.sent(id):
                check = ScoreCheck(
                    ScoreArea.CALL, "no-such-call", STANDARD, 10, move.at, "No call."
                )
                yield check.failed(f"Units were sent to {call.label}, which nobody had reported.")


def _of_incident(played: PlayedDrill, ring: IncomingCall) -> Iterator[ScoreCheck]:
    incident, (_, limit, source) = ring.incident, played.dispatch_rule
    officer, ids = played.officers.get(incident.name), played.calls_for(incident.name)
    what = f"Log {officer.id} at" if officer else "Send help to"
    by = ring.ends + limit
    check = ScoreCheck(
        ScoreArea.DISPATCH, "dispatch", source, 10, ring.ends, f"{what} {incident.place}.", by
    )
    firsts = {id: move for id in ids if (move := _first_sending(played, id, bool(officer)))}
    excuse = _excuse(played, ids)
    if not firsts:
        if excuse and not (excuse[1] and played.is_finished and not played.moves[-1].after.modes):
            yield check.timed(excuse[0], "It was held") if excuse[1] else replace(check, by=None)
        elif by <= played.end:
            state = "was never dispatched" if ids else "was never entered"
            yield replace(check, points=30).failed(f"The call {state}.", critical=True)
        return
    id, first = min(firsts.items(), key=lambda pair: pair[1].at)
    if excuse and not excuse[1]:
        yield replace(check, by=None, done=first.at)
    else:
        yield check.timed(min(first.at, excuse[0]) if excuse else first.at, "It went out")
    call = first.before.calls.get(id) or first.after.calls[id]
    yield from _of_details(played, incident, call, first)
    if not officer:
        yield units_check(played, incident, call, first)
        yield from channel_check(played, incident, id)
    elif first.sent(id):
        due = f"{officer.id} is at {incident.address} already, so nobody is paged."
        yield ScoreCheck(ScoreArea.UNITS, "units", STANDARD, 10, first.at, due).failed(
            "It was paged out."
        )
    yield from _of_twins(played, incident, [move for move in firsts.values() if move is not first])
    yield from _of_arrival(played, incident, ids, first)


def _first_sending(played: PlayedDrill, id: str, is_there: bool) -> PlayedCommand | None:
    moves = (m for m in played.moves if (m.all(ev.Assigned, id) if is_there else m.sent(id)))
    return next(moves, None)


def _excuse(played: PlayedDrill, ids: list[str]) -> tuple[datetime, bool] | None:
    """When it was held under a mode (True), or was entered with nothing due free (False)."""
    for move in played.moves:
        for id in ids:
            if move.all(ev.Held, id) and move.after.modes:
                return move.at, True
            if move.all(ev.Opened, id) and (call := move.after.calls.get(id)):
                found = recommend(played.profile, move.after, call)
                if found.missing and not found.parties:
                    return move.at, False
    return None


def _of_details(
    played: PlayedDrill, incident: TrueIncident, call: Call, first: PlayedCommand
) -> Iterator[ScoreCheck]:
    """A slip that is put right at once costs less."""
    sent = mended = call.details
    for move in played.moves:
        if (
            first.at <= move.at <= first.at + played.dispatch_rule[1]
            and call.id in move.after.calls
        ):
            mended = move.after.calls[call.id].details
    story, at = incident.story, first.at
    place = ScoreCheck(
        ScoreArea.CALL, "address", STANDARD, 10, at, f"The address is {incident.place}.", done=at
    )
    if not incident.is_at(mended):
        yield place.failed(f"It went out as {_place(mended)}.", critical=True)
    elif not incident.is_at(sent):
        yield place.failed(f"It went out as {_place(sent)}, and was then put right.", lost=5)
    elif incident.box.town and not mended.town:
        is_twinned = any(
            ring.incident.address == incident.address and ring.incident.box != incident.box
            for ring in played.rings
            if ring.at <= at
        )
        lost = 10 if is_twinned else 3
        yield place.failed("It went out with no town or box.", critical=is_twinned, lost=lost)
    else:
        yield place
    codes = [code.upper() for code in story.type if code.upper() in played.profile.manual.types]
    due = f"{incident.address} is {listed(codes, 'or')}."
    kind = ScoreCheck(ScoreArea.CALL, "type", STANDARD, 5, at, due, done=at)
    yield kind if mended.type.upper() in codes else kind.failed(f"It went out as {mended.type}.")
    if story.unsafe:
        rule = played.profile.manual.triggers.get("unsafe")
        due = f"Warn the crews that {incident.address} is not safe: unsafe=yes"
        unsafe = ScoreCheck(
            ScoreArea.CALL, "unsafe", rule.source if rule else STANDARD, 10, at, due, done=at
        )
        yield unsafe if mended.unsafe else unsafe.failed("They were sent with no warning.")


def _place(details: CallDetails) -> str:
    return ", ".join(filter(None, (details.address, details.town)))


def _of_twins(
    played: PlayedDrill, incident: TrueIncident, again: list[PlayedCommand]
) -> Iterator[ScoreCheck]:
    repeats = [ring for ring in played.rings if ring.is_repeat and ring.incident is incident]
    if repeats or again:
        at = repeats[0].ends if repeats else again[0].at
        due = f"One call for {incident.place}: note a second report, or merge it."
        check = ScoreCheck(ScoreArea.CALL, "duplicate", STANDARD, 15, at, due)
        if again:
            yield replace(check, done=again[0].at).failed("A second assignment was sent to it.")
        else:
            yield replace(check, points=5)


def _of_arrival(
    played: PlayedDrill, incident: TrueIncident, ids: list[str], first: PlayedCommand
) -> Iterator[ScoreCheck]:
    """A call that was dispatched and then dropped is as bad as one that was never sent."""
    if incident.name in played.reached | played.awaited:
        return
    last = played.moves[-1].after
    is_open = any(id in last.calls for id in ids)
    is_long = played.end - first.at > played.drill.scenario.turnout * 2
    if not is_open or (played.is_finished and is_long):
        check = ScoreCheck(
            ScoreArea.DISPATCH, "no-help", STANDARD, 20, first.at, f"Get help to {incident.place}."
        )
        how = "Nobody ever responded to it." if is_open else "It was closed before anyone arrived."
        yield check.failed(how, critical=True)
