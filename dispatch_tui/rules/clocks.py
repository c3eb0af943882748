"""Every clock that is running, read off the board. None is stored, so none is lost or doubled."""

from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime, timedelta
from functools import cache

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import Release
from dispatch_tui.model.watch import UNWATCHED, Watch, watch_key
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Schedule, Timer
from dispatch_tui.rules.facts import Facts
from dispatch_tui.rules.moments import moment

_INSTANT = timedelta(microseconds=1)


@dataclass(frozen=True, slots=True)
class Clock:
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
    watch: Watch


def clocks_of(profile: Profile, call: Call) -> Iterator[Clock]:
    for id, rule in profile.manual.clocks.items():
        if call.watches.get(watch_key(id), UNWATCHED).stopped:
            continue
        subjects: Iterable[Assignment | None] = [None]
        if rule.each == "unit":
            # A failure releases its unit, and its prompt must outlast that.
            kept = (None, Release.FAILED) if rule.records == "failed" else (None,)
            subjects = (each for each in call.assignments if each.released in kept)
        for own in subjects:
            if clock := _clock(profile, call, own, id, rule):
                yield clock


def _clock(
    profile: Profile, call: Call, own: Assignment | None, id: str, rule: Timer
) -> Clock | None:
    def last(names: Iterable[str]) -> datetime | None:
        return max((at for name in names if (at := moment(name, call, own))), default=None)

    if (start := last(rule.starts)) is None:
        return None
    subject = own.party.id if own else ""
    watch = call.watches.get(watch_key(id, subject), UNWATCHED)
    facts = Facts(profile, call, [own.party] if own else [])
    if watch.stopped or not facts.meets(rule):
        return None
    rule = next((variant for case, variant in rule.variants if facts.meets(case)), rule)
    since = moment(rule.since, call, own) if rule.since else start
    if since is None or last(rule.stops):
        return None
    if rule.taken:
        start = max(at for at in (start, last(rule.taken), watch.answered) if at)

    first = start + min(rule.after)
    coming = _next_on_grid(rule, start, max(since - _INSTANT, watch.raised or since - _INSTANT))
    if rule.sooner:
        on, gate = moment(rule.sooner.on, call, own), moment(rule.sooner.since, call, own)
        if on and gate and start <= gate <= on < first:
            first = on
            coming = None if watch.raised and watch.raised >= on else on
    if own and own.released:
        first, coming = start, None

    answered = last(rule.answered_by)
    standing = bool(
        watch.standing
        and watch.raised
        and watch.raised >= first
        and not (answered and answered >= watch.raised)
    )
    return Clock(
        id, rule, call.id, subject, start, _woken(coming, watch, standing), standing, watch
    )


def _next_on_grid(rule: Timer, start: datetime, after: datetime) -> datetime | None:
    """The first of the rule's times that is later than `after`."""
    times = [start + interval for interval in sorted(rule.after)]
    if later := [at for at in times if at > after]:
        return later[0]
    if rule.every is None:
        return None
    return times[-1] + rule.every * ((after - times[-1]) // rule.every + 1)


def _woken(coming: datetime | None, watch: Watch, standing: bool) -> datetime | None:
    back = watch.snoozed_until if standing else None
    return min((at for at in (coming, back) if at), default=None)


def calendar_clocks(profile: Profile, board: Board) -> Iterator[Clock]:
    if (began := board.moments.get("began")) is None:
        return
    for id, rule in profile.manual.schedules.items():
        watch = board.watches.get(watch_key(id), UNWATCHED)
        holidays = _Holidays(rule.except_holidays)
        after = watch.raised or began - _INSTANT
        coming = min(each.next_after(after, profile.zone, holidays) for each in rule.at)
        answers = [board.moments[name] for name in rule.answered_by if name in board.moments]
        standing = watch.standing and not any(at >= after for at in answers)
        yield Clock(id, rule, None, "", began, _woken(coming, watch, standing), standing, watch)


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
