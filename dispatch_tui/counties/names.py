"""Every name that a profile may refer to, gathered before it is checked."""

from collections.abc import Collection, Iterable, Iterator
from typing import Any

from dispatch_tui.audio.catalog import tone_names
from dispatch_tui.commands.table import VERBS
from dispatch_tui.model.call import FIELDS, LEVELS, CallState
from dispatch_tui.model.roster import Roster
from dispatch_tui.model.status import PROGRESS, Status
from dispatch_tui.profile.calendar import DAYS
from dispatch_tui.profile.values import KnownNames
from dispatch_tui.rules import moments
from dispatch_tui.rules.context import GIVEN
from dispatch_tui.rules.told import NewsKind
from dispatch_tui.rules.vocabulary import OF_THE_BOARD, OF_THE_CALL

_PRIVATE = ("caller", "phone", "note", "notes")


class _Countries:
    """Asks the holidays library, which is slow to import, only about a code other than US."""

    def __contains__(self, code: object) -> bool:
        return code == "US" or code in list(self)

    def __iter__(self) -> Iterator[str]:
        import holidays

        return iter(holidays.list_supported_countries())

    def __len__(self) -> int:
        return len(list(iter(self)))


def names_in(
    tables: dict[str, Any], switched_off: dict[str, Any], roster: Roster, columns: Iterable[str]
) -> KnownNames:
    """`tables` is unchecked TOML. `columns` are the roster's further ones, as `box_zone`."""

    def keys(*sections: str, off_too: bool = False) -> list[str]:
        sources = (tables, switched_off) if off_too else (tables,)
        found = (source.get(section) for source in sources for section in sections)
        return [key for table in found if isinstance(table, dict) for key in table]

    own_fields = {name: tables["fields"][name] for name in keys("fields")}
    private = [
        n for n, field in own_fields.items() if isinstance(field, dict) and field.get("private")
    ]
    of_the_call = {*OF_THE_CALL, *columns, *(set(own_fields) - set(private))}
    notices = (f"notices_{kind}" for kind in keys("notices", off_too=True))
    variables = {*of_the_call, *OF_THE_BOARD, *GIVEN, *keys("phrases"), *notices}
    of_units = [*moments.OF_UNIT, *PROGRESS[1:]]
    of_calls = [*moments.OF_CALL, *keys("marks"), *(f"{f}-given" for f in (*FIELDS, *own_fields))]
    alarms = tables.get("alarms")
    kinds = {*keys("unit_types", off_too=True), *(k for unit in roster.units for k in unit.kinds)}
    known: dict[str, Collection[str]] = {
        "variable": variables,
        "fact": variables,
        "fact of the call": of_the_call,
        "moment": {
            *(f"call.{name}" for name in of_calls),
            *(f"{scope}.{name}" for scope in ("unit", "department") for name in of_units),
            *(f"prompt.{name}" for name in keys("timers", "triggers", off_too=True)),
            *moments.OF_OTHERS,
            *(f"mode.{name}" for name in keys("modes", off_too=True)),
            *(f"said.{name}" for name in keys("scripts", off_too=True)),
            *(f"checklist.{name}" for name in keys("checklists", off_too=True)),
        },
        "command": [*VERBS, *keys("statuses")],
        "box": [box.id for box in roster.boxes.values()],
        "kind of news": list(NewsKind),
        "sign": keys("signs", off_too=True),
        "channel": keys("channels"),
        "mode": keys("modes", off_too=True),
        "class": keys("classes"),
        "level": LEVELS,
        "unit type": kinds,
        "alarm": ["next", *(map(str, alarms) if isinstance(alarms, list) else ())],
        "tone": tone_names(),
        "country": _Countries(),
    }
    values: dict[str, Collection[str]] = {
        "class": known["class"],
        "type": keys("types", off_too=True),
        "level": LEVELS,
        "signs": known["sign"],
        "untold": known["kind of news"],
        "paged_class": known["class"],
        "mode": known["mode"],
        "state": list(CallState),
        "status": list(Status),
        "verb": known["command"],
        "marks": of_calls,
        "kinds": {*kinds, "department"},
        **{fact: kinds for fact in of_the_call | OF_THE_BOARD.keys() if fact.endswith("_kinds")},
        "day": DAYS,
        "received_day": DAYS,
    }
    return KnownNames(known, values, (*_PRIVATE, *private))
