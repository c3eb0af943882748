"""What each key of the table does. One that cannot act raises a refusal that says why."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from dispatch_tui.keys.actions import CLOCK_WORDS
from dispatch_tui.keys.keymap import key_for, rebound
from dispatch_tui.model.errors import Refusal, UnusableInput, did_you_mean
from dispatch_tui.model.text import counted, listed
from screens.pages.calls import LogPage, SearchPage
from screens.pages.choices import ChoicePage
from screens.pages.drills import DrillsPage
from screens.pages.help import HelpPage, PalettePage
from screens.pages.manual import CardsPage, ChecklistsPage, StepsPage
from screens.pages.page import Page, PageHost
from screens.pages.questions import CountyPage, QuitPage
from screens.pages.resources import ChannelsPage, UnitsPage
from screens.pages.sheets import SheetPage
from widgets.log import unfinished_checklist
from widgets.styles import THEMES, TextStyle

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.profile.profile import Profile

SIDES = {"both": "all", "fire": "fire", "police": "police"}

Handler = Callable[[PageHost, str], object]
"""It is given the words, if any, that were typed after the action's name."""


def _page(kind: Callable[[PageHost, str], Page], console: PageHost, words: str) -> None:
    """A page's own key closes it again."""
    page = kind(console, words)
    page.found()  # One that needs the store is refused here, if that is not open yet.
    if type(console.page) is type(page) and not words:
        console.close_page()
    else:
        console.open_page(page)


def _form(console: PageHost, words: str) -> None:
    console.form.has_keys &= console.page is None
    console.close_page()
    console.form.toggle()


def _dispatch(console: PageHost, words: str) -> None:
    typing = "" if console.line.is_held else console.line.editor.text
    if console.form.has_keys or (console.loaded and console.view.is_call(typing)):
        raise Refusal("That would send units to another call. Enter makes this one first.")
    if words:
        _send(console, "dispatch", words)
    else:
        console.line.send("dispatch", typed=False, check=_ask_if_duplicate)


def _ask_if_duplicate(position: "Position") -> None:
    position.submitter.ask_if_duplicate(position.desk, key_for("dispatch"))


def _send(console: PageHost, verb: str, words: str) -> None:
    console.line.send(f"{verb} {words}".strip(), typed=bool(words))


def _mend(console: PageHost, words: str) -> None:
    if console.line.mend():
        console.put_page_aside()
        console.form.has_keys = False


def _answer(verb: str, console: PageHost, words: str) -> None:
    """With no verb, it does what the prompt offers."""
    if words:
        raise Refusal("That acts on the prompt marked ▶, and takes no words.")
    if console.line.is_declaring:
        raise Refusal("The mayday is still being stored. Look, and press again.")
    prompt, view = console.prompts.chosen(), console.view
    if offer := not verb and view.wording(prompt).action:
        console.line.send(offer, prompt.key, typed=False)
        return
    call = view.board.calls.get(prompt.call or "")
    if not verb and call and prompt.name in call.questions:
        console.open_page(ChoicePage(console, call, prompt.name))
        return
    line = (verb or "done", prompt.name, f"#{call.number}" if call else "", *prompt.subjects)
    console.line.send(" ".join(filter(None, line)), typed=False)


def _declare(console: PageHost, words: str) -> None:
    """The keyboard goes to the line. The form is parked, and a page comes back with its key."""
    _send(console, "mayday", words)
    if console.is_starting:
        console.line.say("The mayday's time is kept. Answer this, and it is stored.")
        return
    console.line.mark_break()
    console.form.park()
    console.put_page_aside()


def _sheet(console: PageHost, words: str) -> None:
    name = words or ("mayday" if console.has_mayday else "worksheet")
    if name not in (known := [*console.view.sheets, *console.view.own_sheets]):
        raise Refusal(f"No action /{name}.{did_you_mean(name, [*HANDLERS, *known])}")
    if isinstance(console.page, SheetPage) and not words:
        console.close_page()
    else:
        console.open_page(SheetPage(console, name))


def _printer(console: PageHost, words: str) -> None:
    if words:
        console.remember(printer=(command := "" if words == "off" else words))
        console.ask(lambda position: position.use_printer(command))
    printer = console.settings.printer
    how = f"printed by {printer}. /printer off" if printer else "not printed. /printer COMMAND"
    console.line.say(f"Sheets are saved, and {how} changes that.")


def _side(console: PageHost, words: str) -> None:
    """With no word, the next of the three."""
    names = list(SIDES)
    name = words.lower() or names[(list(SIDES.values()).index(console.view.side) + 1) % len(names)]
    if name not in SIDES:
        raise Refusal(f"A position shows {listed(SIDES, 'or')}.")
    console.remember(side=SIDES[name])
    console.ask(lambda position: position.show_side(SIDES[name]))


def _checklists(console: PageHost, words: str) -> None:
    """The one in hand; and from there, all of them."""
    name = unfinished_checklist(console.view)
    if name and not words and not isinstance(console.page, StepsPage | ChecklistsPage):
        console.open_page(StepsPage(console, name))
    else:
        _page(ChecklistsPage, console, words)


