"""What a profile may know of the center's modes, and of the channels that maydays hold."""

from dispatch_tui.model.board import Board
from dispatch_tui.model.center import ModeState
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import Status
from dispatch_tui.rules.facts import PartyFacts, Value, unique


class CenterFacts(PartyFacts):
    board: Board
    given: dict[str, Value]

    @property
    def mode(self) -> list[str]:
        """The modes that hold; for a call, those that cover its home department."""
        modes = self.board.modes.items()
        return [name for name, mode in modes if not self.n or mode.covers(self.home)]

    @property
    def mode_reason(self) -> str:
        """`reason=` of the mode that the command named, or else of the newest."""
        return mode.reason if (mode := self._mode()) else ""

    @property
    def mode_departments(self) -> list[str]:
        """The spoken names of that mode's departments; empty for the whole county."""
        return [self._name(id) for id in mode.departments] if (mode := self._mode()) else []

    def _mode(self) -> ModeState | None:
        modes = self.board.modes
        return modes.get(str(self.given.get("name"))) or modes.get(self.board.mode)

    def paper_station(self) -> Party | None:
        """The station that gets this call by rip and run, if a mode sends it that way."""
        if not self.board.manned or self.sent or self.call.is_emergency:
            return None
        if self.home not in self.board.manned or self.board.unit(self.home).status is Status.OOS:
            return None
        modes = self.profile.manual.modes
        rules = (modes[name].rip_and_run for name in self.mode if name in modes)
        is_on_paper = any(rule is not None and self.meets(rule) for rule in rules)
        return self.profile.roster.party(self.home) if is_on_paper else None

    @property
    def damage_count(self) -> int:
        """How many lines of the damage report have yet to be relayed."""
        return len(self.board.damage)

    @property
    def sharing(self) -> list[str]:
        """The other calls on a channel that this call's mayday holds, as `#4`."""
        channels = [each.channel for each in self.call.open_maydays]
        others = (call for channel in channels for call in self.board.on_channel(channel))
        return unique(f"#{call.number}" for call in others if not call.open_maydays)

    @property
    def moved_off(self) -> list[str]:
        """The calls that were moved off a mayday's channel, and can now go back, as `#4`."""
        return [f"#{self.board.calls[id].number}" for id in self.moved_off_calls()]

    def moved_off_calls(self) -> list[str]:
        held = {mayday.channel for _, mayday in self.board.maydays}
        return [
            id
            for id, call in self.board.calls.items()
            if (channel := call.remarks.get("moved-off"))
            if channel not in held and channel not in call.channels and not call.open_maydays
        ]
