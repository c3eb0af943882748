"""What goes on the Incident Command System's forms 205, 214 and 309."""

from collections import defaultdict
from dataclasses import dataclass

from dispatch_tui.exchange.export.extract import StoreExtract
from dispatch_tui.model import events as ev
from dispatch_tui.reports.calls import ShownCall
from dispatch_tui.reports.logs import activities, log_lines, messages

Values = dict[str, object]


@dataclass(frozen=True, slots=True)
class ChannelUse:
    name: str
    function: str
    frequency: str
    calls: list[str]


def radio_plan(extract: StoreExtract, who: str) -> Values:
    """ICS 205. For one call, the channels that it had; for a period, all, with their calls."""
    lines = log_lines(extract, extract.entries())
    used: defaultdict[str, list[str]] = defaultdict(list)
    for line in lines:
        if isinstance(event := line.entry.event, ev.ChannelsSet) and not line.is_struck:
            for channel in event.channels:
                used[channel].append(f"#{line.number}")
    known = extract.profile.manual.channels
    channels = [
        ChannelUse(
            name,
            known[name].use if name in known else "",
            known[name].frequency if name in known else "",
            list(dict.fromkeys(used[name])),
        )
        for name in dict.fromkeys(used if extract.scope.is_one_call else (*known, *used))
    ]
    return {"channels": channels, "lines": lines}


def activity_log(extract: StoreExtract, who: str) -> Values:
    """ICS 214."""
    lines = activities(log_lines(extract, extract.entries()), who)
    is_party = bool(extract.profile.roster.party(who))
    sent = {
        trip.party.id: trip.party
        for call in extract.calls()
        for trip in ShownCall.of(call, extract.profile).trips
        if not is_party
        or who.casefold() in (trip.party.id.casefold(), trip.party.department.casefold())
    }
    return {"lines": lines, "who": who, "resources": list(sent.values())}


def radio_log(extract: StoreExtract, who: str) -> Values:
    """ICS 309."""
    said = list(messages(log_lines(extract, extract.entries()), who))
    return {"messages": said, "lines": [message.line for message in said], "who": who}
