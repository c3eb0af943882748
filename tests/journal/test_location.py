"""What `--db` takes, and that a password goes no further than the driver."""

import socket
import sys
from pathlib import Path
from threading import Thread
from urllib.parse import urlencode

import pytest
from click.testing import CliRunner
from psycopg.conninfo import conninfo_to_dict

from dispatch_tui.cli.options import DiscreetGroup
from dispatch_tui.cli.record import verify
from dispatch_tui.journal.location import StoreLocation
from dispatch_tui.live.backups import backup_folder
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
        "host=cad dbname=board",
        "service=board",
        "jdbc:postgresql://cad/board",
        "room@cad:5432/board",
        "cad:5432/board",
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


def test_rooms_that_differ_only_in_an_option_have_their_own_backups():
    options = ("", "?host=east", "?host=west", "?service=east")
    folders = {backup_folder(StoreLocation.of(f"postgresql:///board{each}")) for each in options}
    assert len(folders) == len(options)
    assert backup_folder(StoreLocation.of("postgresql:///board?sslmode=require")) in folders


def test_a_store_that_was_cut_to_nothing_is_not_taken_for_a_new_one(path, opened):
    backup_folder(path).mkdir()
    (backup_folder(path) / "20260303T140000000000Z.db").touch()
    path.touch()
    with pytest.raises(UnusableInput, match="is empty, but it has backups"):
        opened(path)
    assert path.stat().st_size == 0


def test_a_silent_first_host_does_not_keep_a_desk_from_the_second(room, opened):
    with socket.create_server(("127.0.0.1", 0)) as silent:
        given = conninfo_to_dict(room.url)
        given["host"] = f"127.0.0.1,{given['host']}"
        given["port"] = f"{silent.getsockname()[1]},{given.get('port', '')}"
        store = opened(StoreLocation.of(f"postgresql://?{urlencode(given)}"))
        assert store.end()[0] == 0


def test_an_unknown_service_is_not_blamed_on_the_network(opened):
    with pytest.raises(UnusableInput, match=r"pg_service\.conf"):
        opened(StoreLocation.of("postgresql://?service=none"))


def test_a_server_without_tls_is_not_blamed_on_the_network(opened):
    def decline(listener):
        with listener.accept()[0] as client:
            client.recv(8)
            client.sendall(b"N")
            client.recv(8)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        Thread(target=decline, args=[listener], daemon=True).start()
        address = f"postgresql://127.0.0.1:{listener.getsockname()[1]}/board"
        with pytest.raises(UnusableInput, match="does not offer TLS"):
            opened(StoreLocation.of(f"{address}?sslmode=require&gssencmode=disable"))


@pytest.mark.parametrize("command", ["run {}", "profile show {}"])
def test_an_address_given_for_a_file_is_shown_without_its_password(cli, command):
    said = cli(command.format("postgresql://room:s3cret@cad/board")).err
    assert "room:…@cad" in said
    assert "s3cret" not in said
