"""Every clock that is running, read off the board. None is stored, so none is lost or doubled."""

from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from functools import cache

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.prompt_state import UNWATCHED, PromptState, watch_key
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Schedule, Timer
from dispatch_tui.profile.templates import render, variables_in
from dispatch_tui.rules.call_facts import NO_CALL
from dispatch_tui.rules.facts import OF_TYPE, PartyFacts
from dispatch_tui.rules.matching import Condition, OpenCondition
from dispatch_tui.rules.moments import WORKED_OUT, moment
from dispatch_tui.rules.pages import page_time

_INSTANT = timedelta(microseconds=1)
_DESCRIBED = OF_TYPE | {
    *("level", "box", "town", "agency", "unsafe", "signs", "mentions", "whereabouts"),
    *("location_question", "nature_question", "received_day", "received_hour"),
}


@dataclass(frozen=True, slots=True)
class RunningClock:
    """One rule's clock on one call, unit or mayday, as it now stands."""

    id: str
    """The rule's."""
    rule: Timer | Schedule
    call: str | None
    subject: str
    """A party's id, or empty."""
    started: datetime
    next: datetime | None
    """When its prompt is next to be raised."""
    standing: bool
    watch: PromptState
    causes: tuple[str, ...] = ()


class _FactsBySubject(dict[str, PartyFacts]):
    """The clocks of one call share what each has worked out."""

    def __init__(self, profile: Profile, call: Call) -> None:
        self.profile, self.call = profile, call

    def __missing__(self, subject: str) -> PartyFacts:
        party = self.call.party_of(subject) if subject else None
        return self.setdefault(
            subject, PartyFacts(self.profile, self.call, [party] if party else [])
        )


def timers_for(profile: Profile, call: Call) -> dict[str, Timer]:
    """The timers and triggers that this call's type does not rule out."""
    facts, rules = PartyFacts(profile, call), profile.manual.clocks.items()
    return {id: rule for id, rule in rules if rule.is_of_a_call and facts.narrowed(rule, OF_TYPE)}


def described_conditions(timers: Mapping[str, Timer], own: Container[str]) -> dict[str, Condition]:
    """What each timer asks of the call's description, `own` fields and all, where it asks any."""

    def is_described(name: str) -> bool:
        return name in _DESCRIBED or name in own or name.startswith("box_")

    found: dict[str, Condition] = {}
    for id, rule in timers.items():
        when = tuple({k: v for k, v in table.items() if is_described(k)} for table in rule.when)
        unless = tuple(table for table in rule.unless if all(map(is_described, table)))
        if any(table.keys() - OF_TYPE for table in (*when, *unless)):
            found[id] = OpenCondition(when, unless)
    return found


def description_of(call: Call) -> tuple[object, ...]:
    """All that the described variables are read from. Most commands leave it as it was."""
    return call.details, call.notes, call.accounts, call.questions, call.received


def rules_whose_prompts_changed(was: Call, call: Call, timers: Mapping[str, Timer]) -> set[str]:
    """The timers to read again, if the call has changed in nothing but its prompts."""
    if vars(was) | {"watches": call.watches} != vars(call):
        return set()
    keys = was.watches.keys() | call.watches.keys()
    ids = {
        key.partition(" ")[0] for key in keys if was.watches.get(key) is not call.watches.get(key)
    }
    return {id for id, rule in timers.items() if id in ids or rule.follows_a_prompt}


def under_way(timers: Mapping[str, Timer], moments: Container[str]) -> dict[str, Timer]:
    """Those that can be running on a call that has had just these moments, whenever it had them."""

    def has_had(name: str) -> bool | None:
        """None for a moment that is not the call's own."""
        scope, _, what = name.partition(".")
        return what in moments if scope == "call" and what not in WORKED_OUT else None

    return {
        id: rule
        for id, rule in timers.items()
        if any(has_had(name) is not False for name in rule.starts)
        if not rule.since or has_had(rule.since) is not False
        if rule.stops_by_case or not any(map(has_had, rule.stops))
    }


def clocks_of(profile: Profile, call: Call, timers: Mapping[str, Timer]) -> Iterator[RunningClock]:
    assigned, facts = call.assigned, _FactsBySubject(profile, call)
    for id, rule in timers.items():
        subjects: Iterable[Assignment | None] = (None,)
        if rule.records == "failed" and rule.each == "unit":
            # A failure releases its unit, and its prompt must outlast that, until it is sent again.
            latest = {a.party.id: a for a in call.assignments}.values()
            subjects = [a for a in latest if a.released in (None, ReleaseReason.FAILED)]
        elif rule.each == "unit":
            subjects = assigned
        elif rule.each == "mayday":
            subjects = [_standing_in(m.subject, declared=m.declared) for m in call.open_maydays]
        for own in subjects:
            start = _last(rule.starts, call, own)
            if start and (clock := _clock(facts, own, id, rule, start)):
                yield clock


def _standing_in(subject: str, **moments: datetime) -> Assignment:
    """A mayday or an announcement has a clock of its own, as a party on a call does."""
    return Assignment(Party(subject, "", ""), None, moments=moments)


