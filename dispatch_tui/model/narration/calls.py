"""A call's own events, as lines of a log."""

from collections.abc import Mapping

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration.lines import LogLine, with_more


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.Opened(fields=fields):
            rest = _fields({k: v for k, v in fields.items() if k not in ("type", "address")})
            call = f"#{event.number} {fields['type']} {fields['address']}"
            return LogLine(f"{call}, {rest}" if rest else call)
        case ev.Reopened():
            return LogLine(f"#{event.number} reopened")
        case ev.Updated():
            return LogLine(f"Updated: {_fields(dict(event.fields), event.was)}")
        case ev.DispositionSet():
            was = {"disposition": event.was} if event.was else {}
            return LogLine(f"Updated: {_fields({'disposition': event.disposition}, was)}")
        case ev.Scheduled():
            return LogLine(f"Scheduled for {event.words}" if event.time else "No longer scheduled")
        case ev.Queued():
            return LogLine(f"Queued for {event.unit}")
        case ev.Noted():
            return LogLine(f"Note: {event.text}")
        case ev.Marked():
            name = "PAR" + event.name[3:] if event.name.startswith("par") else event.name
            mark = f"{event.who} {name.replace('-', ' ')}".strip()
            return LogLine(mark[0].upper() + mark[1:] + (f": {event.text}" if event.text else ""))
        case ev.CommandTaken():
            return LogLine(f"{event.unit.id} has {event.name} Command")
        case ev.ChannelsSet():
            return LogLine(f"On {', '.join(event.channels)}")
        case ev.Held():
            return LogLine(
                f"Stacked for department {event.department}" if event.department else "Held"
            )
        case ev.HoldLifted():
            return LogLine("No longer held")
        case ev.TowLogged():
            return LogLine(with_more(f"Tow, {event.company}, {event.outcome}", event.reason))
        case ev.RipAndRun():
            return LogLine(f"Rip-and-run sheet {event.record} for department {event.department}")
        case ev.Closed():
            return LogLine(
                "Closed" if event.disposition == "closed" else f"Closed: {event.disposition}"
            )
    return None


def _fields(fields: Mapping[str, str], was: Mapping[str, str] | None = None) -> str:
    olds = {name: f" (was {old})" for name, old in (was or {}).items()}
    return ", ".join(f"{name} {v or '(none)'}{olds.get(name, '')}" for name, v in fields.items())
