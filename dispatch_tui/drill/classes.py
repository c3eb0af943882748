"""A class: each trainee's scores over time, and the rules most missed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from dispatch_tui.drill.room import SavedFinding, SavedResult
from dispatch_tui.exchange.export.listings import ExportTable
from dispatch_tui.model.text import counted
from dispatch_tui.sheets.sheet import Sheet, SheetItem, SheetSection

_MOST_MISSED = 10


@dataclass(frozen=True, slots=True)
class MissedRule:
    rule: str
    source: str
    times: int
    trainees: int
    points: int


def by_trainee(results: Sequence[SavedResult]) -> dict[str, list[SavedResult]]:
    found: dict[str, list[SavedResult]] = defaultdict(list)
    for result in results:
        found[result.trainee.upper()].append(result)
    return dict(sorted(found.items()))


def most_missed(results: Sequence[SavedResult]) -> list[MissedRule]:
    found: dict[tuple[str, str], list[tuple[str, SavedFinding]]] = defaultdict(list)
    for result in results:
        for finding in result.findings:
            found[finding.rule, finding.source].append((result.trainee.upper(), finding))
    missed = (
        MissedRule(*key, len(own), len({who for who, _ in own}), sum(f.lost for _, f in own))
        for key, own in found.items()
    )
    return sorted(missed, key=lambda each: (-each.times, -each.points, each.rule))


def class_sheet(results: Sequence[SavedResult]) -> Sheet:
    def line(r: SavedResult) -> SheetItem:
        when, mode = f"{r.taken.astimezone():%Y-%m-%d %H:%M}", ", exam" * r.exam
        return SheetItem(f"{when}  {r.percent:3}%  {r.outcome:10}  {r.drill} ({r.profile}{mode})")

    trainees = [
        SheetSection(who, tuple(map(line, own))) for who, own in by_trainee(results).items()
    ]
    missed = tuple(
        SheetItem(
            f"{m.rule} ({m.source})",
            f"{counted(m.times, 'time')}, by {counted(m.trainees, 'trainee')}",
        )
        for m in most_missed(results)[:_MOST_MISSED]
    )
    return Sheet(
        "Class report", (*trainees, SheetSection("Most missed", missed or (SheetItem("Nothing."),)))
    )


def scores_listing(results: Sequence[SavedResult]) -> ExportTable:
    columns = (
        "trainee",
        "taken",
        "drill",
        "profile",
        "mode",
        "seed",
        "percent",
        "result",
        "missed",
    )
    rows = (
        (
            r.trainee,
            r.taken.astimezone().isoformat(timespec="seconds"),
            r.drill,
            r.profile,
            "exam" if r.exam else "practice",
            r.seed,
            r.percent,
            r.outcome,
            "; ".join(dict.fromkeys(finding.rule for finding in r.findings)),
        )
        for r in results
    )
    return ExportTable(columns, rows)


def missed_listing(results: Sequence[SavedResult]) -> ExportTable:
    rows = ((m.rule, m.source, m.times, m.trainees, m.points) for m in most_missed(results))
    return ExportTable(("rule", "section", "times", "trainees", "points"), rows)
