"""The events of a bad day, as lines of a log."""

from dispatch_tui.model import events as ev
from dispatch_tui.model.text import counted
from dispatch_tui.model.worksheet import Tally


def of_mayday(event: ev.Event) -> str:
    match event:
        case ev.MaydayDeclared():
            who = f" from {event.unit.id}" if event.unit else ", unit not known"
            return f"MAYDAY{who}" + (f". {event.channel} is held" if event.channel else "")
        case ev.MaydayNamed():
            return (
                f"The mayday is {event.unit.id}'s" if event.unit else "The mayday is on this call"
            )
        case ev.LunarGiven():
            return "LUNAR: " + "; ".join(f"{key} {value}" for key, value in event.answers.items())
        case ev.MaydayEnded():
            return _with(f"Mayday {event.ending}", event.reason)
    return ""


def of_bad_day(event: ev.Event) -> str:
    match event:
        case ev.ModeEntered():
            whom = f" for {', '.join(event.departments)}" if event.departments else ""
            return _with(f"{event.title} is in effect{whom}", event.reason)
        case ev.ModeLifted():
            return f"{event.title} is lifted"
        case ev.Manned():
            return f"Station {event.department} is {'' if event.is_manned else 'no longer '}manned"
        case ev.RipAndRun():
            return f"Rip-and-run sheet {event.record} for department {event.department}"
        case ev.DamageLogged():
            return _with("On the damage report", event.utility)
        case ev.DamageRelayed():
            return _with(f"{counted(len(event.calls), 'line')} off the damage report", event.to)
        case ev.Held():
            return f"Stacked for department {event.department}" if event.department else "Held"
        case ev.HoldLifted():
            return "No longer held"
        case ev.Tasked():
            return f"{event.unit} assigned to {event.role or 'nothing'}"
        case ev.CanReported():
            return f"CAN report from {event.who}: {event.text}"
        case ev.Counted():
            what = {
                Tally.TRIAGED: "Triage",
                Tally.TAKEN: f"To {event.hospital}" + (f" with {event.unit}" if event.unit else ""),
                Tally.BEDS: f"{event.hospital} can take",
            }[event.tally]
            return _with(what, ", ".join(f"{n} {colour}" for colour, n in event.counts.items()))
        case ev.TowLogged():
            return _with(f"Tow, {event.company}, {event.outcome}", event.reason)
        case ev.SignedOn():
            return f"{event.operator} signed on, relieving {event.relieved}"
    return ""


def _with(text: str, more: str) -> str:
    return f"{text}: {more}" if more else text
