"""Numbers in words: counted, in groups, digit by digit, and as a time of day."""

from dispatch_tui.profile.profile import TimeManner

_SMALL = (
    *("zero", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"),
    *("eleven", "twelve", "thirteen", "fourteen", "fifteen", "sixteen", "seventeen", "eighteen"),
    "nineteen",
)
_TENS = ("twenty", "thirty", "forty", "fifty", "sixty", "seventy", "eighty", "ninety")
_SCALES = ((1_000_000, "million"), (1000, "thousand"), (100, "hundred"))
_IRREGULAR = {
    "one": "first",
    "two": "second",
    "three": "third",
    "five": "fifth",
    "eight": "eighth",
    "nine": "ninth",
    "twelve": "twelfth",
}


def cardinal(number: int) -> str:
    if number < 20:
        return _SMALL[number]
    for size, name in _SCALES:
        if number >= size:
            many, rest = divmod(number, size)
            return f"{cardinal(many)} {name}" + (f" {cardinal(rest)}" if rest else "")
    tens, ones = divmod(number, 10)
    return _TENS[tens - 2] + (f"-{_SMALL[ones]}" if ones else "")


def ordinal(number: int) -> str:
    words = cardinal(number)
    for ending, changed in _IRREGULAR.items():
        if words.endswith(ending):
            return words.removesuffix(ending) + changed
    return f"{words[:-1]}ieth" if words.endswith("y") else f"{words}th"


def one_by_one(digits: str) -> str:
    return " ".join(_SMALL[int(digit)] for digit in digits if digit.isdecimal())


def grouped(digits: str) -> str:
    """As a house, box, route or unit is numbered: 4418 is forty-four eighteen."""
    if len(digits) == 1:
        return one_by_one(digits)
    if len(digits) == 2:
        return _pair(digits, "oh")
    if digits[0] == "0" or len(digits) > 5:
        return one_by_one(digits)
    if digits.endswith("000") or (len(digits) == 4 and digits[1:3] == "00"):
        return cardinal(int(digits))
    if len(digits) == 5:
        # In groups, 20315 and 2315 would differ by a pause alone.
        return one_by_one(digits)
    head, tail = cardinal(int(digits[:-2])), digits[-2:]
    if tail == "00":
        return f"{head} hundred"
    return f"{head} {_pair(tail, 'oh')}"


def time_of_day(hour: int, minute: int, manner: TimeManner) -> str:
    if hour % 24 == 0 and minute == 0:
        words = manner.midnight
    elif hour % 24 == 0:
        words = f"zero zero {one_by_one(f'{minute:02}')}"
    else:
        minutes = _pair(f"{minute:02}", manner.zero) if minute else "hundred"
        words = f"{_pair(f'{hour:02}', 'zero')} {minutes}"
    return f"{words} {manner.after}".strip()


def _pair(digits: str, zero: str) -> str:
    if digits == "00":
        return "zero zero"
    return f"{zero} {_SMALL[int(digits)]}" if digits[0] == "0" else cardinal(int(digits))
