"""Every sheet, by name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call
from dispatch_tui.model.events import Entry
from dispatch_tui.profile.profile import Profile
from dispatch_tui.sheets.casualties import casualties
from dispatch_tui.sheets.handover import handover
from dispatch_tui.sheets.mayday import mayday_sheet
from dispatch_tui.sheets.outage import roll_call
from dispatch_tui.sheets.reasons import reasons_sheet
from dispatch_tui.sheets.sheet import Sheet
from dispatch_tui.sheets.storm import damage_report, modes_sheet
from dispatch_tui.sheets.timeline import timeline
from dispatch_tui.sheets.tows import tow_sheet
from dispatch_tui.sheets.worksheet import worksheet


@dataclass(frozen=True, slots=True)
class SheetKind:
    title: str
    summary: str
    of_board: Callable[[Profile, Board, Call | None, datetime], Sheet] | None
    """None for the timeline, which is made from a call's entries."""

    def build(
        self,
        profile: Profile,
        board: Board,
        call: Call | None,
        now: datetime,
        entries: Sequence[Entry] = (),
    ) -> Sheet:
        """`call` is the selected one, and `entries` are its own."""
        if self.of_board is None:
            return timeline(profile, entries)
        return self.of_board(profile, board, call, now)


SHEETS = {
    "mayday": SheetKind(
        "Mayday", "The clock, the broadcast, resources, LUNAR and PAR.", mayday_sheet
    ),
    "worksheet": SheetKind(
        "Worksheet", "Command, posts, PAR, benchmarks and CAN reports.", worksheet
    ),
    "why": SheetKind("Why these units", "Each unit offered, and each passed over.", reasons_sheet),
    "casualties": SheetKind(
        "Casualties", "Patients by colour and hospital; the helicopter.", casualties
    ),
    "timeline": SheetKind("Timeline", "The selected call, for its after-action report.", None),
    "modes": SheetKind("Modes", "What each mode changes, the roll, and held calls.", modes_sheet),
    "damage": SheetKind("Damage report", "Wires and poles to relay, by utility.", damage_report),
    "tows": SheetKind("Tow rotation", "Whose turn it is, and the selected call's tows.", tow_sheet),
    "rollcall": SheetKind(
        "Roll call",
        "In an outage, the units whose status is not known.",
        lambda profile, board, call, now: roll_call(profile, board),
    ),
    "handover": SheetKind(
        "Handover", "Open calls, prompts, units out, modes and notices.", handover
    ),
}
