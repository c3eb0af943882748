"""Everything that can happen. An event holds its outcome, so history needs no profile to read.

Each topic's events are folded by its namesake in `fold`, and worded by its namesake in `narration`.
These shapes are the store's format. A new field needs a default; none may be renamed or removed.
"""

from dispatch_tui.model.events.announcements import *
from dispatch_tui.model.events.calls import *
from dispatch_tui.model.events.center import *
from dispatch_tui.model.events.emergency import *
from dispatch_tui.model.events.entry import *
from dispatch_tui.model.events.outage import *
from dispatch_tui.model.events.prompts import *
from dispatch_tui.model.events.units import *
