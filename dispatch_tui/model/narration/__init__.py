"""Each event as a line of a log. Each topic's module words the events of its namesake."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration import (
    announcements,
    calls,
    center,
    emergency,
    outage,
    prompts,
    units,
)
from dispatch_tui.model.narration.lines import LogLine

_TOPICS = {
    module.__name__.rpartition(".")[2]: module.narrate
    for module in (announcements, calls, center, emergency, outage, prompts, units)
}


def narrate(event: ev.Event) -> LogLine | None:
    """None for the events that only keep the books."""
    line: LogLine | None = _TOPICS.get(ev.topic_of(event), center.narrate)(event)
    return line
