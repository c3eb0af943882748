"""How a county's natures and call types join those that it inherits, and the faults of its own."""

from dispatch_tui.counties.consistency import Faults, Tables, section
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.profile.manual import Manual
from dispatch_tui.rules.nature_search import clauses, names_in

_ADDED_TO = ("names", "alone", "words", "except", "includes")


def with_names_added(
    own: Tables, inherited: Tables, merged: Tables, table: str = "natures"
) -> Tables:
    """The merged natures or signs, with a county's lists added ahead of the inherited ones."""
    groups = section(merged, table)
    mine, theirs = section(own, table), section(inherited, table)
    return {id: _added(groups[id], theirs.get(id)) for id in mine} | {
        id: group for id, group in groups.items() if id not in mine
    }


def _added(group: object, inherited: object) -> object:
    if not isinstance(group, dict) or not isinstance(inherited, dict):
        return group
    becomes = section(inherited, "becomes")
    joined = group | _joined(group, {key: inherited.get(key) for key in _ADDED_TO})
    if isinstance(own := group.get("becomes"), dict):
        joined["becomes"] = own | _joined(own, becomes)
    return joined


def _joined(table: Tables, inherited: Tables) -> Tables:
    return {
        key: [*_listed(table[key]), *_listed(old)]
        for key, old in inherited.items()
        if old and table.get(key, old) != old
    }


def _listed(value: object) -> list[object]:
    return value if isinstance(value, list) else [value]


def unneeded_types(tables: Tables, base: Tables) -> list[str]:
    """The base's `optional` types for which a county has no class, or has a type of its own."""
    types = {code: kind for code, kind in section(tables, "types").items() if type(kind) is dict}
    optional = [c for c, t in types.items() if t.get("optional") and t == base["types"].get(c)]
    taken = {
        str(name).casefold()
        for code in types.keys() - optional
        for name in (code, types[code].get("spoken"))
    }
    return [
        code
        for code in optional
        if types[code]["class"] not in section(tables, "classes")
        or not taken.isdisjoint((code.casefold(), types[code]["spoken"].casefold()))
    ]


def nature_faults(own: Tables, manual: Manual) -> Faults:
    """For a county's own files only: a nature that it inherits may name a type that it lacks."""
    for id, group in section(own, "natures").items():
        if id not in manual.natures:
            continue
        named = {"type": _listed(group.get("type", []))}
        named["becomes"] = [*section(group, "becomes")]
        for key, codes in named.items():
            for code in (str(code) for code in codes if code not in manual.types):
                near = did_you_mean(code, manual.types)
                yield ("natures", id, key), f"No call type `{code}`.{near}"
    for id in section(own, "signs").keys() & manual.signs.keys():
        for key, name in manual.sign_index.lacking(manual.signs[id]):
            if name in str(own["signs"][id].get(key)):
                yield ("signs", id, key), f"No sign `{name}`.{did_you_mean(name, manual.signs)}"
    index = manual.nature_index
    for key in section(own, "protocols").keys() & manual.protocols.keys():
        words = manual.protocols[key]
        if words not in manual.types and not names_in(index, clauses(index, words)):
            yield ("protocols", key), f"No nature `{words}`. Add it to the `names` of one."
