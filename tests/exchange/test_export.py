"""What leaves a store: the right times, no caller, and nothing that a program would run."""

import csv
import io
import json
from html.parser import HTMLParser

import openpyxl
import pytest
from neris_api_client.models import DispatchPayload

from dispatch_tui.exchange.export import formats, listings
from dispatch_tui.exchange.export.extract import ExportScope, StoreExtract, of_outage, of_period
from dispatch_tui.exchange.export.neris import dispatch_records
from dispatch_tui.exchange.export.privacy import PrivacyFilter
from dispatch_tui.exchange.export.response import TimeSpread, response_times
from dispatch_tui.reports.catalog import REPORTS, report_page
from tests.shift import Shift

SECRETS = ("Quillon", "Zebedee", "555-0142", "555-0177", "Yarrow")
MARKUP = "<script>alert(1)</script>"


@pytest.fixture(scope="module")
def shift():
    shift = Shift("allegany").do("call TREE 9 Old Road", "close").at("1:00")
    shift.do(
        f'outage "{MARKUP}"',
        "call HOUSE 101 Main Street box=16-01 caller=Zebedee Quillon phone=301-555-0142",
        'note "Mr Quillon is outside, on 555-0177"',
        'call HOUSE "101 Main St" box=16-01 caller="Yarrow"',
        "merge #3 #2",
        'update #2 caller="Yarrow again"',
        "undo",
    )
    shift.at("1:30").do("dispatch #2 E16 A346").at("2:30").do("enroute E16 crew=4")
    shift.at("6:30").do("onscene E16", "command E16", f'report "{MARKUP}"')
    shift.at("9:30").do("enroute A346").at("12:30").do("onscene A346", "contact A346")
    shift.at("20:00").do('transport A346 to="General"').at("25:00").do(
        "close #2 all", "keyed #2 26/41"
    )
    return shift.do(f'call MED "=1+1" box=06-01 place="{MARKUP}" detail=@home')


def extract(shift, scope=None, callers=False):
    desk = shift.desk
    privacy = PrivacyFilter() if callers else PrivacyFilter.under(desk.profile)
    return StoreExtract(
        desk.archive, desk.profile, scope or ExportScope(), privacy, shift.clock.now
    )


def as_csv(listing):
    formats.write_csv(listing, out := io.StringIO())
    return out.getvalue()


def test_a_call_and_its_units_have_their_times(shift):
    call = list(listings.incidents(extract(shift)).records())[1]
    assert (call["number"], call["record"], call["cad_number"]) == (2, "OUT-260303-0002", "26/41")
    assert (call["received"], call["units"]) == ("2026-03-03T14:01:00-05:00", ["E16", "A346"])
    engine, ambulance = listings.units(extract(shift)).records()
    times = [engine[name][11:19] for name in ("dispatched", "enroute", "onscene", "cleared")]
    assert times == ["14:01:30", "14:02:30", "14:06:30", "14:25:00"]
    assert (engine["crew"], engine["transport"], ambulance["response"]) == (4, None, "delayed")


def test_a_period_or_an_outage_narrows_it(shift):
    def numbers(scope):
        return [call.number for call in extract(shift, scope).calls()]

    zone = shift.desk.profile.zone
    assert numbers(of_outage("last", shift.board)) == [2, 3, 4]
    assert numbers(of_period("2026-03-03T14:01", "2026-03-03T14:25", zone)) == [2, 3]
    assert numbers(of_period(None, "2026-03-03", zone)) == [1, 2, 3, 4]
    assert numbers(of_period("2026-03-04", None, zone)) == []


def test_the_journal_has_every_entry(shift):
    rows = list(listings.journal(extract(shift)).records())
    assert [row["seq"] for row in rows] == [entry.seq for entry in shift.entries]
    lines = [row["text"] for row in rows if row["event"] == "Commanded"]
    assert "call HOUSE 101 Main Street box=16-01 caller=[withheld] phone=[withheld]" in lines


