"""From a typed line to a Command: short forms, either order, and the verb's own usage."""

import re
from collections.abc import Collection
from dataclasses import replace

from dispatch_tui.commands.call_words import with_nature_joined
from dispatch_tui.commands.command import Command
from dispatch_tui.commands.fields import field_names
from dispatch_tui.commands.table import Verb, verb_named, verbs_of
from dispatch_tui.commands.tokens import Token, tokens_of
from dispatch_tui.commands.usage import VerbUsage, usage_of
from dispatch_tui.model.errors import Refusal, did_you_mean
from dispatch_tui.profile.profile import Profile

MAX_LINE = 4000
_NUMBER = re.compile(r"#\d{1,9}")
_NAMES = ("CHANNEL", "DISPOSITION")
"""Texts that are names, in which a `#2` is never part of the text."""


def parse(line: str, profile: Profile) -> tuple[Verb, Command]:
    if len(line) > MAX_LINE:
        raise Refusal(f"The line has {len(line):,} characters. The most is {MAX_LINE:,}.")
    tokens = tokens_of(line)
    when = ""
    if tokens and tokens[-1].is_bare and re.match(r"@\d", tokens[-1].value):
        when = tokens.pop().value[1:]
    verb, rest = verb_first(tokens, profile)
    if usage_of(verb.usage).has_fields:
        lunar = [word for part in profile.manual.lunar for word in part.split()]
        rest = _closed_up(rest, lunar if verb.name == "lunar" else field_names(profile))
    if verb.usage.startswith("NATURE"):
        rest = with_nature_joined(rest, profile)
    if verb.name == "mayday":
        rest = _with_doubtful_endings_as_text(rest, profile)
    return verb, _read(verb, rest, when)


def ends_a_mayday(tokens: list[Token], profile: Profile) -> bool:
    """`clear` or `withdraw` does, before the unit or as the only word after it. Else it is text."""
    rest = [token for token in tokens if not _NUMBER.fullmatch(token.raw) and token.raw[0] != "@"]
    endings = [token.raw.lower() in ("clear", "withdraw") for token in rest]
    if endings[:1] == [True]:
        is_plain = len(rest) == 1 or rest[0].raw.lower() == "withdraw"  # It takes a reason.
        return is_plain or rest[1].quoted or endings[1] or _is_an_id(rest[1], profile)
    return endings == [False, True] and _is_an_id(rest[0], profile)


def _is_an_id(token: Token, profile: Profile) -> bool:
    """A mistyped one counts, so that the line is refused and declares nothing."""
    return bool(profile.roster.party(token.raw) or re.fullmatch(r"[A-Za-z]+-?\d[\w-]*", token.raw))


def _with_doubtful_endings_as_text(tokens: list[Token], profile: Profile) -> list[Token]:
    if ends_a_mayday(tokens, profile):
        return tokens
    # With its space, a word is no longer a flag.
    is_ending = [token.raw.lower() in ("clear", "withdraw") for token in tokens]
    return [
        replace(t, raw=f"{t.raw} ") if ends else t
        for t, ends in zip(tokens, is_ending, strict=True)
    ]


def _closed_up(tokens: list[Token], fields: Collection[str]) -> list[Token]:
    """`phone = 555` is `phone= 555`, and must not be taken for more of the address."""
    closed: list[Token] = []
    for token in tokens:
        if token.raw.startswith("=") and closed and closed[-1].raw.lower() in fields:
            closed += tokens_of(closed.pop().raw + token.raw)
        else:
            closed.append(token)
    return closed


def verb_first(tokens: list[Token], profile: Profile) -> tuple[Verb, list[Token]]:
    """The verb, and the other tokens. `e12 os` is `os e12`, which is `onscene e12`."""
    if not tokens:
        raise Refusal("Type a command, or ? for help.")
    short_forms = profile.manual.short_forms

    def is_verb(token: Token) -> bool:
        word = token.value.lower()
        return token.is_bare and (word in short_forms or verb_named(word, profile) is not None)

    leading = 0
    while leading < len(tokens) and is_subject(tokens[leading], profile):
        leading += 1
    places = [leading, *range(leading)] if leading < len(tokens) else range(leading)
    place = next((index for index in places if is_verb(tokens[index])), None)
    if place is None:
        verb_next = any(map(is_verb, tokens[leading + 1 : leading + 2]))
        raise Refusal(_not_a_command(tokens, leading, profile, verb_next))
    word, rest = tokens[place].value.lower(), [*tokens[:place], *tokens[place + 1 :]]
    if verb := verb_named(word, profile):
        return verb, rest
    name, *more = tokens_of(short_forms[word])
    verb = verb_named(name.value.lower(), profile)
    assert verb, "the profile's check holds each short form to a command"
    return verb, [*more, *rest]


