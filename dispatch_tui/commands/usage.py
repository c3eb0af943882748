"""A command's usage line is its grammar: parsing, completion and help all read this one form."""

import re
from dataclasses import dataclass
from functools import cache


@dataclass(frozen=True, slots=True)
class UsageSlot:
    kind: str
    """UNIT, WHO, TYPE, RULE and so on."""
    required: bool
    many: bool = False


@dataclass(frozen=True, slots=True)
class VerbUsage:
    """The grammar of one verb, read from its usage line."""

    numbers: tuple[UsageSlot, ...]
    flags: tuple[str, ...]
    words: tuple[UsageSlot, ...]
    text: UsageSlot | None
    options: dict[str, str]
    """Each option, with its placeholder. A quoted one takes the words that follow it too."""
    has_fields: bool

    def slot(self, index: int) -> UsageSlot | None:
        """The slot that takes the word at this place, if any does."""
        if index < len(self.words):
            return self.words[index]
        return self.words[-1] if self.words and self.words[-1].many else None


@cache
def usage_of(form: str) -> VerbUsage:
    """Reads `[#N] [add] UNIT… ["TEXT"] [crew=N] [FIELD=…]`."""
    words: list[UsageSlot] = []
    numbers, flags, options = [], [], {}
    text, has_fields = None, False
    for written in form.split():
        part = written.strip("[]")
        slot = UsageSlot(re.sub(r'[#"…]', "", part), written == part, part.endswith("…"))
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
    return VerbUsage(tuple(numbers), tuple(flags), tuple(words), text, options, has_fields)
