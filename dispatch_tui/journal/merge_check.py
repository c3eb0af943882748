"""The last look at a merged board, against the two that it was made from."""

from collections.abc import Container, Iterator
from itertools import combinations

from dispatch_tui.model.board import Board
from dispatch_tui.model.call import Call


def clashes(
    merged: Board, sides: tuple[Board, Board], shared: Container[str]
) -> Iterator[tuple[Call, str]]:
    """Two calls that each side gave the same channel, not knowing of the other."""
    for channel in dict.fromkeys(name for call in merged.calls.values() for name in call.channels):
        known = [{call.id for call in side.on_channel(channel)} for side in sides]
        pairs = () if channel in shared else combinations(merged.on_channel(channel), 2)
        for one, other in pairs:
            if not any({one.id, other.id} <= ids for ids in known):
                yield other, f"#{one.number} and #{other.number} were both put on {channel}."


def endings(merged: Board, side: Board, by: str) -> Iterator[tuple[str, str]]:
    """Each call and mayday that was open on that side and no longer is, with its call's id."""
    still_open = [mayday for _, mayday in merged.maydays]
    for call in side.calls.values():
        for mayday in call.open_maydays:
            if not any(m.declared == mayday.declared or m.who == mayday.who for m in still_open):
                yield call.id, f"The mayday of {mayday.who} was ended by {by}."
        if call.id not in merged.calls:
            yield call.id, f"{call.details.address} was closed by {by}."
