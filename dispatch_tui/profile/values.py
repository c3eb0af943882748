"""The kinds of value that a profile is written in, each with its check.

A value that names something else, such as a channel or a template variable, is checked against
the `KnownNames` that the loader passes as pydantic's context. So one pass finds every problem.
"""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Annotated, Any

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationInfo,
)

from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.profile.templates import variables_in


class TomlTable(BaseModel):
    """A TOML table. A key that it does not know is an error, so that a typo is never ignored."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


@dataclass(frozen=True, slots=True)
class KnownNames:
    """The names that a profile's values may refer to."""

    known: Mapping[str, Collection[str]]
    """For each kind of thing, such as `channel`, the names that exist."""
    values: Mapping[str, Collection[str]]
    """The values that some facts can have."""
    private: Collection[str]

    def problem(self, kind: str, name: str) -> str:
        if name in self.known[kind]:
            return ""
        if name in self.private and kind == "variable":
            return f"`{name}` is kept off the air: no template can read it."
        if kind == "fact of the call" and name in self.known["fact"]:
            return f"`{name}` depends on more than this call. Test it with `needs`."
        return f"No {kind} `{name}`.{did_you_mean(name, self.known[kind])}"


def _names(info: ValidationInfo) -> KnownNames:
    assert isinstance(info.context, KnownNames)
    return info.context


def _require(info: ValidationInfo, kind: str, names: Collection[str]) -> None:
    if problems := [p for name in names if (p := _names(info).problem(kind, name))]:
        raise ValueError(" ".join(problems))


def naming(kind: str, part: Callable[[str], str] = str) -> AfterValidator:
    def check(name: str, info: ValidationInfo) -> str:
        _require(info, kind, [part(name)])
        return name

    return AfterValidator(check)


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else [value]


OneOrMore = BeforeValidator(_as_list)

_SECONDS = {"s": 1, "m": 60, "h": 3600, "d": 86400}
_SPAN = re.compile(r"(\d{1,6}(?:\.\d+)?) ?(s|m|h|d)(?:ec(?:ond)?s?|in(?:ute)?s?|ours?|r|ays?)? ?")


def read_duration(value: object) -> timedelta:
    text = str(value).strip().lower()
    if not text or _SPAN.sub("", text):
        raise ValueError(f'`{value}` is not a length of time. Write it as "90s", "7m" or "1h30m".')
    span = timedelta(seconds=sum(float(n) * _SECONDS[unit] for n, unit in _SPAN.findall(text)))
    if span > timedelta(days=366):
        raise ValueError(f"`{value}` is longer than a year.")
    return span


def _interval(value: object) -> timedelta:
    if (span := read_duration(value)) < timedelta(seconds=1):
        raise ValueError("It must be a second or more.")
    return span


Duration = Annotated[timedelta, PlainValidator(read_duration)]
Interval = Annotated[timedelta, PlainValidator(_interval)]


def _template(source: str, info: ValidationInfo) -> str:
    _require(info, "variable", variables_in(source))
    return source


def _call_template(source: str, info: ValidationInfo) -> str:
    _require(info, "fact of the call", variables_in(source))
    return source


Template = Annotated[str, AfterValidator(_template)]
CallTemplate = Annotated[str, AfterValidator(_call_template)]
Moments = Annotated[tuple[Annotated[str, naming("moment")], ...], OneOrMore]
Moment = Annotated[str, naming("moment")]
Channels = Annotated[tuple[Annotated[str, naming("channel")], ...], OneOrMore]


@dataclass(frozen=True, slots=True)
class NumberRange:
    min: float = float("-inf")
    max: float = float("inf")


@dataclass(frozen=True, slots=True)
class AllOf:
    values: frozenset[str]


Wanted = bool | NumberRange | AllOf | frozenset[str]
"""Whether a fact has a value at all, a range, values that it has all of, or has one of."""

Alternatives = tuple[Mapping[str, Wanted], ...]
"""Holds when everything in one of its tables does."""


def _wanted(fact: str, value: object, names: KnownNames) -> Wanted:
    if isinstance(value, bool):
        return value
    if isinstance(value, dict) and isinstance(value.get("all"), list) and len(value) == 1:
        return AllOf(frozenset(str(each).casefold() for each in value["all"]))
    if isinstance(value, dict):
        is_numeric = all(isinstance(end, int | float) for end in value.values())
        if not is_numeric or not set(value) <= {"min", "max"}:
            raise ValueError(f"A range for `{fact}` is written {{ min = 1, max = 3 }}.")
        return NumberRange(**value)
    values = [str(each) for each in (value if isinstance(value, list) else [value])]
    if (possible := names.values.get(fact)) is not None:
        folded = {name.casefold() for name in possible}
        if wrong := next((each for each in values if each.casefold() not in folded), None):
            raise ValueError(f"`{fact}` is never `{wrong}`.{did_you_mean(wrong, possible)}")
    return frozenset(each.casefold() for each in values)


def _match(kind: str) -> PlainValidator:
    def check(written: Any, info: ValidationInfo) -> Alternatives:
        tables = written if isinstance(written, list) else [written]
        if not all(isinstance(table, dict) for table in tables):
            raise ValueError('It must be a table, such as { class = "structure" }.')
        _require(info, kind, [fact for table in tables for fact in table])
        return tuple(
            {fact: _wanted(fact, value, _names(info)) for fact, value in table.items()}
            for table in tables
            if table
        )

    return PlainValidator(check)


Match = Annotated[Alternatives, _match("fact")]
CallMatch = Annotated[Alternatives, _match("fact of the call")]
"""A clock is worked out anew only when its call changes, so it may test nothing else."""


class ConditionalRule(TomlTable):
    """A rule with a condition.

    Applies when `when` holds and `unless` does not. Either may be left out.
    """

    when: Match = ()
    unless: Match = ()
