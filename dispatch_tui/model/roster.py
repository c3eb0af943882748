"""Who can be sent, and in what order: a county's departments, units and boxes."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from dispatch_tui.addresses.keys import building_key
from dispatch_tui.addresses.parts import parts_of
from dispatch_tui.addresses.towns import same_town
from dispatch_tui.model.run_card import RunCard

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
    due_ems: tuple[str, ...] = ()
    """The order for ambulances and medics, where it is not `due`."""


@dataclass(frozen=True, slots=True)
class Premise:
    address: str
    town: str
    note: str

    @property
    def words(self) -> str:
        """The note, with its apartment if it is about one."""
        apartment = parts_of(self.address).apartment
        return f"Apartment {apartment}: {self.note}" if apartment else self.note


@dataclass(frozen=True, slots=True)
class Roster:
    """A county's departments, units, boxes and premise notes.

    Each mapping is in file order. `parties` and `boxes` are keyed by case-folded id.
    """

    parties: Mapping[str, Party] = field(default_factory=dict)
    boxes: Mapping[str, Box] = field(default_factory=dict)
    stationed: Mapping[str, tuple[Party, ...]] = field(default_factory=dict)
    """Every department's id, with its units."""
    premises: Mapping[str, tuple[Premise, ...]] = field(default_factory=dict)
    party_columns: Mapping[str, Columns] = field(default_factory=dict)
    box_columns: Mapping[str, Columns] = field(default_factory=dict)
    run_cards: Mapping[str, tuple[RunCard, ...]] = field(default_factory=dict)
    """By box."""
    reserves: frozenset[str] = frozenset()
    """The units that go only when they are named."""
    shared_crews: Mapping[str, frozenset[str]] = field(default_factory=dict)
    """For each cross-staffed unit, the others that have its crew."""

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
            key = building_key(premise.address)
            notes[key] = (*notes.get(key, ()), premise)
        stationed: dict[str, list[Party]] = {}
        for party in all_parties.values():
            stationed.setdefault(party.department, []).extend([party] if party.is_unit else [])
        by_department = {department: tuple(units) for department, units in stationed.items()}
        return replace(
            self, parties=all_parties, boxes=all_boxes, stationed=by_department, premises=notes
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
        """Those of the whole building. A note or a call with no town may be in any town."""
        premises = self.premises.get(building_key(address), ())
        return [premise.words for premise in premises if same_town(premise.town, town)]
