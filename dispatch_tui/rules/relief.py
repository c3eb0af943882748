"""Where the other traffic goes while a mayday holds a channel."""

from dispatch_tui.model.board import Board
from dispatch_tui.profile.profile import Profile


def relief_for(profile: Profile, board: Board, channel: str) -> str:
    """Where a held channel's other traffic goes: the first of its relief that no mayday holds."""
    held = {mayday.channel for _, mayday in board.maydays}
    known = profile.manual.channels.get(channel)
    return next((name for name in (known.relief if known else ()) if name not in held), "")