def test_callers_are_left_out_unless_asked_for(shift):
    def everything(source):
        texts = [as_csv(listing(source)) for listing in listings.LISTINGS.values()]
        return "".join(texts) + json.dumps(list(dispatch_records(source, print)))

    assert [word for word in SECRETS if word in everything(extract(shift))] == []
    assert all(word in everything(extract(shift, callers=True)) for word in SECRETS)
    assert "Zebedee Quillon" in report_page("catch-up", extract(shift, callers=True))


def test_typed_text_is_not_a_formula(shift):
    last = list(csv.DictReader(io.StringIO(as_csv(listings.incidents(extract(shift))))))[-1]
    assert (last["address"], last["detail"]) == ("'=1+1", "'@home")
    formats.write_workbook(listings.incidents(extract(shift)), book := io.BytesIO())
    cells = {c.value: c.data_type for c in list(openpyxl.load_workbook(book).active.rows)[-1]}
    assert (cells["=1+1"], cells["06-01"], cells[4]) == ("s", "s", "n")


def test_neris_accepts_every_record(shift):
    warnings = []
    records = dispatch_records(extract(shift), warnings.append)
    fire = [DispatchPayload.model_validate_json(json.dumps(record)) for record in records][1]
    assert (fire.incident_number, fire.location.number, warnings) == ("26-41", 101, [])
    engine, ambulance = fire.unit_responses
    assert fire.call_create < engine.dispatch < engine.enroute_to_scene < engine.on_scene
    assert engine.staffing == 4
    assert ambulance.med_responses[0].enroute_to_hospital < fire.incident_clear


def test_neris_leaves_out_a_time_that_runs_backwards():
    shift = Shift("allegany").do("call MED 1 Elm St", "dispatch A336")
    shift.at("5:00").do("enroute A336", "onscene A336 @14:02")
    warnings = []
    (record,) = dispatch_records(extract(shift), warnings.append)
    assert "on_scene" not in record["unit_responses"][0]
    assert warnings == [
        "#1 A336: onscene at 14:02:00 is before enroute at 14:05:00, and is left out."
    ]


def test_response_times(shift):
    times = response_times(extract(shift).calls())
    assert {name: spread.seconds for name, spread in times.spreads.items()} == {
        "processing": [30],
        "turnout": [60, 480],
        "travel": [240, 180],
        "total": [330],
    }
    assert sum(own.outcomes["delayed"] for own in times.departments.values()) == 1
    assert (TimeSpread([*range(20, 0, -1)]).median, TimeSpread([*range(20, 0, -1)]).p90) == (
        10.5,
        18,
    )


def test_turnout_counts_from_a_departments_page():
    shift = Shift("allegany").do("call TREE 1 Elm St box=16-01", "dispatch 16")
    times = response_times(extract(shift.at("2:00").do("enroute E16")).calls())
    assert (times.units.sent, times.units.turnout.seconds) == (1, [120])


class Page(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text = set(), set(), ""
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attrs)

    def handle_data(self, data):
        self.text += data


SHOWS = {
    "incident": ("House fire", "E16 has Main Street Command", "(undone)", f"Report: {MARKUP}"),
    "ics205": ("Alpha 6-1", "#2", MARKUP),
    "ics214": ("Engine 16, Ambulance 346", "A346 transporting, General"),
    "ics309": ("‹page 16›", "E16 en route, crew of 4"),
    "shift": ("1 left open", "A346 delayed response"),
    "response-times": ("4:30", "90th percentile 8:00", "Company 16"),
    "catch-up": ("3 calls, 1 keyed", "26/41", "14:06:30", "still open"),
    "call-cards": ("Caller and phone",),
    "unit-sheet": ("Company 16", "E16"),
    "key-card": ("F9", "/reload", "onscene", "divert [#N] UNIT…"),
}


@pytest.mark.parametrize("kind", REPORTS)
def test_a_page_stands_alone_and_shows_typed_text_as_text(shift, kind):
    page = Page(report_page(kind, extract(shift, of_outage("last", shift.board))))
    assert [words for words in SHOWS[kind] if words not in page.text] == []
    assert not page.tags & {"script", "link", "img"}
    assert not page.attributes & {"src", "href"}
    assert [word for word in SECRETS if word in page.text] == []


