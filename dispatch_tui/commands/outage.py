"""Commands for standing in for the CAD: taking its calls over, and handing them back."""

import re
from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import pairwise

from dispatch_tui.commands.backdating import backdated
from dispatch_tui.commands.calls import new_fields, open_new
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import party_named
from dispatch_tui.commands.staffing import check_free
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.narration.units import STATUS_WORDS
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, Status
from dispatch_tui.model.text import counted

Times = Mapping[Status, datetime]

TRIP = (Status.DISPATCHED, Status.ENROUTE, Status.ONSCENE, Status.TRANSPORT, Status.ATHOSPITAL)
"""The order in which a unit's times are typed."""
_TIME = re.compile(r"-|@?\d[\d:]*")
_LONGEST_NUMBER = 60


def outage(act: CommandContext) -> None:
    """Stand in for the CAD, with call numbers that cannot be taken for its own; or end that."""
    held, local = act.board.outage, act.at.astimezone(act.profile.zone)
    began = f"{held.began.astimezone(act.profile.zone):%H:%M}" if held else ""
    if "end" not in act.command.flags:
        if held:
            raise Refusal(f"“{held.name}” has held since {began}. To end it: outage end")
        name = act.command.text or f"Outage of {local:%d %b %Y, %H:%M}"
        act.record(ev.OutageBegan(name, f"OUT-{local:%y%m%d}"))
        return
    if act.command.text:
        raise Refusal("outage end takes no name. To begin one, put its name in quotes.")
    if held is None:
        raise Refusal("No outage holds. To begin one: outage")
    if act.at < held.began.replace(second=0, microsecond=0):
        raise Refusal(f"“{held.name}” cannot end before it began, at {began}.")
    act.record(ev.OutageEnded(held.name), max(act.at, held.began))
    if still := len(act.board.calls):
        act.record(ev.Cautioned(f"{counted(still, 'call')} still open: key in the rest later."))


def underway(act: CommandContext) -> None:
    """Enter a call that is already out, paging nobody: `units=E1 1402 1404 1409, T1 1402`."""
    command = act.command
    typed = dict(command.options)
    trips = list(_trips(act, typed.pop("units", "")))
    fields = new_fields(act, typed)
    first = min((at for _, times in trips for at in times.values()), default=act.at)
    if command.when and first < act.at.replace(second=0):
        raise Refusal(f"A unit's time is before @{command.when}, when the call came in.")
    act.at = min(act.at, first)
    call = open_new(act, fields)
    for party, times in trips:
        check_free(act, act.fresh(call), party)
        take_over(act, call, party, times)
    act.concern(call, [party for party, _ in trips])


def take_over(act: CommandContext, call: Call, party: Party, times: Times) -> None:
    """Put a party on a call as it already stands. With no times, it was sent as the call came."""
    occasion = PageReason.DISPATCH if Status.DISPATCHED in times or not times else None
    sent = times.get(Status.DISPATCHED) or min(times.values(), default=call.received)
    act.record(ev.Assigned(party, occasion, call=call.id), sent)
    for status in filter(times.__contains__, TRIP[1:]):
        act.record(ev.StatusChanged(party.id, status, status.value, call=call.id), times[status])


def _trips(act: CommandContext, written: str) -> Iterator[tuple[Party, Times]]:
    """After a comma comes an id, even one that looks like a time."""
    for part in written.split(","):
        groups: list[list[str]] = []
        for word in part.split():
            if groups and _TIME.fullmatch(word):
                groups[-1].append(word)
            else:
                groups.append([word])
        for id, *words in groups:
            party = party_named(act, id)
            yield party, _times(act, party, words)


def _times(act: CommandContext, party: Party, words: list[str]) -> Times:
    steps = TRIP if party.is_unit else TRIP[:1]
    if len(words) > len(steps):
        order = ", ".join(STATUS_WORDS[status] for status in steps)
        raise Refusal(f"{party.id} has too many times. Give at most: {order}.")
    times = {
        status: backdated(word.lstrip("@"), act.now, act.profile.zone)
        for status, word in zip(steps, words, strict=False)
        if word != "-"
    }
    for earlier, later in pairwise(times):
        if times[later] < times[earlier].replace(second=0):
            raise Refusal(
                f"{party.id} cannot be {STATUS_WORDS[later]} before it is {STATUS_WORDS[earlier]}."
            )
        times[later] = max(times[later], times[earlier])
    return times


def keyed(act: CommandContext) -> None:
    """Tick a call off as keyed into the CAD, with the CAD's own number for it."""
    number, cad = act.command.numbers[0], act.command.text
    if (call := act.board.numbered(number) or act.history.closed_call(number)) is None:
        raise Refusal(f"No call #{number}.")
    if len(cad) > _LONGEST_NUMBER:
        raise Refusal(f"A CAD's number has at most {_LONGEST_NUMBER} characters.")
    if call.keyed == cad:
        raise Refusal(f"#{number} is already ticked off as {cad}.")
    act.record(ev.Keyed(cad, call=call.id))
