"""Which channel a call gets: the first rule that matches gives an ordered pool."""

from collections.abc import Iterable
from dataclasses import dataclass, replace

from dispatch_tui.profile.manual import ChannelRule
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.relief import relief_for


@dataclass(frozen=True, slots=True)
class ChannelChoice:
    rule: str
    channels: tuple[str, ...]
    crowded: bool = False
    """The pool had none free, so the call is on its least busy channel."""


def allot(scene: RuleContext, is_raised: bool = False) -> ChannelChoice:
    """The call's channels as it now stands. It keeps those that it has, unless a rule moves it.

    A call that `is_raised` before anyone has arrived gets what a new call like it would.
    """
    call, rules = scene.call, scene.profile.manual.channel_rules
    choice = ChannelChoice(call.channel_rule, call.channels)
    may_move = bool(call.channel_rule) and not call.open_maydays
    matching = ((id, rule) for id, rule in scene.fitting("channel_rules", rules) if not rule.adds)
    id, rule = next(matching, ("", None)) if may_move or not call.channels else ("", None)
    if rule and (not call.channels or _moves(scene, id, rule, is_raised)):
        channel, crowded = _draw(scene, rule) or _spare(scene, (rule for _, rule in matching))
        choice = ChannelChoice(id, (*rule.also, channel or rule.pool[0]), crowded)
    for rule in rules.values():
        if rule.adds and scene.meets(rule) and not set(rule.pool) & set(choice.channels):
            added, _ = _draw(scene, rule) or (rule.pool[0], True)
            choice = replace(choice, channels=(added, *choice.channels))
    return choice


def _moves(scene: RuleContext, id: str, rule: ChannelRule, is_raised: bool) -> bool:
    call, old = scene.call, scene.profile.manual.channel_rules.get(scene.call.channel_rule)
    if id == call.channel_rule or (old and (old.pool, old.also) == (rule.pool, rule.also)):
        return False
    return rule.moves or (is_raised and "arrived" not in call.moments)


def _draw(scene: RuleContext, rule: ChannelRule) -> tuple[str, bool] | None:
    """A channel, and whether it is crowded. None if maydays hold all that the rule can give."""
    board, rules = scene.board, scene.profile.manual.channel_rules

    def rivals(channel: str) -> int:
        """The other calls on it; or, for a rule that shares, those that have it to themselves."""
        others = (other for other in board.on_channel(channel) if other.id != scene.call.id)
        owns = (rules.get(other.channel_rule) for other in others)
        return sum(not rule.shared or (own is not None and not own.shared) for own in owns)

    if not (pool := [name for name in rule.pool if name not in _held(scene)]):
        relief = relief_for(scene.profile, board, rule.pool[0])
        return (relief, not rule.shared and rivals(relief) > 0) if relief else None
    if rule.shared:
        return (pool[0] if len(pool) == 1 else min(pool, key=lambda c: bool(rivals(c)))), False
    best = min(pool, key=lambda channel: (rivals(channel), channel in board.lent))
    return best, rivals(best) > 0


def _spare(scene: RuleContext, later: Iterable[ChannelRule]) -> tuple[str, bool]:
    """What a later rule gives, or else the county's least busy channel that no mayday holds."""
    if drawn := next(filter(None, (_draw(scene, rule) for rule in later)), None):
        return drawn
    rules = scene.profile.manual.channel_rules.values()
    pools = dict.fromkeys(c for rule in rules if not rule.adds for c in rule.pool)
    free = [name for name in pools if name not in _held(scene)]
    return min(free, key=lambda name: len(scene.board.on_channel(name)), default=""), True


def _held(scene: RuleContext) -> set[str]:
    return {mayday.channel for call, mayday in scene.board.maydays if call.id != scene.call.id}
