"""The keys that a table of the manual may have, read off its model."""

import typing

from pydantic import BaseModel

from dispatch_tui.profile.manual import Manual


def keys_at(path: tuple[str | int, ...]) -> list[str]:
    kind: object = Manual
    for key in path:
        if (model := _as_model(kind)) and key in model.model_fields:
            kind = model.model_fields[str(key)].annotation
        elif arguments := [each for each in typing.get_args(kind) if each is not ...]:
            kind = arguments[-1]
    model = _as_model(kind)
    return [field.alias or name for name, field in model.model_fields.items()] if model else []


def _as_model(kind: object) -> type[BaseModel] | None:
    options = typing.get_args(kind) if type(None) in typing.get_args(kind) else (kind,)
    return next((k for k in options if isinstance(k, type) and issubclass(k, BaseModel)), None)
