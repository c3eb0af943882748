"""The county's own clocks: each prompt that they raised, and how it was met."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import datetime

from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.played import STANDARD, PlayedCommand, PlayedDrill
from dispatch_tui.drill.scoring.units import stands_for
from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.copying import replace as changed
from dispatch_tui.model.prompt_state import watch_key
from dispatch_tui.model.text import listed
from dispatch_tui.profile.prompting import Schedule, Timer, Urgency
from dispatch_tui.rules.prompts import Prompt
from dispatch_tui.rules.schedule import PromptSchedule

_POINTS = {Urgency.EMERGENCY: 12, Urgency.URGENT: 8, Urgency.NORMAL: 5, Urgency.ROUTINE: 2}
_SENDING = ("dispatch", "fill", "alarm", "special", "divert")
_PUTTING_AWAY = ("done", "stop-timer")


@dataclass
class _Case:
    """One prompt, followed from its raising."""

    raised: ev.PromptRaised
    rule: Timer | Schedule
    check: ScoreCheck
    board: Board
    """As it was raised."""
    dismissed: datetime | None = None
    is_acted_on: bool = False

    @property
    def verb(self) -> str:
        return (self.raised.action or "").partition(" ")[0]

    @property
    def needs_deed(self) -> bool:
        """A word is enough for a check, for advice, and for the offer of a checklist."""
        is_check = isinstance(self.rule, Timer) and bool(self.rule.taken)
        is_advice = self.rule.urgency is Urgency.ROUTINE and self.raised.call is not None
        return self.verb not in ("", "checklist") and not is_check and not is_advice


def prompt_checks(played: PlayedDrill) -> Iterator[ScoreCheck]:
    agenda = PromptSchedule(played.profile)
    cases: list[_Case] = []
    seen = set()
    for index, move in enumerate(played.moves):
        for raised in move.all(ev.PromptRaised):
            key = (raised.rule, raised.call, raised.subjects, raised.due)
            if key not in seen and (case := _case(played, move, raised)):
                cases.append(case)
                if check := _followed(played, agenda, case, played.moves[index + 1 :]):
                    yield check
            seen.add(key)
    stopped = list(_stopped_clocks(played))
    yield from stopped
    offers = [case for case in cases if case.verb not in ("", "checklist")]
    dismissed = [case for case in offers if case.dismissed and not case.is_acted_on]
    acted = sum(case.is_acted_on for case in offers)
    # What a crew asks for may happen to meet a prompt, so a habit need not be without exception.
    is_neglect = any(case.needs_deed for case in dismissed) and len(dismissed) > 2 * acted
    if is_neglect or (len(dismissed) > 1 and not acted):
        due = "Do what a prompt offers, unless there is cause not to."
        check = ScoreCheck(
            ScoreArea.PROMPTS, "dismissing", STANDARD, 10, dismissed[0].check.at, due
        )
        yield check.failed("Prompts were put away as a habit, and not acted on.", critical=True)


def _case(played: PlayedDrill, move: PlayedCommand, raised: ev.PromptRaised) -> _Case | None:
    manual, call = played.profile.manual, move.after.calls.get(raised.call or "")
    rule = manual.clocks.get(raised.rule) or manual.schedules.get(raised.rule)
    if rule is None or (isinstance(rule, Timer) and rule.each == "announcement"):
        return None
    if raised.rule == played.dispatch_rule[0] and call and "dispatched" not in call.moments:
        return None  # That is scored as the time to dispatch.
    is_grave = rule.urgency is Urgency.EMERGENCY
    # The crew in trouble has the air first, so a mayday's prompts get no less time than others.
    by = move.at + played.standard.prompt
    of_mayday = is_grave or "call.mayday-cleared" in getattr(rule, "starts", ())
    due = f"#{call.number}: {raised.text}" if call else raised.text
    area = ScoreArea.EMERGENCY if of_mayday else ScoreArea.PROMPTS
    check = ScoreCheck(area, raised.name, raised.source, _POINTS[rule.urgency], move.at, due, by)
    case = _Case(raised, rule, check, move.after)
    # In an exam nothing shows what was only to be said aloud, and the journal cannot.
    return None if played.is_exam and case.verb in ("", "checklist") else case


def _followed(
    played: PlayedDrill, agenda: PromptSchedule, case: _Case, moves: list[PlayedCommand]
) -> ScoreCheck | None:
    check, raised, lapsed = case.check, case.raised, played.end
    if raised.call and raised.call not in case.board.calls:
        return None  # The command that raised it closed the call too.
    for move in moves:
        if not any(event.call == raised.call for event in move.events):
            continue
        answers = [e for e in move.all(ev.ClockEvent) if _answers(e, raised)]
        if move.verb in _PUTTING_AWAY and answers:
            case.dismissed = case.dismissed or move.at
            if not case.needs_deed:
                return check.timed(move.at, "It was answered")
        elif answers or _does(move, case):
            case.is_acted_on = True
            check = check.timed(move.at, "It was done")
            return check if check.lost else _of_choice(played, agenda, case, move, check)
        elif not _standing(agenda, case, move.after, move.at):
            lapsed = move.at
            break
    if check.by and lapsed <= check.by:
        case.dismissed = None
        return None
    is_critical = case.rule.urgency is Urgency.EMERGENCY and case.needs_deed
    if case.dismissed:
        happened = f"It was put away at {played.clock(case.dismissed)} without: {raised.action}"
    else:
        unanswered = f"The {raised.name} prompt had no answer."
        happened = f"It was never done: {raised.action}" if raised.action else unanswered
    return check.failed(happened, critical=is_critical)


def _answers(event: ev.ClockEvent, raised: ev.PromptRaised) -> bool:
    is_own = (event.rule, event.call) == (raised.rule, raised.call)
    is_about = event.subjects == ("",) or not set(event.subjects).isdisjoint(raised.subjects)
    return is_own and is_about and isinstance(event, ev.PromptAnswered | ev.TimerStopped)


def _does(move: PlayedCommand, case: _Case) -> bool:
    """Whether this command does what the prompt offers, by whichever key or line."""
    raised = case.raised
    if case.verb in _SENDING:
        return bool(move.sent(raised.call or ""))
    if move.verb != case.verb:
        return False
    if case.verb == "announce":
        scripts = (each.announcement.script for each in move.all(ev.Announced))
        return any(script in (raised.action or "").split() for script in scripts)
    marks = move.all(ev.Marked, raised.call)
    is_of_units = isinstance(case.rule, Timer) and case.rule.each == "unit"
    return not marks or any(m.who in raised.subjects if is_of_units else not m.who for m in marks)


def _standing(agenda: PromptSchedule, case: _Case, board: Board, at: datetime) -> list[Prompt]:
    """As it would stand had it not been put away, to see whether its cause has gone."""
    raised = case.raised
    keys = [watch_key(raised.rule, subject) for subject in ("", *raised.subjects)]
    if case.dismissed and (call := board.calls.get(raised.call or "")):
        then = case.board.calls.get(call.id, call).watches
        watches = {key: watch for key, watch in call.watches.items() if key not in keys}
        call = changed(call, watches=watches | {key: then[key] for key in keys if key in then})
        board = changed(board, calls={**board.calls, call.id: call})
    elif case.dismissed and raised.call is None:
        board = changed(board, watches=case.board.watches)
    return [
        prompt
        for prompt in agenda.standing(board, at)
        if (prompt.id, prompt.call) == (raised.rule, raised.call)
        if not set(prompt.subjects).isdisjoint(raised.subjects)
    ]


def _of_choice(
    played: PlayedDrill, agenda: PromptSchedule, case: _Case, move: PlayedCommand, check: ScoreCheck
) -> ScoreCheck:
    """Where the manual says who is next, it has to be they, or one as near."""
    profile, sent = played.profile, move.sent(case.raised.call or "")
    if not (sent and (case.rule.offer.replace or case.rule.offer.departments)):
        return check
    prompts = _standing(agenda, case, move.before, move.at)
    ids = [id for prompt in prompts for id in prompt.offer(profile, move.before, move.at)]
    offered = [party for id in ids if (party := profile.roster.party(id))]
    if not offered or any(stands_for(profile, one, other) for one in sent for other in offered):
        return check
    happened = f"{listed(p.id for p in sent)} went, where {listed(ids)} was next due."
    return check.failed(happened, lost=check.points // 2)


def _stopped_clocks(played: PlayedDrill) -> Iterator[ScoreCheck]:
    """No crew in a drill asks for a clock to be stopped, so one may be only once it is over."""
    timers = played.profile.manual.timers
    for move in played.moves:
        stops = [(e.rule, e.call) for e in move.all(ev.TimerStopped)]
        for mark in move.all(ev.Marked):
            if mark.name == "par-stopped":
                stop = f"{'unit' if mark.who else 'call'}.par-stopped"
                ended = [id for id, rule in timers.items() if stop in rule.stops]
                ended.sort(key=lambda id: timers[id].stops[0] != stop)  # Its own clock is named.
                stops += [(id, mark.call) for id in ended[:1]]
        for change in move.all(ev.TimerSet):
            if (own := timers.get(change.rule)) and change.interval > 2 * max(own.after):
                stops.append((change.rule, change.call))
        for id, on in dict.fromkeys(stops):
            call, rule = move.before.calls.get(on or ""), timers.get(id)
            if call and rule and "under-control" not in call.moments:
                due = f"#{call.number}: keep the {id} clock until the scene is under control."
                check = ScoreCheck(ScoreArea.PROMPTS, id, rule.source, 15, move.at, due)
                yield replace(check, done=move.at).failed(f"It was stopped by: {move.line}")
