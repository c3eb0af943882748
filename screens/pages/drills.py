"""The way into the training room."""

from collections.abc import Sequence
from functools import cached_property, partial

from screens.pages.page import Item, Page
from widgets.ink import Ink
from widgets.rows import cell


class Drills(Page):
    title = "The lesson and the drills"
    enter = "Start"

    def items(self) -> Sequence[Item]:
        return self._drills

    @cached_property
    def _drills(self) -> list[Item]:
        from dispatch_tui.drill.catalogue import drills

        return [
            Item(
                [
                    (cell(drill.name, 20), Ink.BOLD),
                    (drill.title, Ink.PLAIN),
                    (f"  {drill.profile}, {drill.minutes} min", Ink.DIM),
                ],
                partial(self.console.leave, drill.name),
            )
            for drill in drills()
        ]
