"""Commands that page units for a call, and call them off."""

from collections.abc import Sequence
from itertools import zip_longest

from dispatch_tui.commands.closing_doubts import doubt_cancellation
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import (
    call_about,
    call_of,
    call_required,
    named_call,
    one_of,
    only_call,
    parties_named,
    party_named,
    selected_call,
)
from dispatch_tui.commands.staffing import alert, close_call, release
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.model.text import listed
from dispatch_tui.rules.offers import kind_needed, replacements
from dispatch_tui.rules.pages import department_moment
from dispatch_tui.rules.reasons import no_recommendation
from dispatch_tui.rules.recommend import due_order, plan_for, recommend
from dispatch_tui.rules.rip_and_run import sheet_text
from dispatch_tui.rules.scripts import script_for
from dispatch_tui.rules.told import untold


def prealert(act: CommandContext) -> None:
    """Page the home department while the call is still being taken."""
    call = selected_call(act)
    scene = act.scene(call)
    if not call.details.box or not scene.home:
        raise Refusal(f"#{call.number} has no box, so no home department. Give one: update box=")
    home = party_named(act, scene.home)
    if not scene.sent and not call.has(home.id):
        act.record(ev.Assigned(home, PageReason.PREALERT, call=call.id))
    elif scene.sent:
        raise Refusal(f"#{call.number} has been dispatched already.")
    act.announce(call, [home])


def dispatch(act: CommandContext) -> None:
    """Alert those named, or else the recommendation."""
    call = selected_call(act)
    station = act.scene(call).paper_station()
    if station and parties_named(act, act.command.words) in ([], [station]):
        _rip_and_run(act, call, station)
    else:
        alert(act, call, _named_or_planned(act, call, act.command.words), PageReason.DISPATCH)


def _rip_and_run(act: CommandContext, call: Call, station: Party) -> None:
    text = sheet_text(act.profile, call, station, act.at)
    act.record(ev.Assigned(station, PageReason.DISPATCH, call=call.id))
    act.record(ev.RipAndRun(station.id, call.number, call.record, text, call=call.id))
    close_call(act, call, f"rip and run to {station.name}")


def alarm(act: CommandContext) -> None:
    """Strike a further alarm, with those named or else its plan."""
    call = selected_call(act)
    level = one_of(act.command.words[0], act.profile.manual.alarms, "alarm")
    parties = _named_or_planned(act, call, act.command.words[1:], level)
    act.mark(call, "alarm", level)
    alert(act, call, parties, PageReason.ALARM, name=level, **act.command.options)


def _named_or_planned(
    act: CommandContext, call: Call, words: Sequence[str], alarm: str | None = None
) -> Sequence[Party]:
    if words:
        return parties_named(act, words)
    found = recommend(act.profile, act.board, call, alarm)
    if not found.parties:
        if found.withheld:
            raise Refusal(no_recommendation(call, found.withheld))
        if found.missing:
            reason = f"Nothing due is free for #{call.number}: it needs {listed(found.missing)}"
        elif plan_for(act.profile, call, alarm):
            reason = f"#{call.number} has all that its plan asks for"
        else:
            reason = f"There is no plan for this {'alarm' if alarm else 'type of call'}"
        raise Refusal(f"{reason}. Name who is to go.")
    if found.missing:
        act.mark(call, "short", listed(found.missing))
    return found.parties


def special(act: CommandContext) -> None:
    """Alert more units that someone has asked for."""
    asking = [party_named(act, id) for id in filter(None, [act.command.options.get("from")])]
    call = call_about(act, asking)
    requester = act.scene(call, asking).units[0] if asking else ""
    alert(act, call, parties_named(act, act.command.words), PageReason.SPECIAL, requester=requester)


def fill(act: CommandContext) -> None:
    """Send WHO, or the next due, in a unit's place. Several pairs make one announcement."""
    parties = [party_named(act, word) for word in act.command.words]
    if twice := next((party for party in parties if parties.count(party) > 1), None):
        raise Refusal(f"{twice.id} is named twice. Use: fill UNIT WHO UNIT WHO")
    call = _call_to_fill(act, parties[0])
    pairs: dict[Party, Party | None] = dict(zip_longest(parties[::2], parties[1::2]))
    if stranger := next((old for old in pairs if not call.assignment(old.id)), None):
        raise Refusal(f"{stranger.id} was not sent to {call.label}.")
    unnamed = [old for old, new in pairs.items() if new is None]
    named = [new for new in pairs.values() if new]
    pairs |= replacements(act.profile, act.board, call, unnamed, besides=named)
    if unmet := next((old for old, new in pairs.items() if new is None), None):
        kind = kind_needed(act.profile, call, unmet)
        if not due_order(act.profile, call, kind):
            raise Refusal(
                f"#{call.number} has no box, so no next due. Name one: fill {unmet.id} UNIT"
            )
        raise Refusal(f"No {kind} that is due is free. Name one: fill {unmet.id} UNIT")
    for old, new in pairs.items():
        act.mark(call, "filled", new.id if new else "", old.id)
    alert(act, call, [new for new in pairs.values() if new], PageReason.FILL)


