"""Which channel a call gets: the first rule that matches gives an ordered pool."""

from dataclasses import dataclass, replace

from dispatch_tui.model.board import Board
from dispatch_tui.profile.manual import ChannelRule
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.context import RuleContext


@dataclass(frozen=True, slots=True)
class ChannelChoice:
    rule: str
    channels: tuple[str, ...]
    crowded: bool = False
    """The pool had none free, so the call is on its least busy channel."""


def allot(scene: RuleContext) -> ChannelChoice:
    """The call's channels, now that more has been sent to it. It keeps those that it has."""
    call = scene.call
    rules = scene.profile.manual.channel_rules
    allotment = ChannelChoice(call.channel_rule, call.channels)
    matching = ((id, rule) for id, rule in rules.items() if not rule.adds and scene.meets(rule))
    id, rule = next(matching, ("", None))
    may_move = call.channel_rule not in ("", id) and not call.open_maydays
    if rule and (not call.channels or (rule.moves and may_move)):
        channel, crowded = _draw(scene, rule)
        allotment = ChannelChoice(id, (*rule.also, channel), crowded)
    for rule in rules.values():
        if rule.adds and scene.meets(rule) and not set(rule.pool) & set(allotment.channels):
            allotment = replace(allotment, channels=(_draw(scene, rule)[0], *allotment.channels))
    return allotment


def _draw(scene: RuleContext, rule: ChannelRule) -> tuple[str, bool]:
    def others(channel: str) -> int:
        return sum(other.id != scene.call.id for other in scene.board.on_channel(channel))

    held = {mayday.channel for call, mayday in scene.board.maydays if call.id != scene.call.id}
    best = rule.pool[0]
    if not rule.shared:
        best = min(rule.pool, key=lambda c: (c in held, others(c), c in scene.board.lent))
    if best in held:
        best = relief_for(scene.profile, scene.board, best) or best
    return best, best in held or (not rule.shared and others(best) > 0)


def relief_for(profile: Profile, board: Board, channel: str) -> str:
    """Where a held channel's other traffic goes: the first of its relief that no mayday holds."""
    held = {mayday.channel for _, mayday in board.maydays}
    known = profile.manual.channels.get(channel)
    return next((name for name in (known.relief if known else ()) if name not in held), "")
