"""What each key of the table does. One that cannot act raises a refusal that says why."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from dispatch_tui.model.errors import Refusal, Unusable
from dispatch_tui.model.text import counted
from screens.pages.calls import Log, Search
from screens.pages.help import Help, Palette
from screens.pages.manual import Cards, Checklists, Steps
from screens.pages.page import Page
from screens.pages.questions import County, Quit
from screens.pages.resources import Channels, Units
from widgets.ink import THEMES, Ink
from widgets.log import unfinished_checklist

if TYPE_CHECKING:
    from dispatch_tui.live.position import Position
    from dispatch_tui.profile.profile import Profile
    from screens.console import Console

Handler = Callable[["Console", str], object]
"""It is given the words, if any, that were typed after the action's name."""


def _page(kind: Callable[["Console", str], Page], console: "Console", words: str) -> None:
    """A page's own key closes it again."""
    page = kind(console, words)
    page.found()  # One that needs the store is refused here, if that is not open yet.
    console.page = None if type(console.page) is type(page) and not words else page


def _form(console: "Console", words: str) -> None:
    console.form.has_keys &= console.page is None
    console.close_page()
    console.form.toggle()


def _answer(verb: str, console: "Console", words: str) -> None:
    """With no verb, it does what the prompt offers."""
    prompt, view = console.prompts.chosen(), console.view
    if offer := not verb and view.wording(prompt).action:
        console.line.send(offer, prompt.key, typed=False)
        return
    call = view.board.calls.get(prompt.call or "")
    line = (verb or "done", prompt.name, f"#{call.number}" if call else "", *prompt.subjects)
    console.line.send(" ".join(filter(None, line)), typed=False)


def _checklists(console: "Console", words: str) -> None:
    """The one in hand; and from there, all of them."""
    name = unfinished_checklist(console.view)
    if name and not words and not isinstance(console.page, Steps | Checklists):
        console.open_page(Steps(console, name))
    else:
        _page(Checklists, console, words)


def _hush(console: "Console", words: str) -> None:
    if not (console.view.speaker and console.view.speaker.playing):
        raise Refusal("Nothing is playing.")
    console.ask(lambda position: position.air.stop())


def _load(console: "Console", name: str) -> None:
    def load(position: "Position") -> "Profile | str":
        try:
            return position.load(name)
        except Unusable as error:
            return str(error)

    def loaded(profile: "Profile | str") -> None:
        if isinstance(profile, str):
            first, *more = profile.split("\n")
            count = f" ({counted(len(more), 'more line')}: dispatch-tui profile check)" * bool(more)
            console.line.say(f"The old profile stays. {first}{count}", Ink.WORKING | Ink.BOLD)
            return
        console.line.say(f"Profile loaded: {profile.manual.name}.", Ink.FREE)
        if name and not console.view.label:
            console.remember(profile=profile.source)

    console.ask(load, loaded)


def _county(console: "Console", words: str) -> None:
    if words:
        _load(console, words)
    else:
        console.open_page(County(console, partial(_load, console)))


def _theme(console: "Console", words: str) -> None:
    names = list(THEMES)
    now = names.index(console.settings.theme) if console.settings.theme in names else 0
    console.remember(theme=words if words in names else names[(now + 1) % len(names)])


def _quit(console: "Console", words: str) -> None:
    view = console.loaded
    calls = len(view.board.calls) if view and not view.label else 0
    unfinished = [
        f"{counted(calls, 'call')} {'is' if calls == 1 else 'are'} open." * bool(calls),
        "The call form is not entered, and would be lost." * bool(console.form.values),
        "An announcement is on the air." * bool(view and view.speaker and view.speaker.playing),
    ]
    if any(unfinished) and not isinstance(console.page, Quit):
        console.open_page(Quit(console, " ".join(filter(None, unfinished))))
    else:
        console.leave()


HANDLERS: dict[str, Handler] = {
    "help": partial(_page, Help),
    "form": _form,
    "send": lambda console, words: console.line.send("dispatch", typed=False),
    "mend": lambda console, words: console.line.mend(),
    "due": partial(_answer, ""),
    "done": partial(_answer, "done"),
    "snooze": partial(_answer, "snooze"),
    "next": lambda console, words: console.prompts.step(),
    "up": lambda console, words: console.ask(lambda position: position.point_along(-1)),
    "down": lambda console, words: console.ask(lambda position: position.point_along(1)),
    "palette": partial(_page, Palette),
    "search": partial(_page, Search),
    "log": partial(_page, Log),
    "units": lambda console, words: _page(Units, console, words or console.unit_filter),
    "channels": partial(_page, Channels),
    "checklists": _checklists,
    "cards": partial(_page, Cards),
    "hush": _hush,
    "reload": lambda console, words: _load(console, ""),
    "county": _county,
    "theme": _theme,
    "quit": _quit,
}
