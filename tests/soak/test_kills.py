"""A position is killed again and again in a busy shift, and must end up as one that never was."""

import os
import random
import signal
import time
from contextlib import closing, suppress
from datetime import timedelta

import pytest

from dispatch_tui.commands.command import CommandRequest
from dispatch_tui.desk import Desk
from dispatch_tui.exchange.playback import VirtualClock
from dispatch_tui.journal.store import Store
from dispatch_tui.journal.verify import verify
from dispatch_tui.model.errors import Refusal
from tests.shift import Shift
from tests.soak.effort import effort
from tests.soak.traffic import random_line

KILLS = effort(10, 25)

pytestmark = [
    pytest.mark.skipif(not hasattr(os, "fork"), reason="It forks, to start a position quickly."),
    pytest.mark.filterwarnings("ignore:.*multi-threaded.*fork"),
]


def record_of(entries):
    return [(entry.at, entry.event) for entry in entries]


class Twin:
    """The shift that is never killed. It makes the steps, and knows the record after each."""

    def __init__(self, chance):
        self.chance, self.shift = chance, Shift("allegany")
        self.steps, self.lengths = [], [1]

    def extend_to(self, count):
        desk, clock = self.shift.desk, self.shift.clock
        while len(self.steps) < count:
            clock.now += timedelta(seconds=self.chance.choice([2, 20, 200]))
            request = CommandRequest(random_line(self.chance, desk))
            with suppress(Refusal):
                desk.submit(request)
                self.steps.append((clock.now, request))
                self.lengths.append(len(self.shift.entries))
                continue
            self.steps.append((clock.now, CommandRequest("wait")))
            self.lengths.append(len(self.shift.entries))


def work(path, twin, first, told):
    """In the child: send again all that was not confirmed, and confirm each with a byte."""
    clock = VirtualClock(twin.shift.start)
    os.write(told, b"!")
    desk = Desk(Store(path), twin.shift.desk.profile, clock, "TEST", "1")
    if signed_on := desk.board.operators.get("1"):  # As the console's settings would remember.
        desk.operator = signed_on.name
    for clock.now, request in twin.steps[first:]:
        desk.submit(request)
        os.write(told, b".")


def killed(path, twin, first):
    """How many more steps were confirmed."""
    heard, told = os.pipe()
    if (child := os.fork()) == 0:
        try:
            work(path, twin, first, told)
            time.sleep(60)
        finally:
            os._exit(1)
    os.close(told)
    with os.fdopen(heard, "rb", buffering=0) as pipe:
        said = b"".join(pipe.read(1) for _ in range(twin.chance.choice([1, 2, 4, 8])))
        time.sleep(twin.chance.random() * 0.03)
        os.kill(child, signal.SIGKILL)
        assert os.waitpid(child, 0)[1] == signal.SIGKILL, "It failed before it was killed."
        return (said + pipe.readall()).count(b".")


@pytest.mark.parametrize("seed", range(effort(1, 40)))
def test_a_kill_loses_nothing_confirmed_and_doubles_nothing(tmp_path, seed):
    path, twin, confirmed = tmp_path / "shift.db", Twin(random.Random(seed)), 0
    for _ in range(KILLS):
        twin.extend_to(confirmed + 25)
        confirmed += killed(path, twin, confirmed)
        with closing(Store(path)) as store:
            assert verify(store).faults == []
            stored = store.after(0)
        whole = twin.shift.desk.journal.after(0)
        # The same events, prompts among them, and so no timer missed or doubled.
        assert record_of(stored) == record_of(whole[: len(stored)])
        assert len(stored) >= twin.lengths[confirmed] or not confirmed
        rest = whole[len(stored) : len(stored) + 1]
        assert not (stored and rest) or rest[0].command != whole[len(stored) - 1].command
    assert confirmed >= KILLS
