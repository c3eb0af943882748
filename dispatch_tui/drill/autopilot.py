"""A dispatcher that follows the rules. It sees the board, hears the traffic, and types.

It is never given a scenario, so it can be wrong in the ways that a trainee can.
"""

import heapq
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from functools import partial
from itertools import count

from dispatch_tui.addresses.keys import address_key
from dispatch_tui.commands.command import Command, CommandRequest
from dispatch_tui.commands.understanding import STOP_TYPE
from dispatch_tui.desk import Desk
from dispatch_tui.drill.incidents import speaking_time
from dispatch_tui.drill.listening import CallerReport, report_in, verb_in
from dispatch_tui.drill.radio_traffic import HeardTraffic
from dispatch_tui.model.call import Call, CallState
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.text import quoted
from dispatch_tui.rules.places import can_serve
from dispatch_tui.rules.prompts import Prompt, PromptKey
from dispatch_tui.rules.recommend import free_units, plan_for

_REACTION = timedelta(seconds=3)
_TYPING = timedelta(seconds=8)
_RETRY = timedelta(seconds=20)


class Autopilot:
    def __init__(self, desk: Desk) -> None:
        self._desk = desk
        self._tasks: list[tuple[datetime, int, Callable[[], object]]] = []
        self._order = count()
        self._seen: set[tuple[PromptKey, datetime]] = set()

    @property
    def next_at(self) -> datetime | None:
        return self._tasks[0][0] if self._tasks else None

    def hear(self, traffic: HeardTraffic) -> None:
        if traffic.kind == "coach":
            return
        verb = verb_in(traffic.words) if traffic.who != "Caller" else "call"
        if verb != "call":
            self.later(_REACTION, partial(self._log, traffic, verb))
        elif report := report_in(traffic.words, self._desk.profile):
            self.later(speaking_time(traffic.words) + _TYPING, partial(self._take, traffic, report))

    def look(self) -> None:
        for prompt in self._standing():
            if (prompt.key, prompt.at) not in self._seen:
                self._seen.add((prompt.key, prompt.at))
                self.later(_REACTION, partial(self._answer, prompt))

    def act(self) -> None:
        with suppress(Refusal):
            heapq.heappop(self._tasks)[2]()

    def later(self, wait: timedelta, task: Callable[[], object]) -> None:
        heapq.heappush(self._tasks, (self._desk.clock() + wait, next(self._order), task))

    def send(self, line: str, answers: PromptKey | None = None) -> None:
        self._desk.submit(CommandRequest(line, answers))

    def _standing(self) -> list[Prompt]:
        return self._desk.agenda.standing(self._desk.board, self._desk.clock())

    def _take(self, traffic: HeardTraffic, report: CallerReport) -> None:
        fields, place = report.fields, (address_key(report.address), report.fields.get("box", ""))
        for call in self._desk.board.calls.values():
            if (address_key(call.details.address), call.details.box) == place:
                self.send(f'note #{call.number} "A second caller reports the same."')
                return
        who, command = traffic.who, Command("call", words=(report.type,), text=report.address)
        command = replace(command, options=fields)
        if traffic.kind == "phone":
            self.send(command.line)
            self.later(_REACTION, partial(self._dispatch, self._desk.board.last_number))
        elif report.type == STOP_TYPE:
            self.send(replace(command, verb="stop", words=(who,)).line)
        else:
            self.send(replace(command, verb="underway", options={**fields, "units": who}).line)
            self.send(f"onscene {who}")

    def _tick_off(self, words: str) -> None:
        report, cad = report_in(words, self._desk.profile), re.search(r"CAD number (\d+)", words)
        if report and cad:
            for call in self._desk.search(report.address, 1):
                self.send(f"keyed #{call.number} {cad[1]}")

    def _dispatch(self, number: int) -> None:
        desk = self._desk
        call = desk.board.numbered(number)
        if call is None or call.state is not CallState.PENDING:
            return
        try:
            self.send(f"dispatch #{number}")
        except Refusal:
            free = free_units(desk.profile, desk.board, desk.profile.roster.stationed)
            kinds = plan_for(desk.profile, call)
            if able := [u for kind in kinds for u in free if can_serve(desk.profile, u, kind)]:
                self.send(f"dispatch #{number} {able[0].id}")
            else:
                self.later(_RETRY, partial(self._dispatch, number))

    def _answer(self, seen: Prompt) -> None:
        desk = self._desk
        for prompt in self._standing():
            if (prompt.id, prompt.call, prompt.at) == (seen.id, seen.call, seen.at):
                call = desk.board.calls.get(prompt.call or "")
                with suppress(Refusal):
                    if action := prompt.worded(desk.profile, desk.board, desk.clock()).action:
                        self.send(action, prompt.key)
                        return
                number = f" #{call.number}" if call else ""
                self.send(f"done {prompt.name}{number} {' '.join(prompt.subjects)}".strip())
                return

    def _call_of(self, traffic: HeardTraffic) -> Call | None:
        """The unit's call; or one that its department was paged for, by the address if it says."""
        board, party = self._desk.board, self._desk.profile.roster.party(traffic.who)
        if party is None or (own := board.call_of(party.id)):
            return own if party else None
        paged = [call for call in board.calls.values() if call.assignment(party.department)]
        named = [call for call in paged if call.details.address in traffic.words]
        return (named or paged)[-1] if paged else None

    def _log(self, traffic: HeardTraffic, verb: str) -> None:
        call, who, words = self._call_of(traffic), traffic.who, traffic.words
        on = f"#{call.number}" if call else ""
        manual, told = self._desk.profile.manual, words.partition(": ")[2]
        modes = (name for name, mode in manual.modes.items() if mode.title in words)
        alarm = re.search(r"alarm level (\S+?)\.?$", words)
        crew = re.search(r"crew of (\d+)", words)
        lines = {
            "report": f"report {on} {quoted(told)}",
            "under-control": f"mark {on} under-control",
            "secure": f"mark {on} secure",
            "alarm": f"alarm {on} {alarm[1] if alarm else ''}",
            "evacuate": f"evacuate {on}",
            "lunar": f"lunar {on} {who} {quoted(told.partition('.')[0])}",
            "mayday-over": f"mayday {on} clear {who}",
            "oos": f"oos {who} mechanical",
            "manned": f"manned {who}",
            "mode": f"mode {next(modes, '')}",
            "normal": "mode normal",
            "outage": "outage",
            "restored": "outage end",
            "enroute": f"enroute {on} {who} {f'crew={crew[1]}' if crew else ''}",
        }
        if verb == "keyed":
            self._tick_off(words)
        elif verb:
            self.send(" ".join(lines.get(verb, f"{verb} {on} {who}").split()))
