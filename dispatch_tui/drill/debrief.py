"""The debrief as a sheet, for the screen and for plain text."""

from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.score import DrillScore
from dispatch_tui.model.text import counted, stopwatch
from dispatch_tui.sheets.sheet import ItemEmphasis, Sheet, SheetItem, SheetSection


def debrief(score: DrillScore, *last_words: str) -> Sheet:
    played = score.played
    tone = (
        ItemEmphasis.GOOD
        if score.passed
        else ItemEmphasis.ALARM
        if played.is_finished
        else ItemEmphasis.WARNING
    )
    result = (SheetItem(f"{score.result}, {score.percent}%. {score.reason}", tone=tone),)
    gravest_first = sorted(score.findings, key=lambda check: not check.is_critical)
    lost = tuple(item for check in gravest_first for item in _finding(score, check))
    areas = tuple(
        SheetItem(
            area.value,
            f"{earned} of {possible}",
            ItemEmphasis.GOOD if earned == possible else ItemEmphasis.WARNING,
        )
        for area in ScoreArea
        for earned, possible in [score.points(area)]
        if possible
    )
    sections = (
        SheetSection("", result),
        SheetSection("Points lost", lost or (SheetItem("None.", tone=ItemEmphasis.GOOD),)),
        SheetSection("By area", areas),
        SheetSection(
            "This drill",
            tuple(SheetItem(w, tone=ItemEmphasis.DIM) for w in (setting(score), *last_words)),
        ),
    )
    title = f"Debrief: {played.drill.title}"
    return Sheet(title, tuple(section for section in sections if section.items))


def setting(score: DrillScore) -> str:
    played, mode = score.played, "exam" if score.played.is_exam else "practice"
    return (
        f"{played.operator}, {played.profile.manual.name}, {mode}, "
        f"seed {played.seed}, {stopwatch(played.end - played.start)} on the clock."
    )


def _finding(score: DrillScore, check: ScoreCheck) -> tuple[SheetItem, SheetItem]:
    cost = "CRITICAL" if check.is_critical else f"{counted(check.lost, 'point')} lost"
    by = f" By {score.played.clock(check.by)}." if check.by else ""
    return (
        SheetItem(
            f"{score.played.clock(check.at)}  {cost}: {check.happened}",
            tone=ItemEmphasis.ALARM if check.is_critical else ItemEmphasis.WARNING,
        ),
        SheetItem(f"Due ({check.source}): {check.due}{by}"),
    )
