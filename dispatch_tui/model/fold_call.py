"""How one call follows from its own events, whether it is on the board or long closed."""

from collections.abc import Callable, Iterable, Mapping
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Airing
from dispatch_tui.model.call import Assignment, Call, Details, Moments, State, Steps
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold_backup import imported_call
from dispatch_tui.model.fold_emergency import fold_emergency, fold_roll
from dispatch_tui.model.question import Question
from dispatch_tui.model.status import ARRIVED, PROGRESS, RESPONDED, Occasion, Release, Status
from dispatch_tui.model.watch import UNWATCHED, Watch, watch_key
from dispatch_tui.model.worksheet import Tenure

_NO_CHANGE = frozenset((ev.Commanded, ev.ReadBack, ev.Cautioned, ev.Selected))
_OF_ONE_SPELL = ("pending", "closed", "end-not-logged")


def fold_call(call: Call | None, event: ev.Event, at: datetime) -> Call | None:
    """An event whose call is not there, its opening having been undone, changes nothing."""
    if type(event) in _NO_CHANGE:
        return call
    match event:
        case ev.Opened(call=str(id)):
            details = Details.of(event.fields)
            return Call(id, event.number, event.record, details, {"received": at, "pending": at})
        case ev.Reopened(call=str(id)):
            details = Details.of(event.fields)
            moments = {"received": event.received, "pending": at}
            return Call(id, event.number, event.record, details, moments, notes=event.notes)
        case ev.Imported(call=str(id)):
            return imported_call(id, event, at)
    return call and _changed(call, event, at)


