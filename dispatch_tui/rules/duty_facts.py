"""What a profile may know of a call's duties: what is untold or lacking, and who has accepted."""

from collections import Counter
from collections.abc import Mapping
from functools import cached_property
from zlib import crc32

from dispatch_tui.model.call import Assignment, Call
from dispatch_tui.model.status import PageReason
from dispatch_tui.model.text import counted
from dispatch_tui.rules.acceptance import acceptances, is_excused
from dispatch_tui.rules.emergency_facts import EmergencyFacts
from dispatch_tui.rules.needs import TAKEN_AWAY, shortfall
from dispatch_tui.rules.pages import department_moment
from dispatch_tui.rules.services import is_crew
from dispatch_tui.rules.told import CORRECTIONS, NewsKind, facts_to_tell, untold


class DutyFacts(EmergencyFacts):
    def plan(self, alarm: str | None) -> Mapping[str, int]:
        """How many of each kind the call now gets, in normal times."""
        raise NotImplementedError

    def _own(self) -> list[Assignment]:
        raise NotImplementedError

    @cached_property
    def _untold(self) -> dict[NewsKind, list[Assignment]]:
        return untold(self.profile, self.call)

    @cached_property
    def lacking(self) -> Counter[str]:
        """The kinds of unit that the call wants and lacks."""
        return shortfall(self.profile, self.call, self.plan)

    @property
    def untold(self) -> list[str]:
        """The kinds of news that someone on the call has not heard."""
        return list(self._untold)

    @property
    def untold_ids(self) -> list[str]:
        """The ids of those who have not heard it."""
        return list(dict.fromkeys(e.party.id for owed in self._untold.values() for e in owed))

    @property
    def corrections(self) -> list[str]:
        """A word for each untold correction, which changes with its value. It is for `cause`."""
        now, kinds = facts_to_tell(self.call), (k for k in self._untold if k in CORRECTIONS)
        return [f"{kind}-{crc32(now[kind].encode()):x}" for kind in kinds]

    @property
    def told_address(self) -> str:
        """The address that someone on the call still has, if it is no longer the call's."""
        owed = [] if self.concealed else self._untold.get(NewsKind.ADDRESS, [])
        return next(((each.told or {}).get("address", "") for each in owed), "")

    @property
    def paged_class(self) -> str:
        """The call's class when it was last paged."""
        told = next((e.told for e in reversed(self.call.assignments) if e.occasion), None) or {}
        return self.profile.manual.call_type(told.get("type") or self.type).class_

    @property
    def shortfall(self) -> list[str]:
        """What a dispatched call wants and lacks, as "2 engines"."""
        return [counted(count, kind) for kind, count in self.lacking.items()]

    @property
    def shortfall_places(self) -> list[str]:
        """A word for each unit that it lacks. It is for `cause`."""
        return [f"{kind}-{n}" for kind, count in self.lacking.items() for n in range(count)]

    @property
    def acceptor(self) -> str:
        """The id of the first department whose acceptance of an EMS call stands."""
        return next(iter(acceptances(self.profile, self.call)), "")

    @property
    def is_acceptor(self) -> bool:
        """One of them is of that department."""
        return any(each.party.department == self.acceptor for each in self._own())

    @property
    def acceptor_responding(self) -> bool:
        """That department's ambulance has responded."""
        own = (each for each in self.call.units if each.party.department == self.acceptor)
        return any("ambulance" in e.party.kinds and "responded" in e.moments for e in own)

    @property
    def excused(self) -> bool:
        """One of them has an ambulance, and the call has been accepted since it was paged."""
        return any(is_excused(self.profile, self.call, each) for each in self._own())

    @property
    def acknowledged(self) -> bool:
        """The department of one of them has answered its page."""
        return any(department_moment(self.call, each, "answered") for each in self._own())

    @property
    def standing_by(self) -> bool:
        """One of them is standing by for a crew."""
        return any(each.is_standing_by for each in self._own())

    @property
    def fills_withheld(self) -> bool:
        """One of them was alerted before `withhold` was given."""
        at = self.call.moments.get("withheld")
        return at is not None and any(e.moments.get("paged", at) <= at for e in self._own())

    @property
    def is_spare(self) -> bool:
        """One of them is a fill for a unit that has responded after all."""
        return any(_stands_in_for_a_responder(self.call, each) for each in self._own())

    @property
    def fill_count(self) -> int:
        """How many units have been replaced."""
        return sum("filled" in each.moments for each in self.call.assignments)

    @property
    def has_failed(self) -> bool:
        """One of them is on the record as failed, on this trip or an earlier one."""
        failed = self.call.recorded_as("failed-response")
        return any(each.party.id in failed for each in self._own())

    @property
    def ever_alerted(self) -> bool:
        """One of them, or its whole department, was alerted for the call at some time."""
        ids = {id for each in self._own() for id in (each.party.id, each.party.department)}
        return any(e.party.id in ids and "alerted" in e.moments for e in self.call.assignments)

    @property
    def police_sent(self) -> bool:
        """An officer is on the call, or has been to its scene."""
        officers = (each for each in self.call.assignments if not is_crew(each.party))
        return any(each.released is None or "arrived" in each.moments for each in officers)

    @property
    def intercept(self) -> bool:
        """A medic is on the call besides an ambulance, and not in the place of one."""
        units = [
            e for e in self.call.units if "filled" not in e.moments or "responded" in e.moments
        ]
        medics = [
            e for e in units if "medic" in e.party.kinds and e.occasion is not PageReason.FILL
        ]
        return any("ambulance" in e.party.kinds and e is not m for m in medics for e in units)

    @property
    def queued_for(self) -> str:
        """The id of the unit that the call is queued for."""
        return self.call.queued_for


def _stands_in_for_a_responder(call: Call, own: Assignment) -> bool:
    id = own.party.id
    for each in reversed(call.assignments):
        if each.filled_by == id:
            if "responded" in each.moments and each.released not in TAKEN_AWAY:
                return True
            id = each.party.id
    return False