def test_a_log_can_be_one_units(shift):
    text = Page(report_page("ics214", extract(shift), who="a346")).text
    assert "A346 on scene" in text
    assert "E16 on scene" not in text


@pytest.mark.parametrize("kind", ["incident", "ics205", "ics214", "shift", "response-times"])
def test_a_period_with_nothing_in_it_still_prints(shift, kind):
    empty = extract(shift, of_period("2020-01-01", "2020-01-01", shift.desk.profile.zone))
    assert "From 01 Jan 2020" in Page(report_page(kind, empty)).text


@pytest.mark.parametrize(
    ("secret", "lines"),
    [
        ("Quillon", ('note "Quillon is outside"', 'update caller="Zebedee Quillon"')),
        ("Quillon", ('update caller="Al Quillon" detail="Quillon is outside"', "dispatch E16")),
        ("Quillon", ('update caller="Al Quillon" place="the Quillon house"',)),
        ("Quillon", ("update caller=Quillon", "update caller=Al", 'close #1 "Quillon cancelled"')),
        ("quillon", ("update caller=zebedee quillon", 'note "quillon is outside"')),
        ("Élodie", ('update caller="Élodie Xu"', 'note "Élodie is outside"')),
        ("Xu", ('update caller="Élodie Xu"', 'note "Xu is outside"')),
        ("555 0177", ('note "ring 301 555 0177"',)),
        ("555-0177", ('update place="office, 301-555-0177"', "dispatch E16")),
        (
            "Quillon",
            (
                "update caller=Yarrow",
                'call TREE "1 Elm Street" box=16-01 caller="Al Quillon"',
                'note #2 "Quillon is outside"',
                "merge #2 #1",
            ),
        ),
    ],
)
def test_a_caller_is_withheld_wherever_and_whenever_it_was_typed(secret, lines):
    shift = Shift("allegany").do("call TREE 1 Elm St box=16-01", *lines)

    def everything(source):
        texts = [as_csv(listing(source)) for listing in listings.LISTINGS.values()]
        return "".join(texts) + report_page("incident", source)

    assert secret in everything(extract(shift, callers=True))
    assert secret not in everything(extract(shift))


def test_a_small_word_in_a_callers_name_is_not_withheld():
    shift = Shift("allegany").do('call TREE 1 Elm St caller="The Mill"', 'note "on the road"')
    assert next(extract(shift).calls()).notes == ("on the road",)


def test_what_was_undone_after_the_period_does_not_stand_in_it():
    shift = Shift("allegany").do("oos E16").at("5:00").do("undo")
    period = of_period(None, "2026-03-03T14:02", shift.desk.profile.zone)
    assert "(undone)" in report_page("ics214", extract(shift, period))


def test_a_department_with_a_lettered_id_has_its_resources():
    shift = Shift("allegany")
    unit = next(unit for unit in shift.desk.profile.roster.units if unit.department == "DES")
    shift.do("call MED 1 Elm St", f"dispatch {unit.id}")
    assert unit.name in report_page("ics214", extract(shift), who="DES")


def test_a_trip_on_a_merged_call_counts_once():
    shift = Shift("allegany").do("call TREE 1 Elm St", "call TREE 1 Elm Street", "dispatch #2 E16")
    shift.at("1:00").do("enroute E16", "merge #2 #1")
    times = response_times(extract(shift).calls())
    assert (times.units.sent, times.units.turnout.seconds) == (1, [60])


def test_a_delay_on_a_merged_call_is_still_counted():
    shift = Shift("allegany").do("call MED 1 Elm St", "call MED 1 Elm Street", "dispatch #2 A346")
    shift.at("8:00").do("enroute A346")
    before = response_times(extract(shift).calls()).units.outcomes["delayed"]
    after = response_times(extract(shift.do("merge #2 #1")).calls()).units.outcomes["delayed"]
    assert (before, after) == (1, 1)
