"""The variables that a profile can use, with what each means: for its check and its reference."""

from dispatch_tui.rules.call_facts import CallFacts
from dispatch_tui.rules.center_facts import CenterFacts
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.duty_facts import DutyFacts
from dispatch_tui.rules.emergency_facts import EmergencyFacts
from dispatch_tui.rules.facts import PartyFacts


def _properties(kind: type) -> dict[str, str]:
    return {
        name.rstrip("_"): " ".join((member.__doc__ or "").split())
        for name, member in vars(kind).items()
        if isinstance(member, property) and not name.startswith("_")
    }


OF_THE_CALL = (
    _properties(CallFacts)
    | _properties(EmergencyFacts)
    | _properties(DutyFacts)
    | _properties(PartyFacts)
)
OF_THE_BOARD = _properties(RuleContext) | _properties(CenterFacts)
