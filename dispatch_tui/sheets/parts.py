"""The lines and sections that several sheets have."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.narration.units import status_words
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.prompting import Urgency
from dispatch_tui.rules.prompts import Prompt
from dispatch_tui.rules.schedule import PromptSchedule
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem, SheetSection

_TONES = {Urgency.EMERGENCY: ItemEmphasis.ALARM, Urgency.URGENT: ItemEmphasis.WARNING}


def sheet_of(title: str, *sections: tuple[str, Iterable[SheetItem]]) -> Sheet:
    """A section with nothing in it is left out."""
    made = (SheetSection(heading, tuple(items)) for heading, items in sections)
    return Sheet(title, tuple(section for section in made if section.items))


def no_call(title: str) -> Sheet:
    return sheet_of(
        title,
        ("", [SheetItem("No call is selected. Go back, and select one.", tone=ItemEmphasis.DIM)]),
    )


def clock(profile: Profile, at: datetime) -> str:
    return f"{at.astimezone(profile.zone):%H:%M}"


def joined(*parts: object) -> str:
    return ", ".join(str(part) for part in parts if part)


def blank(text: str, value: str, command: str) -> SheetItem:
    """A line of a form, which is dim until it is filled in."""
    return SheetItem(text, value or "—", ItemEmphasis.PLAIN if value else ItemEmphasis.DIM, command)


def prompts_of(profile: Profile, board: Board, call: Call, now: datetime) -> list[Prompt]:
    """The call's standing prompts, found without reading every other call's clocks."""
    alone = replace(board, calls={call.id: call}, moments={}, unplayed={})
    clocks = (each for each in PromptSchedule(profile).clocks(alone) if each.standing)
    prompts = (Prompt((each,), each.watch.raised or now) for each in clocks)
    return [prompt for prompt in prompts if prompt.is_needed(profile, board, now)]


def prompt_item(profile: Profile, board: Board, prompt: Prompt, now: datetime) -> SheetItem:
    said, call = prompt.worded(profile, board, now), board.calls.get(prompt.call or "")
    number = f"#{call.number}" if call else ""
    done = " ".join(filter(None, ("done", prompt.name, number, *prompt.subjects)))
    tone = _TONES.get(prompt.rule.urgency, ItemEmphasis.PLAIN)
    return SheetItem(
        f"{prompt.title} {number}".strip(), said.text, tone, said.action or done, prompt.due
    )


def accountability(profile: Profile, call: Call) -> Iterator[SheetItem]:
    """The PAR, and each unit on scene with its crew. Those who have not answered come first."""
    number, roll = call.number, call.roll
    on_scene = [each for each in call.units if each.on_scene]
    silent = [each.party.id for each in call.unanswered]
    if roll and silent:
        text = f"No answer yet, request {roll.requests}"
        yield SheetItem(
            text, ", ".join(silent), ItemEmphasis.ALARM, f"par #{number} start", roll.since
        )
    elif roll:
        yield SheetItem(
            "All who are still on scene have answered", "", ItemEmphasis.GOOD, f"par #{number}"
        )
    elif on_scene:
        last = call.moments.get("par")
        value = f"last at {clock(profile, last)}" if last else "none yet"
        yield SheetItem("Call a PAR", value, command=f"par #{number} start")
    for each in sorted(on_scene, key=lambda a: a.party.id not in silent):
        yield _accounted(profile, call, each, each.party.id in silent)


def _accounted(profile: Profile, call: Call, own: Assignment, is_silent: bool) -> SheetItem:
    id, arrived = own.party.id, own.moments["arrived"]
    times = (at for at in (own.moments.get("par"), call.moments.get("par")) if at and at >= arrived)
    last = max(times, default=None)
    par = "NOT ANSWERED" if is_silent else f"PAR {clock(profile, last)}" if last else "no PAR"
    tone = (
        ItemEmphasis.WARNING
        if is_silent
        else ItemEmphasis.GOOD
        if call.roll
        else ItemEmphasis.PLAIN
    )
    if any(mayday.unit == own.party for mayday in call.open_maydays):
        par, tone = f"MAYDAY, {par}", ItemEmphasis.ALARM
    return SheetItem(id, joined(crew(own), own.role, par), tone, f"par #{call.number} {id}")


def crew(own: Assignment) -> str:
    return "crew not given" if own.crew is None else f"crew {own.crew}"


def staffing(call: Call) -> str:
    """The heading for the units on scene."""
    crews = [each.crew for each in call.units if each.on_scene]
    people = sum(filter(None, crews))
    least = "at least " if None in crews else ""
    return f"On scene: {len(crews)}" + (f", with {least}{people} people" if people else "")


def elsewhere(board: Board, call: Call) -> Iterator[SheetItem]:
    """Those on the call who are not on scene."""
    for each in call.assigned:
        if not each.on_scene:
            state, id = board.unit(each.party.id), each.party.id
            words = status_words(each.status, state.name if each.party.is_unit else each.status)
            name = id if each.party.is_unit else each.party.name
            value = joined(words, each.crew is not None and crew(each), each.role)
            yield SheetItem(
                name, value, ItemEmphasis.DIM, since=state.since if each.party.is_unit else None
            )


def checklist_items(profile: Profile, call: Call, name: str) -> Iterator[SheetItem]:
    """A step that is a question waits for its answer; any other is one key."""
    rule, taken = profile.manual.checklists.get(name), call.steps.get(name, {})
    for number, step in enumerate(rule.steps if rule else (), 1):
        command = f"step #{call.number} {name} {number}" + (" " if step.endswith("?") else "")
        if number in taken:
            yield SheetItem(f"✓ {step}", taken[number], ItemEmphasis.GOOD, command)
        else:
            yield SheetItem(f"☐ {step}", command=command)
