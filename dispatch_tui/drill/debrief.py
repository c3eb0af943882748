"""The debrief as a sheet, for the screen and for plain text."""

from dispatch_tui.drill.scoring.check import Area, Check
from dispatch_tui.drill.scoring.score import Score
from dispatch_tui.model.text import counted, stopwatch
from dispatch_tui.sheets.sheet import Item, Section, Sheet, Tone


def debrief(score: Score, *last_words: str) -> Sheet:
    played = score.played
    tone = Tone.GOOD if score.passed else Tone.ALARM if played.is_finished else Tone.WARNING
    result = (Item(f"{score.result}, {score.percent}%. {score.reason}", tone=tone),)
    gravest_first = sorted(score.findings, key=lambda check: not check.is_critical)
    lost = tuple(item for check in gravest_first for item in _finding(score, check))
    areas = tuple(
        Item(
            area.value, f"{earned} of {possible}", Tone.GOOD if earned == possible else Tone.WARNING
        )
        for area in Area
        for earned, possible in [score.points(area)]
        if possible
    )
    sections = (
        Section("", result),
        Section("Points lost", lost or (Item("None.", tone=Tone.GOOD),)),
        Section("By area", areas),
        Section("This drill", tuple(Item(w, tone=Tone.DIM) for w in (setting(score), *last_words))),
    )
    title = f"Debrief: {played.drill.title}"
    return Sheet(title, tuple(section for section in sections if section.items))


def setting(score: Score) -> str:
    played, mode = score.played, "exam" if score.played.is_exam else "practice"
    return (
        f"{played.operator}, {played.profile.manual.name}, {mode}, "
        f"seed {played.seed}, {stopwatch(played.end - played.start)} on the clock."
    )


def _finding(score: Score, check: Check) -> tuple[Item, Item]:
    cost = "CRITICAL" if check.is_critical else f"{counted(check.lost, 'point')} lost"
    by = f" By {score.played.clock(check.by)}." if check.by else ""
    return (
        Item(
            f"{score.played.clock(check.at)}  {cost}: {check.happened}",
            tone=Tone.ALARM if check.is_critical else Tone.WARNING,
        ),
        Item(f"Due ({check.source}): {check.due}{by}"),
    )
