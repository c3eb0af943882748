"""Whether a `when` or an `unless` holds, for anything that can look a variable up."""

from abc import ABC, abstractmethod
from collections.abc import Container
from typing import NamedTuple, Protocol

from dispatch_tui.profile.values import AllOf, Alternatives, NumberRange, Wanted

Value = str | int | bool | list[str]


class Condition(Protocol):
    @property
    def when(self) -> Alternatives: ...
    @property
    def unless(self) -> Alternatives: ...


class OpenCondition(NamedTuple):
    """What is left of a condition, once some of its variables are known."""

    when: Alternatives
    unless: Alternatives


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

    def narrowed(self, condition: Condition, known: Container[str]) -> OpenCondition | None:
        """The condition less its tests of these variables. None if they alone rule it out."""
        when, unless = self._left(condition.when, known), self._left(condition.unless, known)
        if (condition.when and not when) or not all(unless):
            return None
        return OpenCondition(when if all(when) else (), unless)

    def _left(self, match: Alternatives, known: Container[str]) -> Alternatives:
        return tuple(
            {name: wanted for name, wanted in table.items() if name not in known}
            for table in match
            if all(_is(self.value(name), table[name]) for name in table if name in known)
        )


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
