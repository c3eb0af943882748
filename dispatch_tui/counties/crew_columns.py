"""The columns of units.csv that say which units have no crew of their own."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass

from dispatch_tui.counties.cells import cell_id, cell_words
from dispatch_tui.model.errors import did_you_mean
from dispatch_tui.model.roster import Columns, Party

_YES, _NO = ("yes", "y", "true", "x", "1"), ("no", "n", "false", "0")


@dataclass(frozen=True, slots=True)
class CrewColumns:
    parties: Mapping[str, Party]
    columns: Mapping[str, Columns]
    slip: Callable[[str, str, str], None]
    """Is told the unit, the column and the cause."""

    def _cells(self, column: str) -> Iterator[tuple[str, str]]:
        units = (id for id, party in self.parties.items() if party.is_unit)
        return ((id, cell) for id in units if (cell := self.columns[id].get(column)))

    def reserves(self) -> frozenset[str]:
        cells = {id: cell_id(cell).lower() for id, cell in self._cells("reserve")}
        for id in (id for id, cell in cells.items() if cell not in (*_YES, *_NO)):
            self.slip(id, "reserve", f"It is yes or empty, not `{cells[id]}`.")
        return frozenset(id for id, cell in cells.items() if cell in _YES)

    def shared_crews(self) -> dict[str, frozenset[str]]:
        """Two units that each share a crew with a third have that one crew too."""
        crews: dict[str, frozenset[str]] = {}
        for id, cell in self._cells("cross_staffed"):
            for other in map(cell_id, cell_words(cell)):
                if other in self.parties and self.parties[other].is_unit:
                    crew = frozenset((id, other, *crews.get(id, ()), *crews.get(other, ())))
                    crews |= dict.fromkeys(crew, crew)
                elif other.lower() not in _NO:
                    near = did_you_mean(other, self.parties)
                    self.slip(id, "cross_staffed", f"No unit `{other}`.{near}")
        return {id: crew - {id} for id, crew in crews.items()}
