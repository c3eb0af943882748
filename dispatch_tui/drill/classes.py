"""A class: each trainee's scores over time, and the rules most missed."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from dispatch_tui.drill.room import Finding, Result
from dispatch_tui.exchange.export.listings import Listing
from dispatch_tui.model.text import counted
from dispatch_tui.sheets.sheet import Item, Section, Sheet

_MOST_MISSED = 10


@dataclass(frozen=True, slots=True)
class Missed:
    rule: str
    source: str
    times: int
    trainees: int
    points: int


def by_trainee(results: Sequence[Result]) -> dict[str, list[Result]]:
    found: dict[str, list[Result]] = defaultdict(list)
    for result in results:
        found[result.trainee.upper()].append(result)
    return dict(sorted(found.items()))


def most_missed(results: Sequence[Result]) -> list[Missed]:
    found: dict[tuple[str, str], list[tuple[str, Finding]]] = defaultdict(list)
    for result in results:
        for finding in result.findings:
            found[finding.rule, finding.source].append((result.trainee.upper(), finding))
    missed = (
        Missed(*key, len(own), len({who for who, _ in own}), sum(f.lost for _, f in own))
        for key, own in found.items()
    )
    return sorted(missed, key=lambda each: (-each.times, -each.points, each.rule))


def class_sheet(results: Sequence[Result]) -> Sheet:
    def line(r: Result) -> Item:
        when, mode = f"{r.taken.astimezone():%Y-%m-%d %H:%M}", ", exam" * r.exam
        return Item(f"{when}  {r.percent:3}%  {r.outcome:10}  {r.drill} ({r.profile}{mode})")

    trainees = [Section(who, tuple(map(line, own))) for who, own in by_trainee(results).items()]
    missed = tuple(
        Item(
            f"{m.rule} ({m.source})",
            f"{counted(m.times, 'time')}, by {counted(m.trainees, 'trainee')}",
        )
        for m in most_missed(results)[:_MOST_MISSED]
    )
    return Sheet("Class report", (*trainees, Section("Most missed", missed or (Item("Nothing."),))))


def scores_listing(results: Sequence[Result]) -> Listing:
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
    return Listing(columns, rows)


def missed_listing(results: Sequence[Result]) -> Listing:
    rows = ((m.rule, m.source, m.times, m.trainees, m.points) for m in most_missed(results))
    return Listing(("rule", "section", "times", "trainees", "points"), rows)
