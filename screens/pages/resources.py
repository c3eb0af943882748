"""The pages about what there is to send and to talk on: units and channels."""

from collections.abc import Sequence

from screens.pages.page import Item, TextPage
from widgets.channels import channel_row, channels_in_use_first
from widgets.ink import Ink
from widgets.units import facts_of, unit_row, units_matching


class Units(TextPage):
    title = "Units"
    label = "filter"
    empty = "No unit fits. Try an id, a kind, a department, a status, free, busy, out or #12."
    enter = "Filter the pane"

    def found(self) -> Sequence[Item]:
        view = self.console.view
        units, now = units_matching(view, self.editor.text), view.clock()
        letters = max((len(unit.id) for unit in units), default=0)
        longest = min(24, max((len(unit.name) for unit in units), default=0))
        return [
            Item(
                [
                    *unit_row(*facts_of(view.board, unit.id, now), 30, letters),
                    (f"  {unit.name:<{longest}}", Ink.PLAIN),
                    (f"  {' '.join(unit.kinds)}, department {unit.department}", Ink.DIM),
                ]
            )
            for unit in units
        ]

    def entered(self) -> None:
        self.console.unit_filter = self.editor.text.strip()
        super().entered()


class Channels(TextPage):
    title = "Channels"

    def items(self) -> Sequence[Item]:
        uses = channels_in_use_first(self.console.view)
        letters = max((len(use.name) for use in uses), default=0)
        return [Item(channel_row(use, min(self.width, 100), letters)) for use in uses]
