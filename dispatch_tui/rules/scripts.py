"""Wording a script: its tones and phrases, as one announcement."""

import re
from collections.abc import Iterable, Iterator

from dispatch_tui.model.announcement import Part, SpokenWords, Tone
from dispatch_tui.profile.manual import Script, ScriptLine
from dispatch_tui.profile.templates import variables_in
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.facts import unique
from dispatch_tui.rules.told import NewsKind

PER_DEPARTMENT = ("page", "siren")
_PLAIN_WORDS = {
    *("the", "and", "from", "with", "mayday", "command", "unknown", "crew", "units"),
    *("an", "as", "at", "be", "by", "go", "in", "is", "it", "no", "of", "on", "or", "to", "up"),
    *("ct", "dr", "ft", "ln", "mt", "rd", "rt", "st", "us"),
}
_OF_A_CALL = (
    "address",
    "street",
    "town",
    "box",
    "nature",
    "a_nature",
    "command",
    "hail",
    "channel",
)


def script_for(scene: RuleContext, verb: str) -> str | None:
    scripts = scene.profile.manual.scripts.items()
    return next((id for id, script in scripts if verb in script.on and scene.meets(script)), None)


def worded(scene: RuleContext, script: Script) -> tuple[Part, ...]:
    first = list(_parts(scene, script.say))
    repeat = [part for part in first if isinstance(part, SpokenWords)] if script.repeat else []
    return (*first, *repeat, *_parts(scene, script.again), *_parts(scene, script.end))


def _parts(scene: RuleContext, lines: Iterable[ScriptLine]) -> Iterator[Part]:
    paged: set[str] = set()
    for line in lines:
        if not scene.meets(line):
            continue
        name, _, whose = line.tone.partition(" ")
        if name in PER_DEPARTMENT:
            tones = [f"{name} {id}" for id in unique(_paged(scene, line, whose))]
            yield from (Tone(tone) for tone in tones if tone not in paged)
            paged.update(tones)
        elif line.tone:
            yield Tone(line.tone)
        if words := scene.say(line.words):
            yield SpokenWords(fit_for_air(scene, words))


def _paged(scene: RuleContext, line: ScriptLine, whose: str) -> list[str]:
    if whose:
        return [scene.home if whose == "home" else whose]
    if scene.who or line.to is None:
        return scene.departments
    return [
        each.id
        for each in scene.profile.roster.departments
        if RuleContext(scene.profile, scene.board, scene.local, scene.call, [each]).meets(line.to)
    ]


def fit_for_air(scene: RuleContext, words: str) -> str:
    """The words less any name or place that is kept off the air. The address is never touched."""
    names = [*_concealed_places(scene), *_names_kept_off(scene)]
    if not names:
        return words
    any_name = "|".join(re.escape(name) for name in names if _is_telling(name)) or "(?!)"
    pattern = re.compile(rf"(?<!\w)(?:{any_name})(?: (?:{any_name}))*(?!\w)", re.IGNORECASE)
    address = rf"(?<!\w){re.escape(scene.address)}(?!\w)"
    pieces = re.split(address, words) if scene.address else [words]
    return scene.address.join(pattern.sub("(name withheld)", piece) for piece in pieces)


def _is_telling(name: str) -> bool:
    """Wu is a name. An initial or a small number is in too many other things."""
    return len(name) > 2 or (len(name) == 2 and name.isalpha())


def _concealed_places(scene: RuleContext) -> list[str]:
    types = scene.profile.manual.concealed_types
    calls = (c for c in scene.board.calls.values() if c.details.type in types) if types else ()
    return [text for call in calls for text in (call.details.address, call.details.place)]


def _names_kept_off(scene: RuleContext) -> list[str]:
    """Each name and its words. "Engine 6's captain" must not take "Engine" out of every alert."""
    if not (names := scene.board.off_air):
        return []
    parties = scene.profile.roster.parties.values()
    needed = {word.casefold() for party in parties for word in (party.id, *party.name.split())}
    words = (word.strip(".,;:()") for name in names for word in re.split(r"[\s,/]+", name))
    return [*names, *(word for word in words if word.casefold() not in needed | _PLAIN_WORDS)]


def is_about_a_call(scene: RuleContext, script: Script) -> bool:
    """Whether any of its lines, or of the phrases in them, names something of a call."""
    if script.of_mayday:
        return True
    phrases = scene.profile.manual.phrases
    templates = [line.words for line in (*script.say, *script.again, *script.end)]
    for template in templates:
        for name in variables_in(template):
            if name in _OF_A_CALL:
                return True
            if name in phrases and phrases[name] not in templates:
                templates.append(phrases[name])
    return False


def news_in(scene: RuleContext, words: str) -> list[str]:
    """The kinds of news that an alert's words carry. Few scripts say the box or the town."""
    warning = scene.say(scene.profile.manual.phrases.get("stage_warning", "")).rstrip(".")
    needed = {
        NewsKind.DETAIL: scene.detail,
        NewsKind.UNSAFE: warning if scene.unsafe else "",
        NewsKind.CHANNEL: scene.channel,
    }
    return [kind for kind in NewsKind if needed.get(kind, "").casefold() in words.casefold()]
