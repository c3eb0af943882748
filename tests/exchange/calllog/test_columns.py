"""Columns are found under the names that different centers give them."""

import pytest

from dispatch_tui.model.errors import UnusableInput

ROLES = "number,type,address,town,unit,received,dispatched,enroute,onscene,cleared"
TIMES = ",".join(f"2026-03-03 14:{minute:02}:00" for minute in (0, 1, 3, 9, 40))
ROWS = [f"26-00041,House fire,12 Alder St,Birch Hill,{unit},{TIMES}" for unit in ("E1", "M2")]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    "header",
    [
        ROLES,
        "CAD #,Nature,Location,Municipality,Apparatus,Call Time,Toned,Responding,OS,In Service",
        "INCNUM,CALLTYPE,ADDR,TWP,UNITID,RCVDTIME,DISPTIME,ENRTTIME,ARRVTIME,CLRTIME",
        "eventId,eventType,fullAddress,city,callsign,createdAt,assignedAt,enRouteAt,onSceneAt,"
        "clearedAt",
        "Master_Incident_Number,Problem,Address,City,Radio_Name,Response_Date,Time_Assigned,"
        "Time_Enroute,Time_ArrivedAtScene,Time_Call_Cleared",
        "Run No,Complaint,Scene Address,Community,Vehicle,PSAP Call Date/Time,Unit Notified,"
        "Unit En Route,Unit Arrived on Scene,Unit Back in Service",
        "CFS,Incident Type,Incident Location,Venue,Resource,Call Received,Call Dispatched,"
        "Call Enroute,Call Arrived,Call Cleared",
        "Incident,Type,Address,City,Unit,Incident Date,Alarm Time,Rolling,Arrival,Avail",
        "Ref,Chief Complaint,Cross Streets,District,Unit,Time_PhonePickup,Dsptch,Enr,OnScn,Clrd",
        "Nummer,Stichwort,Adresse,City,Fahrzeug,Eingang,Alarmiert,Aus,An,Frei",
    ],
)
def test_other_centers_names_in_any_order(read, header, step):
    log = read(*(",".join(line.split(",")[::step]) for line in (header, *ROWS)))
    assert log.columns == dict(zip(ROLES.split(","), header.split(","), strict=True))
    assert log.calls == read(ROLES, *ROWS).calls


def test_an_ambulances_unnamed_times_are_placed_by_their_order(read):
    times = ",".join(f"2026-03-03 14:{minute:02}" for minute in (50, 30, 20, 9, 3, 1, 0))
    log = read("Call,Address,Unit,A,B,C,D,E,F,Entered", f"26-00041,12 Alder St,M2,{times}")
    statuses = ("cleared", "athospital", "transport", "onscene", "enroute", "dispatched")
    assert [log.columns[status] for status in statuses] == list("ABCDEF")


def test_a_call_is_received_before_it_is_entered(read):
    log = read("Address,Entered,Zulu", "12 Alder St,2026-03-03 14:01:10,2026-03-03 14:00:00")
    assert log.columns["received"] == "Zulu"


@pytest.mark.parametrize(("second", "role"), [("14:40", "closed"), ("14:55", "cleared")])
def test_a_closing_time_that_differs_by_unit_is_the_units_own(read, second, role):
    call = "26-00041,12 Alder St,2026-03-03 14:00"
    rows = (f"{call},E1,2026-03-03 14:40", f"{call},M2,2026-03-03 {second}")
    assert read("Call,Address,Received,Unit,Completed", *rows).columns[role] == "Completed"


def test_lookalike_columns_are_passed_over(read):
    log = read(
        "Caller Address,Location,Address,Unit Count,Unit,Time,Response Time,Type Code,Type",
        '9 Elm St,"(40.1234, -75.1234)",12 Alder St,1,E1,2026-03-03 14:00,00:05:30,111,Fire',
    )
    assert log.columns == {"type": "Type", "address": "Address", "unit": "Unit", "received": "Time"}


def test_an_id_that_counts_rows_is_not_the_call_number(read):
    log = read(
        "ID,Time,Address,Unit",
        "1,2026-03-03 14:00,12 Alder St,E1",
        "2,2026-03-03 14:00,12 Alder St,M2",
    )
    assert [len(call.units) for call in log.calls] == [2]


def test_an_address_split_over_columns(read):
    log = read(
        "Street Type,Street Name,Time,Dir,Street Number,Cross Street,Type",
        "St,Alder,2026-03-03 14:00,N,12,Elm St,Fire",
        "Rd,Birch,2026-03-03 14:05,,,Elm St,Crash",
    )
    assert [call.address for call in log.calls] == ["12 N Alder St", "Birch Rd & Elm St"]


