"""Who can be sent, and in what order: a county's departments, units and boxes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from dispatch_tui.addresses.keys import address_key, town_key

Columns = Mapping[str, str]
"""A roster row's further columns, which the county's rules may test."""


@dataclass(frozen=True, slots=True)
class Party:
    """A unit, or a whole department: anything that can be paged."""

    id: str
    name: str
    department: str
    """Empty for a unit that was learned from a call log."""
    kinds: tuple[str, ...] = ()
    """Empty for a department. The first is the kind that replaces the unit."""

    @property
    def is_unit(self) -> bool:
        return bool(self.kinds)


@dataclass(frozen=True, slots=True)
class Box:
    id: str
    town: str
    due: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Premise:
    address: str
    town: str
    note: str


@dataclass(frozen=True, slots=True)
class Roster:
    """Each mapping is in file order. `parties` and `boxes` are keyed by case-folded id."""

    parties: Mapping[str, Party] = field(default_factory=dict)
    boxes: Mapping[str, Box] = field(default_factory=dict)
    stationed: Mapping[str, tuple[Party, ...]] = field(default_factory=dict)
    """Every department's id, with its units."""
    premises: Mapping[str, tuple[Premise, ...]] = field(default_factory=dict)
    party_columns: Mapping[str, Columns] = field(default_factory=dict)
    box_columns: Mapping[str, Columns] = field(default_factory=dict)

    def extended(
        self,
        parties: Iterable[Party] = (),
        boxes: Iterable[Box] = (),
        premises: Iterable[Premise] = (),
    ) -> Self:
        """This roster, and whichever of these it does not have yet."""
        all_parties, all_boxes, notes = dict(self.parties), dict(self.boxes), dict(self.premises)
        for party in parties:
            all_parties.setdefault(party.id.casefold(), party)
        for box in boxes:
            all_boxes.setdefault(box.id.casefold(), box)
        for premise in premises:
            key = address_key(premise.address)
            notes[key] = (*notes.get(key, ()), premise)
        stationed: dict[str, list[Party]] = {}
        for party in all_parties.values():
            stationed.setdefault(party.department, []).extend([party] if party.is_unit else [])
        by_department = {department: tuple(units) for department, units in stationed.items()}
        return type(self)(
            all_parties, all_boxes, by_department, notes, self.party_columns, self.box_columns
        )

    @property
    def units(self) -> list[Party]:
        return [party for party in self.parties.values() if party.is_unit]

    @property
    def departments(self) -> list[Party]:
        return [party for party in self.parties.values() if not party.is_unit]

    def party(self, id: str) -> Party | None:
        return self.parties.get(id.casefold())

    def box(self, id: str) -> Box | None:
        return self.boxes.get(id.casefold())

    def column(self, party: str, name: str) -> str:
        return self.party_columns.get(party, {}).get(name, "")

    def notes_at(self, address: str, town: str) -> list[str]:
        """A note or a call with no town may be in any town."""
        return [
            premise.note
            for premise in self.premises.get(address_key(address), ())
            if not town or town_key(premise.town) in ("", town_key(town))
        ]
