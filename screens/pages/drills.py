"""The way into the training room."""

from collections.abc import Sequence
from functools import cached_property, partial

from screens.pages.page import Page, PageItem
from widgets.rows import cell
from widgets.styles import TextStyle


class DrillsPage(Page):
    title = "The lesson and the drills"
    enter = "Start"

    def items(self) -> Sequence[PageItem]:
        return self._drills

    @cached_property
    def _drills(self) -> list[PageItem]:
        from dispatch_tui.drill.catalog import drills

        return [
            PageItem(
                [
                    (cell(drill.name, 20), TextStyle.BOLD),
                    (drill.title, TextStyle.PLAIN),
                    (f"  {drill.profile}, {drill.minutes} min", TextStyle.DIM),
                ],
                partial(self.console.leave, drill.name),
            )
            for drill in drills()
        ]
