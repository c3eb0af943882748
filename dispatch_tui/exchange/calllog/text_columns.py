"""Works out which columns hold a call's number, type, place and units."""

import re
from collections.abc import Mapping, Sequence

from dispatch_tui.addresses.words import USUAL_SUFFIX_WORDS
from dispatch_tui.exchange.calllog import roles
from dispatch_tui.exchange.calllog.headings import CLOCK_WORDS, LEAST_FIT, fit
from dispatch_tui.exchange.calllog.roles import ColumnRole, Phrases
from dispatch_tui.exchange.calllog.survey import ColumnKind, SurveyedColumn

Layout = dict[ColumnRole, tuple[SurveyedColumn, ...]]

_ANY_CASE = re.IGNORECASE
_LONG_NUMBER = re.compile(r"^\S*\d{6}\S*$")
_LETTERS = re.compile(r"[^\W\d_]{2}")
_NAME = re.compile(r"^[^\W\d_]{3}\D*$")
_NUMBERED = re.compile(r"^\S*\d\S*( \S+)?$|^\S+ \S*\d\S*$|^[\d ]+$")
_POINT = re.compile(r"^(POINT ?)?\(?-?\d+\.\d{3,}[, ]", _ANY_CASE)
_FLAG = re.compile(r"^(true|false|yes|no|y|n)$", _ANY_CASE)
_HOUSE = re.compile(r"^\d+[-\w/]{0,5}( ?(1/2|blk|block))?$", _ANY_CASE)
_SHORT = re.compile(r"^[A-Za-z.]{1,9}$")
_NARRATIVE = re.compile(r"\d\d:\d\d|.{90}")
_NOT_BY_VALUES = roles.FOREIGN | {"battalion", "district", "notes", "comments"}
_LOOKS = {
    ColumnRole.ADDRESS: re.compile(
        rf"\w ({'|'.join(USUAL_SUFFIX_WORDS)})\b|^\d+ [a-z]{{3,}}", _ANY_CASE
    ),
    ColumnRole.TYPE: re.compile(
        r"\b(fire|medical|ems|alarm|accident|crash|mv[ac]|rescue|fall|pains?|breathing|assist|"
        r"cardiac|sick|traffic|smoke|injury|theft|hazard|wires)\b",
        _ANY_CASE,
    ),
    ColumnRole.UNIT: re.compile(
        r"^(([a-z]{1,3}|engine |medic |truck |ladder |rescue )-?\d{1,3}(-\d)?[,;/| ]*)+$", _ANY_CASE
    ),
    ColumnRole.NUMBER: re.compile(r"^([A-Z]{1,4}-?\d{2,4}|\d\d|20\d\d)-\d{4,}$|^[A-Z]{1,3}\d{6,}$"),
}


def text_columns(columns: Sequence[SurveyedColumn], given: Layout) -> Layout:
    """The roles that `given` leaves open: by heading, best fit first, and then by values alone."""
    taken = {column.name for chosen in given.values() for column in chosen}
    free = {c.name: c for c in columns if c.kind is ColumnKind.TEXT and c.name not in taken}
    layout: Layout = {}
    if ColumnRole.ADDRESS not in given and (parts := _split_address(list(free.values()))):
        layout[ColumnRole.ADDRESS] = parts
        for part in parts:
            del free[part.name]
    fits = [
        (score, role, column)
        for role, phrases in roles.TEXT_PHRASES.items()
        for column in free.values()
        if (score := _score(role, phrases, column)) > LEAST_FIT
    ]
    # Ties go by name, so that the order of the columns never matters.
    for _, role, column in sorted(fits, key=lambda each: (-each[0], each[2].name)):
        if role not in given and role not in layout and column.name in free:
            layout[role] = (free.pop(column.name),)
    _by_values(free, {**given, **layout}, layout)
    districts = [c for c in free.values() if c.words & roles.DISTRICT and c.share(_NAME) > 0.8]
    if districts and ColumnRole.TOWN not in given:
        layout.setdefault(ColumnRole.TOWN, (min(districts, key=lambda column: column.name),))
    return layout