def _changed(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.StatusChanged() if call.has(event.unit):
            return _with_status(call, event, at)
        case ev.Assigned():
            return _with_party(call, event, at)
        case ev.Released() if call.has(event.party):
            return _without_party(call, event, at)
        case ev.ClockEvent():
            return replace(call, watches=fold_watches(call.watches, event, at))
        case ev.Updated():
            moments = latest(call.moments, at, "updated", *(f"{f}-given" for f in event.fields))
            details, mapped = call.details.updated(event.fields), call.mapped
            derived = tuple(name for name in call.derived if name not in event.fields)
            mapped = "" if "address" in event.fields else mapped
            return replace(call, details=details, moments=moments, derived=derived, mapped=mapped)
        case ev.Derived():
            return replace(call, derived=event.names, mapped=event.mapped)
        case ev.Asked(topic=topic, question=None):
            return replace(call, questions={t: q for t, q in call.questions.items() if t != topic})
        case ev.Asked(topic=topic, question=Question() as question):
            moments = latest(call.moments, at, f"{topic}-asked")
            return replace(call, questions={**call.questions, topic: question}, moments=moments)
        case ev.Noted():
            return replace(call, notes=(*call.notes, event.text))
        case ev.Marked(who=""):
            remarks = {**call.remarks, event.name: event.text}
            if event.name == "secure" and call.needs_assistance:
                remarks["assist"] = ""
            moments, roll = latest(call.moments, at, event.name), fold_roll(call.roll, event, at)
            return replace(call, moments=moments, remarks=remarks, roll=roll)
        case ev.Marked():
            call = replace(call, roll=fold_roll(call.roll, event, at))
            marked = call.assignment(event.who)
            return _amend(call, lambda a: a is marked, lambda a: _stamp(a, at, event.name))
        case ev.Answered():
            return _amend(
                call,
                lambda a: a.party.department == event.department,
                lambda a: replace(a, moments=earliest(a.moments, at, "answered")),
            )
        case ev.CommandTaken():
            return _with_command(call, event, at)
        case ev.ChannelsSet():
            return replace(call, channels=event.channels, channel_rule=event.rule)
        case ev.Announced(announcement=said):
            moments = latest(call.moments, at, f"said.{said.script}")
            call = replace(call, moments=moments, last_said=said)
            return _amend(
                call,
                lambda a: a.party.id in event.who and not a.announcement,
                lambda a: replace(a, announcement=said.id),
            )
        case ev.Aired(outcome=Airing.FINISHED):
            return _amend(
                call,
                lambda a: a.announcement == event.announcement and "alerted" in a.moments,
                lambda a: _stamp(a, at, "script-end"),
            )
        case ev.ChecklistOpened() | ev.StepTaken():
            moments = latest(call.moments, at, f"checklist.{event.checklist}")
            return replace(call, steps=fold_steps(call.steps, event), moments=moments)
        case ev.Keyed():
            return replace(call, keyed=event.cad)
        case ev.Closed():
            moments = {**call.moments, "closed": at}
            return replace(call, moments=moments, channels=(), disposition=event.disposition)
    return fold_emergency(call, event, at)


def _with_command(call: Call, event: ev.CommandTaken, at: datetime) -> Call:
    tenures = call.tenures
    if not tenures or tenures[-1].unit != event.unit:
        transfer = "face" if event.face_to_face else "radio"
        tenures = (*tenures, Tenure(event.unit, at, transfer if tenures else ""))
    return replace(
        call,
        command=event.name,
        commanders=(*call.commanders, event.unit),
        tenures=tenures,
        moments=earliest(call.moments, at, "command"),
    )


def _with_party(call: Call, event: ev.Assigned, at: datetime) -> Call:
    own, moments = {}, call.moments
    if event.occasion is Occasion.PREALERT:
        own = {"paged": at}
    elif event.occasion:
        own = {"paged": at, "alerted": at}
        moments = latest(earliest(moments, at, "dispatched"), at, "alerted")
    assignment = Assignment(event.party, event.occasion, moments=own)
    return replace(call, assignments=(*call.assignments, assignment), moments=moments, hold=None)


def _with_status(call: Call, event: ev.StatusChanged, at: datetime) -> Call:
    reached = [
        name
        for name, statuses in (("responded", RESPONDED), ("arrived", ARRIVED))
        if event.status in statuses
    ]

    def advance(assignment: Assignment) -> Assignment:
        since = assignment.moments.get(assignment.status)
        return replace(
            assignment,
            status=assignment.status
            if is_late_news(assignment.status, since, event.status, at)
            else event.status,
            moments=earliest(assignment.moments, at, event.status.value, "answered", *reached),
            crew=assignment.crew if event.crew is None else event.crew,
        )

    reporting = call.assignment(event.unit)
    call = _amend(call, lambda a: a is reporting, advance)
    return replace(call, moments=earliest(call.moments, at, *reached))


def _without_party(call: Call, event: ev.Released, at: datetime) -> Call:
    leaving = call.assignment(event.party)
    call = _amend(
        call,
        lambda a: a is leaving,
        lambda a: replace(_stamp(a, at, "released"), released=event.why),
    )
    names = ["pending"] if call.state is State.PENDING else []
    if leaving and event.why is Release.CLEARED and "arrived" in leaving.moments:
        names.append("cleared")
    return replace(call, moments=latest(call.moments, at, *names))


def is_late_news(status: Status, since: datetime | None, reported: Status, at: datetime) -> bool:
    """An earlier step, back-dated or merely acknowledged, does not take a unit backwards."""
    if status not in RESPONDED or reported not in PROGRESS:
        return False
    is_earlier = PROGRESS.index(reported) < PROGRESS.index(status)
    return is_earlier and (reported not in RESPONDED or (since is not None and at < since))


def fold_watches(
    watches: Mapping[str, Watch], event: ev.ClockEvent, at: datetime
) -> Mapping[str, Watch]:
    def changed(watch: Watch) -> Watch:
        match event:
            case ev.PromptRaised():
                return replace(watch, raised=at, due=event.due, standing=True, snoozed_until=None)
            case ev.PromptSkipped():
                return replace(watch, raised=at, standing=False, answered=at, snoozed_until=None)
            case ev.PromptSnoozed():
                return replace(watch, snoozed_until=event.until)
            case ev.TimerStopped():
                return replace(watch, stopped=True)
            case ev.TimerSet():
                return replace(watch, interval=event.interval)
        return replace(watch, standing=False, answered=at, snoozed_until=None)

    keys = (watch_key(event.rule, subject) for subject in event.subjects)
    return {**watches, **{key: changed(watches.get(key, UNWATCHED)) for key in keys}}


def fold_steps(steps: Steps, event: ev.ChecklistOpened | ev.StepTaken) -> Steps:
    if isinstance(event, ev.ChecklistOpened):
        return steps if event.resumed else {**steps, event.checklist: {}}
    taken = {**steps.get(event.checklist, {}), event.number: event.answer}
    return {**steps, event.checklist: taken}


def earliest(moments: Moments, at: datetime, *names: str) -> Moments:
    changed = {**moments}
    for name in names:
        if changed.setdefault(name, at) > at:
            changed[name] = at
    return changed


def latest(moments: Moments, at: datetime, *names: str) -> Moments:
    changed = {**moments}
    for name in names:
        if changed.setdefault(name, at) < at:
            changed[name] = at
    return changed


def _stamp(assignment: Assignment, at: datetime, name: str) -> Assignment:
    return replace(assignment, moments=latest(assignment.moments, at, name))


def _amend(
    call: Call, chosen: Callable[[Assignment], bool], change: Callable[[Assignment], Assignment]
) -> Call:
    return replace(call, assignments=tuple(change(a) if chosen(a) else a for a in call.assignments))


def call_from(entries: Iterable[ev.Entry]) -> Call | None:
    """A call as its own entries leave it, those that were undone aside.

    A reopened call starts afresh on the board, and on the record it keeps all that went before.
    """
    entries = list(entries)
    struck = struck_commands(entries)
    call: Call | None = None
    earlier: Call | None = None
    for entry in entries:
        if entry.command not in struck:
            if call and isinstance(entry.event, ev.Reopened):
                earlier = _continued(earlier, call)
            call = fold_call(call, entry.event, entry.at)
    return call and _continued(earlier, call)


def _continued(earlier: Call | None, call: Call) -> Call:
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


def struck_commands(entries: Iterable[ev.Entry]) -> set[str]:
    return {entry.event.command for entry in entries if isinstance(entry.event, ev.Struck)}