def center_clocks(profile: Profile, board: Board) -> Iterator[RunningClock]:
    """The timers and triggers that belong to no call read the board's own moments."""
    center = replace(NO_CALL, moments={**NO_CALL.moments, **board.moments}, watches=board.watches)
    facts = _FactsBySubject(profile, center)
    subjects: dict[str, Sequence[Assignment | None]] = {
        "announcement": [_standing_in(id, failed=said.at) for id, said in board.unplayed.items()],
        "closed": [_standing_in(id, doubted=doubt.at) for id, doubt in board.doubts.items()],
    }
    for id, rule in profile.manual.clocks.items():
        if not rule.is_of_a_call:
            for own in subjects.get(rule.each, [None]):
                start = _last(rule.starts, center, own)
                if start and (clock := _clock(facts, own, id, rule, start)):
                    yield clock


def _last(names: Iterable[str], call: Call, own: Assignment | None) -> datetime | None:
    last = None
    for name in names:
        if (at := moment(name, call, own)) and (last is None or at > last):
            last = at
    return last


def _clock(
    known: _FactsBySubject, own: Assignment | None, id: str, rule: Timer, start: datetime
) -> RunningClock | None:
    """The moments are looked at before the conditions, which cost far more."""
    call = known.call
    since = moment(rule.since, call, own) if rule.since else start
    if since is None:
        return None
    if rule.stops and _last(rule.stops, call, own) and not rule.stops_by_case:
        return None
    subject = own.party.id if own else ""
    watch = call.watches.get(watch_key(id, subject), UNWATCHED)
    of_call = call.watches.get(watch_key(id), UNWATCHED) if subject else watch
    if watch.stopped or of_call.stopped:
        return None
    if own and watch is UNWATCHED and own.occasion is PageReason.DISPATCH:
        watch = _of_prealert(call, own, id)
    is_once = not (
        rule.every or rule.taken or rule.sooner or rule.cases or rule.cause or rule.again
    )
    if is_once and watch.raised and not watch.standing and watch.raised >= start + max(rule.after):
        return None
    facts = known[subject]
    if not facts.meets(rule):
        return None
    has_cause = bool(rule.cause)
    if rule.cases:
        rule = next((variant for case, variant in rule.variants if facts.meets(case)), rule)
        if _last(rule.stops, call, own):
            return None
    causes = _causes(facts, rule.cause) if has_cause else ()
    if watch.raised and watch.causes != causes and _is_new(causes, watch):
        watch = UNWATCHED
    if rule.taken:
        start = max(at for at in (start, _last(rule.taken, call, own), watch.answered) if at)

    timing = rule
    if interval := of_call.interval:
        timing = rule.model_copy(update={"after": (interval,), "every": rule.every and interval})

    first = start + min(timing.after)
    coming = _next_on_grid(timing, start, max(since - _INSTANT, watch.raised or since - _INSTANT))
    if rule.sooner:
        on, gate = moment(rule.sooner.on, call, own), moment(rule.sooner.since, call, own)
        if on and gate and start <= gate <= on < first:
            first = on
            coming = None if watch.raised and watch.raised >= on else on
    if own and own.released:
        first, coming = start, None

    answered = _last(rule.answered_by, call, own)
    standing = bool(
        watch.standing
        and watch.raised
        and watch.raised >= first
        and not (answered and answered >= watch.raised)
    )
    return RunningClock(
        id,
        rule,
        call.id or None,
        subject,
        start,
        _woken(coming, watch, standing),
        standing,
        watch,
        causes,
    )


def _of_prealert(call: Call, own: Assignment, id: str) -> PromptState:
    """An alert that follows its department's pre-alert goes on with that one's prompts."""
    state = call.watches.get(watch_key(id, own.party.department))
    is_early = state and page_time(call, own) != own.moments.get("paged")
    return state if state and is_early else UNWATCHED


def _causes(facts: PartyFacts, template: str) -> tuple[str, ...]:
    """The first word only says that there is a cause, which an older version did not store."""
    words = render(template, {name: facts.value(name) for name in variables_in(template)})
    return ("cause", *words.replace(",", " ").split())


def _is_new(causes: tuple[str, ...], watch: PromptState) -> bool:
    return bool(watch.causes) and not set(causes) <= set(watch.causes)


def _next_on_grid(rule: Timer, start: datetime, after: datetime) -> datetime | None:
    """The first of the rule's times that is later than `after`."""
    for interval in sorted(rule.after):
        if (at := start + interval) > after:
            return at
    return at + rule.every * ((after - at) // rule.every + 1) if rule.every else None


def _woken(coming: datetime | None, watch: PromptState, standing: bool) -> datetime | None:
    back = watch.snoozed_until if standing else None
    return min(coming, back) if coming and back else coming or back


def calendar_clocks(profile: Profile, board: Board) -> Iterator[RunningClock]:
    if (began := board.moments.get("began")) is None:
        return
    for id, rule in profile.manual.schedules.items():
        watch = board.watches.get(watch_key(id), UNWATCHED)
        holidays = _Holidays(rule.except_holidays)
        after = watch.raised or began - _INSTANT
        coming = min(each.next_after(after, profile.zone, holidays) for each in rule.at)
        answers = [board.moments[name] for name in rule.answered_by if name in board.moments]
        standing = watch.standing and not any(at >= after for at in answers)
        yield RunningClock(
            id, rule, None, "", began, _woken(coming, watch, standing), standing, watch
        )


@dataclass(frozen=True, slots=True)
class _Holidays:
    country: str | None

    def __contains__(self, day: object) -> bool:
        return self.country is not None and day in _government_holidays(self.country)


@cache
def _government_holidays(country: str) -> Container[date]:
    import holidays  # slow to import, and most counties never ask

    offered = holidays.country_holidays(country).supported_categories
    categories = [name for name in ("public", "government") if name in offered]
    return holidays.country_holidays(country, categories=categories)
