"""Prompts, timers and checklists, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.center import DOUBT_PREFIX, SAID_PREFIX
from dispatch_tui.model.narration.lines import LineKind, LogLine
from dispatch_tui.model.text import span_words


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.PromptRaised():
            return LogLine(f"{event.text} [{event.source}]", LineKind.PROMPT)
        case ev.PromptAnswered():
            return LogLine(f"Answered: {_clock(event)}")
        case ev.PromptSnoozed():
            return LogLine(f"Snoozed: {_clock(event)}")
        case ev.TimerStopped():
            return LogLine(f"Stopped: {_clock(event)}")
        case ev.TimerSet():
            return LogLine(f"Every {span_words(event.interval)}: {_clock(event)}")
        case ev.ChecklistOpened(resumed=False):
            return LogLine(f"Checklist begun: {event.title}")
        case ev.StepTaken():
            return LogLine(f"✓ {event.step}" + (f": {event.answer}" if event.answer else ""))
    return None


def _clock(event: ev.ClockEvent) -> str:
    """Less the labels of maydays and announcements, which only commands need."""
    parties = (
        id for id in event.subjects if not id.startswith(("mayday-", SAID_PREFIX, DOUBT_PREFIX))
    )
    return " ".join((event.rule.replace("-", " "), *parties)).strip()