def test_a_mapping_overrides_joins_and_refuses(read):
    log = read(
        "Time,Type,Final,A,B,City",
        "2026-03-03 14:00,Alarm,Fire,12,Alder St,Birch",
        mapping={"type": "final", "address": "A+B", "town": "-"},
    )
    assert [(c.type, c.address, c.town) for c in log.calls] == [("Fire", "12 Alder St", "")]


@pytest.mark.parametrize(
    ("mapping", "cause"),
    [({"adress": "town"}, "Did you mean address"), ({"town": "twon"}, 'no column "twon"')],
)
def test_a_wrong_mapping(read, mapping, cause):
    with pytest.raises(UnusableInput, match=cause):
        read(ROLES, *ROWS, mapping=mapping)


def test_a_file_with_no_header_needs_names(read):
    row = "40.1,-75.2,Fire,2026-03-03 14:00,Birch Hill,12 Alder St"
    with pytest.raises(UnusableInput, match=r"no header.*12 Alder St.*--columns"):
        read(row)
    (call,) = read(row, names=["x", "x", "type", "time", "township", "address"]).calls
    assert (call.type, call.town, call.address) == ("Fire", "Birch Hill", "12 Alder St")


def test_no_time_and_twin_columns_are_asked_about(read):
    with pytest.raises(UnusableInput, match="--map received=COLUMN"):
        read("Type,Address", "Fire,12 Alder St")
    with pytest.raises(UnusableInput, match="--map type=type_2"):
        read("Time,Type,Type", "2026-03-03 14:00,Fire,Alarm")


def test_an_unknown_column_of_times_is_reported(read):
    log = read("Received,Type,Knockdown", "2026-03-03 14:00,Fire,2026-03-03 14:20")
    assert ["Knockdown" in warning.reason for warning in log.warnings] == [True]


@pytest.mark.parametrize(
    ("header", "row", "role", "heading"),
    [
        ("Time,ADDRESS_X,LATITUDE_X", "2026-03-03 14:00,12 ALDER ST,39.1", "address", "ADDRESS_X"),
        (
            "Time,Type,ACME_INCIDENT_ID",
            "2026-03-03 14:00,Fire,2600041",
            "number",
            "ACME_INCIDENT_ID",
        ),
        ("Time,Type,Incident Sector ID", "2026-03-03 14:00,Fire,12", "number", None),
        (
            "nature,gotdate,gottime,dsp",
            "Fire,03/14/26,14:00:10,03/14/26 14:01:00",
            "received",
            "gotdate + gottime",
        ),
        (
            "ALM_DATE,ALM_TIME,NUM_MILE,STREET_PRE,STREETNAME,STREETTYPE",
            "03142026,1400,12,N,ALDER,ST",
            "address",
            "NUM_MILE + STREET_PRE + STREETNAME + STREETTYPE",
        ),
    ],
)
def test_a_heading_with_a_word_of_the_centers_own(read, header, row, role, heading):
    assert read(header, row).columns.get(role) == heading


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Type,Created (GMT)", "Fire,2026-03-14 18:00"),
        ("Type,AD_TS", "Fire,20260314130000CD"),
        ("Type,AD_TS", "Fire,20260314180000UT"),
        ("Type,Date,Time", "Fire,03142026,1400"),
        ("Type,Date,Time", "Fire,3142026,1400"),
        ("Type,Date,Time", "Fire,20260314,1400"),
    ],
)
def test_packed_dates_and_zones(read, header, row):
    assert read(header, row).calls[0].received.isoformat() == "2026-03-14T18:00:00+00:00"


def test_a_numbered_street_keeps_its_cross_street(read):
    rows = ("1,Main St,Oak St,2026-03-13 10:00", ",5th Ave,Elm St,2026-03-13 11:00")
    log = read("House Number,Street,Cross Street,Received", *rows)
    assert [call.address for call in log.calls] == ["1 Main St", "5th Ave & Elm St"]


@pytest.mark.parametrize("heading", ["Complainant Address", "RP Address"])
def test_a_callers_own_address_is_not_the_calls(read, heading):
    assert read(f"Type,Received,{heading}", "Fall,2026-03-13 10:00,1 Home St").unused == (heading,)


@pytest.mark.parametrize(
    ("other", "own"),
    [("Dispatch Time", "Unit Dispatch Time"), ("Dispatch Notified", "Unit Notified by Dispatch")],
)
def test_a_units_own_time_is_preferred_to_the_calls(read, other, own):
    log = read(f"Address,Unit,Received,{other},{own}", "1 Elm St,E1,2026-03-13 10:00,10:01,10:09")
    assert log.columns["dispatched"] == own