def is_coordinates(column: SurveyedColumn) -> bool:
    return column.share(_POINT) > 0.5


def _score(role: ColumnRole, phrases: Phrases, column: SurveyedColumn) -> int:
    heading = column.words
    if heading & CLOCK_WORDS or is_coordinates(column) or column.share(_FLAG) > 0.9:
        return 0
    if role in (ColumnRole.BOX, ColumnRole.STATION):
        return fit(heading, phrases, frozenset({"id"}))
    score = fit(heading, phrases)
    if role is ColumnRole.NUMBER and not score and _numbers_calls(column):
        return LEAST_FIT + 1
    if not score:
        return 0
    worded = column.share(_LETTERS) > 0.5
    match role:
        case ColumnRole.NUMBER:
            # One number for every row, or few, would fold the log into a handful of calls.
            varied = len(set(column.sample)) * 15 > len(column.sample)
            return score if varied and column.share(_NUMBERED) >= 0.5 else 0
        case ColumnRole.ADDRESS:
            return score if worded and not heading & {"type", "id"} else 0
        case ColumnRole.TYPE:
            if heading & {"unit", "location", "address", "street", "disposition", "priority"}:
                return 0
            return score if worded and column.share(_NARRATIVE) < 0.5 else score - 35
        case ColumnRole.TOWN | ColumnRole.DISPOSITION:
            return score if worded else score - 20
        case ColumnRole.UNIT:
            return 0 if heading & {"type", "station", "status", "address"} else score
    return score


def _numbers_calls(column: SurveyedColumn) -> bool:
    """As "Starfire Incident ID" does and "Incident Zone ID" does not: long, and seldom repeated."""
    is_varied = len(set(column.sample)) * 4 > len(column.sample)
    is_named = column.words >= {"call", "id"} and not column.words & (roles.FOREIGN | {"type"})
    return is_named and is_varied and column.share(_LONG_NUMBER) >= 0.9


def _split_address(columns: Sequence[SurveyedColumn]) -> tuple[SurveyedColumn, ...]:
    """House number, direction, street and suffix, where no column holds the whole address."""
    rest = list(columns)

    def take(phrases: Phrases, looks: re.Pattern[str]) -> tuple[SurveyedColumn, ...]:
        scored = [(fit(c.words, phrases), c.name, c) for c in rest if c.share(looks) > 0.6]
        score, _, best = max(scored, default=(0, "", None))
        if best is None or score < 65:
            return ()
        rest.remove(best)
        return (best,)

    house = take(roles.HOUSE, _HOUSE)
    before = take(roles.BEFORE_STREET, _SHORT)
    after = take(roles.AFTER_STREET, _SHORT)
    street = take(roles.STREET, _LETTERS)
    if not street or street[0].share(re.compile(r"^\d+ ")) > 0.3:
        return ()
    if not house and street[0].words & {"street"}:
        house = take((frozenset({"id"}),), re.compile(r"^\d{1,4}$")) if after or before else ()
    if not (house or after):
        return ()
    return house + before + street + after + take(roles.CROSS, _LETTERS)


def _by_values(
    free: dict[str, SurveyedColumn], known: Mapping[ColumnRole, object], layout: Layout
) -> None:
    for role, looks in _LOOKS.items():
        if role in known:
            continue
        needed = 0.9 if role in (ColumnRole.UNIT, ColumnRole.NUMBER) else 0.4
        likely = [
            column
            for column in free.values()
            if not column.words
            & (_NOT_BY_VALUES - {"cross"} if role is ColumnRole.ADDRESS else _NOT_BY_VALUES)
            and column.share(looks) >= needed
        ]
        if likely:
            layout[role] = (free.pop(min(likely, key=_doubts).name),)


def _doubts(column: SurveyedColumn) -> tuple[bool, bool, int, str]:
    """Of two that fit, the wordier is a narrative that quotes the other."""
    is_narrative, length = column.share(_NARRATIVE) >= 0.5, sum(map(len, column.sample))
    return is_narrative, "cross" in column.words, length, column.name
