import pytest

from dispatch_tui.commands.parse import parse


@pytest.mark.parametrize(
    "line",
    [
        "chest pain | 37 Bedford St",
        "fall | 12 Fall Ln",
        "MED | Fall Lane and Valley Road",
        "tree | Fall Lane",
        "HOUSE | Fire Tower Rd",
        "10D4 | Main & Second",
        "alarm | Ashby High School",
        "goat on a roof | 37 Bedford St",
        "goat on a roof | Main St & Mill Ln",
        "goat on a roof | valley rd",
        "65 yom chest pain | 37 Bedford St",
        "chest pain 65 yom | 37 Bedford St",
        "fall 10 feet | 12 Story St",
        "2 car mvc | main st & mill ln",
        "smoke in building | 37 Bedford St",
        "wires down in the road | 12 Oak St",
        "car fire | in front of 12 Oak St",
        "chest pain | 37 Bedford St apt 2 rear",
        "MVC | I-68 WB mm 52",
        "mvc | route 36 near elm st",
        "mvc with rollover | Route 36 at Elm St",
        "MVC | Exit 43 ramp",
        "MVC | 5th & Main",
        "MED | Main St & 5 Mile Rd",
        "MED | Main St at 5 Mile Rd",
        "ALARM | Walmart 100 Main St",
        "HOUSE | Apt 2, 101 Main St",
        "tree down | old valley rd",
        "tree down | Old Valley Rd",
        "HOUSE FIRE | 250 MAIN ST",
        "TREE DOWN | OLD VALLEY RD",
        "HOSUE | 250 Main St",
    ],
)
def test_neither_the_nature_nor_the_address_takes_a_word_of_the_other(town, line):
    command = parse(f"call {line.replace(' |', '')}", town)[1]
    assert f"{command.words[0]} | {command.text}" == line
    assert parse(command.line, town)[1] == command


@pytest.mark.parametrize(
    ("line", "nature", "address"),
    [
        ("chest pain at 37 Bedford St", "chest pain", "37 Bedford St"),
        ("chest pain, 37 Bedford St", "chest pain", "37 Bedford St"),
        ("tree down on Valley Rd", "tree down", "Valley Rd"),
        ('house "Fire Lane 9"', "house", "Fire Lane 9"),
        ('sick 40 yof "Ashby High School"', "sick 40 yof", "Ashby High School"),
        ("chest pain box=01 37 Bedford St", "chest pain", "37 Bedford St"),
        ('"2 cars" 9 Oak St', "2 cars", "9 Oak St"),
    ],
)
def test_joining_words_quotes_and_fields(town, line, nature, address):
    command = parse(f"call {line}", town)[1]
    assert (command.words, command.text) == ((nature,), address)
