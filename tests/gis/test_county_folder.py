"""An import keeps a supervisor's work, and writes all of its tables or none."""

from pathlib import Path

import pytest

from tests.gis.layers import DISTRICTS, ROADS, geojson, rows, table

STREETS = Path("county/streets.csv")


@pytest.fixture
def files(imported):
    return geojson("roads", ROADS), geojson("boxes", DISTRICTS), "--town Pomona"


def test_missing_boxes_are_added_under_the_supervisors_rows(imported, files):
    own = b"\xef\xbb\xbfBox,Due,Town,Zone\r\n1.0,1 2,Vesta,north"
    Path("county/boxes.csv").write_bytes(own)
    assert "Fill in the `due` column" in imported(*files)
    assert Path("county/boxes.csv").read_bytes() == own + b"\r\n2,,Pomona,\r\n"


def test_boxes_in_another_form_become_csv(imported, files):
    table("county/boxes.tsv", "box\ttown\tdue", "1\tVesta\t1 2")
    imported(*files)
    assert rows("boxes", "box", "due") == ["1,1 2", "2,"]
    assert Path("county/backups/boxes-1.tsv").exists()


def test_the_same_import_again_changes_nothing(imported, files):
    imported(*files)
    assert "Kept" not in imported(*files)


def test_newer_files_replace_a_table_that_was_not_edited(imported, files):
    imported(*files)
    imported(geojson("roads", ROADS[1:]), *files[1:])
    assert "100" not in rows("streets", "from")


@pytest.mark.parametrize(("flag", "answers"), [("--replace", None), ("", "yes\n")])
def test_edits_are_replaced_only_when_that_is_asked_for(imported, files, flag, answers):
    imported(*files)
    STREETS.write_bytes(edited := STREETS.read_bytes() + b"New Rd,1,9,,Pomona,1\n")
    assert "--replace" in imported(*files, status=2)
    imported(*files, status=2, answers="no\n")
    imported(*files, flag, answers=answers)
    assert Path("county/backups/streets-1.csv").read_bytes() == edited


def test_fewer_layers_take_nothing_away_unasked(imported, files):
    imported(*files)
    streets = STREETS.read_bytes()
    imported(table("places.csv", "name,address", "Grange Hall,101 Quince St"))
    assert STREETS.read_bytes() == streets
    assert "has ranges" in imported(table("points.csv", "address", "1 Fig St"), status=2)
    imported(*files)
    assert rows("places", "name") == ["Grange Hall"]


@pytest.mark.parametrize("failing", range(5))
def test_a_failure_partway_undoes_the_rest(imported, files, monkeypatch, failing):
    table("county/streets.csv", "street,from,to", "Old Rd,1,9")
    table("county/boxes.csv", "box,town,due", "9,Vesta,1")
    replace, moves = Path.replace, iter(range(99))

    def fail_once(path, target):
        if next(moves) == failing:
            raise PermissionError(13, "It is open in another program")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", fail_once)
    assert "another program" in imported(*files, "--replace", status=2)


def test_a_bundled_profile_is_refused(cli, files):
    result = cli(f"streets import {files[0]} --profile allegany")
    assert (result.status, "bundled" in result.err) == (2, True)
