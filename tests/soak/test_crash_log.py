"""What an unforeseen error leaves behind holds nothing that a caller said."""

from dispatch_tui.system import faults
from tests.console.seat import seated
from tests.shift import Shift

CALL = "call MED 1 Secret Street caller=Ida Secret phone=555-0100"


def fail(details):
    try:
        raise KeyError(details)
    except KeyError as cause:
        error = ValueError(details)
        error.add_note(details)
        raise ExceptionGroup(details, [error]) from cause


async def test_an_error_that_ends_the_console_shows_and_logs_no_details(own_home, capfd):
    caught = None
    try:
        async with seated(Shift().do(CALL)) as seat:
            seat.app.call_later(fail, CALL)
            await seat.pilot.pause()
    except ExceptionGroup as error:  # Textual hands a test what ended the app.
        caught = error
    (log,) = own_home.rglob("faults.log")
    assert caught
    assert "in fail" in log.read_text()
    assert "A fault in" in seat.app.failure
    assert "Secret" not in "".join([log.read_text(), seat.app.failure, *capfd.readouterr()])


def test_a_fault_that_keeps_coming_does_not_fill_the_disk(own_home, monkeypatch):
    monkeypatch.setattr(faults, "_LOG_BYTES", 100)
    for _ in range(50):
        faults.unexpected(ValueError())
    assert sum(path.stat().st_size for path in own_home.rglob("faults.*")) < 300
