"""The two ways in which the product says no. Each message names the cause and the remedy."""

from collections.abc import Iterable
from difflib import get_close_matches


class Refusal(Exception):
    """A command that was not carried out. Nothing has changed."""

    def __init__(self, reason: str, *, instead: str | None = None) -> None:
        super().__init__(reason)
        self.instead = instead
        """A line that would be taken: a `call` less its faulty field."""


class UnusableInput(Exception):
    """A file, profile or store that cannot be used. It is left as it was."""


def nearest(word: str, known: Iterable[str], cutoff: float = 0.55) -> str:
    """The known name that is spelled most like the word, or nothing."""
    spellings = {name.casefold(): name for name in known}
    near = get_close_matches(word.casefold()[:60], spellings, n=1, cutoff=cutoff)
    return spellings[near[0]] if near else ""


def did_you_mean(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest right spelling, with a space before it, or nothing."""
    return f" Did you mean {near}?" if (near := nearest(word, known)) else ""