def _hush(console: PageHost, words: str) -> None:
    if not (console.view.speaker and console.view.speaker.playing):
        raise Refusal("Nothing is playing.")
    console.ask(lambda position: position.announcements.stop())


def _load(console: PageHost, name: str) -> None:
    def load(position: "Position") -> "Profile | str":
        try:
            return position.load(name)
        except UnusableInput as error:
            return str(error)

    def loaded(profile: "Profile | str") -> None:
        if isinstance(profile, str):
            first, *more = profile.split("\n")
            rest = (
                f" ({counted(len(more), 'more line')}: dispatch-tui profile check)" if more else ""
            )
            console.line.say(
                f"The old profile stays. {first}{rest}", TextStyle.WORKING | TextStyle.BOLD
            )
            return
        console.line.say(f"Profile loaded: {profile.manual.name}.", TextStyle.FREE)
        if name and console.view.is_real:
            console.remember(profile=profile.source)

    console.ask(load, loaded)


def _county(console: PageHost, words: str) -> None:
    if words:
        _load(console, words)
    else:
        console.open_page(CountyPage(console, partial(_load, console)))


def _catch_up(console: PageHost, words: str) -> None:
    console.ask(lambda position: position.begin_catch_up())
    console.open_page(SheetPage(console, "catchup"))


def _alone(console: PageHost, words: str) -> None:
    def gone(store: str) -> None:
        console.line.say(f"Working alone in {store}. Afterwards: dispatch-tui restore --merge")

    console.ask(lambda position: position.carry_on_alone(), gone)


def _control(word: str, console: PageHost, words: str) -> None:
    console.ask(
        lambda position: position.control(word), lambda said: console.line.say(said, TextStyle.KEY)
    )


def _has_unentered(console: PageHost) -> bool:
    lines = (*console.line.interrupted, console.line.editor.text)
    is_typing = console.loaded and any(map(console.view.is_call, lines))
    return bool(console.form.values or console.unentered or is_typing)


def _drills(console: PageHost, words: str) -> None:
    if console.view.is_real and (console.view.board.calls or _has_unentered(console)):
        raise Refusal("Calls are open here. Take a drill in another window: dispatch-tui drill run")
    if console.view.is_real and console.view.speaker and console.view.speaker.playing:
        raise Refusal("An announcement is on the air. Let it end first.")
    _page(DrillsPage, console, words)


def _key(console: PageHost, words: str) -> None:
    match words.lower().replace("/", "").split():
        case ["reset"]:
            console.remember(keys="")
            console.line.say("Every key is as it first was.")
        case [name, key]:
            console.remember(keys=rebound(name, key))
            console.line.say(f"{key_for(name)} is now the key for /{name}.")
        case _:
            raise Refusal("Name an action and its key: /key declare ctrl+y. Or: /key reset")


def _theme(console: PageHost, words: str) -> None:
    names = list(THEMES)
    now = names.index(console.settings.theme) if console.settings.theme in names else 0
    console.remember(theme=words if words in names else names[(now + 1) % len(names)])


def _quit(console: PageHost, words: str) -> None:
    view = console.loaded
    calls = len(view.board.calls) if view and view.is_real and not console.is_wall else 0
    unfinished = {
        f"{counted(calls, 'call')} {'is' if calls == 1 else 'are'} open.": calls,
        "A call is typed but not entered, and would be lost.": _has_unentered(console),
        "An announcement is on the air.": view and view.speaker and view.speaker.playing,
        "A mayday is not yet stored.": console.line.is_declaring or (view and view.owes_mayday),
    }
    reasons = " ".join(words for words, holds in unfinished.items() if holds)
    if reasons and not isinstance(console.page, QuitPage):
        console.open_page(QuitPage(console, reasons))
    else:
        console.leave("")


HANDLERS: dict[str, Handler] = {
    "help": partial(_page, HelpPage),
    "form": _form,
    "dispatch": _dispatch,
    "mend": _mend,
    "due": partial(_answer, ""),
    "done": partial(_answer, "done"),
    "snooze": partial(_answer, "snooze"),
    "next": lambda console, words: console.prompts.step(),
    "declare": _declare,
    "up": lambda console, words: console.ask(lambda position: position.point_along(-1)),
    "down": lambda console, words: console.ask(lambda position: position.point_along(1)),
    "palette": partial(_page, PalettePage),
    "search": partial(_page, SearchPage),
    "log": partial(_page, LogPage),
    "sheet": _sheet,
    "units": lambda console, words: _page(UnitsPage, console, words or console.unit_filter),
    "channels": partial(_page, ChannelsPage),
    "checklists": _checklists,
    "cards": partial(_page, CardsPage),
    "hush": _hush,
    "again": lambda console, words: _send(console, "repeat", words),
    "side": _side,
    "printer": _printer,
    "reload": lambda console, words: _load(console, ""),
    "county": _county,
    "outage": lambda console, words: console.begin_line(f"outage {words}"),
    "catchup": _catch_up,
    "alone": _alone,
    "drills": _drills,
    **{word: partial(_control, word) for word in CLOCK_WORDS},
    "key": _key,
    "theme": _theme,
    "quit": _quit,
}
