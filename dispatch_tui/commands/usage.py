"""A command's usage line is its grammar: parsing, completion and help all read this one form."""

import re
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True, slots=True)
class Slot:
    kind: str
    """UNIT, WHO, TYPE, RULE and so on."""
    required: bool
    many: bool = False


@dataclass(frozen=True, slots=True)
class Usage:
    numbers: tuple[Slot, ...]
    flags: tuple[str, ...]
    words: tuple[Slot, ...]
    text: Slot | None
    options: dict[str, str]
    """Each option, with its placeholder. A quoted one takes the words that follow it too."""
    has_fields: bool

    def slot(self, index: int) -> Slot | None:
        """The slot that takes the word at this place, if any does."""
        if index < len(self.words):
            return self.words[index]
        return self.words[-1] if self.words and self.words[-1].many else None


@cache
def usage_of(form: str) -> Usage:
    """Reads `[#N] [add] UNIT… ["TEXT"] [crew=N] [FIELD=…]`."""
    words: list[Slot] = []
    numbers, flags, options = [], [], {}
    text, has_fields = None, False
    for written in form.split():
        part = written.strip("[]")
        slot = Slot(re.sub(r'[#"…]', "", part), written == part, part.endswith("…"))
        if part == "FIELD=…":
            has_fields = True
        elif "=" in part:
            key, _, placeholder = part.partition("=")
            options[key] = placeholder
        elif part.startswith("#"):
            numbers.append(slot)
        elif part.startswith('"'):
            words += filter(None, [text])  # Of two texts, the first needs its quotes.
            text = slot
        elif part.islower():
            flags.append(part)
        else:
            words.append(slot)
    return Usage(tuple(numbers), tuple(flags), tuple(words), text, options, has_fields)
