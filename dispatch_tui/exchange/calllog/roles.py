"""The roles that a call log's columns can play, and the words that centers head them with."""

from enum import StrEnum


class ColumnRole(StrEnum):
    NUMBER = "number"
    TYPE = "type"
    ADDRESS = "address"
    TOWN = "town"
    BOX = "box"
    PRIORITY = "priority"
    DISPOSITION = "disposition"
    UNIT = "unit"
    UNIT_TYPE = "unit_type"
    STATION = "station"
    RECEIVED = "received"
    DISPATCHED = "dispatched"
    ENROUTE = "enroute"
    ONSCENE = "onscene"
    TRANSPORT = "transport"
    ATHOSPITAL = "athospital"
    CLEARED = "cleared"
    CLOSED = "closed"


Phrases = tuple[frozenset[str], ...]


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


def _phrases(text: str) -> Phrases:
    return tuple(_words(phrase) for phrase in text.split(","))


SYNONYMS = {
    word: meaning
    for meaning, words in {
        "call": "calls incident inc inci incid event evt cad cfs run case job master ticket",
        "id": "ids number num no nbr nr nmbr key ref reference identifier",
        "unit": "units apparatus app vehicle veh vehicles resource resources rig appliance",
        "address": "addr add adress addresses",
        "location": "loc",
        "street": "st str road",
        "type": "typ kind",
        "description": "desc descr descript text",
        "priority": "pri prio prty",
        "disposition": "dispo",
        "received": "receive recieved rcvd recd recv rcv rec",
        "created": "create creation opened open",
        "dispatched": "dispatch disp dsp dispatchd",
        "enroute": "enrt enr ert",
        "arrived": "arrive arrival arr arv arvd arriving",
        "cleared": "clear clr clrd",
        "closed": "close closure",
        "transport": "transporting transported trans xport",
        "hospital": "hosp",
        "municipality": "muni mun municipal",
        "station": "sta stn firehouse",
        "direction": "dir directional predir predirectional",
        "report": "rpt",
        "alarm": "alm",
        "completed": "cmp cmpl compl",
        "utc": "gmt zulu",
        "date": "dt day",
        "time": "tm dttm datetime timestamp stamp ts",
    }.items()
    for word in words.split()
}

# For each role the surest phrase comes first. A heading fits when it has all of a phrase's words.
TEXT_PHRASES = {
    ColumnRole.NUMBER: _phrases(
        "call id, dispatched id, alarm id, report id, call, id, record id, sequence id"
    ),
    ColumnRole.TYPE: _phrases(
        "call type description, call type, nature, problem, chief complaint, complaint, "
        "type description, type, "
        "call description, title, call code, signal, reason, emergency, situation, offense, "
        "classification, category, activity, description, call, what"
    ),
    ColumnRole.ADDRESS: _phrases(
        "address, street address, location, street, street name, intersection, place, scene, "
        "where, site, block"
    ),
    ColumnRole.TOWN: _phrases(
        "town, city, municipality, township, twp, community, borough, village, locality, "
        "venue, suburb, jurisdiction"
    ),
    ColumnRole.BOX: _phrases("box, alarm box, run card, esz, grid, beat, zone, response area"),
    ColumnRole.PRIORITY: _phrases("priority, severity, acuity, urgency, level, determinant"),
    ColumnRole.DISPOSITION: _phrases(
        "disposition, outcome, result, resolution, closed code, cleared code, closed reason, "
        "clearance, action taken"
    ),
    ColumnRole.UNIT: _phrases(
        "unit id, unit, unit name, callsign, call sign, radio name, radio id, responder, "
        "responders, company, companies, truck, crew"
    ),
    ColumnRole.UNIT_TYPE: _phrases("unit type, unit class, unit category, unit description"),
    ColumnRole.STATION: _phrases("station, unit station, quarters, base, department, dept"),
}

TIME_PHRASES = {
    ColumnRole.RECEIVED: _phrases(
        "received, phone pickup, pickup, ring, psap, reported, created, answered, called, taken, "
        "call, report, "
        "queued, entry, entered, logged, start, started, initiated, occurred, alarm, when"
    ),
    ColumnRole.DISPATCHED: _phrases(
        "dispatched, assigned, assignment, assign, toned, tone, tones, paged, page, alerted, "
        "alert, notified, allocated, sent, mobilised, mobilized, alarm"
    ),
    ColumnRole.ENROUTE: _phrases(
        "enroute, route, responding, responded, rolling, mobile, turnout, response, resp, er, "
        "activation"
    ),
    ColumnRole.ONSCENE: _phrases(
        "onscene, arrived scene, arrived, scene, onsite, site, location, os"
    ),
    ColumnRole.TRANSPORT: _phrases(
        "transport, to hospital, enroute hospital, route hospital, left scene, depart scene, "
        "departed scene, leave scene, depart, departed"
    ),
    ColumnRole.ATHOSPITAL: _phrases(
        "arrived hospital, hospital, arrived destination, destination, arrived dest, dest, "
        "arrived transport, facility, patient arrived destination"
    ),
    ColumnRole.CLEARED: _phrases(
        "cleared, available, avail, in service, inservice, released, cleared scene, unit closed, "
        "free, back, returned, returning, quarters"
    ),
    ColumnRole.CLOSED: _phrases(
        "closed, completed, complete, end, ended, finished, resolved, disposition, done"
    ),
}

HOUSE = _phrases(
    "house id, street id, address id, house, hse, block, blk, hundred block, civic, id mile"
)
BEFORE_STREET = _phrases("prefix, direction, pre direction, street prefix, street pre")
STREET = _phrases("street name, street, address, location")
AFTER_STREET = _phrases("street type, suffix, street suffix")
DISTRICT = _words("district area neighborhood neighbourhood region")
"""A log with no town may say this much, where its values are names."""
CROSS = _phrases("cross street, cross, x street, intersecting street")

NEUTRAL = _words(
    "call of the at on for by in out name full final primary first local utc code area text "
    "dispatched assigned responding fire"
)
"""Words that do not change what a heading means."""

FOREIGN = _words(
    "caller phone taker operator dispatcher officer user patient lat latitude lon lng long "
    "longitude coord coordinate zip zipcode postal state county count total seq sequence row flag "
    "elapsed duration seconds secs minutes mins year month week weekday hour updated modified "
    "loaded exported printed birth dob watch shift cross apt apartment als email ip "
    "complainant rp informant"
)
"""Words that show a heading to be about something else: "Caller Address", "Unit Count"."""
