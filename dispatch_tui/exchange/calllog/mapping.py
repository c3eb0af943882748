"""How to read one center's exports: given as flags, or saved in a file for the next time."""

import codecs
import json
from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from pathlib import Path
from zoneinfo import ZoneInfo

from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.tables.toml import read_toml

HEADLINE = "# For dispatch-tui import or replay, with --mapping."
_KINDS = {
    "roles": (dict, 'a table of ROLE = "COLUMN"'),
    "columns": (list, "a list of names"),
    "day_first": (bool, "true or false"),
    "zone": (str, "a name in quotes"),
    "encoding": (str, "a name in quotes"),
}


@dataclass(frozen=True, slots=True)
class LogMapping:
    """Whatever is not given is worked out from the file."""

    roles: Mapping[str, str] = field(default_factory=dict)
    columns: list[str] | None = None
    """The names, in order, for a file with no header."""
    day_first: bool | None = None
    zone: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        try:
            if self.encoding is not None:
                b"\n\n\n\n".decode(codecs.lookup(self.encoding).name, "ignore")
        except (LookupError, ValueError):
            raise UnusableInput(f"No encoding {self.encoding}. Write one such as cp1251.") from None
        try:
            if self.zone is not None:
                ZoneInfo(self.zone)
        except (KeyError, ValueError, OSError):
            raise UnusableInput(
                f"No zone {self.zone}. Write one such as America/Chicago."
            ) from None

    def over(self, other: "LogMapping") -> "LogMapping":
        """This one, with the other's word wherever this has none."""
        return LogMapping(
            {**other.roles, **self.roles},
            self.columns or other.columns,
            other.day_first if self.day_first is None else self.day_first,
            self.zone or other.zone,
            self.encoding or other.encoding,
        )

    def as_toml(self) -> str:
        settings = {f.name: getattr(self, f.name) for f in fields(self) if f.name != "roles"}
        lines = [HEADLINE]
        lines += (f"{k} = {_written(v)}" for k, v in settings.items() if v is not None)
        lines += ["", "[roles]"]
        for role, heading in self.roles.items():
            key = role if role.isascii() and role.isidentifier() else _written(role)
            lines.append(f"{key} = {_written(heading)}")
        return "\n".join(lines) + "\n"


def read_mapping(path: Path) -> LogMapping:
    _, saved = read_toml(path)
    for key, value in saved.items():
        if key not in _KINDS:
            raise UnusableInput(f"{path}: a mapping has no {key}.{did_you_mean(key, _KINDS)}")
        kind, words = _KINDS[key]
        inside = value.values() if type(value) is dict else value if type(value) is list else ()
        if not isinstance(value, kind) or not all(isinstance(each, str) for each in inside):
            raise UnusableInput(f"{path}: {key} must be {words}.")
    return LogMapping(**saved)


def _written(value: object) -> str:
    """JSON's strings, lists and booleans are TOML's too."""
    return json.dumps(value, ensure_ascii=False)
