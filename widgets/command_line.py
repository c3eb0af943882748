"""The bottom of the screen: what was or will be done, the line being typed, and the keys."""

from collections.abc import Iterable, Sequence

from dispatch_tui.model import events as ev
from dispatch_tui.model.narrate import Voice, narrate
from widgets.editor import Editor
from widgets.ink import Ink
from widgets.log import VOICE_INKS
from widgets.pane import Lines
from widgets.rows import Row, Span, clipped, fitted, joined, width_of, wrapped


class CommandLine(Lines):
    def show(
        self, label: str, editor: Editor, ghost: str, ink: Ink, above: Row, warning: Row
    ) -> None:
        """A warning keeps the top row for as long as it stands, whatever else is said."""
        width, room = self.extent.width, self.extent.height - 1
        said = self.kept("said", wrapped, [(" ", Ink.PLAIN), *above], width, 3) if above else []
        refused = wrapped(warning, width, indent=3) if warning else []
        refused = clipped(refused, room - bool(said), width)
        rows = [*refused, *clipped(said, room - len(refused), width)]
        prompt = [(f" {label} ", Ink.KEY)]
        line = [*prompt, *editor.drawn(width - width_of(prompt), ghost, ink)]
        self.paint([*[()] * (room - len(rows)), *rows, fitted(line, width, Ink.BAR)])


class Footer(Lines):
    def show(self, keys: Sequence[tuple[str, str]]) -> None:
        self.paint([self.kept("keys", _keys_row, keys, self.extent.width)])


def _keys_row(keys: Sequence[tuple[str, str]], width: int) -> Row:
    """As many as fit, whole."""
    row: list[Span] = []
    for key, label in keys:
        more = [(f" {key} ", Ink.KEY), (f"{label} ", Ink.DIM)]
        if width_of([*row, *more]) <= width + 1:
            row += more
    return row


def outcome_row(events: Iterable[ev.Event], is_done: bool) -> Row:
    """What a command did, or would do. Cautions and the words to say are never crowded out."""
    lines = [
        line
        for event in events
        if not isinstance(event, ev.PromptRaised) and (line := narrate(event))
        if is_done != (line.voice is Voice.AIR) or line.voice not in (Voice.AIR, Voice.SAY)
    ]
    facts = _gathered([line.text.removeprefix("✓ ") for line in lines if line.voice is Voice.PLAIN])
    cautions, *after = (
        [[(line.text, VOICE_INKS[voice])] for line in lines if line.voice is voice]
        for voice in (Voice.CAUTION, Voice.SAY, Voice.AIR)
    )
    parts: list[Row] = [*cautions, [(facts, Ink.PLAIN)] * bool(facts), *after[0], *after[1]]
    said = joined(parts) or [("Done." if is_done else "Nothing on the board changes.", Ink.DIM)]
    return [("✓ ", Ink.FREE) if is_done else ("⏎ ", Ink.DIM), *said]


def _gathered(facts: Sequence[str]) -> str:
    """`E12 alerted` and `T8 alerted` become `E12, T8 alerted`."""
    subjects: dict[str, list[str]] = {}
    for fact in facts:
        who, _, what = fact.partition(" ")
        subjects.setdefault(what, []).append(who)
    return " · ".join(f"{', '.join(who)} {what}".strip() for what, who in subjects.items())