def _call_to_fill(act: CommandContext, party: Party) -> Call:
    """A unit that has failed is off its call, and may still be replaced on it."""
    failed_on = [
        call
        for call in act.board.calls.values()
        if (own := call.assignment(party.id)) and own.released is ReleaseReason.FAILED
    ]
    found = named_call(act) or call_of(act, party)
    return found or (failed_on[0] if len(failed_on) == 1 else call_required(act, party))


def repage(act: CommandContext) -> None:
    """Page again those named; or those who are silent or have missed news; or else everyone."""
    named = parties_named(act, act.command.words)
    call = call_about(act, named)
    chosen = _on_call(call, named) if named else _to_page_again(act, call)
    if not chosen:
        raise Refusal(f"Nobody has been paged for {call.label}. To do that: dispatch")
    for each in chosen:
        act.mark(call, "repaged", who=each.party.id)
    act.mark(call, "repaged")
    pages: dict[str, list[Party]] = {}
    for each in chosen:
        pages.setdefault(_script_to_read(act, call, each), []).append(each.party)
    for script, parties in pages.items():
        act.announce(call, parties, script)


def _to_page_again(act: CommandContext, call: Call) -> list[Assignment]:
    paged = [each for each in call.assigned if each.occasion is not PageReason.PREALERT]
    wanted = [each for each in paged if not each.is_standing_by]
    behind = [each for group in untold(act.profile, call).values() for each in group]
    silent = [each for each in wanted if not department_moment(call, each, "answered")]
    once = [each for each in silent if "repaged" not in each.moments]
    return [a for a in wanted if a in behind or a in (once or silent)] or wanted or paged


def _script_to_read(act: CommandContext, call: Call, own: Assignment) -> str:
    """A silent party hears the script that paged it, unless there is one for a second page."""
    scene, scripts = act.scene(call, [own.party]), act.profile.manual.scripts
    usual = script_for(scene, "repage") or ""
    is_silent = "answered" not in own.moments and not untold(act.profile, call)
    if is_silent and own.occasion and usual and "dispatch" in scripts[usual].on:
        return script_for(scene, own.occasion) or usual
    return usual


def divert(act: CommandContext) -> None:
    """Take units off their calls, and alert them for this one."""
    call = selected_call(act)
    units = parties_named(act, act.command.words, "unit")
    for unit in units:
        if (left := act.board.call_of(unit.id)) and left.id != call.id:
            act.record(ev.Released(unit.id, ReleaseReason.DIVERTED, call=left.id))
    alert(act, call, units, PageReason.DIVERT)


def recall(act: CommandContext) -> None:
    """Call off those named, or all who have not arrived."""
    named = {party: call_required(act, party) for party in parties_named(act, act.command.words)}
    for call in {call.id: call for call in named.values()}.values() or [only_call(act)]:
        who = [party for party, own in named.items() if own.id == call.id]
        in_trouble = [mayday.unit for mayday in call.open_maydays]
        coming = [
            a for a in call.assigned if "arrived" not in a.moments and a.party not in in_trouble
        ]
        recalled = _on_call(call, who) if who else coming
        if call.assigned and not recalled:
            raise Refusal(f"Everyone on {call.label}, has arrived. Name who is to leave.")
        _recall(act, call, recalled, who)


def _recall(act: CommandContext, call: Call, recalled: list[Assignment], who: list[Party]) -> None:
    staying = [each for each in call.assigned if each not in recalled]
    names = act.scene(call).call_signs([each.party for each in staying])
    if recalled:
        act.announce(
            call,
            who or [each.party for each in recalled],
            by=act.command.options.get("by", ""),
            everyone=not who,
            holding=names if all("arrived" in each.moments for each in staying) else [],
            staying=names,
        )
    release(act, call, recalled, ReleaseReason.RECALLED)
    act.mark(call, "recalled", act.command.options.get("by", ""))
    if not (who or staying or call.open_maydays):
        close_call(act, call, "completed" if "arrived" in call.moments else "cancelled")
        doubt_cancellation(act, call)


def _on_call(call: Call, parties: Sequence[Party]) -> list[Assignment]:
    """A department stands for all its units."""
    found: list[Assignment] = []
    for party in parties:
        own = [each for each in call.assigned if party.id in (each.party.id, each.party.department)]
        if not own:
            raise Refusal(f"{party.id} is not on {call.label}.")
        found += [each for each in own if each not in found]
    return found
