"""Checking a store: its chain of hashes, and then the tables that follow from the journal."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from dispatch_tui.journal import codec
from dispatch_tui.journal.backend import Row
from dispatch_tui.journal.derived import derive
from dispatch_tui.journal.rows import (
    EntrySeal,
    UnknownKind,
    board_from,
    entry_from,
    is_foreign,
    row_hash,
)
from dispatch_tui.journal.store import Store


@dataclass
class VerifyReport:
    seal: EntrySeal = field(default_factory=EntrySeal)
    journal: list[str] = field(default_factory=list)
    """What is wrong with the record itself, which only a backup can mend."""
    derived: list[str] = field(default_factory=list)
    """What a rebuild would mend. It is looked for only if the record is whole."""

    @property
    def faults(self) -> list[str]:
        return [*self.journal, *self.derived]


def verify(store: Store, noted: EntrySeal | None = None) -> VerifyReport:
    """It may be in use: what is stored after the check begins is left for the next one."""
    last, head = store.end()
    snapshots = [row for rows in store.batches("snapshot", "seq") for row in rows]
    verdict = VerifyReport(store.seal_at(last))
    verdict.journal += _broken_links(store, last)
    if head:
        verdict.journal += _unsealed(store, head, last, "The store noted")
        if head.seq < last:
            verdict.journal.append(f"{_span(head.seq + 1, last)} added by another program.")
    elif last and "head" in store.tables:
        verdict.journal.append("The note of the last entry was removed, so later ones may be too.")
    if noted:
        verdict.journal += _unsealed(store, noted, last, "The seal gives")
    for rows in store.batches("origin", "seq"):
        if board_from(rows[0]) is None and not is_foreign(rows[0]):
            verdict.journal.append("The board that this store began from was changed.")
    if not verdict.journal:
        verdict.derived += _disagreements(store, last, snapshots)
    return verdict


def _broken_links(store: Store, last: int) -> Iterator[str]:
    seq, previous = 0, ""
    for rows in store.batches("event", "seq", last=last):
        for row in rows:
            if row[0] > seq + 1:
                yield f"{_span(seq + 1, row[0] - 1)} removed."
            elif row[0] < 1:
                yield f"Entry {row[0]} was added before the first."
                continue
            elif row[-1] != previous:
                where = f"Entry {seq} was changed, or the hash of it in entry {row[0]} was."
                yield where if seq else "Entry 1 was changed."
            if not _is_readable(store, row):
                yield f"Entry {row[0]} cannot be read."
            seq, previous = row[0], row_hash(row)


def _is_readable(store: Store, row: Row) -> bool:
    try:
        return bool(entry_from(row).event.call == row[6])
    except UnknownKind:
        if row_hash(row) in _hashes_of(store, row[0]):
            store.entries([row])  # It is whole, so a later version wrote it, and this says so.
    except (ValueError, TypeError):
        pass
    return False


def _hashes_of(store: Store, seq: int) -> list[str]:
    following = store.link.run("SELECT previous FROM event WHERE seq = ?", seq + 1)
    return [*(hash for (hash,) in following), (store.end()[1] or EntrySeal()).hash]


def _unsealed(store: Store, seal: EntrySeal, last: int, source: str) -> Iterator[str]:
    if seal.seq > last:
        yield f"{_span(last + 1, seal.seq)} removed from the end. {source} {seal.seq} as the last."
    elif store.seal_at(seal.seq) != seal:
        yield f"Entry {seal.seq} was changed, or one before it. {source} another hash for it."


def _span(first: int, last: int) -> str:
    return f"Entry {first} was" if first == last else f"Entries {first} to {last} were"


def _disagreements(store: Store, last: int, snapshots: list[Row]) -> Iterator[str]:
    own = [row for row in snapshots if row[1] == codec.board_shape()]
    derived = derive(store, last, [row[0] for row in own if row[0] <= last])
    filed = {row[1]: row for rows in store.batches("closed_call", "number") for row in rows}
    later = store.after(last)
    for row in own:
        if (board := board_from(row)) is None:
            yield f"The snapshot at entry {row[0]} is damaged."
        elif row[0] > last + len(later):
            yield f"The snapshot at entry {row[0]} is past the journal's end."
        elif row[0] <= last and board != derived.boards[row[0]]:
            yield f"The snapshot at entry {row[0]} disagrees with the journal."
    changed = {entry.event.call for entry in later}
    for id, row in sorted((derived.closed | filed).items(), key=lambda pair: pair[1][0]):
        if id in changed or _findable(filed.get(id)) == _findable(derived.closed.get(id)):
            continue
        if id not in filed:
            yield f"The index of closed calls lacks #{row[0]}."
        elif id not in derived.closed:
            yield f"The index of closed calls has #{row[0]}, which the journal does not close."
        else:
            yield f"The index of closed calls disagrees with the journal on #{row[0]}."


def _findable(row: Row | None) -> Row | None:
    """A closed call's row less its street, which only feeds Tab and which versions read apart."""
    return row and (*row[:3], *row[4:])
