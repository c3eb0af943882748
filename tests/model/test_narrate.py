from dispatch_tui.model.narration import narrate
from tests.shift import Shift


def test_a_calls_log_tells_what_happened():
    shift = Shift().do("call MED 1 A St apt=2", "dispatch A1", "er A1 crew=2", "os A1", "cmd A1")
    entries = shift.do("mark all-clear", "q A1").desk.journal.of_call(shift.call().id)
    lines = [line for entry in entries if (line := narrate(entry.event))]
    assert [line.text for line in lines if line.voice == "plain"] == [
        "#1 MED 1 A St, apt 2",
        "A1 alerted",
        "On EMS",
        "A1 en route, crew of 2",
        "A1 on scene",
        "A1 has A St Command",
        "All clear",
        "A1 cleared",
        "A1 in quarters",
        "Closed: completed",
    ]
