"""Takes apart a date or time in any common spelling. It never decides day against month.

Logs repeat their days and times of day endlessly, so each half is read once and remembered.
"""

import re
from datetime import datetime, timedelta
from functools import lru_cache
from typing import NamedTuple


class WrittenDate(NamedTuple):
    """A date read both ways. They are equal where the spelling is plain, None where impossible."""

    month_first: datetime | None
    day_first: datetime | None


class WrittenTime(NamedTuple):
    since_midnight: timedelta
    offset: timedelta | None = None


Stamp = tuple[WrittenDate | None, WrittenTime | None]

_MONTHS = "january february march april may june july august september october november december"
_ZONES = {
    name: hours
    for hours, names in {
        2: "cest",
        1: "bst cet",
        0: "z utc gmt",
        -3: "adt",
        -4: "ast edt",
        -5: "est cdt",
        -6: "cst mdt",
        -7: "mst pdt",
        -8: "pst akdt",
        -9: "akst",
        -10: "hst",
    }.items()
    for name in names.split()
}
_CLOCK_START = re.compile(r"(?<!\d)\d\d?:\d\d")
_OTHER_CLOCK = re.compile(r"(?<=[ T_])(\d\d?\.\d\d.*|\d{4}(\d\d)?(Z|[+-]\d{4})?|\d\d? ?[AaPp].*)$")
_CLOCK = re.compile(
    r"(\d\d?)(?:[:.h]?(\d\d)(?:[:.]?(\d\d)(?:[.,:]\d+)?)?)? ?(?:([ap])\.? ?m?\.?|hrs?|h)? ?"
    r"([a-z]{1,4})? ?(?:([+-])(\d\d?)(?::?(\d\d))?)?(?: ?\([a-z ]+\)|\[[\w/]+\])?"
)
_USUAL_CLOCK = re.compile(r"([01]?\d|2[0-3]):([0-5]\d):([0-5]\d)(?: ([AP])M)?")
"""Read apart from the rest, since a long log has every second of the day in it."""
_WEEKDAY = re.compile(r"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*")
_DAY_NOISE = re.compile(r"(?<=\d)(st|nd|rd|th)\b|(?<=\d)t$|\b(at|of)\b")
_DAY_PART = re.compile(r"\d+|[^\W\d_]+")
_PACKED_DAY = re.compile(r"(\d\d?)(\d\d)((?:19|20)\d\d)|(\d{4})(\d\d)(\d\d)")
"""No month is 19 or 20, so 03142024 and 20240314 cannot be taken for each other."""
_PACKED_ZONED = re.compile(r"(\d{8})(\d{6})([ECMP][SD]|UT)")
_YEAR_LAST = re.compile(r"(.*[a-z] +\d\d?) (\d\d?:\d\d.*) (\d{4})", re.IGNORECASE)
_NUMBER = re.compile(r"\d{5,14}([.,]\d+)?")
_DAY_ZERO = (
    r"(?:1899|1900|0001)-\d\d-\d\d|0?1/0?[01]/1900|12/3[01]/1899|3[01]/12/1899"
    r"|1970-01-01|1969-12-31|0?1/0?1/1970|12/31/1969"
)
"""Where databases count from. They write it for "none", and before a bare time of day."""
_AFTER_DAY_ZERO = re.compile(rf"(?:{_DAY_ZERO})[ T](.+)")
_BLANK = re.compile(
    rf"null|none|nan|nat|#?n/?a|unk(nown)?|\\n|[-0/:. ?]*|({_DAY_ZERO}).*", re.IGNORECASE
)
_EXCEL_EPOCH = datetime(1899, 12, 30)  # noqa: DTZ001
_UNIX_EPOCH = datetime(1970, 1, 1)  # noqa: DTZ001


def is_blank(text: str) -> bool:
    """Whether a cell that is no time is a database's way of saying that there is none."""
    return _BLANK.fullmatch(text) is not None


def read_stamp(text: str) -> Stamp | None:
    """A date, a time of day or both, or None where the text is neither."""
    if len(text) > 80:
        return None
    # Nearly every stamp is a date, a space and a time, and a log can hold a million.
    date, _, rest = text.partition(" ")
    if ":" in rest and (day := _read_day(date)) and (clock := read_clock(rest)):
        return day, clock
    if found := _CLOCK_START.search(text):
        cut = found.start()
        if clock := read_clock(text[cut:]):
            if not cut:
                return None, clock
            if day := _read_day(text[:cut]):
                return day, clock
        if (unix := _YEAR_LAST.fullmatch(text)) and not _CLOCK_START.search(unix[1]):
            day, clock = _read_day(f"{unix[1]} {unix[3]}"), read_clock(unix[2])
            return (day, clock) if day and clock else None
        first, _, rest = text.rpartition(" ")
        day, clock = _read_day(rest), read_clock(first.rstrip(","))
        return (day, clock) if day and clock else None
    if day := _read_day(text):
        return day, None
    if _NUMBER.fullmatch(text):
        return _read_number(text)
    if found := _PACKED_ZONED.fullmatch(text):  # 20260303140500ES is in EST.
        zone = "UTC" if found[3] == "UT" else f"{found[3]}T"
        day, clock = _read_day(found[1]), read_clock(f"{found[2]} {zone}")
        return (day, clock) if day and clock else None
    if found := _OTHER_CLOCK.search(text):
        day, clock = _read_day(text[: found.start()]), read_clock(found[0])
        return (day, clock) if day and clock else None
    return None


