"""What `--db` takes, and that a password goes no further than the driver."""

import sys
from pathlib import Path

import pytest
from click.testing import CliRunner
from psycopg.conninfo import conninfo_to_dict

from dispatch_tui.cli.options import DiscreetGroup
from dispatch_tui.cli.record import verify
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.model.errors import UnusableInput


@pytest.mark.parametrize(
    ("written", "password"),
    [
        ("postgresql://room:s3cret@cad:5432/board", "s3cret"),
        ("postgres://room:s3@cr/e#t?@cad:5432/board", "s3@cr/e#t?"),
        ("POSTGRESQL+psycopg://room:s3%40cret@cad:5432/board", "s3@cret"),
        ("postgresql://room@cad:5432/board?sslmode=require&password=s3%40cret", "s3@cret"),
    ],
)
def test_a_password_reaches_the_driver_whole_and_is_never_shown(written, password):
    location = StoreLocation.of(written)
    given = conninfo_to_dict(location.url)
    assert (given["password"], given["host"], given["dbname"]) == (password, "cad", "board")
    assert str(location) == "postgresql://room@cad:5432/board"
    assert "s3" not in repr(location)


@pytest.mark.parametrize(
    "written",
    [
        "postgresql:/room:s3cret@cad/board",
        "postgresql//room:s3cret@cad/board",
        "mysql://room:s3cret@cad/board",
        "postgresql://room:s3cret/board",
        "postgresql://room@cad/board&password=s3cret",
        "host=cad password=s3cret",
        "",
    ],
)
def test_a_mistyped_address_is_refused_unquoted(written):
    with pytest.raises(UnusableInput, match="postgresql://USER@HOST") as refused:
        StoreLocation.of(written)
    assert "s3cret" not in str(refused.value)


@pytest.mark.parametrize("name", ["postgres.db", "C:/cad/shift.db", r"C:\a@b\shift.db", "14:00.db"])
def test_anything_else_is_a_file(name):
    assert StoreLocation.of(name).path == Path(name)


@pytest.mark.parametrize(
    "address", ["postgresql://room:s3cret@/x", "postgres:///x?password=s3cret"]
)
def test_a_usage_error_does_not_quote_a_password(address):
    result = CliRunner().invoke(DiscreetGroup(commands=[verify]), ["verify", address])
    assert (result.exit_code, "postgres" in result.output) == (2, True)
    assert "s3cret" not in result.output


def test_a_missing_extra_gets_its_install_command(cli, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "dispatch_tui.journal.postgres", None)
    result = cli(f"verify --db postgresql:///board?host={tmp_path}")
    assert (result.status, "install --force '.[postgres]'" in result.err) == (2, True)
