"""One drill from start to end: the desk, the world and the clock that moves them."""

from collections.abc import Iterator
from datetime import UTC, date, datetime, timedelta
from typing import Protocol

from dispatch_tui.desk import Desk
from dispatch_tui.drill.catalog import Drill
from dispatch_tui.drill.coach import LessonCoach
from dispatch_tui.drill.radio_traffic import HeardTraffic
from dispatch_tui.drill.scoring.played import PlayedDrill, stored_verb
from dispatch_tui.drill.world import SimulatedWorld
from dispatch_tui.exchange.playback import VirtualClock
from dispatch_tui.journal.journal import Journal
from dispatch_tui.journal.memory import MemoryJournal
from dispatch_tui.model import events as ev
from dispatch_tui.profile.profile import Profile

_DAY = date(2026, 3, 3)
"""One day for every drill, since the calendar raises prompts, and a seed has to give one drill."""


class SimulatedDispatcher(Protocol):
    """Whoever works a drill in a person's place."""

    @property
    def next_at(self) -> datetime | None: ...

    def hear(self, traffic: HeardTraffic) -> None: ...

    def look(self) -> None:
        """The board has changed."""

    def act(self) -> None:
        """`next_at` has come."""


class DrillRun:
    """One drill being played: its desk, its simulated world and its clock."""

    def __init__(
        self,
        drill: Drill,
        profile: Profile,
        seed: int,
        *,
        operator: str = "TRAINEE",
        is_exam: bool = False,
        journal: Journal | None = None,
    ) -> None:
        scenario = drill.scenario
        self.drill, self.seed, self.is_exam = drill, seed, is_exam
        self.start = datetime.combine(_DAY, scenario.start, profile.zone).astimezone(UTC)
        self.clock = VirtualClock(self.start)
        self.desk = Desk(journal or MemoryJournal(), profile, self.clock, operator, "1")
        self._profile = profile
        self.world = SimulatedWorld(self.desk, scenario, seed)
        self.coach = LessonCoach(scenario, self.world)
        self.dispatcher: SimulatedDispatcher | None = None
        self.entries: list[ev.Entry] = []
        self.limit = self.start + timedelta(minutes=scenario.minutes)
        self.is_over = self._is_finished = False
        self._told = 0
        self.catch_up()

    @property
    def traffic(self) -> list[HeardTraffic]:
        return self.world.air.traffic

    @property
    def end(self) -> datetime:
        """Sooner than its limit, once all is quiet and the last words have had their time."""
        owed, standard = self.world.air.owed, self.drill.scenario.standard
        if not (owed and self.world.is_quiet):
            return self.limit
        return min(self.limit, owed[-1].heard.at + max(standard.radio, standard.prompt))

    def catch_up(self) -> None:
        """Let everyone take in what has been stored and said."""
        if self.is_over:
            return
        news = self.desk.journal.after(len(self.entries))
        self.entries += news
        self.world.hear(news)
        if self.drill.scenario.is_lesson:
            lines = (e.event.line for e in news if isinstance(e.event, ev.Commanded))
            standing = self.desk.agenda.standing(self.desk.board, self.clock.now)
            has_prompt = any(prompt.call for prompt in standing)
            self.coach.follow([stored_verb(line, self._profile) for line in lines], has_prompt)
        if self.dispatcher:
            for traffic in self.traffic[self._told :]:
                self.dispatcher.hear(traffic)
            if news:
                self.dispatcher.look()
        self._told = len(self.traffic)

    def advance(self, to: datetime) -> Iterator[None]:
        """Yields after each step. In one second: prompts, then traffic, then the dispatcher."""
        self.catch_up()
        while not self.is_over:
            steps = [(self.desk.next_due(), self.desk.tick)]
            steps.append((self.world.air.next_at, self.world.air.play_next))
            if self.dispatcher:
                steps.append((self.dispatcher.next_at, self.dispatcher.act))
            steps.append((self.end, self._finish))
            at, step = min(((at, step) for at, step in steps if at), key=lambda pair: pair[0])
            self.clock.now = max(self.clock.now, min(at, to))
            if at > to:
                return
            step()
            self.catch_up()
            yield

    def play_out(self) -> PlayedDrill:
        while not self.is_over:
            for _ in self.advance(self.limit):
                pass
        return self.played()

    def quit(self) -> None:
        """With nothing more to come, that is to finish."""
        self.catch_up()
        if not self.is_over:
            self.is_over, self._is_finished = True, self.world.is_quiet

    def played(self) -> PlayedDrill:
        world = self.world
        return PlayedDrill(
            self.drill,
            self._profile,
            self.seed,
            self.desk.operator,
            self.is_exam,
            self._is_finished,
            self.start,
            self.clock.now,
            tuple(self.entries),
            tuple(world.rung),
            dict(world.callers),
            dict(world.officers),
            tuple(world.air.owed),
            frozenset(
                name for name, site in world.sites.items() if site.reached or site.is_on_paper
            ),
            frozenset(trip.site.name for trip in world.crews.live() if trip.is_rolling),
        )

    def _finish(self) -> None:
        self.is_over = self._is_finished = True
