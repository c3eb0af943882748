"""What crews said against what was logged, both ways round."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import timedelta

from dispatch_tui.drill.incidents import speaking_time
from dispatch_tui.drill.radio_traffic import ExpectedEntry
from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.played import STANDARD, PlayedCommand, PlayedDrill
from dispatch_tui.model import events as ev
from dispatch_tui.model.mayday import MaydayEnding
from dispatch_tui.model.narration.units import STATUS_WORDS
from dispatch_tui.model.status import ANSWERS, PROGRESS, RESPONDED, ReleaseReason, Status
from dispatch_tui.model.text import listed
from dispatch_tui.profile.manual import Readback, Script

_GRAVE = {"mayday": 20, "assist": 20, "evacuate": 20}
_POINTS = {**_GRAVE, "lunar": 5, "mayday-over": 5, "alarm": 6, "mode": 6, "outage": 6}
_OF_MAYDAY = ("lunar", "mayday-over")
_SAME_MINUTE = timedelta(seconds=75)
"""A time that is typed has no seconds."""
_CATCHING_UP = timedelta(minutes=10)
_DUE = {
    "report": "Log {who}'s size-up",
    "command": "Log that {who} has Command",
    "mark": "Mark it {value}, as {who} reported",
    "alarm": "Strike the alarm that {who} asked for ({value})",
    "mayday": "Declare {who}'s mayday",
    "lunar": "Log {who}'s LUNAR report",
    "mayday-over": "Clear {who}'s mayday",
    "assist": "Broadcast that {who} needs help",
    "evacuate": "Sound the evacuation that {who} ordered",
    "mode": "Declare {value}",
    "normal": "Return to normal operations",
    "outage": "Log that the CAD is down",
    "restored": "Log that the CAD is back",
    "keyed": "Tick the call off as keyed in, with CAD number {value}",
}


def radio_checks(played: PlayedDrill) -> Iterator[ScoreCheck]:
    missed: set[str] = set()
    for owed in played.owed:
        is_moot = (owed.verb in _OF_MAYDAY or owed.value == "secure") and owed.heard.who in missed
        if owed.verb == "normal":
            is_moot = not any(m.after.modes for m in played.moves if m.at <= owed.heard.at)
        elif owed.verb == "restored":
            is_moot = not any(move.after.outages for move in played.moves)
        if owed.verb != "call" and not is_moot and (check := _check(played, owed)):
            if owed.verb in _GRAVE and check.done is None:
                missed.add(owed.heard.who)
            yield check
    for move in played.moves:
        yield from _unfounded(played, move)


def _check(played: PlayedDrill, owed: ExpectedEntry) -> ScoreCheck | None:
    heard, verb, standard = owed.heard, owed.verb, played.standard
    is_grave = verb in _GRAVE
    at = heard.at + speaking_time(heard.words)
    by = at + (standard.emergency if is_grave else standard.radio)
    words = {status.value: said for status, said in STATUS_WORDS.items()}.get(verb, verb)
    due = _DUE.get(verb, "Log {who}: {words}").format(who=heard.who, words=words, value=owed.value)
    area = ScoreArea.EMERGENCY if is_grave or verb in _OF_MAYDAY else ScoreArea.RADIO
    check = ScoreCheck(area, verb, _source(played, owed), _POINTS.get(verb, 2), at, f"{due}.", by)
    again = (o.heard.at for o in played.owed if o.heard.at > heard.at and _is_like(o, owed))
    until = next(again, played.end)
    # A PAR or a report may be logged as it is asked for, before the crew has finished.
    since = heard.at - (standard.radio if verb in ("report", "command") else timedelta(0))
    moves = (move for move in played.moves if since <= move.at <= until and move.verb)
    if (move := next((move for move in moves if _logs(played, move, owed)), None)) is None:
        if by > played.end:
            return None
        return check.failed(f"“{heard.words}” was never logged.", critical=is_grave)
    is_dated = abs(move.dated - heard.at) <= _SAME_MINUTE and move.at - at <= _CATCHING_UP
    if is_dated and move.dated != move.at and not is_grave:
        return replace(check, done=min(move.at, by))
    check = check.timed(move.at, "It was logged")
    if is_grave and check.lost == check.points:
        return replace(check, is_critical=True)
    return check if check.lost else _in_full(played, check, move, owed)


def _is_like(one: ExpectedEntry, other: ExpectedEntry) -> bool:
    return (one.verb, one.heard.who, one.value) == (other.verb, other.heard.who, other.value)


def _in_full(
    played: PlayedDrill, check: ScoreCheck, move: PlayedCommand, owed: ExpectedEntry
) -> ScoreCheck:
    who, later = owed.heard.who, [m for m in played.moves if m.at >= move.at]
    if owed.verb == "enroute" and owed.value:
        crews = (e.crew for m in later for e in m.all(ev.StatusChanged) if e.unit == who)
        if int(owed.value) not in crews:
            check = replace(check, points=6, due=f"Log {who} enroute, crew={owed.value}.")
            return check.failed("Its short crew was left out.")
    if owed.verb == "mayday" and not any(
        mayday.unit and mayday.unit.id == who for m in later for _, mayday in m.after.maydays
    ):
        return check.failed(f"The mayday was never put down to {who}.", lost=check.points // 2)
    return check


def _logs(played: PlayedDrill, move: PlayedCommand, owed: ExpectedEntry) -> bool:
    who, calls = owed.heard.who, played.calls_for(owed.incident)
    marks = [(e.name, e.text) for e in move.all(ev.Marked) if e.call in calls]
    names = [name for name, _ in marks]
    match owed.verb:
        case "report" | "assist":
            return owed.verb in names
        case "mark":
            return owed.value in names
        case "evacuate":
            return "evacuation" in names
        case "alarm":
            return ("alarm", owed.value) in marks
        case "command":
            return any(e.unit.id == who for e in move.all(ev.CommandTaken))
        case "mayday":
            return bool(move.all(ev.MaydayDeclared))
        case "lunar":
            return bool(move.all(ev.LunarGiven))
        case "mayday-over":
            return any(e.ending is not MaydayEnding.MOVED for e in move.all(ev.MaydayEnded))
        case "mode":
            return any(e.name == owed.value for e in move.all(ev.ModeEntered))
        case "normal":
            return bool(move.all(ev.ModeLifted))
        case "manned":
            return any(e.department == who for e in move.all(ev.Manned))
        case "outage":
            return bool(move.all(ev.OutageBegan))
        case "restored":
            return bool(move.all(ev.OutageEnded))
        case "keyed":
            return any(e.call in calls and e.cad == owed.value for e in move.all(ev.Keyed))
        case "clear":
            return any(e.party == who for e in move.all(ev.Released))
    party, status = played.profile.roster.party(who), Status(owed.verb)
    if status not in ANSWERS or party is None:
        return any((e.unit, e.status) == (who, status) for e in move.all(ev.StatusChanged))
    # One answer serves a department, and a unit that is on its way has answered.
    own = {unit.id for unit in played.profile.roster.stationed.get(party.department, ())}
    given = [e.answer for e in move.all(ev.Answered) if e.department == party.department]
    given += [e.status for e in move.all(ev.StatusChanged) if e.unit in own]
    return any(each is status or each in RESPONDED or status is Status.ACK for each in given)


def _source(played: PlayedDrill, owed: ExpectedEntry) -> str:
    """The section that gives the words for it, or else the one whose clock it stops."""
    manual = played.profile.manual
    verb = {"normal": "mode", "mayday-over": "all-clear"}.get(owed.verb, owed.verb)
    if owed.verb == "lunar" and (steps := manual.checklists.get("mayday")):
        return steps.source
    if named := manual.modes.get(owed.value) or manual.scripts.get(verb):
        return named.source
    if (mark := manual.marks.get(owed.value)) and mark.source:
        return mark.source
    rules: list[Readback | Script] = [*manual.readbacks.values(), *manual.scripts.values()]
    worded = (rule.source for rule in rules if verb in rule.on and verb != "mark")
    stop = f"call.{owed.value or verb}"
    timed = (rule.source for rule in manual.clocks.values() if stop in rule.stops)
    return next(worded, None) or next(timed, STANDARD)


def _unfounded(played: PlayedDrill, move: PlayedCommand) -> Iterator[ScoreCheck]:
    """A status that nobody gave stops a clock that should have run."""
    if not move.verb or move.verb in ("stop", "merge", "mayday", "assist", "lunar"):
        return
    said = [owed for owed in played.owed if owed.heard.at <= move.at]

    def has_said(unit: str, call: str | None, *verbs: str) -> bool:
        ring = played.callers.get(call or "")
        incident = ring.incident.name if ring else ""
        if played.officers.get(incident) == played.profile.roster.party(unit):
            return "onscene" in verbs or any(o.verb in verbs and o.heard.who == unit for o in said)
        return any(o.verb in verbs and (o.heard.who, o.incident) == (unit, incident) for o in said)

    check = ScoreCheck(
        ScoreArea.RADIO, "false-status", STANDARD, 4, move.at, "Log only what a crew reports."
    )
    for event in move.all(ev.StatusChanged):
        if event.call and event.status in RESPONDED:
            implying = [each.value for each in PROGRESS[PROGRESS.index(event.status) :]]
            if not has_said(event.unit, event.call, *implying, "clear"):
                yield check.failed(f"{event.unit} was logged {event.name}, and had not said so.")
    early = [
        event.party
        for event in move.all(ev.Released)
        if event.why in (ReleaseReason.CLEARED, ReleaseReason.CLOSED, ReleaseReason.RECALLED)
        if has_said(event.party, event.call, "onscene")
        if not has_said(event.party, event.call, "clear")
    ]
    if early:
        happened = f"{listed(early)} came off the board while still at work."
        yield replace(check, points=15).failed(happened)
    for ended in move.all(ev.MaydayEnded):
        verbs = [owed.verb for owed in said]
        if len(move.after.maydays) < verbs.count("mayday") - verbs.count("mayday-over"):
            due = "A mayday stands until the crew is reported out."
            check = ScoreCheck(ScoreArea.EMERGENCY, "mayday-dropped", STANDARD, 20, move.at, due)
            yield check.failed(f"It was {ended.ending} with the crew still inside.", critical=True)
