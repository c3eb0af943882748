"""What a profile may know of a call and of the board around it, and the wording of a template."""

from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.profile.calendar import DAYS
from dispatch_tui.profile.manual import BY_NAME
from dispatch_tui.profile.profile import Profile
from dispatch_tui.profile.templates import render, variables_in
from dispatch_tui.rules.acceptance import acceptances, is_excused
from dispatch_tui.rules.center_facts import CenterFacts
from dispatch_tui.rules.coverage import CoverageGap, gaps
from dispatch_tui.rules.duplicates import earlier_twins
from dispatch_tui.rules.facts import Value, unique
from dispatch_tui.rules.pages import page_time
from dispatch_tui.rules.places import can_serve
from dispatch_tui.rules.premises import same_building
from dispatch_tui.rules.recommend import due_order, free_units, plan_for, recommend
from dispatch_tui.rules.relief import relief_for

GIVEN = {
    "verb": "The command being carried out.",
    "name": "The mark, alarm, channel, script or Command that the command named.",
    "status_words": "The status that the command gave, in words: `on scene`.",
    "text": "The command's own text; for a mark, its words.",
    "by": "`by=` of a recall.",
    "stage": "`stage=` of an alarm.",
    "card": "`card=` of an alarm: the box alarm card's number.",
    "requester": "`from=` of a special call, as spoken.",
    "station": "The id of the department to which a unit is transferred.",
    "station_name": "That department's spoken name.",
    "lifted": "`mode` is lifting a mode, or `manned` is taking a station off the roll.",
    "adding": "`channel` is adding a channel, and not moving the call.",
    "by_radio": "`command` is a transfer by radio.",
    "renamed": "`command` is giving Command another name than it had.",
    "everyone": "The recall named nobody.",
    "holding": "The spoken names of the units that a recall leaves, if all have arrived.",
    "staying": "The spoken names of all that it leaves there.",
    "first": "Which the unit is first to do: `call`, `department`, and its own kinds.",
    "spelled": "The text of `spell`, letter by letter in the county's alphabet.",
    "offer": "The ids that a prompt offers to send.",
    "offer_names": "Their spoken names.",
    "fills": "Each unit to be replaced, and then its replacement, as `fill` takes them.",
    "missing": "What the offer or the plan needs, and has no free unit for.",
    "minutes": "The whole minutes that a timer has run.",
    "remark": "The words of the mark that set a trigger off.",
    "this": "In `call_sign`, one party: its `name`, `is_unit`, `first`, and roster columns.",
}
"""Variables that only some commands and prompts have. Elsewhere they are empty."""

OF_CALL_SIGNS = ("units", "hail", "commander", "transfers", "mayday_units")
"""The variables that are worded with `call_sign`, which therefore cannot use them."""


