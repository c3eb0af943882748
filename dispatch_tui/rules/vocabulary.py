"""The variables that a profile can use, with what each means: for its check and its reference."""

from dispatch_tui.rules.call_facts import CallFacts
from dispatch_tui.rules.facts import Facts
from dispatch_tui.rules.scene import Scene


def _properties(kind: type) -> dict[str, str]:
    return {
        name.rstrip("_"): " ".join((member.__doc__ or "").split())
        for name, member in vars(kind).items()
        if isinstance(member, property)
    }


OF_THE_CALL = _properties(CallFacts) | _properties(Facts)
OF_THE_BOARD = _properties(Scene)
