"""The events of standing in for a CAD, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration.lines import LogLine


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.Imported(fields=fields):
            what = (f"#{event.number}", fields.get("type"), fields.get("address"))
            return LogLine(f"{' '.join(filter(None, what))}, imported from {event.source}")
        case ev.OutageBegan():
            return LogLine(f"Outage begun: {event.name}")
        case ev.OutageEnded():
            return LogLine(f"Outage ended: {event.name}")
        case ev.Keyed():
            return LogLine(f"Keyed into the CAD as {event.cad}")
    return None
