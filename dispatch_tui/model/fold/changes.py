"""The small changes that the folds of several topics make."""

from collections.abc import Callable, Mapping
from datetime import datetime
from typing import TypeVar

from dispatch_tui.model.call import Assignment, Call, Moments
from dispatch_tui.model.copying import replace

_Value = TypeVar("_Value")


def earliest(moments: Moments, at: datetime, *names: str) -> Moments:
    changed = {**moments}
    for name in names:
        if changed.setdefault(name, at) > at:
            changed[name] = at
    return changed


def latest(moments: Moments, at: datetime, *names: str) -> Moments:
    changed = {**moments}
    for name in names:
        if changed.setdefault(name, at) < at:
            changed[name] = at
    return changed


def with_moment(call: Call, at: datetime, *names: str) -> Call:
    return replace(call, moments=latest(call.moments, at, *names))


def stamped(assignment: Assignment, at: datetime, name: str) -> Assignment:
    return replace(assignment, moments=latest(assignment.moments, at, name))


def amended(
    call: Call, chosen: Callable[[Assignment], bool], change: Callable[[Assignment], Assignment]
) -> Call:
    return replace(call, assignments=tuple(change(a) if chosen(a) else a for a in call.assignments))


def less(mapping: Mapping[str, _Value], *keys: str) -> dict[str, _Value]:
    return {key: value for key, value in mapping.items() if key not in keys}
