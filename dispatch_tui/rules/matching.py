"""Whether a `when` or an `unless` holds, for anything that can look a variable up."""

from abc import ABC, abstractmethod
from typing import Protocol

from dispatch_tui.profile.values import AllOf, Alternatives, NumberRange, Wanted

Value = str | int | bool | list[str]


class Condition(Protocol):
    @property
    def when(self) -> Alternatives: ...
    @property
    def unless(self) -> Alternatives: ...


class FactMatcher(ABC):
    @abstractmethod
    def value(self, name: str) -> Value: ...

    def holds(self, match: Alternatives) -> bool:
        for table in match:
            for name, wanted in table.items():
                if not _is(self.value(name), wanted):
                    break
            else:
                return True
        return False

    def meets(self, condition: Condition) -> bool:
        when, unless = condition.when, condition.unless
        return (not when or self.holds(when)) and not (unless and self.holds(unless))


def _is(value: Value, wanted: Wanted) -> bool:
    if isinstance(wanted, bool):
        return bool(value) is wanted
    if isinstance(value, str) and isinstance(wanted, frozenset):
        return value.casefold() in wanted
    values = value if isinstance(value, list) else [value]
    if isinstance(wanted, NumberRange):
        numbers = (float(each) for each in values if str(each).replace(".", "", 1).isdecimal())
        return any(wanted.min <= number <= wanted.max for number in numbers)
    if isinstance(wanted, AllOf):
        return wanted.values <= {str(each).casefold() for each in values}
    return any(str(each).casefold() in wanted for each in values)
