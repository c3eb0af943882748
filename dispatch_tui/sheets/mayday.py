"""The mayday panel. What is most vital comes first, since a small screen shows a dozen lines."""

from collections.abc import Iterator
from datetime import datetime

from dispatch_tui.model.announcement import SpokenWords
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.mayday import Mayday
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.prompts import Prompt
from dispatch_tui.rules.scripts import worded
from dispatch_tui.sheets import parts
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem

_SCRIPT = "mayday"


def mayday_sheet(profile: Profile, board: Board, call: Call | None, now: datetime) -> Sheet:
    """Of this call if it has an open mayday, and otherwise of the newest one's call."""
    standing = board.maydays
    if not standing:
        line = SheetItem("No mayday is open.", tone=ItemEmphasis.GOOD)
        owed = parts.prompts_of(profile, board, call, now) if call and call.maydays else []
        after = [p for p in owed if p.call in board.calls and _follows_a_mayday(p)]
        items = [line, *(parts.prompt_item(profile, board, p, now) for p in after)]
        return parts.sheet_of("Mayday", ("", items))
    call = next((each for each, _ in standing if call and each.id == call.id), standing[-1][0])
    checklists = {n: c for n, c in profile.manual.checklists.items() if c.of_mayday}
    return parts.sheet_of(
        f"MAYDAY #{call.number} {call.details.address}",
        ("", [*_clocks(profile, board, call), *_to_do(profile, board, call, now)]),
        *((f"LUNAR, {m.who}", _lunar(profile, call, m)) for m in call.open_maydays),
        (parts.staffing(call), parts.accountability(profile, call)),
        *(
            (f"Checklist, {rule.source}", parts.checklist_items(profile, call, name))
            for name, rule in checklists.items()
        ),
        ("Not on scene", parts.elsewhere(board, call)),
        ("As it goes on", _endings(call)),
    )


def _follows_a_mayday(prompt: Prompt) -> bool:
    return "call.mayday-cleared" in getattr(prompt.rule, "starts", ())


def _clocks(profile: Profile, board: Board, call: Call) -> Iterator[SheetItem]:
    for on, mayday in sorted(board.maydays, key=lambda pair: pair[0].id != call.id):
        value = parts.joined(
            f"at {parts.clock(profile, mayday.declared)}",
            mayday.channel and f"{mayday.channel} held",
            mayday.guessed and on.details.address != NOWHERE and "the call is a guess",
        )
        if on.id == call.id:
            yield SheetItem(
                f"MAYDAY {mayday.who}", value, ItemEmphasis.ALARM, since=mayday.declared
            )
        else:
            text = f"Also MAYDAY {mayday.who}, {on.label}"
            yield SheetItem(
                text, value, ItemEmphasis.ALARM, f"select #{on.number}", mayday.declared
            )


def _to_do(profile: Profile, board: Board, call: Call, now: datetime) -> Iterator[SheetItem]:
    broadcast = f"announce #{call.number} {_SCRIPT}"
    if words := _script_words(profile, board, call, now):
        if said := call.broadcast_of(call.open_maydays[-1]):
            yield SheetItem(
                f"Broadcast at {parts.clock(profile, said)}", words, ItemEmphasis.DIM, broadcast
            )
        else:
            yield SheetItem("Broadcast", words, ItemEmphasis.SCRIPT, broadcast)
    shown = {broadcast}
    for prompt in parts.prompts_of(profile, board, call, now):
        if prompt.is_of_mayday:
            item = parts.prompt_item(profile, board, prompt, now)
            if item.command not in shown:
                shown.add(item.command)
                offer = " ".join(prompt.offer(profile, board, now))
                text = f"Send {offer}" if offer else prompt.title
                yield SheetItem(text, item.value, item.tone, item.command)
    if call.details.address == NOWHERE:
        yield SheetItem("Where is it?", "", ItemEmphasis.WARNING, f"update #{call.number} address=")


def _script_words(profile: Profile, board: Board, call: Call, now: datetime) -> str:
    """The first reading only."""
    if (script := profile.manual.scripts.get(_SCRIPT)) is None:
        return ""
    once = script.model_copy(update={"repeat": False, "again": (), "end": ()})
    try:
        said = worded(RuleContext(profile, board, now, call), once)
    except Refusal as fault:
        return str(fault)
    return " ".join(part.words for part in said if isinstance(part, SpokenWords)) or "(tones only)"


def _lunar(profile: Profile, call: Call, mayday: Mayday) -> Iterator[SheetItem]:
    for prompt in profile.manual.lunar:
        key = prompt.split()[0]
        known = mayday.unit.id if key == "unit" and mayday.unit else ""
        command = f"lunar #{call.number} {mayday.handle} {key}="
        yield parts.blank(prompt.capitalize(), mayday.lunar.get(key, known), command)


def _endings(call: Call) -> Iterator[SheetItem]:
    number = call.number
    yield SheetItem("A channel for the other traffic", command=f"channel #{number} add ")
    yield SheetItem("Evacuate", tone=ItemEmphasis.WARNING, command=f"evacuate #{number} ")
    for mayday in call.open_maydays:
        # Each waits on the command line, so that no stray key can end a mayday.
        yield SheetItem(
            "All clear", mayday.who, ItemEmphasis.GOOD, f"mayday #{number} clear {mayday.handle} "
        )
        withdraw = f"mayday #{number} withdraw {mayday.handle} "
        yield SheetItem("Withdraw it as a slip", mayday.who, ItemEmphasis.DIM, withdraw)
