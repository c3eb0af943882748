"""What a command did or would do, in one row for the command line."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.narration import narrate
from dispatch_tui.model.narration.lines import LineKind
from widgets.calls import offer_spans
from widgets.log import VOICE_INKS
from widgets.rows import Row, joined
from widgets.styles import TextStyle

if TYPE_CHECKING:
    from dispatch_tui.profile.profile import Profile
    from dispatch_tui.rules.recommend import Recommendation


def outcome_row(events: Iterable[ev.Event], is_done: bool) -> Row:
    """What a command did, or would do. Cautions and the words to say are never crowded out."""
    lines = [
        line
        for event in events
        if not isinstance(event, ev.PromptRaised) and (line := narrate(event))
        if is_done != (line.voice is LineKind.AIR) or line.voice not in (LineKind.AIR, LineKind.SAY)
    ]
    facts = _gathered(
        [line.text.removeprefix("✓ ") for line in lines if line.voice is LineKind.PLAIN]
    )
    cautions, *after = (
        [[(line.text, VOICE_INKS[voice])] for line in lines if line.voice is voice]
        for voice in (LineKind.CAUTION, LineKind.SAY, LineKind.AIR)
    )
    parts: list[Row] = [*cautions, [(facts, TextStyle.PLAIN)] * bool(facts), *after[0], *after[1]]
    said = joined(parts) or [
        ("Done." if is_done else "Nothing on the board changes.", TextStyle.DIM)
    ]
    return [("✓ ", TextStyle.FREE) if is_done else ("⏎ ", TextStyle.DIM), *said]


def _gathered(facts: Sequence[str]) -> str:
    """`E12 alerted` and `T8 alerted` become `E12, T8 alerted`."""
    subjects: dict[str, list[str]] = {}
    for fact in facts:
        who, _, what = fact.partition(" ")
        subjects.setdefault(what, []).append(who)
    return " · ".join(f"{', '.join(who)} {what}".strip() for what, who in subjects.items())


def call_row(
    profile: "Profile", call: Call, found: "Recommendation", events: Iterable[ev.Event]
) -> Row:
    """The nature, place, box and units that a line would give, and then whatever is in doubt."""
    details = call.details
    words = details.nature or profile.manual.call_type(details.type).words
    what = " ".join(filter(None, (f"#{call.number}", details.type, words, details.level)))
    where = ", ".join(filter(None, (details.place, call.plain_address, details.town)))
    shown = ("type", "nature", "level", "place", "address", "town", "box")
    others = (f"{name} {value}" for name, value in details.given().items() if name not in shown)
    doubts = [
        *(event.text for event in events if isinstance(event, ev.Cautioned)),
        *(question.words for question in call.questions.values()),
    ]
    parts: list[Row] = [
        [(what, TextStyle.BOLD)],
        [(where, TextStyle.PLAIN)],
        [(f"box {details.box}" if details.box else "", TextStyle.PLAIN), *offer_spans(found)],
        *([(doubt, VOICE_INKS[LineKind.CAUTION])] for doubt in doubts),
        *([(other, TextStyle.DIM)] for other in others),
    ]
    return [("⏎ ", TextStyle.DIM), *joined(parts)]
