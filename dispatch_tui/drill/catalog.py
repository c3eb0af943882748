"""Finding a drill's file, and reading it to a scenario or to the line that is wrong."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from dispatch_tui.counties.folders import KeyPath, TomlFile
from dispatch_tui.counties.problems import ProfileProblem
from dispatch_tui.drill.scenario import (
    CallStory,
    CrewStory,
    EventStory,
    LessonStep,
    Scenario,
    ScoringLimits,
)
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.profile.values import TomlTable
from dispatch_tui.system.resources import bundled
from dispatch_tui.tables.toml import BadToml, read_toml

Fault = tuple[KeyPath, str]

_TABLES: dict[object, type[TomlTable]] = {
    "calls": CallStory,
    "crews": CrewStory,
    "events": EventStory,
    "steps": LessonStep,
    "standard": ScoringLimits,
}
_PLAINLY = {
    "missing": "It is needed, and is not there.",
    "string_type": "It must be text, in quotes.",
    "dict_type": "It must be named tables, each headed like [calls.first].",
    "model_type": "It must be a table, headed like [calls.first].",
    "string_too_short": "It cannot be empty.",
    "too_short": "It cannot be empty.",
}


class BrokenScenario(UnusableInput):
    def __init__(self, problems: Iterable[ProfileProblem]) -> None:
        self.problems = sorted(set(problems))
        super().__init__("\n".join(map(str, self.problems)))


@dataclass(frozen=True, slots=True)
class Drill:
    file: TomlFile
    scenario: Scenario

    @property
    def name(self) -> str:
        return self.file.path.stem

    @property
    def title(self) -> str:
        return self.scenario.title

    @property
    def profile(self) -> str:
        return self.scenario.profile

    @property
    def minutes(self) -> int:
        return self.scenario.minutes


def drills() -> list[Drill]:
    """Those that are bundled: the lesson, and then from easy to hard."""
    found = map(read_drill, _bundled_files().values())
    return sorted(found, key=lambda d: (not d.scenario.is_lesson, d.scenario.difficulty, d.name))


def find_drill(name: str) -> Drill:
    """A bundled drill's name comes first, and then a file's."""
    files = _bundled_files()
    if path := files.get(name.lower()):
        return read_drill(path)
    if Path(name).suffix or Path(name).name != name:
        return read_drill(Path(name))
    raise UnusableInput(
        f"No drill {name[:100]}.{did_you_mean(name, files)} "
        "Name a .toml file, or see: dispatch-tui drill list"
    )


def read_drill(path: Path) -> Drill:
    try:
        file = TomlFile(path, *read_toml(path))
    except BadToml as error:
        raise BrokenScenario([ProfileProblem.unreadable(path, error)]) from None
    try:
        return Drill(file, Scenario.model_validate(file.tables))
    except ValidationError as error:
        raise broken(file, ((each["loc"], _cause(each)) for each in error.errors())) from None


def broken(file: TomlFile, faults: Iterable[Fault]) -> BrokenScenario:
    def problem(keys: KeyPath, cause: str) -> ProfileProblem:
        name = ".".join(key for key in keys if isinstance(key, str))
        return ProfileProblem(file.path, file.line_of(keys) or 1, name, cause)

    return BrokenScenario(problem(*fault) for fault in faults)


def _bundled_files() -> dict[str, Path]:
    return {path.stem: path for path in (bundled("data") / "drills").glob("*.toml")}


def _cause(error: ErrorDetails) -> str:
    keys = error["loc"]
    if error["type"] == "extra_forbidden":
        table = _TABLES.get(keys[0], Scenario) if keys[1:] else Scenario
        return f"No such key.{did_you_mean(str(keys[-1]), table.model_fields)}"
    if error["type"] == "too_long":
        return f"A scenario has at most {error['ctx']['max_length']:,} of these."
    message = error["msg"].removeprefix("Value error, ").replace("Input should", "It must")
    return _PLAINLY.get(error["type"], message.rstrip(".") + ".")