@lru_cache(maxsize=200_000)
def read_clock(text: str) -> WrittenTime | None:
    """A time of day. Bare digits are military time, perhaps less the zeros in front."""
    if usual := _USUAL_CLOCK.fullmatch(text):
        hour, minute, second = int(usual[1]), int(usual[2]), int(usual[3])
        if not usual[4] or hour <= 12:
            hour = hour % 12 + 12 * (usual[4] == "P") if usual[4] else hour
            return WrittenTime(timedelta(0, hour * 3600 + minute * 60 + second))
    if dateless := _AFTER_DAY_ZERO.fullmatch(text):
        clock = read_clock(dateless[1])
        return clock if clock and clock.since_midnight else None
    if text.isdecimal():
        text = text.zfill(4 if len(text) <= 4 else 6)
    found = _CLOCK.fullmatch(" ".join(text.lower().split()))
    if not found:
        return None
    hour, minute, second = (int(part or 0) for part in found.group(1, 2, 3))
    half, zone, sign, zone_hours, zone_minutes = found.group(4, 5, 6, 7, 8)
    if half and hour <= 12:
        hour = hour % 12 + (12 if half == "p" else 0)
    if minute > 59 or second > 59 or (hour, minute, second) > (24, 0, 0):
        return None
    if (zone and zone not in _ZONES) or (half == "a" and hour > 12) or int(zone_hours or 0) > 14:
        return None
    offset = None
    if sign:
        offset = timedelta(hours=int(zone_hours), minutes=int(zone_minutes or 0))
        offset = -offset if sign == "-" else offset
    elif zone:
        offset = timedelta(hours=_ZONES[zone])
    return WrittenTime(timedelta(0, hour * 3600 + minute * 60 + second), offset)


@lru_cache(maxsize=20_000)
def _read_day(text: str) -> WrittenDate | None:
    text = _DAY_NOISE.sub(" ", _WEEKDAY.sub("", text.lower().strip()))
    parts = _DAY_PART.findall(text)
    if len(parts) == 1 and (packed := _PACKED_DAY.fullmatch(parts[0])):
        parts = list(filter(None, packed.groups()))
    if len(parts) != 3:
        return None
    numbers = [part for part in parts if part.isdecimal()]
    if len(numbers) == 2:
        name = next(part for part in parts if not part.isdecimal())
        months = [at for at, month in enumerate(_MONTHS.split(), 1) if month.startswith(name)]
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        one = other = _midnight(year, months[0], int(day)) if months and len(name) > 2 else None
    elif len(numbers) != 3:
        return None
    elif len(parts[0]) == 4:
        one = other = _midnight(parts[0], int(parts[1]), int(parts[2]))
    else:
        one = _midnight(parts[2], int(parts[0]), int(parts[1]))
        other = _midnight(parts[2], int(parts[1]), int(parts[0]))
    return WrittenDate(one, other) if one or other else None


def _midnight(year: str, month: int, day: int) -> datetime | None:
    full = int(year)
    if len(year) == 2:
        full += 2000 if full < 70 else 1900
    # Years outside these are a database's stand-in for "none", or a slip of the hand.
    if not (1970 < full <= 2200 and month <= 12 and day <= 31):
        return None
    try:
        return datetime(full, month, day)  # noqa: DTZ001
    except ValueError:
        return None


def _read_number(text: str) -> Stamp | None:
    """20260303140500, seconds or milliseconds since 1970, or Excel's days since 1900."""
    if len(text) in (12, 14) and text.isdecimal():
        day, clock = _read_day(text[:8]), read_clock(text[8:])
        if day and clock:
            return day, clock
    value = float(text.replace(",", "."))
    offset: timedelta | None = timedelta()
    if 6e8 < value < 4e9:
        moment = _UNIX_EPOCH + timedelta(seconds=int(value))
    elif 6e11 < value < 4e12:
        moment = _UNIX_EPOCH + timedelta(seconds=int(value / 1000))
    elif 32_000 < value < 73_000:
        moment, offset = _EXCEL_EPOCH + timedelta(seconds=round(value * 86_400)), None
    else:
        return None
    midnight = moment.replace(hour=0, minute=0, second=0)
    whole_day = offset is None and text.isdecimal()
    return WrittenDate(midnight, midnight), None if whole_day else WrittenTime(
        moment - midnight, offset
    )
