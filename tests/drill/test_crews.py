"""Crews answer what was really sent."""

from datetime import timedelta

from dispatch_tui.commands.command import CommandRequest
from tests.drill.trainees import started


def after(run, seconds, *lines):
    for _ in run.advance(run.clock.now + timedelta(seconds=seconds)):
        pass
    for line in lines:
        run.desk.submit(CommandRequest(line))
        run.catch_up()
    return run


def entered(name="routine-medical", county=None):
    run = after(started(name, county), 30)
    incident = run.world.rung[0].incident
    return after(run, 0, f'call {incident.type} "{incident.address}" box={incident.box.id}')


def radio(run):
    return [(each.who, each.words) for each in run.traffic if each.kind == "radio"]


def test_a_unit_never_alerted_never_responds():
    assert radio(after(entered(), 900)) == []


def test_a_back_dated_dispatch_is_not_announced_so_nobody_hears_it():
    assert radio(after(after(entered(), 60, "dispatch A301 @14:01"), 900)) == []


def test_the_unit_that_was_sent_is_the_one_that_answers():
    run = after(after(entered(), 0, "dispatch M515"), 1800)
    assert {who for who, _ in radio(run)} == {"M515"}
    verbs = [owed.verb for owed in run.world.air.owed]
    assert verbs == ["call", "enroute", "onscene", "contact", "transport", "athospital", "clear"]


def test_a_recalled_unit_turns_round():
    run = after(after(after(entered(), 0, "dispatch A301"), 120, "recall A301"), 900)
    assert len(radio(run)) == 2
    assert "turning round" in radio(run)[1][1]


def test_an_undone_dispatch_sends_nobody():
    assert radio(after(after(entered(), 0, "dispatch A301", "undo"), 900)) == []


def test_a_paged_department_answers_and_chooses_its_own_apparatus():
    run = after(after(entered(county="tioga"), 0, "dispatch 2"), 150)
    assert [who for who, _ in radio(run)] == ["2", "A2-6"]


def test_a_crew_sent_to_a_call_that_nobody_made_finds_nothing():
    run = after(entered(), 0, "dispatch A301", 'call MED "9 Nowhere Road"', "dispatch A302")
    assert "nobody at 9 Nowhere Road called" in dict(radio(after(run, 600)))["A302"]
