"""Telling which of a log's calls were still open as it ended, and putting them on the board."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.outage import TRIP, take_over
from dispatch_tui.commands.staffing import give_channel
from dispatch_tui.exchange.calllog import LoggedCall, LoggedUnit
from dispatch_tui.exchange.learning import glossary_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.rules.schedule import PromptSchedule

OPEN_FOR = timedelta(hours=12)
"""Before the log's last call. An older one with no end was simply never closed."""

Out = tuple[LoggedUnit, ...]


def still_open(calls: Sequence[LoggedCall]) -> dict[str, Out]:
    """The keys of the open calls, each with its units that are still out.

    A unit with no time cleared is not out if it has since been sent on another call.
    """
    recent = [call for call in calls if call.received >= calls[-1].received - OPEN_FOR]
    trips = sorted(
        ((min(_times(unit).values(), default=call.received), place, unit.id), unit)
        for place, (call, unit) in enumerate((c, u) for c in recent for u in c.units)
    )
    last = {unit.id: unit for _, unit in trips}
    found = {}
    for call in recent:
        out = tuple(unit for unit in call.units if last[unit.id] is unit and not unit.cleared)
        if not call.closed and (out or not (call.units or call.disposition)):
            found[call.key] = out
    return found


def bring_on_board(
    act: CommandContext, calls: Sequence[tuple[LoggedCall, ev.Imported]], out: Mapping[str, Out]
) -> Iterator[str]:
    """Nobody is paged. It yields a warning for each unit that the board has somewhere else."""
    glossary = glossary_of((replace(c, units=out[c.key]) for c, _ in calls), act.profile)
    if glossary.learned != ev.Learned():
        act.record(glossary.learned)
        act.agenda = PromptSchedule(act.profile.knowing(act.board.learned))
    for logged, event in calls:
        taken: dict[LoggedUnit, Party] = {}
        for unit in out[logged.key]:
            party = act.profile.roster.party(glossary.units[unit.id])
            if party and act.board.unit(party.id).is_free and party not in taken.values():
                taken[unit] = party
            else:
                yield f"{unit.id} is not free on the board, so it was not put on #{event.number}"
        fields = {"address": "No address logged", **event.fields}
        fields["type"] = glossary.types[logged.type]
        trips = zip(logged.units, event.trips, strict=False)  # The board has no unnamed unit.
        past = tuple(trip for unit, trip in trips if unit not in taken)
        opened = replace(event, fields=fields, trips=past, disposition="", is_open=True)
        act.record(opened, logged.received)
        call = act.board.calls[event.call or ""]
        for unit, party in taken.items():
            take_over(act, call, party, _times(unit))
        if taken:
            give_channel(act, call)


def _times(unit: LoggedUnit) -> dict[Status, datetime]:
    return {status: at for status in TRIP if (at := getattr(unit, status))}
