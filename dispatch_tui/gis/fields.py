"""Works out which of a layer's fields holds what, from their headings and their values."""

import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import product

from dispatch_tui.addresses.parts import HouseNumber
from dispatch_tui.gis.headings import (
    END_WORDS,
    RANGE_FILLERS,
    SIDE_WORDS,
    SIGNS,
    FieldRole,
    RangeSide,
    squashed,
)
from dispatch_tui.gis.layer import GisLayer

FieldKey = tuple[RangeSide, FieldRole]
_SAMPLE = 400
_LAST_RESORTS = "tpo"
"""Theoretical, potential and old ranges, which are read only if there are no others."""
_PAIRS = ((RangeSide.LEFT, RangeSide.RIGHT), (RangeSide.ODD, RangeSide.EVEN), (RangeSide.BOTH,))
_SHAPEFILE_HEADING = 10
"""A shapefile cuts its headings at this length."""


def key_label(key: FieldKey) -> str:
    """`left-from` or `town`, as `--field` takes it and the report prints it."""
    return "-".join(filter(None, key))


def spread(size: int) -> range:
    """A few hundred rows, from all through a layer."""
    return range(0, size, size // _SAMPLE + 1)


class LayerFields:
    """A layer's fields by role. It remembers those that were read, for the report."""

    def __init__(self, layer: GisLayer, chosen: Mapping[FieldKey, str]) -> None:
        self.layer = layer
        self.used: dict[str, str] = {}
        self._samples: dict[str, list[str]] = {}
        self._squashed = {h: squashed(h) for h, cells in layer.columns.items() if any(cells)}
        if "stname" not in self._squashed.values() and "lstname" in self._squashed.values():
            # Of NENA's two sets of name fields, only the legacy one is filled.
            self._squashed = {h: re.sub("^lst", "st", s) for h, s in self._squashed.items()}
        self.chosen = {key: h for key, name in chosen.items() if (h := self.named(name))}

    @property
    def headings(self) -> Sequence[str]:
        """Those of the fields that are not empty."""
        return list(self._squashed)

    def named(self, name: str, side: RangeSide = RangeSide.BOTH) -> str | None:
        """The field of this name, or that side's: ESN finds ESN_L."""
        spellings = (re.escape(squashed(each)) for each in (name, name[:_SHAPEFILE_HEADING]))
        return next((found for each in spellings for found in self._matching(each, side)), None)

    def sample(self, heading: str) -> list[str]:
        if heading not in self._samples:
            filled = [cell for cell in self.layer.columns[heading] if cell]
            self._samples[heading] = [filled[row] for row in spread(len(filled))]
        return self._samples[heading]

    def share(self, heading: str, fits: Callable[[str], object]) -> float:
        """Of a field's filled cells, the share that fit."""
        sample = self.sample(heading)
        return sum(bool(fits(cell)) for cell in sample) / len(sample)

    def filled(self, heading: str) -> float:
        return 1 - self.layer.columns[heading].count("") / self.layer.size

    def find(self, role: FieldRole, side: RangeSide = RangeSide.BOTH) -> list[str]:
        """The fields that may hold this, the likeliest first, and a side's own before both's."""
        if chosen := self.chosen.get((side, role)):
            return [chosen]
        if role in END_WORDS:
            return [self._ranges[side, role]] if (side, role) in self._ranges else []
        if shared := self.chosen.get((RangeSide.BOTH, role)):
            return [shared]
        signs = SIGNS[role]
        found = (
            heading
            for whose in dict.fromkeys((side, RangeSide.BOTH))
            for pattern in signs.headings
            for heading in self._matching(pattern, whose)
            if self.share(heading, signs.fits) >= signs.share
        )
        return list(dict.fromkeys(found))

    def cells(self, role: FieldRole, side: RangeSide = RangeSide.BOTH) -> Sequence[str]:
        """The likeliest field's cells, or blanks if there is none."""
        return self.read(key_label((side, role)), *self.find(role, side)[:1])

    def read(self, label: str, heading: str | None = None) -> Sequence[str]:
        if heading is None:
            return [""] * self.layer.size
        self.used.setdefault(heading, label)
        return self.layer.columns[heading]

    @property
    def sides(self) -> list[RangeSide]:
        """Those that have a range of numbers."""
        return [side for side in RangeSide if all(self.find(end, side) for end in END_WORDS)]

    def _matching(self, pattern: str, side: RangeSide) -> list[str]:
        words = SIDE_WORDS[side]
        whole = re.compile(f"(?:{words})(?:{pattern})|(?:{pattern})(?:{words})")
        return [heading for heading, name in self._squashed.items() if whole.fullmatch(name)]

    @cached_property
    def _ranges(self) -> dict[FieldKey, str]:
        """The range fields with the plainest headings: L_From, rather than Potential_L_From."""
        numeric = [
            heading
            for heading in self.layer.columns
            if heading not in self._squashed or self.share(heading, _is_range_end) >= 0.6
        ]
        sets: dict[tuple[int, str], dict[FieldKey, str]] = defaultdict(dict)
        for filler, heading, side, end in product(RANGE_FILLERS, numeric, SIDE_WORDS, END_WORDS):
            name = filler.sub("", squashed(heading))
            sides, ends = SIDE_WORDS[side], END_WORDS[end]
            core = f"(?:{sides})(?:{ends})|(?:{ends})(?:{sides})"
            if re.fullmatch(core, name):
                sets[-1, ""].setdefault((side, end), heading)
            elif side and (more := re.fullmatch(f"(?:{core})(.+)|(.+?)(?:{core})", name)):
                # One letter tells the sets apart, as a shapefile may have cut off the others.
                letter = (more[1] or more[2])[0]
                sets[_LAST_RESORTS.find(letter), letter].setdefault((side, end), heading)
        for (_, found), pair in product(sorted(sets.items()), _PAIRS):
            ranges = {key: found.get(key, "") for key in product(pair, END_WORDS)}
            if all(ranges.values()) and any(map(self._counts, ranges.values())):
                return ranges
        return {}

    def _counts(self, heading: str) -> bool:
        return any(cell not in ("", "0", "-1") for cell in self.layer.columns[heading])


def _is_range_end(text: str) -> bool:
    return HouseNumber.read(text.removeprefix("-")) is not None
