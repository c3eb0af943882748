"""Works out the notes that a script's tone, such as `page 12` or `warble 5`, stands for."""

from collections.abc import Iterator, Mapping
from itertools import cycle

from dispatch_tui.audio.catalog import (
    HIGHEST_HZ,
    LONGEST_SECONDS,
    LOWEST_HZ,
    SHORTEST_SECONDS,
    PageTiming,
    SirenTiming,
    ToneCatalog,
    ToneNote,
    TonePattern,
)
from dispatch_tui.audio.pagers import Pager
from dispatch_tui.model.errors import UnusableInput, did_you_mean

_MOST_BEEPS = 20

_DTMF = {
    digit: (row, column)
    for row, digits in zip((697, 770, 852, 941), ("123A", "456B", "789C", "*0#D"), strict=True)
    for column, digit in zip((1209, 1336, 1477, 1633), digits, strict=True)
}


def pattern_for(
    tone: str, pagers: Mapping[str, Pager], catalogue: ToneCatalog
) -> TonePattern | None:
    """None is for a department with nothing to sound. A faulty tone raises `UnusableInput`."""
    name, _, argument = tone.strip().partition(" ")
    argument = argument.strip()
    if name in ("page", "siren"):
        if not argument:
            raise UnusableInput(f'The tone "{name}" needs a department, as in "{name} 12".')
        pager = pagers.get(argument, Pager(None, None))
        if name == "page":
            return _page(argument, pager, catalogue.page)
        return _siren(argument, pager, catalogue.siren)
    if name not in catalogue.tones:
        raise UnusableInput(f'No tone "{name}".{did_you_mean(name, catalogue.names)}')
    pattern = catalogue.tones[name]
    match pattern.argument:
        case "count":
            return _counted(name, argument, pattern)
        case "seconds":
            return _timed(name, argument, pattern)
    if argument:
        raise UnusableInput(f'The tone "{name}" takes nothing after its name: drop "{argument}".')
    return pattern


def _page(department: str, pager: Pager, timing: PageTiming) -> TonePattern | None:
    if pager.fault:
        raise UnusableInput(f"Department {department} cannot be paged. {pager.fault}")
    is_group = pager.tone_a is None or pager.tone_b is None
    notes = []
    for hz, own_seconds, usual_seconds in (
        (pager.tone_a, pager.a_seconds, timing.a_seconds),
        (pager.tone_b, pager.b_seconds, timing.b_seconds),
    ):
        if hz is None:
            continue
        seconds = own_seconds or (timing.group_seconds if is_group else usual_seconds)
        if not LOWEST_HZ <= hz <= HIGHEST_HZ:
            raise UnusableInput(
                f"Department {department} cannot be paged at {hz:g} Hz: "
                f"give a tone from {LOWEST_HZ} to {HIGHEST_HZ} Hz."
            )
        if not SHORTEST_SECONDS <= seconds <= LONGEST_SECONDS:
            raise UnusableInput(
                f"Department {department} cannot be paged for {seconds:g} seconds: "
                f"give a length from {SHORTEST_SECONDS} to {LONGEST_SECONDS}."
            )
        notes.append(ToneNote(hz=(hz,), seconds=seconds))
    return TonePattern(notes=tuple(notes), pause=timing.pause) if notes else None


def _siren(department: str, pager: Pager, timing: SirenTiming) -> TonePattern | None:
    notes = []
    for digit in "".join(pager.siren.upper().split()):
        if digit not in _DTMF:
            raise UnusableInput(
                f'The siren code of department {department} holds "{digit}": '
                "use only 0 to 9, A to D, * and #."
            )
        notes.append(ToneNote(hz=_DTMF[digit], seconds=timing.digit_seconds))
        notes.append(ToneNote(seconds=timing.gap_seconds))
    return TonePattern(notes=tuple(notes), pause=timing.pause) if notes else None


def _counted(name: str, argument: str, pattern: TonePattern) -> TonePattern:
    count = _number(argument)
    if not (count.is_integer() and 1 <= count <= _MOST_BEEPS):
        raise UnusableInput(f'The tone "{name}" needs a count from 1 to {_MOST_BEEPS}: "{name} 3".')
    return pattern.model_copy(update={"notes": pattern.notes * int(count)})


def _timed(name: str, argument: str, pattern: TonePattern) -> TonePattern:
    seconds = _number(argument)
    if not SHORTEST_SECONDS <= seconds <= LONGEST_SECONDS:
        raise UnusableInput(
            f'The tone "{name}" needs its seconds, up to {LONGEST_SECONDS}: "{name} 3".'
        )
    return pattern.model_copy(update={"notes": tuple(_fill(pattern, seconds)), "repeat": 1})


def _fill(pattern: TonePattern, seconds: float) -> Iterator[ToneNote]:
    for note in cycle(pattern.notes):
        if seconds < SHORTEST_SECONDS:
            return
        yield ToneNote(hz=note.hz, seconds=min(note.seconds, seconds))
        seconds -= note.seconds


def _number(argument: str) -> float:
    try:
        return float(argument)
    except ValueError:
        return 0.0
