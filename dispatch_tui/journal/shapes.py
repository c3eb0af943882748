"""The shape of what is stored, written out so that one version's can be compared with another's."""

import dataclasses
import typing
from collections.abc import Iterable, Iterator, Mapping
from enum import Enum
from types import UnionType

from dispatch_tui.model.stored_names import stored_name

Shapes = dict[str, dict[str, str]]
"""For each class, its fields and their types; for each enum, its values."""


def shapes_of(kinds: Iterable[type]) -> Shapes:
    """Of these classes, and of every class that they hold."""
    shapes: Shapes = {}
    for kind in kinds:
        _written(kind, shapes)
    return shapes


def _written(kind: object, shapes: Shapes) -> str:
    if origin := typing.get_origin(kind):
        inside = [_written(each, shapes) for each in typing.get_args(kind)]
        if origin in (typing.Union, UnionType):
            return " | ".join(inside)
        return f"{'map' if issubclass(origin, Mapping) else 'list'}[{', '.join(inside)}]"
    if not isinstance(kind, type):
        return "..." if kind is ... else repr(kind)
    if (stored := stored_name(kind)) not in shapes:
        if issubclass(kind, Enum):
            shapes[stored] = {str(each.value): "value" for each in kind}
        elif dataclasses.is_dataclass(kind) or hasattr(kind, "_fields"):
            fields = shapes[stored] = {}
            for name, hint in typing.get_type_hints(kind).items():
                fields[name] = _written(hint, shapes)
    return stored


def losses(old: object, new: object, place: str = "") -> Iterator[str]:
    """The places where `new` lacks or changes what `old` has. Both are JSON. Keys may be added."""
    if isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key in new:
                yield from losses(value, new[key], f"{place}/{key}")
            else:
                yield f"{place}/{key} is gone"
    elif isinstance(old, list) and isinstance(new, list) and len(old) == len(new):
        for index, (was, now) in enumerate(zip(old, new, strict=True)):
            yield from losses(was, now, f"{place}/{index}")
    elif old != new:
        yield f"{place} was {old!r}, and is {new!r}"
