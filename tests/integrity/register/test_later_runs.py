"""What a later run can and cannot clear."""

from dataclasses import replace

import pytest

from tests.lines import safe_mpa
from tests.pure_lines import (
    BOTTOM,
    EARLIER,
    ENDS,
    INSPECTED,
    TOP,
    Repairing,
    Reviewing,
    after,
    anomaly_at,
    assess,
    crack,
    dent,
    feature,
    loss,
    two_runs,
    weld,
)

DEEP = loss(100, 85)
CALIPER = [weld(0), dent(50, 1, BOTTOM), weld(2000)]
GOUGED = dent(100, 1, TOP, comment="gouge")
# The earlier row, the later run, and the standing with the run that it rests on.
CASES = {
    "a caliper says nothing of corrosion": (DEEP, CALIPER, "urgent", EARLIER),
    "a corrosion tool says nothing of a crack": (crack(100, 60), ENDS, "urgent", EARLIER),
    "a tool that lists no dent says nothing of one": (GOUGED, ENDS, "urgent", EARLIER),
    "a run that began later": (DEEP, [loss(900, 10), ENDS[1]], "urgent", EARLIER),
    "a run that ended sooner": (DEEP, [ENDS[0], loss(60, 10)], "urgent", EARLIER),
    "missed, and urgent": (DEEP, ENDS, "needs_review", EARLIER),
    "missed, and 35% deep": (loss(100, 35), ENDS, "needs_review", EARLIER),
    "missed, and near its limit": (loss(100, 30, 600), ENDS, "needs_review", EARLIER),
    "missed, and in doubt": (loss(100, None), ENDS, "needs_review", EARLIER),
    "missed, and shallow": (loss(100, 15), ENDS, "monitor", EARLIER),
    "a deep dent missed by a caliper": (dent(100, 4, TOP), CALIPER, "needs_review", EARLIER),
    "found again": (DEEP, [loss(100, 86), *ENDS], "urgent", INSPECTED),
    "found deeper": (loss(100, 15), [DEEP, *ENDS], "urgent", INSPECTED),
    "found a little shallower": (loss(100, 36), [loss(100, 28), *ENDS], "monitor", INSPECTED),
}


@pytest.mark.parametrize(("row", "later", "standing", "reported"), CASES.values(), ids=CASES)
def test_a_run_is_evidence_only_for_what_it_could_see(row, later, standing, reported):
    found = anomaly_at(assess(two_runs([row], later)), 100)
    assert (found.standing, found.inspection_date) == (standing, reported)
    assert found.id == f"{EARLIER}-2"


@pytest.mark.parametrize(
    ("earlier", "later"),
    [(DEEP, loss(100, 20)), (loss(100, 60, 900), loss(100, 55, 20))],
    ids=["far shallower", "far shorter"],
)
def test_a_report_of_far_less_needs_review(earlier, later):
    line = assess(two_runs([earlier], [later, *ENDS]))
    assert line.verdict.counts["needs_review"] == 1
    assert f"{EARLIER}-2" in line.verdict.dangers
    assert {r.code: r.state for r in line.verdict.reasons}["needs_review"] == "act"


def test_a_missed_dent_that_was_due_by_a_rule_needs_review():
    line = two_runs([dent(100, 2.5, TOP)], CALIPER, criteria="49cfr195")
    assert anomaly_at(assess(line), 100).standing == "needs_review"


def test_a_run_counts_only_once_its_date_has_come():
    line = two_runs([DEEP], ENDS)
    assert anomaly_at(assess(line.but(today=after(-1))), 100).standing == "urgent"
    assert anomaly_at(assess(line.but(today=after(0))), 100).standing == "needs_review"


def test_what_is_carried_over_grows_from_its_own_date():
    line = two_runs([loss(100, 30, 300)], CALIPER, growth_mm_per_year=0.2)
    grown = 0.3 + 0.2 / 9.5 * (line.today - EARLIER).days / 365.25
    found = anomaly_at(assess(line), 100)
    assert found.safe_pressure_mpa == pytest.approx(safe_mpa(grown, 300), rel=1e-4)


def test_a_dent_is_urgent_for_metal_loss_that_another_run_found_in_it():
    line = two_runs([loss(100.1, 15, clock=TOP)], [*CALIPER, dent(100, 1, TOP)])
    assert anomaly_at(assess(line), 100).standing == "urgent"


def test_a_sleeve_holds_through_a_later_run():
    sleeve = Repairing("steel_sleeve", 99, 102, after(-500), run=EARLIER)
    line = two_runs([DEEP], [DEEP, *ENDS], repairs=(sleeve,))
    assert anomaly_at(assess(line), 100).standing == "repaired"


ACCEPTED = loss(100, 50, 500)


@pytest.mark.parametrize(
    ("later", "holds"),
    [
        (ACCEPTED, True),
        (replace(ACCEPTED, depth=48), True),
        (replace(ACCEPTED, length_mm=600), True),
        (replace(ACCEPTED, depth=65), False),
        (replace(ACCEPTED, length_mm=700), False),
        (feature("Mill anomaly", 100, 50, 500), False),
    ],
    ids=["the same", "shallower", "a fifth longer", "deeper", "far longer", "another kind"],
)
def test_an_acceptance_lapses_when_the_anomaly_is_reported_worse(later, holds):
    line = two_runs([ACCEPTED], [later, *ENDS], reviews=(Reviewing(ACCEPTED, run=EARLIER),))
    assert anomaly_at(assess(line), 100).standing == ("accepted" if holds else "urgent")
