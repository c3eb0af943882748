"""An invented call that fits a rule, so that its words can be shown as they would be said."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import UTC, datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Assignment, Call, CallDetails
from dispatch_tui.model.roster import Box, Party
from dispatch_tui.model.status import RESPONDED, PageReason, Status
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.channels import allot
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.facts import unique
from dispatch_tui.rules.matching import Condition, Value
from dispatch_tui.rules.recommend import recommend

_FAMILIAR = ("HOUSE", "VEHFIRE", "MED", "MVC", "WATER", "TREE")
"""The calls that manuals take their examples from."""
_OF_A_UNIT = ("transfer", "command", *RESPONDED, "clear", "available", "quarters", "delayed")


class SampleCall(RuleContext):
    """An invented call for showing a rule's words.

    What its rule needs and the invented call lacks is shown by its name, as `‹text›`.
    """

    wanted: Sequence[str] = ()

    def value(self, name: str) -> Value:
        found = super().value(name)
        if found or name.removesuffix("_names") not in self.wanted:
            return found
        return f"‹{name.replace('_', ' ')}›"


class SampleCalls:
    """Each type of call in the county's first box: with its plan, one unit, or one department."""

    def __init__(self, profile: Profile) -> None:
        self.profile = profile
        self.now = datetime(2026, 3, 3, 14, 5, tzinfo=profile.zone).astimezone(UTC)
        self.box = next(iter(profile.roster.boxes.values()), Box("", ""))
        self._calls = sorted(self._every_call(), key=lambda call: not call.assignments)

    def fitting(
        self,
        *rules: Condition,
        needs: Sequence[str] = (),
        rivals: Sequence[Condition] = (),
        single: bool = False,
        **given: Value,
    ) -> SampleCall:
        """The call that comes nearest to these rules, and that none of their rivals takes first."""
        flags = (n for r in rules for table in r.when[:1] for n, w in table.items() if w is True)
        wanted = [*needs, *flags]
        alarms = self.profile.manual.alarms if given.get("verb") == "alarm" else ()

        calls = [call for call in self._calls if len(call.assignments) < 2 or not single]
        if given.get("verb") in _OF_A_UNIT:
            calls = [call for call in calls if call.units] or calls

        def samples() -> Iterator[SampleCall]:
            for call in calls:
                for remarks in [{"alarm": alarm} for alarm in alarms] or [{}]:
                    yield self._scene(replace(call, remarks=remarks), wanted, given)

        def nearness(sample: SampleCall) -> tuple[bool, int, bool]:
            tables = [table for rule in rules for table in rule.when[:1]]
            held = sum(sample.holds(({name: table[name]},)) for table in tables for name in table)
            return all(map(sample.meets, rules)), held, not any(map(sample.meets, rivals))

        def is_exact(sample: SampleCall) -> bool:
            return all(map(sample.meets, rules)) and not any(map(sample.meets, rivals))

        return next(filter(is_exact, samples()), None) or max(samples(), key=nearness)

    def under_way(self, sample: SampleCall, *, with_command: bool) -> SampleCall:
        """The same call, once its units are on scene."""
        arrived = {"responded": self.now, "arrived": self.now}
        sent = [replace(a, status=Status.ONSCENE, moments=arrived) for a in sample.call.assignments]
        call = replace(sample.call, assignments=tuple(replace(a, crew=2) for a in sent))
        if with_command:
            name = sample.say(self.profile.manual.command_name)
            call = replace(call, command=name, commanders=tuple(sample.who[:1]))
        return self._scene(call, sample.wanted, sample.given)

    def _scene(self, call: Call, wanted: Sequence[str], given: dict[str, Value]) -> SampleCall:
        who = [each.party for each in call.assignments]
        sample = SampleCall(self.profile, Board(), self.now, call, who, given)
        sample.wanted = wanted
        return sample

    def _every_call(self) -> Iterator[Call]:
        profile, roster = self.profile, self.profile.roster
        one_of_each = {unit.kinds[0]: unit for unit in reversed(roster.units)}
        singles = [unit for unit in roster.units if one_of_each[unit.kinds[0]] is unit]
        calls = [self._call(code) for code in self._types()]
        for call in calls:
            yield self._sent(call, recommend(profile, Board(), call).parties)
        for party in (*singles, *roster.departments[:1]):
            yield from (self._sent(call, [party]) for call in calls)
        yield calls[0]

    def _types(self) -> list[str]:
        types = self.profile.manual.types
        return unique([*(code for code in _FAMILIAR if code in types), *types]) or ["OTHER"]

    def _call(self, code: str) -> Call:
        box, cross = self.box, "Oak Street, Elm Street"
        details = CallDetails(code, "101 Main Street", box=box.id, town=box.town, cross=cross)
        return Call("sample", 1, "", details, {"received": self.now})

    def _sent(self, call: Call, parties: Sequence[Party]) -> Call:
        call = replace(call, assignments=tuple(Assignment(p, PageReason.DISPATCH) for p in parties))
        return replace(call, channels=allot(self._scene(call, (), {})).channels)
