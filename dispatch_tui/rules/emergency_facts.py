"""What a profile may know of a call's maydays, its worksheet and its police business.

Nothing of a LUNAR report has a variable, which keeps the member's name off the air.
"""

from dispatch_tui.model.worksheet import CountKind, TowOutcome
from dispatch_tui.rules.call_facts import CallFacts, unique


class EmergencyFacts(CallFacts):
    @property
    def mayday(self) -> bool:
        """The call has an open mayday."""
        return bool(self.call.open_maydays)

    @property
    def mayday_units(self) -> list[str]:
        """The spoken names of the units whose maydays are open."""
        return [self._spoken(each.unit) for each in self.call.open_maydays if each.unit]

    @property
    def mayday_channels(self) -> list[str]:
        """The channels that those maydays hold, as spoken."""
        return unique(self._channel_name(each.channel) for each in self.call.open_maydays)

    @property
    def mayday_broadcast(self) -> bool:
        """A mayday has been announced on the call, and no all clear has followed its end."""
        call, over = self.call, self.call.moments.get("said.all-clear")
        untold = (m for m in call.maydays if not (m.cleared and over and over >= m.cleared))
        return any(map(call.broadcast_of, untold))

    @property
    def staffing(self) -> list[str]:
        """Each unit that has given its crew, as "E12 4"."""
        return [f"{a.party.id} {a.crew}" for a in self.call.units if a.crew is not None]

    @property
    def staff_count(self) -> int:
        """Those crews added up."""
        return sum(each.crew or 0 for each in self.call.units)

    @property
    def post(self) -> str:
        """Where the command post is."""
        return "" if self.concealed else self.call.remarks.get("command-post", "")

    @property
    def radio_transfers(self) -> int:
        """How often Command has been transferred by radio."""
        return sum(each.transfer == "radio" for each in self.call.tenures)

    @property
    def unanswered(self) -> list[str]:
        """The ids of the units on scene that have not answered the PAR being taken."""
        return [each.party.id for each in self.call.unanswered]

    @property
    def par_requests(self) -> int:
        """How often that PAR has been called."""
        return self.call.roll.requests if self.call.roll else 0

    @property
    def patients(self) -> int:
        """How many patients have been triaged."""
        return sum(self.call.tally(CountKind.TRIAGED).values())

    @property
    def held(self) -> bool:
        """The call is held, or stacked for a department."""
        return self.call.hold is not None

    @property
    def assist(self) -> bool:
        """An officer on the call needs assistance."""
        return self.call.needs_assistance

    @property
    def jurisdiction(self) -> str:
        """The name of the agency rule that fits the call's place."""
        return self.call.remarks.get("jurisdiction", "")

    @property
    def tow(self) -> str:
        """The tow company last called, unless it declined."""
        tows = self.call.tows
        return tows[-1].company if tows and tows[-1].outcome is not TowOutcome.DECLINED else ""
