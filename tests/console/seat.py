"""The real app with no terminal, on a clock that moves only when a test moves it."""

import asyncio
from contextlib import asynccontextmanager

from textual import events

from dispatch_tui.live.position import Position
from dispatch_tui.live.time_sources import TimeSource
from dispatch_tui.system.settings import Settings
from screens.app import ConsoleApp


class Seat:
    def __init__(self, app, pilot, shift):
        self.app, self.pilot, self.shift = app, pilot, shift

    async def type(self, *keys):
        """Text is typed, a newline is Enter, and `<f5>` is that key. All come with no pause."""
        for text in keys:
            is_named = text.startswith("<") and text.endswith(">")
            for key in [text[1:-1]] if is_named else text:
                name = "enter" if key == "\n" else key
                self.app.post_message(events.Key(name, key if len(name) == 1 else None))
        return await self.settle()

    async def do(self, job):
        """Change the shift behind the console's back, as time or another position would."""
        self.app.state.engine.ask(lambda position: job(self.shift))
        return await self.settle()

    async def settle(self):
        for _ in range(2):
            await self.pilot.pause()
            answered = asyncio.Event()
            if self.app.state.loaded:
                self.app.state.foresee(self.app.state.loaded)
            self.app.state.engine.ask(lambda position, it=answered: it, asyncio.Event.set)
            await asyncio.wait_for(answered.wait(), 30)
        self.app._draw()  # As the next second's tick would.
        await self.pilot.pause()
        return self.text

    @property
    def text(self):
        strips = self.app.screen._compositor.render_strips()
        return "\n".join(strip.text.rstrip() for strip in strips) + "\n"

    @property
    def line(self):
        return self.app.state.line.editor.text


@asynccontextmanager
async def seated(shift, size=(80, 24)):
    def opener(settings, loop, nudge):
        return Position(shift.desk, TimeSource(shift.desk), nudge, muted=True)

    app = ConsoleApp(opener, Settings(), ask_county=False, ask_operator=False)
    try:
        async with app.run_test(size=size) as pilot:
            seat = Seat(app, pilot, shift)
            await seat.settle()
            yield seat
    finally:
        app.finish()
