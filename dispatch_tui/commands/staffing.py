"""Putting parties on a call and taking them off it, and what follows for the call."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from datetime import datetime

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import busy
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.mayday import Mayday, MaydayEnding
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason, Status
from dispatch_tui.profile.prompting import Timer
from dispatch_tui.rules.acceptance import stands_for_department
from dispatch_tui.rules.channels import allot
from dispatch_tui.rules.facts import Value
from dispatch_tui.rules.moments import moment


def alert(
    act: CommandContext, call: Call, parties: Sequence[Party], occasion: PageReason, **given: Value
) -> None:
    """Put them on the call, give it a channel, and announce it."""
    if call.open_maydays:
        _answer_offers(act, call, parties)
    for party in parties:
        check_free(act, act.fresh(call), party)
        end_prealert(act, call, party)
        act.record(ev.Assigned(party, occasion, call=call.id))
    give_channel(act, call)
    act.alerted.add(call.id)
    act.announce(call, parties, "", **given)


def _answer_offers(act: CommandContext, call: Call, parties: Sequence[Party]) -> None:
    """Sending all that a mayday's prompt offers answers it, by whichever key or line."""
    sent = {party.id for party in parties}
    for prompt in act.agenda.standing(act.board, act.now):
        if prompt.call == call.id and prompt.is_of_mayday:
            offer = prompt.offer(act.profile, act.board, act.now)
            if offer and sent.issuperset(offer):
                act.record(ev.PromptAnswered(prompt.id, prompt.subjects, call=call.id))


def check_free(act: CommandContext, call: Call, party: Party) -> None:
    own = call.assignment(party.id)
    if own and own.released is None and own.occasion is not PageReason.PREALERT:
        raise Refusal(f"{party.id} is already on {call.label}.")
    if (other := act.board.call_of(party.id)) and other.id != call.id:
        raise Refusal(busy(act, party, other, call))
    check_in_service(act, party)


def check_in_service(act: CommandContext, party: Party) -> None:
    for id in (party.id, party.department):
        if (state := act.board.unit(id)).status is Status.OOS:
            reason = f": {state.reason}" if state.reason else ""
            instead = f" Send {state.substitute} instead." if state.substitute else ""
            raise Refusal(f"{id} is out of service{reason}.{instead} If it is back: available {id}")


def join(act: CommandContext, call: Call, unit: Party) -> None:
    """Put a unit on a call that it was not paged for by name."""
    if not act.fresh(call).has(unit.id):
        call = act.fresh(call)
        own = (a for a in call.assigned if a.party.department == unit.department)
        is_early = "dispatched" not in call.moments and any(
            a.occasion is PageReason.PREALERT for a in own
        )
        act.record(ev.Assigned(unit, PageReason.PREALERT if is_early else None, call=call.id))


def put_on_scene(act: CommandContext, call: Call, unit: Party) -> None:
    """For a unit that makes itself known from a scene. One that is on the call stays as it is."""
    if not act.fresh(call).has(unit.id):
        join(act, call, unit)
        stand_for_department(act, call, unit)
        act.record(ev.StatusChanged(unit.id, Status.ONSCENE, Status.ONSCENE.value, call=call.id))


def stand_for_department(act: CommandContext, call: Call, party: Party) -> None:
    paged = (call := act.fresh(call)).assignment(party.department)
    if paged and not paged.released and stands_for_department(act.profile, call, party, paged):
        act.record(ev.Released(party.department, ReleaseReason.REPRESENTED, call=call.id))


def end_prealert(act: CommandContext, call: Call, party: Party) -> None:
    """The party is being sent, which takes the place of its department's pre-alert."""
    paged = act.fresh(call).assignment(party.department)
    if paged and paged.occasion is PageReason.PREALERT:
        stand_for_department(act, call, party)


def give_channel(act: CommandContext, call: Call, is_raised: bool = False) -> None:
    """`settle` does this. Only what must name the channel before then calls it too."""
    before, allotment = act.fresh(call).channels, allot(act.scene(call), is_raised)
    if allotment.channels != before:
        set_channels(act, call, allotment.channels, allotment.rule)
    if allotment.crowded:
        act.mark(call, "channel-shared", allotment.channels[-1])


def set_channels(
    act: CommandContext, call: Call, channels: tuple[str, ...], rule: str = ""
) -> None:
    call = act.fresh(call)
    act.record(ev.ChannelsSet(channels, rule, call=call.id))
    if "alerted" in call.moments and set(call.channels) - set(channels):
        act.mark(call, "channel-changed", channels[-1])
    for channel in channels:
        if channel in act.board.lent:
            act.mark(call, "channel-reclaimed", channel)
            act.record(ev.ChannelLent(channel, ""))


def release(
    act: CommandContext, call: Call, assignments: Iterable[Assignment], why: ReleaseReason
) -> None:
    for each in assignments:
        act.record(ev.Released(each.party.id, why, call=call.id))


def record_failure(act: CommandContext, call: Call, id: str) -> None:
    act.mark(call, "failed-response", who=id)
    act.record(ev.Released(id, ReleaseReason.FAILED, call=call.id))


def record_failures(act: CommandContext, call: Call) -> None:
    """Closing a call clears its units, which fails any that the county fails when units clear."""
    for clock in [each for each in act.agenda.clocks(act.board) if each.call == call.id]:
        rule, own = clock.rule, call.assignment(clock.subject)
        if isinstance(rule, Timer) and rule.records == "failed" and rule.sooner and own:
            gate = moment(rule.sooner.since, call, own)
            if gate and gate >= clock.started and own.released is None:
                record_failure(act, call, own.party.id)


def close_call(act: CommandContext, call: Call, disposition: str) -> None:
    for mayday in act.fresh(call).open_maydays:
        raise Refusal(
            f"{call.label}, has an open mayday ({mayday.who}). "
            f"When it is over: mayday #{call.number} clear {mayday.handle}"
        )
    release(act, call, act.fresh(call).assigned, ReleaseReason.CLOSED)
    act.record(ev.Closed(disposition, call=call.id))


def declare_mayday(
    act: CommandContext,
    call: Call,
    unit: Party | None,
    *,
    guessed: bool = False,
    at: datetime | None = None,
    channel: str = "",
) -> int:
    if not act.fresh(call).channels:
        with suppress(Refusal):  # A fault in the profile's words must not cost the mayday.
            give_channel(act, call)
    call = act.fresh(call)
    if channel and channel not in call.channels:
        act.record(ev.ChannelsSet((*call.channels, channel), call.channel_rule, call=call.id))
    number, channel = len(call.maydays) + 1, channel or "".join(call.channels[-1:])
    act.record(ev.MaydayDeclared(number, unit, channel, guessed, call=call.id), at)
    return number


def carry_mayday(
    act: CommandContext, old: Call, mayday: Mayday, new: Call, unit: Party | None, channel: str = ""
) -> None:
    """With its own time and answers, so that its clock runs on; and on `channel`, if it has to."""
    act.record(ev.MaydayEnded(mayday.number, MaydayEnding.MOVED, f"to #{new.number}", call=old.id))
    number = declare_mayday(act, new, unit, at=mayday.declared, channel=channel)
    if mayday.lunar:
        act.record(ev.LunarGiven(number, mayday.lunar, call=new.id))
