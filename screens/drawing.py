"""Which part of a view each pane is given to draw.

It is imported with the first view, since the first frame should not wait for the model.
"""

from collections.abc import Mapping
from datetime import datetime

import screens.actions  # noqa: F401 - so that no key waits for it
import widgets.outcome  # noqa: F401
from dispatch_tui.live.view import BoardView
from screens.console import Console
from widgets.calls import draw_active, draw_pending
from widgets.channels import draw_channels
from widgets.due import draw_due
from widgets.log import draw_call_log, draw_center_log, script_height
from widgets.pane import Pane
from widgets.radio import draw_radio
from widgets.sheet import draw_mayday
from widgets.units import draw_units


def draw_view(panes: Mapping[str, Pane], console: Console, view: BoardView, now: datetime) -> int:
    """Returns how many rows the log needs for a script."""
    draw_due(panes["due"], view, now, console.prompts.groups, console.prompts.index)
    if view.traffic is not None:
        draw_radio(panes["radio"], view.traffic, view.profile.zone)
    if view.maydays:
        draw_mayday(panes["mayday"], view.sheet("mayday"), now)
    if console.page:
        return 0
    is_wide = panes["center"].display
    draw_pending(panes["pending"], view, now, console.unentered)
    draw_active(panes["active"], view, now)
    draw_units(panes["units"], view, now, console.unit_filter)
    draw_channels(panes["channels"], view)
    draw_call_log(panes["log"], view, is_alone=not is_wide)
    if is_wide:
        draw_center_log(panes["center"], view)
    return script_height(view, panes["log"].screen.size.width // (2 if is_wide else 1) - 2)
