"""A roster reads alike however it was saved, and a bad row is a fault, never a misreading."""

import pytest

from dispatch_tui.model.errors import UnusableInput
from dispatch_tui.tables import limits, read_table

CLEAN = "id,name,tone_a\n12,Alder Creek,600.9\n14,Birch Hill,\n"
ROWS = [
    {"id": "12", "name": "Alder Creek", "tone_a": "600.9"},
    {"id": "14", "name": "Birch Hill", "tone_a": ""},
]


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        path = tmp_path / "departments.csv"
        path.write_text(text, encoding="utf-8")
        return read_table(path, **options)

    return read


@pytest.mark.parametrize("expect", [(), ("id", "name")])
@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        CLEAN.replace(",", ";"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Departments, 2026\n\n" + CLEAN,
        "Departments,,\n,,\n" + CLEAN,
        CLEAN.replace("\n", ",,\n\n"),
        CLEAN.replace("id,name,tone_a", " ID ,Name,Tone - A"),
        CLEAN.replace("14,", "ID,Name,Tone A\n14,"),
        CLEAN.replace("Alder Creek", "\xa0Alder\xa0Creek "),
        CLEAN.replace("Alder Creek", ' "Alder Creek" ').replace("12", '="12"'),
        CLEAN.replace("Hill,\n", "Hill"),
    ],
)
def test_saved_forms_read_as_the_clean_file(read, text, expect):
    table = read(text, expect=expect)
    assert [row.cells for row in table.rows] == ROWS
    assert not table.faults


def test_lines_are_those_of_the_file(read):
    table = read('Roster\n\nID,Note\n1,"two\nlines"\n\n2,x\n')
    assert (table.header_line, table.headings) == (3, ("ID", "Note"))
    assert [(row.line, row.cells["note"]) for row in table.rows] == [(4, "two\nlines"), (7, "x")]


def test_separators_inside_cells_do_not_win(read):
    assert read("id;tone\n1;600,9\n2;700,1\n").rows[0].cells["tone"] == "600,9"
    assert read("box,due\n1,4;5;6\n2,5;6;4\n").rows[0].cells["due"] == "4;5;6"


def test_a_row_with_too_many_cells_is_a_fault(read):
    table = read("box,town,due\n1,Alder,4,5\n2,Birch,5\n", expect=["box", "due"])
    assert [row.line for row in table.rows] == [3]
    assert [(fault.line, "4 cells" in fault.reason) for fault in table.faults] == [(2, True)]


@pytest.mark.parametrize("third", ["3,Cedar,x", '3,"Cedar",x', '3,Cedar",x'])
def test_an_unclosed_quote_costs_only_its_own_row(read, third):
    table = read(f'id,name,note\n1,"Alder,x\n2,Birch,x\n{third}\n')
    assert [row.cells["id"] for row in table.rows] == ["2", "3"]
    assert [(fault.line, "never closed" in fault.reason) for fault in table.faults] == [(2, True)]


def test_a_file_cut_off_inside_a_quote(read):
    assert [fault.line for fault in read('id,name\n1,Alder\n2,"Bir').faults] == [3]


def test_a_column_named_twice_is_a_fault_and_both_are_kept(read):
    table = read("id,Name,name\n1,a,b\n")
    assert table.rows[0].cells == {"id": "1", "name": "a", "name_2": "b"}
    assert [fault.line for fault in table.faults] == [1]


def test_names_stand_for_a_missing_header(read):
    table = read("1,x,Alder\n", names=["ID", "-", "name"])
    assert table.header_line == 0
    assert table.rows[0].cells == {"id": "1", "column_2": "x", "name": "Alder"}


def test_empty_and_past_the_limits(read, monkeypatch):
    with pytest.raises(UnusableInput, match="is empty"):
        read(" \n\n")
    with pytest.raises(UnusableInput, match="line 2: a cell is longer"):
        read("id,name\n1," + "x" * (limits.FIELD_CHARACTERS + 1))
    with pytest.raises(UnusableInput, match="never closed"):
        read("id,name\n" + 'a","b\n' * 200)
    monkeypatch.setattr(limits, "ROWS", 3)
    with pytest.raises(UnusableInput, match="more than 3 rows"):
        read("id,name\n" + "1,a\n" * 4)
