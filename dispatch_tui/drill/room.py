"""A training room's records: a folder for each sitting, with its own store and its result."""

import re
from collections.abc import Iterator
from datetime import UTC, datetime
from itertools import count
from pathlib import Path
from typing import Self

from pydantic import AwareDatetime, BaseModel, ValidationError

from dispatch_tui.drill.scoring.score import DrillScore
from dispatch_tui.model.errors import UnusableInput

STORE, RESULT, PAGE = "drill.db", "result.json", "debrief.html"


class SavedFinding(BaseModel):
    t: int
    """Seconds from the start."""
    time: str
    rule: str
    source: str
    lost: int
    critical: bool
    happened: str
    due: str


class SavedResult(BaseModel):
    percent: int
    passed: bool
    finished: bool
    drill: str
    profile: str
    seed: int
    exam: bool
    lesson: bool
    trainee: str
    taken: AwareDatetime
    findings: list[SavedFinding]

    @classmethod
    def of(cls, score: DrillScore) -> Self:
        played = score.played
        findings = [
            SavedFinding(
                t=int((check.at - played.start).total_seconds()),
                time=played.clock(check.at),
                rule=check.rule,
                source=check.source,
                lost=check.lost,
                critical=check.is_critical,
                happened=check.happened,
                due=check.due,
            )
            for check in score.findings
        ]
        return cls(
            percent=score.percent,
            passed=score.passed,
            finished=played.is_finished,
            drill=played.drill.name,
            profile=played.profile.manual.name,
            seed=played.seed,
            exam=played.is_exam,
            lesson=played.drill.scenario.is_lesson,
            trainee=played.operator,
            taken=datetime.now(UTC),
            findings=findings,
        )

    @property
    def outcome(self) -> str:
        return "passed" if self.passed else "failed" if self.finished else "unfinished"


def new_sitting(room: Path, trainee: str, drill: str) -> Path:
    """Always a folder that was not there, so that a drill's store is never another's."""
    stamp = f"{datetime.now(UTC).astimezone():%Y%m%d-%H%M%S}"
    name = re.sub(r"[^\w-]+", "_", f"{stamp}-{trainee[:30]}-{drill[:40]}")
    try:
        room.mkdir(parents=True, exist_ok=True)
        folders = (room / (f"{name}-{n}" if n > 1 else name) for n in count(1))
        (folder := next(each for each in folders if not each.exists())).mkdir()
    except OSError as error:
        raise UnusableInput(f"A drill cannot be kept in {room}: {error.strerror}.") from None
    return folder


def write_whole(path: Path, text: str) -> None:
    """A reader never finds half of it."""
    draft = path.with_name(f".{path.name}.new")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    except OSError as error:
        raise UnusableInput(f"Cannot write {path}: {error.strerror}.") from None


def keep(folder: Path, score: DrillScore) -> None:
    write_whole(folder / RESULT, SavedResult.of(score).model_dump_json(indent=2) + "\n")


def results_in(room: Path, unreadable: list[Path]) -> list[SavedResult]:
    """Oldest first."""

    def read() -> Iterator[SavedResult]:
        for path in sorted(room.glob(f"*/{RESULT}")):
            try:
                yield SavedResult.model_validate_json(path.read_bytes())
            except (OSError, ValidationError):
                unreadable.append(path)

    return sorted(read(), key=lambda result: result.taken)
