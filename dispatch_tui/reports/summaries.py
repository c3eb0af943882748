"""What goes in the shift report and the report of response times."""

from collections import Counter

from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.exchange.export.response import response_times
from dispatch_tui.model import events as ev
from dispatch_tui.model.status import Status
from dispatch_tui.reports.calls import ShownCall
from dispatch_tui.reports.charts import axis_to, by_hour, histogram
from dispatch_tui.reports.logs import LogLine, log_lines

Values = dict[str, object]

YARDSTICKS = {"processing": 60, "turnout": 80, "travel": 240}
"""The seconds within which nine in ten are commonly expected."""
_TYPES_LISTED = 8
_NOTABLE = (
    *(ev.MaydayDeclared, ev.MaydayEnded, ev.ModeEntered, ev.ModeLifted),
    *(ev.OutageBegan, ev.OutageEnded, ev.SignedOn, ev.Transferred, ev.NoticeFiled, ev.Struck),
)


def shift(extract: StoreExtract, who: str) -> Values:
    calls = [ShownCall.of(call, extract.profile) for call in extract.calls()]
    lines = [line for line in log_lines(extract, extract.entries()) if not line.is_struck]
    raised = [line.entry.event for line in lines if isinstance(line.entry.event, ev.PromptRaised)]
    end = extract.scope.end
    return {
        "calls": calls,
        "left_open": [
            shown
            for shown in calls
            if (closed := shown.call.moments.get("closed")) is None or (end and closed > end)
        ],
        "times": response_times(shown.call for shown in calls),
        "hours": by_hour(extract.local(shown.call.received) for shown in calls),
        "types": Counter(shown.call.details.type for shown in calls).most_common(_TYPES_LISTED),
        "prompts": Counter(prompt.name for prompt in raised).most_common(),
        "operators": sorted({(line.entry.position, line.entry.operator) for line in lines}),
        "notable": list(filter(_is_notable, lines)),
    }


def _is_notable(line: LogLine) -> bool:
    match line.entry.event:
        case ev.StatusChanged(status=status):
            return status is Status.OOS
        case ev.Marked(name=name):
            return name.endswith("-response")
    return isinstance(line.entry.event, _NOTABLE)


def response(extract: StoreExtract, who: str) -> Values:
    times, roster = response_times(extract.calls()), extract.profile.roster

    def name(id: str) -> str:
        party = roster.party(id)
        return party.name if party and not party.is_unit else id or "No department"

    in_order = sorted(times.departments.items(), key=lambda pair: (len(pair[0]), pair[0]))
    everyone = times.units.travel.p90 or 0
    # One slow department does not squeeze the rest: its line runs off the end.
    longest = min(2 * everyone, max((own.travel.p90 or 0 for _, own in in_order), default=0))
    return {
        "times": times,
        "charts": {interval: histogram(spread) for interval, spread in times.spreads.items()},
        "yardsticks": YARDSTICKS,
        "departments": [(name(id), own) for id, own in in_order],
        "axis": axis_to(longest, most_steps=4),
    }
