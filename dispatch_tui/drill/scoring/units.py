"""Who was sent, and on which channel, against the county's plans and channel rules."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from dispatch_tui.drill.incidents import TrueIncident
from dispatch_tui.drill.scoring.check import ScoreArea, ScoreCheck
from dispatch_tui.drill.scoring.played import PlayedCommand, PlayedDrill
from dispatch_tui.model import events as ev
from dispatch_tui.model.call import Call
from dispatch_tui.model.roster import Party
from dispatch_tui.model.text import listed
from dispatch_tui.profile.profile import Profile
from dispatch_tui.rules.channels import allot
from dispatch_tui.rules.context import RuleContext
from dispatch_tui.rules.order import priority
from dispatch_tui.rules.places import can_serve
from dispatch_tui.rules.recommend import plan_for, recommend
from dispatch_tui.rules.schedule import PromptSchedule

_PLAN = "Response plan"
_FEW = 3


def stands_for(profile: Profile, sent: Party, wanted: Party, kinds: Sequence[str] = ()) -> bool:
    """As good as the one wanted: from the same department, and able to do its work."""
    if sent == wanted or sent.department != wanted.department:
        return sent == wanted
    if not (sent.is_unit and wanted.is_unit):
        return True
    needed = [kind for kind in kinds if can_serve(profile, wanted, kind)] or wanted.kinds[:1]
    return any(can_serve(profile, sent, kind) for kind in needed)


def _as_known(incident: TrueIncident, call: Call) -> Call:
    """With what was left out filled in. A wrong type or address is a finding of its own."""
    details = replace(call.details, level=incident.story.level or call.details.level)
    if not details.box and incident.may_be_in(details):
        details = replace(details, box=incident.box.id, town=incident.box.town)
    return replace(call, details=details)


def units_check(
    played: PlayedDrill, incident: TrueIncident, call: Call, first: PlayedCommand
) -> ScoreCheck:
    profile, known = played.profile, _as_known(incident, call)
    wanted = list(recommend(profile, first.before, known).parties)
    due = f"{listed(p.id for p in wanted) or 'Whoever is nearest'} to {incident.address}."
    check = ScoreCheck(ScoreArea.UNITS, "units", _PLAN, 10, first.at, due, done=first.at)
    if first.all(ev.RipAndRun):
        return replace(check, due=f"{incident.address} goes to its station on paper.")
    kinds, missing, extra = list(plan_for(profile, known, None, first.before)), [*wanted], []
    for move in played.moves:
        if not (sent := move.sent(call.id)):
            continue
        if move.at <= first.at + played.dispatch_rule[1]:
            for party in sorted(sent, key=lambda party: party not in wanted):
                met = [w for w in missing if w == party] or [
                    w for w in missing if _serves(profile, move, known, party, w, kinds)
                ]
                for each in met[:1] if party.is_unit else met:
                    missing.remove(each)
                if met:
                    sent.remove(party)
        extra += sent[_warranted(played, incident, move, call.id) + (not wanted) * len(kinds) :]
    faults = [f"{listed(p.id for p in missing)} not sent"] * bool(missing)
    if len(extra) > max(_FEW, len(wanted)):
        happened = f"{len(extra)} more were sent than anything called for, stripping the county."
        return replace(check, rule="over-sending").failed(happened, critical=True)
    faults += [f"{listed(p.id for p in extra)} sent without cause"] * bool(extra)
    lost = min(check.points, 5 * len(missing) + 3 * len(extra))
    return check.failed("; ".join(faults) + ".", lost=lost) if faults else check


def _serves(
    profile: Profile,
    move: PlayedCommand,
    call: Call,
    sent: Party,
    wanted: Party,
    kinds: Sequence[str],
) -> bool:
    """A unit may also be taken from a lesser call."""
    if (left := move.before.call_of(sent.id)) and priority(profile, left) > priority(profile, call):
        return stands_for(profile, replace(sent, department=wanted.department), wanted, kinds)
    return stands_for(profile, sent, wanted, kinds)


def _warranted(played: PlayedDrill, incident: TrueIncident, move: PlayedCommand, id: str) -> int:
    """How many this command had cause to send, beyond the first assignment."""
    profile, board = played.profile, move.before
    call, count = board.calls[id], len(move.sent(id))
    if move.verb == "fill" or call.is_emergency:
        return count
    raised = [p for m in played.moves if m.at <= move.at for p in m.all(ev.PromptRaised, id)]
    agenda = PromptSchedule(profile)
    offers = [len(p.offer(profile, board, move.at)) for p in agenda.standing(board, move.at)]
    # One that was put away first, and then acted on, is as good as one that stands.
    offers += [
        sum(profile.roster.party(word) is not None for word in prompt.action.split()[1:])
        for prompt in raised
        if prompt.action and prompt.rule != played.dispatch_rule[0]
        if move.at - prompt.due <= 3 * played.standard.prompt
    ]
    asked = [o.value for o in played.owed if o.verb == "alarm" and o.incident == incident.name]
    offers += [
        sum(plan_for(profile, call, alarm).values()) for alarm in asked if move.verb == "alarm"
    ]
    if "dispatched" in call.moments:
        offers.append(len(recommend(profile, board, call).parties))
    return max(offers, default=0)


def channel_check(played: PlayedDrill, incident: TrueIncident, id: str) -> Iterator[ScoreCheck]:
    """Any channel of the rule's pool will do, and so will a wrong one that is changed at once."""
    check: ScoreCheck | None = None
    for move in played.moves:
        call = move.after.calls.get(id)
        is_free_choice = not move.after.maydays and move.verb not in ("vacate", "merge")
        if not (call and move.all(ev.ChannelsSet, id) and is_free_choice):
            continue
        if check and check.lost and move.at > check.at + played.dispatch_rule[1]:
            break
        bare = replace(_as_known(incident, call), channels=(), channel_rule="")
        allotted = allot(RuleContext(played.profile, move.after, move.at, bare))
        if rule := played.profile.manual.channel_rules.get(allotted.rule):
            level = f", at {bare.details.level} level," if bare.details.level else ""
            due = f"{incident.address}{level} goes on {listed(allotted.channels)}."
            check = ScoreCheck(
                ScoreArea.UNITS, "channel", rule.source, 5, move.at, due, done=move.at
            )
            # One that a wrong level led to may be in the pool too, as a last resort.
            pool = rule.pool if bare.details.level == call.details.level else allotted.channels[-1:]
            pool = rule.pool if move.verb == "channel" else pool
            if set(call.channels).isdisjoint(pool) or not set(rule.also) <= set(call.channels):
                check = check.failed(f"It was put on {listed(call.channels)}.")
    if check:
        yield check
