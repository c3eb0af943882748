"""A profile's conditions, moments and times, as a supervisor would say them."""

import calendar
import math
from collections.abc import Iterable, Mapping

from dispatch_tui.model.text import counted, listed, span_words
from dispatch_tui.profile.calendar import Recurrence
from dispatch_tui.profile.prompting import Timer, UnitOffer
from dispatch_tui.profile.values import AllOf, Alternatives, NumberRange, Wanted
from dispatch_tui.rules.matching import Condition
from dispatch_tui.rules.moments import OF_CALL, OF_OTHERS, OF_UNIT

_WEEKS = {1: "first", 2: "second", 3: "third", 4: "fourth", -1: "last"}
_REPLACEMENTS = {
    "next-due": "the next due unit of the same kind",
    "other-station": "a unit of the same kind from another station",
    "other-department": "a unit of the same kind from another department",
}


def condition_words(rule: Condition) -> str:
    """`if class is fire, unless level is alpha`, or nothing."""
    parts = (("if", rule.when), ("unless", rule.unless))
    return ", ".join(f"{word} {match_words(match)}" for word, match in parts if match)


def match_words(match: Alternatives) -> str:
    tables = (" and ".join(_test_words(*test) for test in table.items()) for table in match)
    return "; or ".join(tables)


def _test_words(name: str, wanted: Wanted) -> str:
    fact = name.replace("_", " ")
    match wanted:
        case bool() if name == "n":
            return f"there is {'a' if wanted else 'no'} call"
        case bool():
            return f"{fact}: {'yes' if wanted else 'no'}"
        case NumberRange(least, most) if math.isinf(most):
            return f"{fact} is {least:g} or more"
        case NumberRange(least, most):
            return f"{fact} is {'at most' if math.isinf(least) else f'{least:g} to'} {most:g}"
        case AllOf(values):
            return f"{fact} include {listed(sorted(values))}"
    in_order = sorted(wanted, key=lambda value: value.zfill(9) if value.isdecimal() else value)
    is_code = name in ("type", "home", "box") or name.endswith("departments")
    values_words = listed([value.upper() if is_code else value for value in in_order], "or")
    is_plural = name.endswith("s") and name not in ("class", "status", "address")
    return f"{fact} {'include' if is_plural else 'is'} {values_words}"


def moment_words(names: Iterable[str]) -> str:
    return listed(map(_moment_words, names), "or")


def _moment_words(name: str) -> str:
    scope, _, what = name.partition(".")
    if name in OF_OTHERS:
        return OF_OTHERS[name]
    match scope:
        case "mode":
            return f"the {what} mode is declared"
        case "call" if what.endswith("-given"):
            return f"the call's {what.removesuffix('-given')} is changed"
        case "call":
            return OF_CALL.get(what, f"the call is marked {what}")
        case "unit" | "department":
            return f"the {scope} {OF_UNIT.get(what, f'reports {what}')}"
        case "prompt":
            return f"the {what} prompt is due"
        case "said":
            return f"the {what} script is announced"
    return f"the {what} checklist is begun"


def interval_words(timer: Timer) -> str:
    """`10 minutes and 20 minutes`, then what follows them."""
    first = f"{listed(map(span_words, sorted(timer.after)))} after {moment_words(timer.starts)}"
    return f"{first}, then every {span_words(timer.every)}" if timer.every else first


def recurrence_words(recurrence: Recurrence) -> str:
    days = listed(calendar.day_name[day] for day in sorted(recurrence.days))
    if recurrence.week:
        days = f"the {_WEEKS[recurrence.week]} {days} of the month"
    return f"{'every day' if len(recurrence.days) == 7 else days} at {recurrence.at:%H:%M}"


def needs_words(needs: Mapping[str, int]) -> str:
    return listed(counted(count, kind) for kind, count in needs.items() if count)


def offer_words(offer: UnitOffer) -> str:
    if offer.replace:
        return _REPLACEMENTS[offer.replace]
    if offer.departments:
        departments = counted(offer.departments, "department").removeprefix("1 ")
        return f"the next {departments} with a free {offer.having}"
    alarm = f"the plan of the {offer.alarm} alarm" if offer.alarm else ""
    return listed(filter(None, (alarm, needs_words(offer.units))))
