"""A question about a call that the console cannot settle by itself: what it is, or where."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from dispatch_tui.model.stored_names import stored_as
from dispatch_tui.model.text import quoted

NATURE, LOCATION = "nature", "location"
"""The topics, each of which is also its prompt's rule."""
_MOST_WORDED = 5


@stored_as("Choice")
@dataclass(frozen=True, slots=True)
class AnswerChoice:
    """One answer to a question about a call."""

    label: str
    fields: Mapping[str, str]
    """What `update` must be given to take it."""

    @property
    def typed(self) -> str:
        """Its fields as `update` takes them."""
        return " ".join(f"{name}={as_value(value)}" for name, value in self.fields.items())


@stored_as("Question")
@dataclass(frozen=True, slots=True)
class CallQuestion:
    """Something about a call that the dispatcher must settle."""

    text: str
    choices: tuple[AnswerChoice, ...] = ()
    """Best first."""
    is_clear: bool = False
    """The first choice is clearly the best."""

    @property
    def words(self) -> str:
        """The text, and the choices as a question."""
        labels = "; or ".join(choice.label for choice in self.choices[:_MOST_WORDED])
        more = "; or another" * (len(self.choices) > _MOST_WORDED)
        return f"{self.text} Is it {labels}{more}?" if labels else self.text


def as_value(text: str) -> str:
    """A field's value as one token, in quotes if it needs them."""
    return text if re.fullmatch(r"[\w-]+", text) else quoted(text)
