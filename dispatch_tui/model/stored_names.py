"""The names that classes go by in a store, which stay the same when a class is renamed."""

from collections.abc import Callable
from typing import TypeVar

_Class = TypeVar("_Class", bound=type)
_RENAMED: dict[type, str] = {}


def stored_as(name: str) -> Callable[[_Class], _Class]:
    """For an event, or a class that an event or the board holds, whose name was once this."""

    def keep(kind: _Class) -> _Class:
        _RENAMED[kind] = name
        return kind

    return keep


def stored_name(kind: type) -> str:
    return _RENAMED.get(kind) or kind.__name__
