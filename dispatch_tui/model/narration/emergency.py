"""Maydays, large incidents and storms, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.narration.lines import LineKind, LogLine, with_more
from dispatch_tui.model.text import counted
from dispatch_tui.model.worksheet import CountKind


def narrate(event: ev.Event) -> LogLine | None:
    match event:
        case ev.MaydayDeclared():
            who = f" from {event.unit.id}" if event.unit else ", unit not known"
            return LogLine(
                f"MAYDAY{who}" + (f". {event.channel} is held" if event.channel else ""),
                LineKind.CAUTION,
            )
        case ev.MaydayNamed():
            whose = f"{event.unit.id}'s" if event.unit else "on this call"
            return LogLine(f"The mayday is {whose}", LineKind.CAUTION)
        case ev.LunarGiven():
            return LogLine(
                "LUNAR: " + "; ".join(f"{key} {value}" for key, value in event.answers.items()),
                LineKind.CAUTION,
            )
        case ev.MaydayEnded():
            return LogLine(with_more(f"Mayday {event.ending}", event.reason), LineKind.CAUTION)
        case ev.Tasked():
            return LogLine(f"{event.unit} assigned to {event.role or 'nothing'}")
        case ev.CanReported():
            return LogLine(f"CAN report from {event.who}: {event.text}")
        case ev.Counted():
            what = {
                CountKind.TRIAGED: "Triage",
                CountKind.TAKEN: f"To {event.hospital}"
                + (f" with {event.unit}" if event.unit else ""),
                CountKind.BEDS: f"{event.hospital} can take",
            }[event.tally]
            return LogLine(
                with_more(what, ", ".join(f"{n} {color}" for color, n in event.counts.items()))
            )
        case ev.ModeEntered():
            whom = f" for {', '.join(event.departments)}" if event.departments else ""
            return LogLine(with_more(f"{event.title} is in effect{whom}", event.reason))
        case ev.ModeLifted():
            return LogLine(f"{event.title} is lifted")
        case ev.Manned():
            return LogLine(
                f"Station {event.department} is {'' if event.is_manned else 'no longer '}manned"
            )
        case ev.DamageLogged():
            return LogLine(with_more("On the damage report", event.utility))
        case ev.DamageRelayed():
            return LogLine(
                with_more(f"{counted(len(event.calls), 'line')} off the damage report", event.to)
            )
    return None