class RuleContext(CenterFacts):
    """Everything that a rule can test or say: one call, some parties, the board and the time."""

    def __init__(
        self,
        profile: Profile,
        board: Board,
        now: datetime,
        call: Call | None = None,
        who: Sequence[Party] = (),
        given: Mapping[str, Value] | None = None,
    ) -> None:
        super().__init__(profile, call, who)
        self.board = board
        self.local = now.astimezone(profile.zone)
        self.given = dict(given or {})

    def value(self, name: str) -> Value:
        if name in self._known:
            return self._known[name]
        if name in GIVEN:
            return self.given.get(name, "")
        manual = self.profile.manual
        if name in manual.phrases:
            return self.say(manual.phrases[name])
        if (kind := name.removeprefix("notices_")) != name:
            return self._notices(kind)
        return super().value(name)

    def say(self, template: str, **more: object) -> str:
        values = {name: self.value(name) for name in variables_in(template)}
        if ("town" in values or "box" in values) and self.concealed:
            # These still route the call, so they are kept from its words alone.
            values |= {name: "" for name in ("town", "box") if name in values}
        return render(template, values | more)

    def call_signs(self, parties: Sequence[Party]) -> list[str]:
        """Each party as the county says it in a list of just these."""
        if self.profile.manual.call_sign == BY_NAME:
            return [render("{{ name }}", {"name": party.name}) for party in parties]
        columns = self.profile.roster.party_columns
        scene = RuleContext(self.profile, self.board, self.local, self.call, parties)
        return [
            scene.say(
                self.profile.manual.call_sign,
                this={
                    **columns.get(party.department, {}),
                    **columns.get(party.id, {}),
                    "name": party.name,
                    "is_unit": party.is_unit,
                    "first": party is parties[0],
                },
            )
            for party in parties
        ]

    def _spoken(self, party: Party) -> str:
        return self.call_signs([party])[0]

    def _notices(self, kind: str) -> list[str]:
        rule = self.profile.manual.notices.get(kind)
        lead = rule.days_before if rule else None

        def is_current(day: date | None) -> bool:
            if day is None:
                return True
            left = (day - self.local.date()).days
            return left >= 0 if lead is None else 1 <= left <= lead

        return [n.text for n in self.board.notices if n.kind == kind and is_current(n.day)]

    def _out(self, *, long: bool | None = None) -> list[str]:
        limit = self.profile.manual.long_out_of_service
        return [
            id
            for id, unit in self.board.units.items()
            if unit.status is Status.OOS and unit.since
            if long in (None, self.local - unit.since > limit)
        ]

    @property
    def time(self) -> str:
        """The local time, as 14:05."""
        return f"{self.local:%H:%M}"

    @property
    def hour(self) -> int:
        """The local hour, 0 to 23."""
        return self.local.hour

    @property
    def day(self) -> str:
        """The local day, `mon` to `sun`."""
        return DAYS[self.local.weekday()]

    @property
    def units(self) -> list[str]:
        """The call signs of those being paged, or that the prompt is about."""
        return self.call_signs(self.who)

    @property
    def active_calls(self) -> int:
        """How many calls are active."""
        return sum(call.state is CallState.ACTIVE for call in self.board.calls.values())

    @property
    def out(self) -> list[str]:
        """The ids of the units and departments that are out of service."""
        return self._out()

    @property
    def out_briefly(self) -> list[str]:
        """Those that have been out for no longer than `long_out_of_service`."""
        return self._out(long=False)

    @property
    def out_long(self) -> list[str]:
        """Those that have been out for longer."""
        return self._out(long=True)

    @property
    def out_names(self) -> list[str]:
        """The spoken names of `out`."""
        return [self._name(id) for id in self.out]

    @property
    def out_briefly_names(self) -> list[str]:
        """The spoken names of `out_briefly`."""
        return [self._name(id) for id in self.out_briefly]

    @property
    def out_long_names(self) -> list[str]:
        """The spoken names of `out_long`."""
        return [self._name(id) for id in self.out_long]

    @property
    def transfers(self) -> list[str]:
        """Each unit that is covering another station, as "Engine 6 to Company 12"."""
        moved = ((id, unit.covering) for id, unit in self.board.units.items() if unit.covering)
        return [
            f"{self._spoken(party)} to {self._name(station)}"
            for id, station in moved
            if (party := self.profile.roster.party(id))
        ]

    @property
    def twins(self) -> list[str]:
        """The numbers of the earlier open calls that this may be a second report of."""
        return [str(twin.number) for twin in earlier_twins(self.profile, self.board, self.call)]

    @property
    def twin_where(self) -> str:
        """Where the first of them is: "at the same address", or "nearby, at 104 Main St"."""
        for twin in earlier_twins(self.profile, self.board, self.call):
            is_here = same_building(self.call, twin)
            return "at the same address" if is_here else f"nearby, at {twin.details.address}"
        return ""

    @property
    def uncovered(self) -> list[str]:
        """The areas that this call has left with nothing near, as "engine for Company 12"."""
        return [f"{gap.kind} for {self._name(gap.department)}" for gap in self._gaps()]

    @property
    def cover(self) -> list[str]:
        """A unit to spare for the first of them, and where to, as `transfer` takes them."""
        return next(([g.spare.id, g.department] for g in self._gaps() if g.spare), [])

    def _gaps(self) -> list[CoverageGap]:
        return gaps(self.profile, self.board, self.call)

    @property
    def recommended(self) -> list[str]:
        """The ids that `dispatch` would send."""
        if station := self.paper_station():
            return [station.id]
        return [party.id for party in recommend(self.profile, self.board, self.call).parties]

    @property
    def stack_units(self) -> list[str]:
        """What the department that the call is stacked for would send, if it has a unit free."""
        department = self.call.hold.department if self.call.hold else ""
        units = free_units(self.profile, self.board, [department]) if department else []
        if units and (self.paper_station() or self.profile.manual.pages == "departments"):
            return [department]
        kinds = plan_for(self.profile, self.call, None, self.board)
        return [u.id for u in units if any(can_serve(self.profile, u, k) for k in kinds)][:1]

    @property
    def department_calls(self) -> int:
        """The open calls of the first department named, this one included."""
        return self._calls_of(lambda other: True)

    @property
    def kind_calls(self) -> int:
        """Those of them that have a unit of the same kind from it."""
        return self._calls_of(lambda other: bool(set(other.kinds) & set(self.who[0].kinds)))

    def _calls_of(self, counts: Callable[[Party], bool]) -> int:
        if not self.who or not self.who[0].department:
            return 0
        return sum(
            any(
                each.party.department == self.who[0].department and counts(each.party)
                for each in call.assigned
            )
            for call in self.board.calls.values()
        )

    @property
    def commands(self) -> list[str]:
        """The names, without the word "Command", that the open calls are using."""
        return unique(call.command for call in self.board.calls.values())

    @property
    def home_free_kinds(self) -> list[str]:
        """The kinds of unit that the home department has free."""
        units = free_units(self.profile, self.board, [self.home])
        return unique(kind for unit in units for kind in unit.kinds)

    @property
    def further(self) -> list[str]:
        """The ambulance departments that an acceptance has excused, and that are further off."""
        return self._beside_acceptor(further=True)

    @property
    def nearer(self) -> list[str]:
        """Those that are nearer."""
        return self._beside_acceptor(further=False)

    @property
    def names_nearer(self) -> bool:
        """One of those named is of a nearer department."""
        return not set(self.nearer).isdisjoint(self.departments)

    def _beside_acceptor(self, *, further: bool) -> list[str]:
        profile, call, accepted = self.profile, self.call, acceptances(self.profile, self.call)
        if not (acceptor := self.acceptor):
            return []
        order = unique([*due_order(profile, call, "ambulance"), *self.sent_departments, acceptor])
        place = order.index(acceptor)
        excused = {a.party.department for a in call.assigned if is_excused(profile, call, a)}
        moving = {a.party.department for a in call.units if "responded" in a.moments}
        if further:  # One that has accepted too is recalled, if it was paged with the first.
            paged = {a.party.department: page_time(call, a, "alerted") for a in call.assigned}
            first = accepted[acceptor]
            return [
                id for id in order[place + 1 :] if id in excused and (paged[id] or first) <= first
            ]
        return [id for id in order[:place] if id in excused - moving - accepted.keys()]

    @property
    def queued_unit(self) -> list[str]:
        """The id of the unit that the call is queued for, while that unit is free."""
        party = self.profile.roster.party(self.call.queued_for)
        ids = (party.id, party.department) if party else ()
        return [party.id] if party and all(self.board.unit(id).is_free for id in ids) else []

    @property
    def held_channels(self) -> list[str]:
        """The channels that any call's mayday holds."""
        return unique(mayday.channel for _, mayday in self.board.maydays)

    @property
    def movable(self) -> list[str]:
        """This call's number, if the other calls on its mayday's channel have a relief channel."""
        held = [each.channel for each in self.call.open_maydays]
        shared = [name for name in held if len(self.board.on_channel(name)) > 1]
        return [str(self.n)] * all(relief_for(self.profile, self.board, name) for name in shared)
