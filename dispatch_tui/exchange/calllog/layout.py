"""Decides which column plays which role: the user's word first, then headings and values."""

from collections.abc import Mapping, Sequence

from dispatch_tui.exchange.calllog.entries import UNITS_OWN, UNNAMED
from dispatch_tui.exchange.calllog.roles import TIME_PHRASES, ColumnRole
from dispatch_tui.exchange.calllog.survey import ColumnKind, SurveyedColumn
from dispatch_tui.exchange.calllog.text_columns import Layout, is_coordinates, text_columns
from dispatch_tui.exchange.calllog.time_columns import is_understood, time_columns
from dispatch_tui.model.errors import UnusableInput, did_you_mean
from dispatch_tui.tables import RowFault, Table, column_name

_OTHER_NAMES = {"time": "received", "units": "unit", "key": "number", "city": "town"}
_OWN_EXPORT = frozenset({"number", "record", "cad_number"})


def decide_layout(
    table: Table, columns: Sequence[SurveyedColumn], mapping: Mapping[str, str]
) -> Layout:
    if _OWN_EXPORT.issubset(table.columns):
        # Its `number` is only one store's count, even where no call has a CAD's.
        mapping = {ColumnRole.NUMBER.value: "cad_number", **mapping}
    given = dict(_given(table, columns, role, heading) for role, heading in mapping.items())
    refused = {role for role, chosen in given.items() if not chosen}
    given = {role: chosen for role, chosen in given.items() if chosen}
    found = given | text_columns(columns, given) | time_columns(columns, table.rows, given)
    layout = {role: found[role] for role in ColumnRole if role in found and role not in refused}
    where = f"{table.path}, line {table.header_line or table.rows[0].line}"
    received = layout.get(ColumnRole.RECEIVED, ())
    if not received:
        raise UnusableInput(
            f"{where}: no column holds the date and time at which each call was received. "
            f"The columns are: {_listed(columns)}. Name it with --map received=COLUMN."
        )
    if all(column.kind is ColumnKind.CLOCK for column in received):
        raise UnusableInput(
            f'{where}: "{received[0].heading}" holds times of day, and no column holds their '
            "dates. Name both with --map received=DATE+TIME."
        )
    if not layout.keys() & {
        ColumnRole.NUMBER,
        ColumnRole.TYPE,
        ColumnRole.ADDRESS,
        ColumnRole.UNIT,
    }:
        raise UnusableInput(
            f"{where}: no column holds a call's number, type, address or unit. The columns are: "
            f"{_listed(columns)}. Name them with --map ROLE=COLUMN, as in --map address=COLUMN."
        )
    if ColumnRole.UNIT not in layout:
        layout.pop(ColumnRole.UNIT_TYPE, None)
        layout.pop(ColumnRole.STATION, None)
    elif ColumnRole.NUMBER not in given and _numbers_rows(table, layout):
        del layout[ColumnRole.NUMBER]
    if not {ColumnRole.CLEARED, ColumnRole.CLOSED} & {*given, *refused} and _closes_units(
        table, layout
    ):
        layout[ColumnRole.CLEARED] = layout.pop(ColumnRole.CLOSED)
    _refuse_twins(where, columns, layout, given)
    return layout


def unread_times(table: Table, columns: Sequence[SurveyedColumn], layout: Layout) -> list[RowFault]:
    """A warning for each column of times whose meaning was not worked out, or is partial."""
    used = {column.name for chosen in layout.values() for column in chosen}
    received = layout[ColumnRole.RECEIVED][-1]
    midnight = f'"{received.heading}" has no time of day, so each call is put at midnight'
    warnings = [RowFault(table.header_line, midnight)] if received.kind is ColumnKind.DAY else []
    unheld = [layout[r][-1] for r in layout if r in UNITS_OWN and layout[r][-1] is not received]
    if unheld and ColumnRole.UNIT not in layout:
        reason = (
            f"no column names a unit, so the times under {_listed(unheld)} are kept only "
            f"by an import, as those of a unit called {UNNAMED}. "
            "If one does: --map unit=COLUMN"
        )
        warnings.append(RowFault(table.header_line, reason))
    for column in columns:
        if column.sample and {cell.upper() for cell in column.sample} <= {"AM", "PM"}:
            reason = f'AM and PM under "{column.heading}" are not read. Put them in with the times'
            warnings.append(RowFault(table.header_line, reason))
    return warnings + [
        RowFault(
            table.header_line,
            f'the times under "{column.heading}" were not read. '
            f'To use them: --map ROLE="{column.heading}"',
        )
        for column in columns
        if column.kind is ColumnKind.MOMENT
        and column.name not in used
        and not is_understood(column)
    ]


