"""What the autopilot makes of words. It has the words, and the county's manual, and no more."""

import re
from dataclasses import dataclass

from dispatch_tui.addresses.words import USUAL_SUFFIX_WORDS
from dispatch_tui.commands.fields import FALLBACK_TYPE
from dispatch_tui.drill.words import stock
from dispatch_tui.model.call import LEVELS
from dispatch_tui.profile.profile import Profile

_DISPLAY = re.compile(r"\[([^\[\]]+)\]$")


@dataclass(frozen=True, slots=True)
class CallerReport:
    type: str
    address: str
    fields: dict[str, str]


def report_in(words: str, profile: Profile) -> CallerReport | None:
    """People correct themselves, and say where they are before where it is: the last is right."""
    shown = found[1].split(", ") if (found := _DISPLAY.search(words)) else []
    said = _DISPLAY.sub("", words)
    hints = stock("autopilot", "hints")
    endings = "|".join(map(str.title, USUAL_SUFFIX_WORDS))
    addresses = re.findall(rf"\b\d+ (?:[A-Z0-9][\w'.-]* )+?(?:{endings})\b", said)
    if not addresses:
        return None
    fields = {"level" if each in LEVELS else "box": each.removeprefix("box ") for each in shown}
    if _has(said, "|".join(hints["unsafe"])):
        fields["unsafe"] = "yes"
    if tag := re.search(r"\btag ([A-Z0-9]+)", said):
        fields["tag"] = tag[1]
    for address in addresses:
        said = said.replace(address, "")
    return CallerReport(_type_in(said, profile), addresses[-1], fields)


def _type_in(said: str, profile: Profile) -> str:
    """A type's own words, where the caller uses them; or else the first whose signs are there."""
    types = profile.manual.types
    named = [code for code, kind in types.items() if _has(said, re.escape(kind.spoken))]
    signs = stock("autopilot", "types").items()
    meant = (code for code, words in signs if code in types and _has(said, "|".join(words)))
    return max(named, key=lambda c: len(types[c].spoken), default="") or next(meant, FALLBACK_TYPE)


def verb_in(words: str) -> str:
    """The command that a crew's words call for, if any."""
    signs = stock("autopilot", "radio").items()
    return next((verb for verb, each in signs if _has(words, "|".join(each))), "")


def _has(text: str, pattern: str) -> bool:
    return re.search(rf"\b(?:{pattern})\b", text, re.IGNORECASE) is not None