def verb_of(line: str, profile: Profile) -> str:
    """The long name of its command, however faulty the rest is. Empty if it has none."""
    try:
        return verb_first(tokens_of(line), profile)[0].name
    except Refusal:
        return ""


def is_subject(token: Token, profile: Profile) -> bool:
    """Whether it may come before the verb: a call's number, or ids."""
    ids = (id for id in token.raw.split(",") if id)
    return bool(_NUMBER.fullmatch(token.raw)) or all(map(profile.roster.party, ids))


def _not_a_command(tokens: list[Token], leading: int, profile: Profile, verb_next: bool) -> str:
    if leading == len(tokens):
        return f"What about {tokens[0].raw.upper()}? Add a command, such as onscene."
    word = tokens[leading].raw
    if verb_next:
        ids = [party.id for party in profile.roster.parties.values()]
        return f"No command or unit {word}.{did_you_mean(word, [*ids, *verbs_of(profile)])}"
    return f"No command {word}.{did_you_mean(word, verbs_of(profile))}"


def _read(verb: Verb, tokens: list[Token], when: str) -> Command:
    usage = usage_of(verb.usage)
    numbers: list[int] = []
    flags: set[str] = set()
    words: list[str] = []
    text: list[Token] = []
    options: dict[str, str] = {}
    running_on = last_field = ahead = ""
    for before, token in zip([None, *tokens], tokens, strict=False):
        if token.key and (token.key in usage.options or usage.has_fields):
            options[token.key] = token.value
            is_text = usage.has_fields or '"' in usage.options[token.key]
            needs_text = bool(usage.text and usage.text.required)
            runs_on = bool(text) or (is_text and not needs_text)
            running_on = token.key if runs_on and not token.quoted else ""
            is_loose = bool(text) or token.raw.endswith("=")
            last_field = token.key if usage.has_fields and runs_on and is_loose else ""
        elif running_on and not token.key:
            options[running_on] += f" {token.raw}"
        elif last_field and not (usage.numbers and _NUMBER.fullmatch(token.raw)):
            # The text goes on the air, so it never takes the rest of a caller's name.
            options[last_field] = f"{options[last_field]} {token.value}".strip()
        elif text and not _is_finished(text, usage):
            text.append(token)
        elif _NUMBER.fullmatch(token.raw) and len(numbers) < len(usage.numbers):
            numbers.append(int(token.raw[1:]))
        elif token.raw.lower() in usage.flags:
            flags.add(token.raw.lower())
        elif text:
            text.append(token)
        elif token.key and not usage.text:
            near = did_you_mean(token.key, usage.options)
            raise Refusal(f"{verb.name} takes no {token.key}=.{near} Use: {verb.form}")
        elif usage.slot(len(words)):
            words += [token.value] if token.quoted else filter(None, token.raw.split(","))
        elif usage.text:
            text.append(token)
            ahead = before.key if before and not (before.quoted or token.quoted) else ""
        else:
            raise Refusal(f"{verb.name} cannot use {token.raw}. Use: {verb.form}")
    if words and not usage.slot(len(words) - 1):
        raise Refusal(f"{verb.name} cannot use {words[-1]}. Use: {verb.form}")
    given = (tuple(numbers), frozenset(flags), tuple(words), _joined(text), options)
    command = Command(
        verb.name, *given, when, ahead, text[0].raw if text and text[0].is_bare else ""
    )
    if lacking := _lacking(usage, command):
        raise Refusal(f"{verb.name} needs {lacking}. Use: {verb.form}")
    return command


def _is_finished(text: list[Token], usage: VerbUsage) -> bool:
    """Whether a call's number or a flag may follow. In free words, they are more words."""
    is_name = usage.text is not None and usage.text.kind in _NAMES
    return is_name or (len(text) == 1 and text[0].quoted)


def _joined(text: list[Token]) -> str:
    if len(text) == 1 and not text[0].key:
        return text[0].value
    raw = " ".join(token.raw for token in text)
    return raw[1:-1] if re.fullmatch(r'".*"', raw) and not text[-1].quoted else raw


def _lacking(usage: VerbUsage, command: Command) -> str:
    if any(slot.required for slot in usage.numbers[len(command.numbers) :]):
        return "a call's number"
    absent = [*usage.words[len(command.words) :], None if command.text else usage.text]
    return next((slot.kind for slot in absent if slot and slot.required), "")
