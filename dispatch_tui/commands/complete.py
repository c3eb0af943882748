"""What the word being typed could be, from the verb's usage and what is on the board."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from dispatch_tui.commands.call_words import with_nature_joined
from dispatch_tui.commands.complete_call import address_completions, nature_words
from dispatch_tui.commands.fields import field_names
from dispatch_tui.commands.parse import is_subject, verb_first
from dispatch_tui.commands.table import verbs_of
from dispatch_tui.commands.tokens import Token, tokens_of
from dispatch_tui.commands.usage import VerbUsage, usage_of
from dispatch_tui.model.board import Board
from dispatch_tui.model.call import LEVELS
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.trips import TIMES
from dispatch_tui.profile.profile import Profile


@dataclass(frozen=True, slots=True)
class Completion:
    start: int
    """Each choice replaces the line from here to its end."""
    choices: tuple[str, ...] = ()

    def ghost(self, line: str) -> str:
        """What the first choice would add. E1 must not look like the start of E15."""
        typed = line[self.start :].casefold()
        folded = [choice.casefold() for choice in self.choices]
        is_begun = typed and folded and typed not in folded and folded[0].startswith(typed)
        return self.choices[0][len(typed) :] if is_begun else ""


@dataclass(frozen=True, slots=True)
class LineCompleter:
    """Finds what Tab could make of a line."""

    profile: Profile
    board: Board
    streets: Sequence[str] = ()

    def complete(self, line: str) -> Completion:
        tokens = tokens_of(line)
        is_typing = bool(tokens) and line.endswith(tokens[-1].raw)
        last = tokens.pop() if is_typing else Token("", "")
        try:
            verb, before = verb_first(tokens, self.profile)
        except Refusal:
            if not all(is_subject(token, self.profile) for token in tokens):
                return Completion(len(line))
            return _starting(line, last.raw, [*verbs_of(self.profile), *self.names("UNIT")])
        usage = usage_of(verb.usage)
        if last.raw.startswith("#"):
            return _starting(line, last.raw, (f"#{c.number}" for c in self.board.calls.values()))
        if last.key:
            kind = usage.options.get(last.key, last.key.upper()).strip('"')
            typed = last.raw.partition("=")[2]
            if kind == "ADDRESS":
                return self.text(line, typed.lstrip('"'), kind)
            names = self.names(kind)
            return _starting(line, typed, (f'"{n}"' if " " in n else n for n in names), '"')
        return self._positional(line, usage, before, last, verb.name == "lunar")

    def _positional(
        self, line: str, usage: VerbUsage, before: list[Token], last: Token, is_lunar: bool
    ) -> Completion:
        given = [t for t in before if not t.key and t.raw[0] != "#" and t.raw not in usage.flags]
        keys = [*usage.options, *(field_names(self.profile) if usage.has_fields else ())]
        if is_lunar:
            keys = [prompt.split()[0] for prompt in self.profile.manual.lunar]
        others = [*usage.flags, *(f"{key}=" for key in keys)]
        if usage.words[:1] and usage.words[0].kind == "NATURE" and len(given) == len(before):
            if (found := self._of_call(line, [*given, last])).choices:
                return found
            return _starting(line, last.raw, others if last.raw and len(given) > 1 else ())
        if slot := usage.slot(len(given)):
            return _starting(line, last.raw, [*self.names(slot.kind), *others])
        if usage.text and not any(token.key for token in before):
            text = " ".join(token.raw for token in (*given[len(usage.words) :], last))
            if (found := self.text(line, text.lstrip('"'), usage.text.kind)).choices:
                return found
        return _starting(line, last.raw, others if last.raw or not usage.text else ())

    def _of_call(self, line: str, tokens: list[Token]) -> Completion:
        """`tokens` are the nature and the address so far."""
        words = " ".join(token.raw for token in tokens)
        for names in (self.profile.manual.types, self.names("NATURE")):
            if (found := _starting(line, words, names)).choices:
                return found
        _, *address = with_nature_joined([token for token in tokens if token.raw], self.profile)
        typed = " ".join(token.raw for token in address) + " " * (not tokens[-1].raw)
        is_open = line.endswith(typed) and not typed.rstrip().endswith('"')
        return self.text(line, typed.lstrip('"'), "ADDRESS") if is_open else Completion(len(line))

    def text(self, line: str, typed: str, kind: str) -> Completion:
        """`typed` is the end of the line. An address is completed after its house number."""
        if kind == "ADDRESS":
            typed, names = address_completions(self.profile, typed, self.streets)
            return Completion(len(line) - len(typed), tuple(names))
        return _starting(line, typed, self.names(kind))

    def names(self, kind: str) -> Iterable[str]:
        manual, roster = self.profile.manual, self.profile.roster
        match kind:
            case "UNIT" | "WHO":
                # Those on a call come first: they are who the radio traffic is from.
                parties = roster.units if kind == "UNIT" else roster.parties.values()
                ids = (party.id for party in parties)
                return sorted(ids, key=lambda id: self.board.unit(id).call is None)
            case "DEPARTMENT" | "AGENCY":
                return (party.id for party in roster.departments)
            case "BOX":
                return (box.id for box in roster.boxes.values())
            case "TOWN":
                return self.profile.locator.towns.all
            case "NATURE" | "TYPE":
                return nature_words(self.profile)
            case "RULE":
                return [*manual.clocks, *manual.schedules]
        known: dict[str, Iterable[str]] = {
            "ADDRESS": self.streets,
            "CROSS": self.streets,
            "LEVEL": LEVELS,
            "UNSAFE": ("yes", "no"),
            "ALARM": manual.alarms,
            "SCRIPT": manual.scripts,
            "MARK": manual.marks,
            "CHANNEL": manual.channels,
            "CHECKLIST": manual.checklists,
            "MODE": (*manual.modes, "normal"),
            "ROLE": manual.roles,
            "STAGING": ("1", "2"),
            "UNPLAYED": self.board.unplayed,
            "UTILITY": dict.fromkeys(d.utility for d in self.board.damage.values() if d.utility),
            "STEP": ("next",),
            "STATUS": TIMES,
            "KIND": manual.unit_types,
            "NOTICE": manual.notices,
            "DISPOSITION": manual.dispositions,
            "REASON": manual.out_of_service_reasons,
        }
        return known.get(kind, ())


def _starting(line: str, typed: str, names: Iterable[str], ignoring: str = "") -> Completion:
    prefix = typed.lstrip(ignoring).casefold()
    choices = (name for name in names if name.lstrip(ignoring).casefold().startswith(prefix))
    return Completion(len(line) - len(typed), tuple(choices))
