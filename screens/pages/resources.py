"""The pages about what there is to send and to talk on: units and channels."""

from collections.abc import Sequence

from screens.pages.page import PageItem, TextPage
from widgets.channels import channel_row, channels_in_use_first
from widgets.styles import TextStyle
from widgets.units import facts_of, unit_row, units_matching


class UnitsPage(TextPage):
    title = "Units"
    label = "filter"
    empty = "No unit fits. Try an id, a kind, a department, a status, free, busy, out or #12."
    enter = "Filter the pane"

    def found(self) -> Sequence[PageItem]:
        view = self.console.view
        units, now = units_matching(view, self.editor.text), view.clock()
        letters = max((len(unit.id) for unit in units), default=0)
        longest = min(24, max((len(unit.name) for unit in units), default=0))
        return [
            PageItem(
                [
                    *unit_row(*facts_of(view.board, unit.id, now), 30, letters),
                    (f"  {unit.name:<{longest}}", TextStyle.PLAIN),
                    (f"  {' '.join(unit.kinds)}, department {unit.department}", TextStyle.DIM),
                ]
            )
            for unit in units
        ]

    def entered(self) -> None:
        self.console.unit_filter = self.editor.text.strip()
        super().entered()


class ChannelsPage(TextPage):
    title = "Channels"

    def items(self) -> Sequence[PageItem]:
        uses = channels_in_use_first(self.console.view)
        letters = max((len(use.name) for use in uses), default=0)
        return [PageItem(channel_row(use, min(self.width, 100), letters)) for use in uses]
