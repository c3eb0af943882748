"""Starting the screen. What is slow to import is left to the engine thread."""

import gc
import os
import sys
from asyncio import AbstractEventLoop
from dataclasses import replace
from typing import TYPE_CHECKING

import click

from dispatch_tui.cli.options import db_option, profile_option
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.live.engine_thread import Callback
from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.model.text import one_line
from dispatch_tui.system.settings import Settings

if TYPE_CHECKING:
    from dispatch_tui.exchange.replay import LogReplay
    from dispatch_tui.live.position import Position
    from dispatch_tui.profile.profile import Profile
    from screens.app import ShiftOpener


def open_console(
    profile: str | None,
    db: StoreLocation | None,
    operator: str | None,
    position: str | None,
    mute: bool,
) -> None:
    def opener(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> "Position":
        from dispatch_tui.live.shifts import RealShift

        name = one_line(position or "").strip()
        return RealShift(settings, loop, nudge, mute).open(profile, db, name)

    def settings() -> Settings:
        """Read afresh each time, since the console remembers the answers to its questions."""
        saved = Settings.load()
        return replace(saved, operator=one_line(operator or "").strip() or saved.operator)

    while True:
        given = settings()
        knows_county = bool(profile or given.profile or (db and db.exists()))
        if not (drill := show(opener, given, not knows_county, not given.operator)):
            return
        while drill:  # And any other that is chosen from it.
            drill = _take_drill(drill, settings(), mute)


def _take_drill(name: str, settings: Settings, mute: bool) -> str:
    from dispatch_tui.live.drill_shifts import drill_shift

    def opener(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> "Position":
        return drill_shift(name, settings.operator, nudge, mute)

    return show(opener, settings, ask_operator=not settings.operator)


@click.command()
@profile_option
@db_option
def wall(profile: str | None, db: StoreLocation | None) -> None:
    """Show a store's board on a wall. It changes nothing, and makes no sound.

    \b
    Example:
      dispatch-tui wall --db postgresql://dispatch@server/room
    """

    def opener(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> "Position":
        from dispatch_tui.live.shifts import wall_board

        return wall_board(profile, db, nudge)

    show(opener, Settings.load())


def watch_replay(county: "Profile", replay: "LogReplay", speed: float) -> None:
    from dispatch_tui.live.shifts import replayed_shift

    show(lambda _, __, nudge: replayed_shift(county, replay.cues, speed, nudge), Settings.load())


def watch_demo(speed: float, mute: bool) -> None:
    def opener(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> "Position":
        from dispatch_tui.live.shifts import demo_shift

        return demo_shift(speed, mute, nudge)

    show(opener, Settings.load())


def show(
    opener: "ShiftOpener", settings: Settings, ask_county: bool = False, ask_operator: bool = False
) -> str:
    """Returns the name of the drill that the console was left for, if it was."""
    if not (sys.stdin.isatty() and sys.stdout.isatty()):
        raise UnusableInput(
            "The console needs a terminal. To play a script without one: dispatch-tui run"
        )
    # Textual reads these as it is imported: a frame need not wait, nor Escape for what may follow.
    os.environ.setdefault("TEXTUAL_FPS", "500")
    os.environ.setdefault("ESCDELAY", "35")
    gc.disable()
    from screens.app import ConsoleApp

    def open_and_freeze(settings: Settings, loop: AbstractEventLoop, nudge: Callback) -> "Position":
        """What starting up makes is never garbage, and to look through it would pause a key."""
        position = opener(settings, loop, nudge)
        gc.freeze()
        gc.enable()
        return position

    app = ConsoleApp(open_and_freeze, settings, ask_county, ask_operator)
    try:
        app.run(mouse=False)
    finally:
        left = app.finish()
    if left:
        print("Typed, but not entered:", *left, sep="\n  ", file=sys.stderr)
    if app.failure:
        raise UnusableInput(app.failure)
    return app.return_value or ""
