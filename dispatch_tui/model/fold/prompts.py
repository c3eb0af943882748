"""What has been done about each clock and checklist, a call's or the center's own."""

from collections.abc import Mapping
from datetime import datetime

from dispatch_tui.model import events as ev
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, Steps
from dispatch_tui.model.center import DOUBT_PREFIX, SAID_PREFIX
from dispatch_tui.model.copying import replace
from dispatch_tui.model.fold.announcements import heard
from dispatch_tui.model.fold.changes import with_moment
from dispatch_tui.model.prompt_state import UNWATCHED, PromptState, watch_key

_LABELS = (SAID_PREFIX, DOUBT_PREFIX)


def on_call(call: Call, event: ev.Event, at: datetime) -> Call:
    match event:
        case ev.PromptsCarried():
            moments = {**event.moments, **call.moments}
            return replace(call, watches={**call.watches, **event.watches}, moments=moments)
        case ev.ClockEvent() if not _is_of_a_closed_call(event):
            return replace(call, watches=fold_watches(call.watches, event, at))
        case ev.ChecklistOpened() | ev.StepTaken():
            call = with_moment(call, at, f"checklist.{event.checklist}")
            return replace(call, steps=fold_steps(call.steps, event))
    return call


def on_board(board: Board, event: ev.Event, at: datetime, position: str) -> Board:
    match event:
        case ev.ClockEvent() if event.call is None or _is_of_a_closed_call(event):
            board = replace(board, watches=fold_watches(board.watches, event, at))
        case ev.ChecklistOpened(call=None) | ev.StepTaken(call=None):
            return replace(board, steps=fold_steps(board.steps, event))
    if isinstance(event, ev.PromptAnswered):
        return heard(board, [each for each in event.subjects if each.startswith(_LABELS)])
    return board


def _is_of_a_closed_call(event: ev.ClockEvent) -> bool:
    return bool(event.subjects) and event.subjects[0].startswith(DOUBT_PREFIX)


def fold_watches(
    watches: Mapping[str, PromptState], event: ev.ClockEvent, at: datetime
) -> Mapping[str, PromptState]:
    def changed(watch: PromptState) -> PromptState:
        match event:
            case ev.PromptRaised():
                raised = replace(watch, raised=at, due=event.due, causes=event.causes)
                return replace(raised, standing=True, snoozed_until=None)
            case ev.PromptSkipped():
                watch = replace(watch, raised=at, causes=event.causes)
            case ev.PromptLapsed():
                return PromptState(stopped=watch.stopped, interval=watch.interval)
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
