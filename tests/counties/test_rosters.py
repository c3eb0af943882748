"""A roster reads the same however a spreadsheet saved it."""

from datetime import date

import openpyxl
import pytest

from dispatch_tui.counties.pagers import pagers_of

CLEAN = "id,name,tone_a,tone_b\n1,Cañon,349.5,433.7\n2,Two,,\n"
FORMS = {
    "utf-8 with a mark": CLEAN.encode("utf-8-sig"),
    "utf-16 and tabs": CLEAN.replace(",", "\t").encode("utf-16"),
    "windows-1252": CLEAN.replace("\n", "\r\n").encode("cp1252"),
    "semicolons and decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "case and spaces": CLEAN.replace("id,name,tone_a", " ID ,Name, Tone A").replace("1,", " 1 , "),
    "a title and empty rows": "Our departments,,,\n\n" + CLEAN.replace("\n2", "\n,,,\n\n2"),
    "whole numbers with a point": CLEAN.replace("\n1,", "\n1.0,"),
}


def reading(county):
    roster = county.load().roster
    return roster.parties, roster.boxes, pagers_of(roster)


def save_as_workbook(county, table, rows):
    (county.path / f"{table}.csv").unlink()
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(county.path / f"{table}.xlsx")


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_file_does(county, form):
    clean = reading(county.write("departments.csv", CLEAN))
    assert reading(county.write("departments.csv", FORMS[form])) == clean


def test_a_workbook_reads_as_the_clean_file_does(county):
    clean = reading(county.write("departments.csv", CLEAN))
    rows = [["id", "name", "tone_a", "tone_b"], [1, "Cañon", 349.5, 433.7], [2, "Two"]]
    save_as_workbook(county, "departments", rows)
    assert reading(county) == clean


def test_ids_and_types_may_be_in_any_case(county):
    clean = reading(county)
    assert (
        reading(county.write("units.csv", "id,name,type,department\ne1,Engine 1,ENGINE,1")) == clean
    )


@pytest.mark.parametrize("box", ["1-Dec", "12/1/2026"])
def test_a_box_that_became_a_date(county, box):
    (problem,) = county.write("boxes.csv", f"box,town,due\n{box},Millbrook,1").problems()
    assert problem.startswith("boxes.csv:2: box:")
    assert "made into a date" in problem


def test_a_box_that_became_a_date_in_a_workbook(county):
    save_as_workbook(county, "boxes", [["box", "town", "due"], [date(2026, 12, 1), "Millbrook", 1]])
    assert "made into a date" in county.problems()[0]


def test_a_box_stripped_of_its_zeros(county):
    (problem,) = county.write("boxes.csv", "box,town,due\n0101,A,1\n102,B,2").problems()
    assert problem.startswith("boxes.csv:3: box: `102` looks like 0102, stripped of its zeros")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("", "departments.csv: It is empty."),
        ("id,name\n", "departments.csv: It lists no department."),
        ("id,nmae\n1,One", "departments.csv:1: name: There is no such column. Is it nmae?"),
        (CLEAN + "Total,,,", "departments.csv:4: id: `TOTAL` is not an id. Delete the row."),
    ],
)
def test_one_fault_in_the_departments_is_not_blamed_on_every_unit(county, text, problem):
    assert county.write("departments.csv", text).problems() == [problem]


@pytest.mark.parametrize("typed", ["engine.", "Engine. ", "\uff45\uff4e\uff47\uff49\uff4e\uff45"])
def test_a_type_that_looks_right_is_right(county, typed):
    county.write("units.csv", f"id,name,type,department\n\uff25\uff11,One,{typed},\uff11\n")
    assert [(unit.id, unit.kinds) for unit in county.load().roster.units] == [("E1", ("engine",))]


def test_a_premise_note_with_no_address_is_not_lost_in_silence(county):
    county.write("premises.csv", "address,note\n1 Elm Street,\n,Oxygen in use\n")
    assert county.problems() == [
        "premises.csv:3: address: It is empty, so no call would show its note."
    ]


def test_a_table_that_cannot_be_read_is_the_only_problem(county):
    county.write("boxes.csv", "").write("rules.toml", '[phrases]\nzoned = "{{ box_ward }}"')
    assert county.problems() == ["boxes.csv: It is empty."]
