"""What will keep a pager shut, or open the wrong one, found before an alert depends on it."""

from collections.abc import Iterator, Mapping
from itertools import combinations

from dispatch_tui.audio.pagers import Pager
from dispatch_tui.counties.pagers import pagers_of
from dispatch_tui.model.text import listed
from dispatch_tui.profile.profile import Profile

_TOLERANCE = 0.015
"""How far off a pager may still answer. Neighboring Quick Call II tones are 2.7% apart."""


def tone_doubts(profile: Profile) -> Iterator[str]:
    pagers = pagers_of(profile.roster)
    silent = [id for id, each in pagers.items() if not (_tones(each) or each.fault)]
    if silent:
        subject = (
            f"Departments {listed(silent)} have" if silent[1:] else f"Department {silent[0]} has"
        )
        yield f"{subject} no tones: an alert is spoken, and opens no pager."
    yield from clashes({f"Department {id}": pager for id, pager in pagers.items()})


def tone_faults(profile: Profile) -> Iterator[str]:
    users = pagers_of(profile.roster).items()
    for fault in profile.sound.faults:
        ids = [id for id, pager in users if pager.fault == fault]
        yield fault + (f" Department {listed(ids)} cannot be paged." if ids else "")


def clashes(pagers: Mapping[str, Pager]) -> Iterator[str]:
    sharing: dict[tuple[float, ...], list[str]] = {}
    for name, pager in pagers.items():
        if tones := _tones(pager):
            sharing.setdefault(tones, []).append(name)
    for tones, names in sharing.items():
        if names[1:]:
            yield f"{listed(names)} would open each other's pagers: each has {_hertz(tones)}."
    for one, other in combinations(sorted(sharing, key=len), 2):
        if not _near(one[-1], other[-1]):
            continue
        first, second = listed(sharing[one]), listed(sharing[other])
        if len(one) < len(other):
            yield (
                f"The long tone of {first}, {_hertz(one)}, is a group call to the pagers of "
                f"{second}, {_hertz(other)}."
            )
        elif _near(one[0], other[0]):
            yield (
                f"{first} and {second} would open each other's pagers: "
                f"{_hertz(one)} is within {_TOLERANCE:.1%} of {_hertz(other)}."
            )


def _tones(pager: Pager) -> tuple[float, ...]:
    return tuple(hz for hz in (pager.tone_a, pager.tone_b) if hz)


def _near(one: float, other: float) -> bool:
    return abs(one - other) <= _TOLERANCE * min(one, other)


def _hertz(tones: tuple[float, ...]) -> str:
    return f"{' then '.join(f'{hz:g}' for hz in tones)} Hz"
