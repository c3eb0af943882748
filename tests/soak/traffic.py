"""Random lines that follow each verb's own usage, and mostly name what is on the board."""

from dispatch_tui.commands.complete import LineCompleter
from dispatch_tui.commands.fields import field_names
from dispatch_tui.commands.table import verb_named, verbs_of
from dispatch_tui.commands.usage import usage_of
from dispatch_tui.model.text import quoted

EVERYDAY = ["call"] * 3 + ["dispatch", "enroute", "onscene"] * 3 + ["clear", "close", "undo"]
ANYTHING = ["1", "3", "12 Oak Lane", "4 O'Brien Road", "[b]{{ x }}", "yes", "é 火"]


def random_line(chance, desk):
    """As often as not it is everyday traffic, so that the rarer commands have calls to act on."""
    profile, board = desk.profile, desk.board
    verb = verb_named(chance.choice(chance.choice([EVERYDAY, verbs_of(profile)])), profile)
    usage, names = usage_of(verb.usage), LineCompleter(profile, board).names

    def value(kind):
        known = list(names(kind.strip('"'))) or ANYTHING
        # Those on a call come first in the list, and are the likeliest.
        return chance.choice(known[: chance.choice([3, 8, len(known)])])

    def wanted(slot):
        return slot.required or chance.random() < 0.5

    numbers = [call.number for call in board.calls.values()] * 3 + [max(1, board.last_number - 1)]
    words = [verb.name, *(f"#{chance.choice(numbers)}" for slot in usage.numbers if wanted(slot))]
    words += [flag for flag in usage.flags if chance.random() < 0.25]
    for slot in filter(wanted, usage.words):
        words += [value(slot.kind).split()[0] for _ in range(chance.randint(1, 1 + slot.many))]
    if usage.text and wanted(usage.text):
        words.append(quoted(value(usage.text.kind)))
    fields = {name: name.upper() for name in field_names(profile)} if usage.has_fields else {}
    options = fields | usage.options
    for key in chance.sample(sorted(options), min(len(options), chance.randint(0, 2))):
        words.append(f"{key}={quoted(value(options[key]))}")
    if verb.name == "call" and chance.random() < 0.7:
        words.append(f"box={value('BOX')}")
    if chance.random() < 0.05:
        words.append(f"@{desk.clock().astimezone(profile.zone):%H:%M}")
    return " ".join(words)
