"""The one table of commands. Parsing, completion, help and the reference page follow from it."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from dispatch_tui.commands import (
    alerting,
    answering,
    calls,
    center,
    checklists,
    emergency,
    flags,
    incident,
    mayday,
    merging,
    modes,
    outage,
    police,
    position,
    record,
    repeating,
    roster_changes,
    statuses,
    worksheet,
)
from dispatch_tui.commands.context import CommandContext
from dispatch_tui.model.narration.units import STATUS_WORDS
from dispatch_tui.model.worksheet import COLORS
from dispatch_tui.profile.profile import Profile


@dataclass(frozen=True, slots=True)
class Verb:
    """A row of the table of commands."""

    name: str
    usage: str
    decide: Callable[[CommandContext], None]
    about: str = ""
    """Where several verbs share a function, whose docstring cannot speak for each."""
    undoable: bool = True
    gives_way: bool = False
    """A county may have had a status or a short form of this name first, and then keeps it."""
    is_emergency: bool = False
    """It goes to the likeliest call, even just after a call was refused."""

    @property
    def form(self) -> str:
        return f"{self.name} {self.usage}".strip()

    @property
    def summary(self) -> str:
        return self.about or self.decide.__doc__ or ""


_COUNTS = " ".join(f"[{color}=N]" for color in COLORS)
_CAN = '[conditions="TEXT"] [actions="TEXT"] [assessment="TEXT"] [needs="TEXT"]'

GROUPS = {
    "Calls": (
        Verb("call", 'NATURE "ADDRESS" [FIELD=…]', calls.call),
        Verb("update", "[#N] FIELD=…", calls.update),
        Verb("note", '[#N] "TEXT"', calls.note),
        Verb("merge", "#N #INTO", merging.merge),
        Verb("close", '[#N] [all] ["DISPOSITION"]', calls.close),
        Verb("reopen", "#N", calls.reopen),
        Verb("queue", "[#N] UNIT", calls.queue, gives_way=True),
        Verb("select", "#N", calls.select, undoable=False),
        Verb("flag", '"ADDRESS" "TEXT" [town="TOWN"] [days=N]', flags.flag, gives_way=True),
        Verb("unflag", '"ADDRESS" [town="TOWN"]', flags.unflag, gives_way=True),
    ),
    "Alerting": (
        Verb("prealert", "[#N]", alerting.prealert),
        Verb("dispatch", "[#N] [WHO…]", alerting.dispatch),
        Verb("alarm", '[#N] ALARM [WHO…] [stage="PLACE"] [card=NUMBER]', alerting.alarm),
        Verb("special", "[#N] WHO… [from=WHO]", alerting.special),
        Verb("fill", "[#N] UNIT [WHO…]", alerting.fill),
        Verb("repage", "[#N] [WHO…]", alerting.repage),
        Verb("divert", "[#N] UNIT…", alerting.divert),
        Verb("recall", '[#N] [WHO…] [by="NAME"]', alerting.recall),
        Verb("transfer", "UNIT DEPARTMENT", center.transfer),
        Verb("standby", "DEPARTMENT…", center.standby),
        Verb("info", '"TEXT" [to=WHO]', center.info),
        Verb("announce", '[#N] SCRIPT [text="TEXT"] [to=WHO]', center.announce),
        Verb("repeat", "[#N] [UNPLAYED]", repeating.repeat),
    ),
    "Status": (
        Verb("ack", "[#N] WHO…", statuses.answer, "Acknowledges the page."),
        Verb("accept", "[#N] WHO…", statuses.answer, "Accepts the call."),
        Verb("waiting", "[#N] WHO…", statuses.answer, "Is standing by for a crew."),
        Verb("enroute", "[#N] UNIT… [crew=N]", statuses.progress, "Is responding."),
        Verb("staged", "[#N] UNIT… [crew=N]", statuses.progress, "Is staged near the scene."),
        Verb("onscene", "[#N] UNIT… [crew=N]", statuses.progress, "Is on scene."),
        Verb("contact", "[#N] UNIT…", statuses.progress, "Has reached the patient."),
        Verb("transport", '[#N] UNIT… [to="HOSPITAL"]', statuses.progress, "Is transporting."),
        Verb("athospital", "[#N] UNIT…", statuses.progress, "Is at the hospital."),
        Verb("clear", "[#N] WHO…", statuses.free, "Has left its call, and is available."),
        Verb("available", "[#N] WHO…", statuses.free, "Is available, on the air."),
        Verb("quarters", "[#N] WHO…", statuses.free, "Is available, in quarters."),
        Verb("oos", 'WHO ["REASON"] [send=DEPARTMENT]', statuses.out_of_service),
        Verb("delayed", 'UNIT MINUTES ["REASON"]', statuses.delayed),
        Verb("next", "#N UNIT", statuses.next_call, gives_way=True),
    ),
    "Roster": (
        Verb(
            "unit",
            'ID "NAME" [type=KIND] [department=DEPARTMENT]',
            roster_changes.unit,
            gives_way=True,
        ),
        Verb("swap", "UNIT UNIT", roster_changes.swap, gives_way=True),
    ),
    "The record": (
        Verb("retime", "#N UNIT STATUS", record.retime, gives_way=True),
        Verb("strike", "#N [last]", record.strike, undoable=False, gives_way=True),
        Verb("log", '"TEXT"', record.log, gives_way=True),
    ),
    "On the scene": (
        Verb(
            "command",
            '[#N] UNIT [name="NAME"] [post="PLACE"] [face] [tactical] [stationary]',
            incident.command,
        ),
        Verb("report", '[#N] ["TEXT"]', incident.report),
        Verb("par", "[#N] [UNIT…] [start] [stop]", incident.par),
        Verb("check", "[#N] UNIT…", incident.check),
        Verb("mark", '[#N] MARK ["TEXT"]', incident.mark),
        Verb("channel", '[#N] [add] "CHANNEL"', incident.channel),
        Verb("withhold", "[#N]", incident.withhold),
        Verb("checklist", "[#N] CHECKLIST", checklists.checklist),
        Verb("step", '[#N] CHECKLIST STEP ["ANSWER"]', checklists.step),
    ),
    "Emergency": (
        Verb("mayday", '[#N] [clear] [withdraw] [UNIT] ["TEXT"]', mayday.mayday),
        Verb("lunar", '[#N] [UNIT] ["TEXT"] [FIELD=…]', mayday.lunar),
        Verb("evacuate", '[#N] ["TEXT"]', emergency.evacuate, is_emergency=True),
        Verb("button", '[#N] [UNIT] ["RADIO"]', emergency.button, is_emergency=True),
        Verb("vacate", "[#N] [back]", emergency.vacate),
    ),
    "Storm": (
        Verb("mode", 'MODE [DEPARTMENT…] [off] [reason="TEXT"]', modes.mode),
        Verb("manned", "DEPARTMENT… [off]", modes.manned),
        Verb("hold", "[#N] [all]", modes.hold),
        Verb("stack", "[#N] [all] [DEPARTMENT]", modes.stack),
        Verb("unhold", "[#N] [all]", modes.unhold),
        Verb("relayed", '["UTILITY"]', modes.relayed),
    ),
    "Large incidents": (
        Verb("assign", '[#N] UNIT… [to="ROLE"]', worksheet.assign),
        Verb("staging", '[#N] STAGING ["PLACE"]', worksheet.staging),
        Verb("can", f'[#N] UNIT ["TEXT"] {_CAN}', worksheet.can),
        Verb("triage", f"[#N] {_COUNTS}", worksheet.triage),
        Verb("patients", f'[#N] "HOSPITAL" {_COUNTS} [by=UNIT]', worksheet.patients),
        Verb("beds", f'[#N] "HOSPITAL" {_COUNTS}', worksheet.beds),
        Verb(
            "helicopter",
            '[#N] [cancel] ["NAME"] [eta=MINUTES] [zone="PLACE"]',
            worksheet.helicopter,
        ),
    ),
    "Police": (
        Verb("stop", 'UNIT "ADDRESS" [FIELD=…]', police.stop),
        Verb("returns", "[#N] [FIELD=…]", police.returns),
        Verb("assist", '[#N] [UNIT] ["ADDRESS"]', police.assist, is_emergency=True),
        Verb("tow", '[#N] [declined] ["TEXT"] [owner="COMPANY"]', police.tow),
    ),
    "The center": (
        Verb("signon", "OPERATOR", position.signon, undoable=False),
        Verb("lend", '"CHANNEL" [to="EVENT"]', center.lend),
        Verb("reclaim", '"CHANNEL"', center.reclaim),
        Verb("notice", 'NOTICE "TEXT" [date=YYYY-MM-DD]', center.notice),
        Verb("drop-notice", "NUMBER", center.drop_notice),
        Verb("spell", '"WORD"', center.spell, undoable=False),
        Verb("off-air", '"NAME"', center.off_air),
    ),
    "An outage": (
        Verb("outage", '[end] ["NAME"]', outage.outage),
        Verb("underway", 'NATURE "ADDRESS" [units="TIMES"] [FIELD=…]', outage.underway),
        Verb("keyed", '#N "CAD-NUMBER"', outage.keyed),
    ),
    "Any time": (
        Verb("done", "RULE [#N] [WHO…]", answering.done),
        Verb("snooze", "RULE [#N] [WHO…]", answering.snooze),
        Verb("stop-timer", "RULE [#N] [WHO…]", answering.stop_timer),
        Verb("interval", "RULE [#N] MINUTES", answering.interval),
        Verb("undo", "", answering.undo, undoable=False),
        Verb("wait", "", answering.wait, undoable=False),
    ),
}

VERBS = {verb.name: verb for group in GROUPS.values() for verb in group}


def verb_named(name: str, profile: Profile) -> Verb | None:
    """A county's own status is a verb too, and works like the status that it is like."""
    if name in VERBS and not VERBS[name].gives_way:
        return VERBS[name]
    if own := profile.manual.statuses.get(name):
        about = f"Is {name.replace('-', ' ')}, which counts as {STATUS_WORDS[own.like]}."
        return replace(VERBS[own.like], name=name, about=about)
    return None if name in profile.manual.short_forms else VERBS.get(name)


def verbs_of(profile: Profile) -> list[str]:
    return [*VERBS, *profile.manual.statuses]
