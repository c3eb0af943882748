"""Which of a room's maydays is one that a position knew. Each side numbers them in its own way."""

from dispatch_tui.model.call import Call
from dispatch_tui.model.mayday import Mayday


def same_mayday(own: Mayday, call: Call) -> Mayday | None:
    """The one of the same time and unit. Else its unit's open one, which both sides heard."""
    alike = [each for each in call.maydays if each.declared == own.declared]
    named = [each for each in alike if own.unit and each.who == own.who]
    unnamed = [each for each in alike if not (each.unit and own.unit)]
    found = sorted(named or unnamed, key=lambda each: each.cleared is not None)
    return found[0] if found else of_the_same_unit(own, call)


def of_the_same_unit(own: Mayday, call: Call) -> Mayday | None:
    return next((each for each in call.open_maydays if own.unit and each.who == own.who), None)
