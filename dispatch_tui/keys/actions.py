"""The one table of keys. The footer, help, the palette and the reference page follow from it."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class KeyAction:
    """One row of the table of keys."""

    name: str
    """Typed after a slash it does the same, for a terminal that keeps the key for itself."""
    key: str
    """The usual one. `keymap` has the user's own."""
    label: str
    about: str
    in_footer: bool = False


ACTIONS = (
    KeyAction(
        "help", "f1", "Help", "Show every key and command. So does ? on an empty line.", True
    ),
    KeyAction("form", "f2", "New call", "Open the call form, or go between it and the line.", True),
    KeyAction(
        "dispatch", "f3", "Dispatch", "Dispatch the selected call's recommended units.", True
    ),
    KeyAction(
        "mend", "f4", "Mend", "Enter a refused call without its faulty field, or fetch the line."
    ),
    KeyAction("due", "f5", "Do what is due", "Do what the prompt marked ▶ offers.", True),
    KeyAction("done", "f6", "Done", "Answer the prompt marked ▶ without doing what it offers."),
    KeyAction("snooze", "f7", "Snooze", "Put the prompt marked ▶ aside for a moment."),
    KeyAction("next", "f8", "Next prompt", "Move ▶ to the next prompt."),
    KeyAction(
        "declare", "f9", "MAYDAY", "Declare a mayday at once. Who and where can follow.", True
    ),
    KeyAction("up", "pageup", "Call above", "Select the call above."),
    KeyAction("down", "pagedown", "Call below", "Select the call below."),
    KeyAction("palette", "ctrl+p", "Palette", "Find any action or command by name.", True),
    KeyAction("search", "ctrl+f", "Search", "Find a call, open or closed.", True),
    KeyAction("log", "ctrl+l", "Log", "Read the selected call's whole log.", True),
    KeyAction(
        "sheet",
        "ctrl+o",
        "Worksheet",
        "Work the mayday, or else the selected call's worksheet.",
        True,
    ),
    KeyAction("units", "ctrl+t", "Units", "List the units, and filter their pane.", True),
    KeyAction(
        "channels", "ctrl+n", "Channels", "Show each channel's use, frequency and calls.", True
    ),
    KeyAction("checklists", "ctrl+k", "Checklists", "Work through a checklist.", True),
    KeyAction("cards", "ctrl+r", "Cards", "Search the county's reference cards.", True),
    KeyAction("hush", "ctrl+x", "Stop the speaker", "Cut the announcement that is playing."),
    KeyAction(
        "again", "ctrl+g", "Say it again", "Put this position's last announcement on the air again."
    ),
    KeyAction(
        "side", "", "Fire, police or both", "Show one service at this position: /side police"
    ),
    KeyAction(
        "printer", "", "Set the printer", "Name the command that prints a sheet: /printer lp"
    ),
    KeyAction("reload", "", "Reload the profile", "Read the county's files again."),
    KeyAction("county", "", "Change county", "Work under another profile."),
    KeyAction("outage", "", "Begin an outage", "The CAD is down: take over."),
    KeyAction("catchup", "", "Catch up", "List an outage's calls, to be keyed back into the CAD."),
    KeyAction("alone", "", "Carry on alone", "When the store is lost, go on in a local copy."),
    KeyAction(
        "drills", "", "Lesson and drills", "Practice on this console. Nothing goes in its store."
    ),
    KeyAction("pause", "f10", "Pause", "Stop or start the clock of a drill, a replay or the demo."),
    KeyAction("skip", "f12", "Skip", "Move that clock on to the next event."),
    KeyAction("back", "", "Step back", "After a drill, go back one event."),
    KeyAction("faster", "", "Faster", "Double that clock's speed."),
    KeyAction("slower", "", "Slower", "Halve it."),
    KeyAction("end", "", "End the drill", "Stop here, and see the debrief."),
    KeyAction(
        "key", "", "Change a key", "Give an action a key: /key declare ctrl+y. Or: /key reset"
    ),
    KeyAction("theme", "", "Change theme", "Go from dark to light to high contrast."),
    KeyAction(
        "quit", "ctrl+q", "Quit", "Leave the console. It asks first while calls are open.", True
    ),
)

CLOCK_WORDS = ("pause", "skip", "back", "faster", "slower", "end")
BY_NAME = {action.name: action for action in ACTIONS}

LINE_KEYS = (
    ("Enter", "Carry out the line. The rows above it say first what that will do."),
    ("Tab", "Complete a command, unit, nature, street or place. Again for the next choice."),
    ("Up, Down", "Go through the lines entered before."),
    ("Esc", "Close a page, park the form, clear the line, or put away a refusal or a script."),
    ("Ctrl+W, Ctrl+U", "Erase a word, or the line."),
)

FIRST_STEPS = (
    ("call fall 4 Elm St", "Take a call, in the caller's words. So does the form: F2."),
    ("F3", "Dispatch the recommended units. To name them: d E12 T8"),
    ("/why", "See why each unit is recommended, and why a nearer one is not."),
    ("er e12", "E12 is en route. Then os, on scene, and cl, clear. Either order."),
    ("undo", "Take back the last command. To back-date one, end it with @14:05."),
)
