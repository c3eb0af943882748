"""Takes the README's picture from the real console, on the demo's shift: make picture"""

import asyncio
import os
import re
from datetime import UTC, datetime
from pathlib import Path

from dispatch_tui.live.shifts import demo_shift
from dispatch_tui.system.settings import Settings
from screens.app import ConsoleApp

_WHEN = datetime(2026, 3, 3, 19, 27, 41, tzinfo=UTC)


async def take(path: Path) -> None:
    os.environ["COLORTERM"] = "truecolor"
    os.environ.pop("NO_COLOR", None)
    app = ConsoleApp(
        lambda _, __, nudge: demo_shift(1, True, nudge, _WHEN), Settings(), False, False
    )
    async with app.run_test(size=(120, 35)) as pilot:
        await pilot.press("f3", *"er a301")
        while not (app.state.loaded and app.state.loaded.scripts):
            await pilot.pause(0.1)
        await pilot.pause(0.5)
        picture = app.export_screenshot()
    app.finish()
    # It is to look the same with no network.
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)
    picture = picture.replace("<text ", '<text xml:space="preserve" ')
    path.write_text(picture.replace("Fira Code", "Menlo, Consolas, DejaVu Sans Mono"), "utf-8")


if __name__ == "__main__":
    asyncio.run(take(Path(__file__).with_name("console.svg")))
