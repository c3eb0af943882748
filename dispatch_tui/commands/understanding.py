"""What a call's typed fields come to: the fields that follow from them, and the open questions."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.fields import FALLBACK_TYPE
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.question import LOCATION, NATURE, AnswerChoice, CallQuestion
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.call_facts import NOWHERE
from dispatch_tui.rules.natures import NatureReading, is_nature, read_nature
from dispatch_tui.rules.placing import PLACE_FIELDS, placement
from dispatch_tui.rules.premises import HISTORY_REACH, history_words, premise_notes
from dispatch_tui.rules.run_cards import box_of

STOP_TYPE = "STOP"


@dataclass(slots=True)
class UnderstoodFields:
    """What some typed fields come to, with the questions that they leave."""

    fields: dict[str, str]
    """Those that were typed, and those that follow."""
    derived: set[str]
    mapped: str
    questions: dict[str, CallQuestion | None] = field(default_factory=dict)
    """For each topic that was looked at again."""


def understand(profile: Profile, call: Call, typed: Mapping[str, str]) -> UnderstoodFields:
    """`call` is as it stands, or `NO_CALL`. A `type` may be any words for the nature."""
    found = UnderstoodFields(dict(typed), set(call.derived) - set(typed), call.mapped)
    if "type" in typed:
        _understand_nature(profile, call, typed, found)
    address = typed.get("address", call.details.address)
    if address != NOWHERE and not typed.keys().isdisjoint(PLACE_FIELDS):
        _understand_place(profile, call, typed, found)
    return found


def _understand_nature(
    profile: Profile, call: Call, typed: Mapping[str, str], found: UnderstoodFields
) -> None:
    reading = _reading(profile, typed["type"])
    found.fields["type"] = reading.type or FALLBACK_TYPE
    found.questions[NATURE] = None if reading.type else _nature_question(profile, reading)
    if reading.level and not typed.get("level"):
        found.fields["level"] = reading.level
    if "nature" in typed or (call.details.nature and "nature" not in call.derived):
        return
    was = read_nature(profile, call.details.nature)
    # Typed words outlast a change of type, unless they named the old type or were a slip.
    if reading.words or was.type or (was.choices and " " not in call.details.nature):
        found.fields["nature"] = reading.words
        found.derived = (found.derived - {"nature"}) | ({"nature"} if reading.words else set())


def _reading(profile: Profile, typed: str) -> NatureReading:
    """In `MED chest pain` the code is the type, and the rest is what to announce."""
    if typed in profile.manual.types:
        return NatureReading(typed)
    code, _, rest = typed.partition(" ")
    if code in profile.manual.types and rest.islower() and not is_nature(profile, typed):
        whole = read_nature(profile, typed)
        return NatureReading(whole.type, rest, whole.level) if whole.type == code else whole
    return read_nature(profile, typed)


def _nature_question(profile: Profile, reading: NatureReading) -> CallQuestion:
    types = profile.manual.types
    choices = (
        AnswerChoice(f"{code} ({types[code].words})", {"type": code}) for code in reading.choices
    )
    return CallQuestion("This nature has no call type.", tuple(choices), len(reading.choices) == 1)


def _understand_place(
    profile: Profile, call: Call, typed: Mapping[str, str], found: UnderstoodFields
) -> None:
    placed = placement(profile, call, typed)
    found.fields |= placed.fields
    found.derived = (found.derived - set(PLACE_FIELDS)) | set(placed.derived)
    found.mapped = placed.mapped
    is_there = found.fields.get("type", call.details.type) == STOP_TYPE  # The officer, that is.
    found.questions[LOCATION] = None if is_there else placed.question


def record_understanding(act: CommandContext, call: Call, found: UnderstoodFields) -> None:
    """After the event that gives the call these fields."""
    call, names = act.fresh(call), tuple(sorted(found.derived))
    if (names, found.mapped) != (call.derived, call.mapped):
        act.record(ev.Derived(names, found.mapped, call=call.id))
    for topic, question in found.questions.items():
        if question != call.questions.get(topic):
            act.record(ev.Asked(topic, question, call=call.id))


def place_again(act: CommandContext, call: Call) -> None:
    """Ask again where a call is, as after a merge. Its fields are left as they are."""
    call = act.fresh(call)
    if call.details.address != NOWHERE and call.details.type != STOP_TYPE:
        box = {"box": call.details.box} if call.details.box else {}
        question = placement(act.profile, call, box | {"town": call.details.town}).question
        if question != call.questions.get(LOCATION):
            act.record(ev.Asked(LOCATION, question, call=call.id))


def ask_where_boxes_went(act: CommandContext) -> None:
    """After the county's files have changed, for each open call that they leave with no box."""
    for call in list(act.board.calls.values()):
        if LOCATION in call.questions or box_of(act.profile, call) is None:
            place_again(act, call)


def show_what_is_known(act: CommandContext, call: Call) -> None:
    """The building's notes, flags and recent calls, unless this call has been told of them."""
    call = act.fresh(call)
    if call.details.address == NOWHERE:
        return
    past = act.history.closed_at(call.plain_address, act.now - HISTORY_REACH)
    known = {
        "premise": "; ".join(premise_notes(act.profile, act.board, call, act.now)),
        "history": history_words(act.profile, call, past, act.now),
    }
    for name, text in known.items():
        if text and text != call.remarks.get(name):
            act.mark(call, name, text)
