"""Saying an announcement again, worded for the call as it now stands."""

from collections.abc import Sequence
from dataclasses import replace

from dispatch_tui.commands.context import CommandContext
from dispatch_tui.commands.lookup import named_call, one_of
from dispatch_tui.model import events as ev
from dispatch_tui.model.announcement import Announcement, SpokenWords
from dispatch_tui.model.call import Call
from dispatch_tui.model.errors import Refusal
from dispatch_tui.model.roster import Party
from dispatch_tui.model.status import PageReason, ReleaseReason
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.scripts import fit_for_air, script_for, worded
from dispatch_tui.rules.told import untold

_STILL_OWED = (None, ReleaseReason.REPRESENTED)


def repeat(act: CommandContext) -> None:
    """Announce again this position's last announcement, or a call's, as the call now stands."""
    if act.command.when:
        raise Refusal("An announcement cannot be back-dated.")
    said, id = _to_repeat(act)
    call = act.board.calls.get(id or "")
    closed = act.history.call(id) if id and not call else None
    if said and closed and any(each.announcement == said.id for each in closed.assignments):
        raise Refusal(f"{closed.label}, is closed, so its alert is not repeated.")
    if call and (afresh := _worded_afresh(act, call, said)):
        scene, script = afresh
        act.put_on_air(scene, script, repeats=said.id if said else "")
    elif said:
        scene = act.scene(call)  # A name may have been taken off the air since.
        parts = (
            SpokenWords(fit_for_air(scene, p.words)) if isinstance(p, SpokenWords) else p
            for p in said.parts
        )
        again = replace(said, id=f"{act.id}-{len(act.events)}", parts=tuple(parts))
        act.record(ev.Announced(again, (), act.spoken, said.id, call=id))
    else:
        raise Refusal("Nothing has been announced for that call.")


def _to_repeat(act: CommandContext) -> tuple[Announcement | None, str | None]:
    if words := act.command.words:
        unplayed = act.board.unplayed
        failed = unplayed[one_of(words[0], unplayed, "unplayed announcement")]
        return failed.announcement, failed.call
    if call := named_call(act):
        if call.last_said is None and not call.is_staffed:
            raise Refusal(f"Nothing has been announced for {call.label}.")
        return call.last_said, call.id
    if last := act.board.last_said.get(act.position):
        return last.announcement, last.call
    raise Refusal("Nothing has been announced from this position.")


def _worded_afresh(
    act: CommandContext, call: Call, said: Announcement | None
) -> tuple[RuleContext, str] | None:
    """The scene and the script to say, or None if the old words still hold."""
    owed = [each.party for group in untold(act.profile, call).values() for each in group]
    entry = act.history.first_airing(call.id, said.id) if said else None
    if entry is None or not isinstance(first := entry.event, ev.Announced):
        scene = act.scene(call, [each.party for each in call.assigned], verb="dispatch")
        return (scene, script) if (script := script_for(scene, "dispatch")) else None
    has_changed = owed or call.moments.get("updated", entry.at) >= entry.at
    script, given = first.announcement.script, dict(first.given)
    if not has_changed or script not in act.profile.manual.scripts:
        return None
    owns = [own for id in first.who if (own := call.assignment(id))]
    alerted = next((own for own in owns if own.announcement == first.announcement.id), None)
    verb = str(given.setdefault("verb", (alerted and alerted.occasion) or "announce"))
    who = [own.party for own in owns]
    if verb in tuple(PageReason):
        who = _together([own.party for own in owns if own.released in _STILL_OWED], owed)
        script = script_for(act.scene(call, who, **given), verb) or script
    then = RuleContext(act.profile, act.board, entry.at, call, who, given)
    if not who and owns:
        return None
    if worded(then, act.profile.manual.scripts[script]) == first.announcement.parts and not owed:
        return None
    return act.scene(call, who, **given), script


def _together(first: Sequence[Party], more: Sequence[Party]) -> list[Party]:
    """A unit whose whole department is among the first is not named too."""
    ids = {party.id for party in first}
    return list(dict.fromkeys((*first, *(p for p in more if p.department not in ids))))