def _given(
    table: Table, columns: Sequence[SurveyedColumn], name: str, headings: str
) -> tuple[ColumnRole, tuple[SurveyedColumn, ...]]:
    """One `ROLE=COLUMN`. `A+B` joins columns, and `-` leaves the role empty."""
    roles = {role.replace("_", ""): role for role in ColumnRole}
    spelled = column_name(name).replace("_", "")
    role = roles.get(_OTHER_NAMES.get(spelled, spelled))
    if role is None:
        raise UnusableInput(
            f"--map {name}={headings}: there is no role {name}.{did_you_mean(name, ColumnRole)} "
            f"The roles are: {', '.join(ColumnRole)}."
        )
    if headings.strip() in ("", "-"):
        return role, ()
    named = {column.name: column for column in columns}
    chosen = []
    for heading in [headings] if column_name(headings) in named else headings.split("+"):
        column = named.get(column_name(heading))
        if column is None:
            raise UnusableInput(
                f'--map {name}={headings}: {table.path} has no column "{heading.strip()}".'
                f"{did_you_mean(heading, table.headings)} The columns are: {_listed(columns)}."
            )
        chosen.append(column)
    if role in TIME_PHRASES:
        chosen.sort(key=lambda column: column.kind is not ColumnKind.DAY)
    return role, tuple(chosen)


def _numbers_rows(table: Table, layout: Layout) -> bool:
    """Whether a plain "ID" counts rows, and so would make a call of each unit sent."""
    if ColumnRole.NUMBER not in layout or ColumnRole.ADDRESS not in layout:
        return False
    (number,) = layout[ColumnRole.NUMBER]
    if "call" in number.words:
        return False
    names = [column.name for column in layout[ColumnRole.RECEIVED] + layout[ColumnRole.ADDRESS]]
    calls = {tuple(row.cells[name] for name in names) for row in table.rows}
    return len({row.cells[number.name] for row in table.rows}) > 1.1 * len(calls)


def _closes_units(table: Table, layout: Layout) -> bool:
    """Whether the time "closed" differs between the rows of a call, and so is each unit's own."""
    if ColumnRole.CLEARED in layout or not layout.keys() >= {
        ColumnRole.NUMBER,
        ColumnRole.UNIT,
        ColumnRole.CLOSED,
    }:
        return False
    numbers, ends = (
        table.column(layout[role][-1].name) for role in (ColumnRole.NUMBER, ColumnRole.CLOSED)
    )
    pairs = {(number, end) for number, end in zip(numbers, ends, strict=True) if number and end}
    return len(pairs) > 1.05 * len({number for number, _ in pairs})


def _refuse_twins(
    where: str, columns: Sequence[SurveyedColumn], layout: Layout, given: Layout
) -> None:
    for role, chosen in layout.items():
        if role in given:
            continue
        for column in chosen:
            twins = [c for c in columns if column_name(c.heading) == column_name(column.heading)]
            if len({twin.sample for twin in twins if not is_coordinates(twin)}) > 1:
                choices = " or ".join(f"--map {role}={twin.name}" for twin in twins)
                raise UnusableInput(
                    f'{where}: more than one column is named "{column.heading}", and they differ. '
                    f"Rename one, or choose with {choices}."
                )


def _listed(columns: Sequence[SurveyedColumn]) -> str:
    shown = ", ".join(column.heading[:40] for column in columns[:60])
    return shown + (", …" if len(columns) > 60 else "")
