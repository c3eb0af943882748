"""Commands for the police desk: stops, returns, an officer's call for help, and tows."""

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.commands.calls import change_fields, open_new, update
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.fields import checked_fields
from dispatch_tui.commands.lookup import named_call, party_named, selected_call
from dispatch_tui.commands.staffing import put_on_scene
from dispatch_tui.commands.understanding import STOP_TYPE
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import ReleaseReason
from dispatch_tui.model.worksheet import TowOutcome
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.rotations import in_turn, tow_list, tow_rotation

ASSIST_TYPE = "ASSIST"


def stop(act: CommandContext) -> None:
    """Open a traffic stop, with the officer on scene. A call that the officer was on is left."""
    unit = party_named(act, act.command.words[0], "unit")
    typed = checked_fields(act, act.command.options)
    if left := act.board.call_of(unit.id):
        act.record(ev.Released(unit.id, ReleaseReason.DIVERTED, call=left.id))
        act.record(ev.Cautioned(f"{unit.id} has left {left.label}, for a stop.", call=left.id))
    own = {"type": STOP_TYPE, "address": act.command.text, "agency": unit.department}
    call = open_new(act, own | typed)
    put_on_scene(act, call, unit)
    act.concern(call, [unit])


def returns(act: CommandContext) -> None:
    """Log what the checks on a tag and a driver brought back, and show the words to read."""
    if act.command.options:
        update(act)
        act.concerns.clear()
    call = selected_call(act)
    act.concern(call, [each.party for each in call.units[:1]])


def assist(act: CommandContext) -> None:
    """Broadcast that an officer needs assistance. `mark secure` ends it."""
    word, place = "".join(act.command.words), act.command.text
    if " " in word:
        word, place = "", f"{word} {place}".strip()
    unit = party_named(act, word, "unit") if word else None
    if unit:
        call = act.board.call_of(unit.id) or named_call(act)
    else:
        call = named_call(act) if place else selected_call(act)
    if unit and call and place and _is_elsewhere(call, unit, place):
        act.record(ev.Released(unit.id, ReleaseReason.DIVERTED, call=call.id))
        call = None
    if call is None:
        agency = unit.department if unit else ""
        call = open_new(act, {"type": ASSIST_TYPE, "address": place or NOWHERE, "agency": agency})
    elif place and call.details.address == NOWHERE:
        change_fields(act, call, {"address": place})
    elif place and building_key(place) != building_key(call.details.address):
        change_fields(act, call, {"place": place})
    if unit:
        put_on_scene(act, call, unit)
    act.mark(call, "assist", unit.id if unit else "an officer")
    act.select(call)
    act.announce(call, [unit] if unit else [], text=place)


def _is_elsewhere(call: Call, unit: Party, place: str) -> bool:
    """The officer was still on the way to that call, and is in trouble at another place."""
    own, address = call.assignment(unit.id), call.details.address
    is_on_the_way = own is not None and own.released is None and not own.on_scene
    return is_on_the_way and address != NOWHERE and building_key(place) != building_key(address)


def tow(act: CommandContext) -> None:
    """Call the next tow company. `declined` passes over the last, and `owner=` uses no turn."""
    call = selected_call(act)
    if act.command.text and not act.command.flags:
        raise Refusal('For a company that the owner asks for, use: tow owner="COMPANY"')
    if act.command.flags:
        if not (last := act.scene(call).tow):
            raise Refusal(f"No tow company has been called for {call.label}.")
        act.record(ev.TowLogged(last, TowOutcome.DECLINED, act.command.text, call=call.id))
    if (asked := act.command.options.get("owner")) is None:
        _next_tow(act, act.fresh(call))
    elif asked:
        act.record(ev.TowLogged(asked, TowOutcome.OWNER, call=call.id))
    else:
        raise Refusal('owner= needs the company, as in: tow owner="COMPANY"')
    act.concern(call, [each.party for each in call.units[:1]])


def _next_tow(act: CommandContext, call: Call) -> None:
    declined = [each.company for each in call.tows if each.outcome is TowOutcome.DECLINED]
    found = tow_list(act.scene(call))
    left = in_turn(act.board, tow_rotation(found[0]), found[1].companies, declined) if found else []
    if found and left:
        act.record(ev.TurnTaken(tow_rotation(found[0]), left[0], call=call.id))
        act.record(ev.TowLogged(left[0], TowOutcome.ROTATION, call=call.id))
        return
    cause = "Every company on the list has declined" if found else "No tow list fits this call"
    text = f'{cause}. Log the one that you find: tow #{call.number} owner="COMPANY"'
    if not act.command.flags:
        raise Refusal(text)
    act.record(ev.Cautioned(text, call=call.id))
