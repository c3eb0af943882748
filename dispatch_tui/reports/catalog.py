"""The table of reports: each one's title, and what fills its template."""

from collections.abc import Callable

from dispatch_tui.commands.table import GROUPS
from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.keys.actions import ACTIONS, FIRST_STEPS, LINE_KEYS
from dispatch_tui.keys.keymap import key_for, respelled
from dispatch_tui.reports import ics, summaries
from dispatch_tui.reports.calls import ShownCall
from dispatch_tui.reports.logs import LogLine, log_lines, with_logged_times
from dispatch_tui.reports.page import render

Values = dict[str, object]


def _incidents(extract: StoreExtract, who: str) -> Values:
    def timeline(id: str) -> list[LogLine]:
        journal = extract.archive.journal
        entries = extract.privacy.entries(journal.of_call(id), journal)
        return log_lines(extract, with_logged_times(entries))

    calls = [(ShownCall.of(call, extract.profile), timeline(call.id)) for call in extract.calls()]
    return {"calls": calls}


def _catch_up(extract: StoreExtract, who: str) -> Values:
    return {"calls": [ShownCall.of(call, extract.profile) for call in extract.calls()]}


def _blank(extract: StoreExtract, who: str) -> Values:
    roster = extract.profile.roster
    stations = [
        (party.name if (party := roster.party(id)) else "Other units", units)
        for id, units in roster.stationed.items()
        if units
    ]
    return {"stations": stations, "subject": "", "note": ""}


def _key_card(extract: StoreExtract, who: str) -> Values:
    keys = [(key_for(action.name), action.label) for action in ACTIONS]
    shorts: dict[str, list[str]] = {}
    for short, long in extract.profile.manual.short_forms.items():
        shorts.setdefault(long, []).append(short)
    sections = {
        "A call": [(respelled(key), respelled(does)) for key, does in FIRST_STEPS],
        "Keys": [(key, does) for key, does in keys if not key.startswith("/")],
        "On the line": LINE_KEYS,
        "Short forms": [(" ".join(forms), long) for long, forms in shorts.items()],
        "Typed": [(key, does) for key, does in keys if key.startswith("/")],
    }
    return {
        "sections": sections.items(),
        "commands": GROUPS.items(),
        "subject": "Print on both sides",
    }


REPORTS: dict[str, tuple[str, Callable[[StoreExtract, str], Values]]] = {
    "incident": ("Incident report", _incidents),
    "ics205": ("Incident Radio Communications Plan (ICS 205)", ics.radio_plan),
    "ics214": ("Activity Log (ICS 214)", ics.activity_log),
    "ics309": ("Communications Log (ICS 309)", ics.radio_log),
    "shift": ("Shift report", summaries.shift),
    "response-times": ("Response times", summaries.response),
    "catch-up": ("Catch-up sheet", _catch_up),
    "call-cards": ("Call card", _blank),
    "unit-sheet": ("Unit sheet", _blank),
    "key-card": ("Keys and commands", _key_card),
}


def report_page(kind: str, extract: StoreExtract, who: str = "") -> str:
    """`who` narrows a log to one unit, operator or position."""
    title, fill = REPORTS[kind]
    is_private = bool(extract.privacy.withheld)
    values: Values = {
        "title": title,
        "county": extract.profile.manual.name,
        "subject": _subject(extract),
        "made": extract.now,
        "note": "Callers’ details are left out." if is_private else "Holds callers’ details.",
        "scope": extract.scope,
    }
    return render(f"{kind}.html", extract.profile.zone, **values | fill(extract, who))


def _subject(extract: StoreExtract) -> str:
    scope = extract.scope
    if scope.is_one_call:
        return scope.name
    ends = {"From": scope.start, "to" if scope.start else "Up to": scope.end}
    period = " ".join(f"{w} {extract.local(at):%d %b %Y, %H:%M}" for w, at in ends.items() if at)
    return "\n".join(filter(None, (scope.name, period))) or "The whole record"
