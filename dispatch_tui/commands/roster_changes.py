"""Commands that change the roster for now: a neighbor's unit, and a crew's change of rigs."""

import re

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import one_of, party_named
from dispatch_tui.commands.staffing import check_in_service
from dispatch_tui.model import events as ev
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.roster import Party

_ID = re.compile(r"[^\W_][\w./-]{0,19}")


def unit(act: CommandContext) -> None:
    """Add a unit for now, such as a neighbor's engine. With a department, it can be recommended."""
    id, options, roster = act.command.words[0].upper(), act.command.options, act.profile.roster
    if used := roster.party(id):
        raise Refusal(f"{used.id} is in use: it is {used.name}. Give this unit another id.")
    if not _ID.fullmatch(id):
        raise Refusal(f"{id} cannot be an id. Use up to 20 letters, digits and hyphens.")
    known = {*act.profile.manual.unit_types, *(kind for u in roster.units for kind in u.kinds)}
    if not (words := options.get("type", "").replace(",", " ").split()):
        raise Refusal(f'A unit needs its type, as in: unit {id} "{act.command.text}" type=engine')
    kinds = tuple(one_of(word, sorted(known), "unit type") for word in words)
    home = options.get("department")
    department = party_named(act, home, "department").id if home else ""
    act.record(ev.Learned((Party(id, act.command.text, department, kinds),)))


def swap(act: CommandContext) -> None:
    """A crew changes rigs. The second unit takes the first's call, status and clocks."""
    old, new = (party_named(act, word, "unit") for word in act.command.words)
    if old == new:
        raise Refusal(f"{old.id} cannot be swapped for itself.")
    if any(mayday.unit and mayday.unit.id == old.id for _, mayday in act.board.maydays):
        raise Refusal(f"{old.id} has an open mayday. When it is over: mayday clear {old.id}")
    if busy := act.board.call_of(new.id):
        raise Refusal(f"{new.id} is on {busy.label}.")
    check_in_service(act, new)
    call = act.board.call_of(old.id)
    act.record(ev.Swapped(old.id, new, call=call.id if call else None))
    act.concern(call, [new])
