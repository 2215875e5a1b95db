"""The seam, cracks in wall loss, lost data, listed composites and unsized mill anomalies."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from scipy import optimize

from integrity.cracks import SEAM_CHARPY_J, CrackedWall, tensile_or_usual
from integrity.register.indications.remarks import affirmed
from integrity.register.indications.seams import Seam, seam_in
from tests.lines import safe_mpa
from tests.pure_lines import (
    BOTTOM,
    EARLIER,
    ENDS,
    INSPECTED,
    PIPE,
    TOP,
    Line,
    Reviewing,
    Row,
    after,
    anomalies,
    anomaly_at,
    assess,
    crack,
    dent,
    feature,
    loss,
    one_run,
    two_runs,
    weld,
)

WORDS = {
    Seam.SELECTIVE: [
        "SSWC",
        "Selective seam weld corrosion",
        "ERW grooving",
        "preferential weld ML",
        *("S.S.W.C.", "knife-line attack at seam", "ERW bondline corrosion", "SSWC not ruled out"),
        *("SSWC cannot be ruled out", "SSWC not found in 2019", "SSWC, dent ruled out"),
    ],
    Seam.AT: [
        *("on long weld", "at seam weld", "affects longitudinal seam weld", "In the ERW seam"),
        *(
            "Seam corrosion",
            "crosses LW",
            "on seam at 3:00",
            "on spiral weld",
            "0 mm from seam",
            "long seam",
        ),
        *("на продольном шве", "near girth weld; along the seam", "non-selective seam corrosion"),
        "L/S",
    ],
    Seam.UNSURE: ["Assoc. with  SWD", "SWD", "near seam", "20 mm from seam", "on seam?"],
    Seam.APART: [
        *("180 from Seam", "GWD:180 from Seam", "90° from the long seam", "4 in from seam weld"),
        *("seamless", "not on long weld", "does not affect the seam weld", "clear of seam"),
        *("away from the seam", "off seam", "seam at 3:00", "on girth weld", "no SSWC", "SSC"),
        *("Seam interaction: no", "along weld overlay", "preferential girth weld corrosion"),
        *("SSWC ruled out", "Seam not detected", "Selective seam corrosion was ruled out"),
        *("no S.S.W.C.", "180 from L/S"),
    ],
}


@pytest.mark.parametrize(("seam", "text"), [(s, t) for s, texts in WORDS.items() for t in texts])
def test_a_remark_is_read_for_its_meaning(seam, text):
    assert seam_in(affirmed(f"Metal loss; {text}")) == seam


def judged(*rows, **options):
    return anomaly_at(assess(one_run(*rows, tolerance=0.02, **options)), 100)


@pytest.mark.parametrize(
    ("row", "criteria", "standing", "days"),
    [
        (loss(100, 15, comment="on long weld"), "49cfr195", "due", 180),
        (loss(100, 15, comment="180 from Seam"), "49cfr195", "monitor", None),
        (loss(100, 15, comment="Assoc. with SWD"), "49cfr195", "needs_review", None),
        (loss(100, 15, comment="Assoc. with SWD"), None, "monitor", None),
        (feature("SSWC", 100, 15), "49cfr195", "needs_review", 180),
        (feature("SSWC", 100, 15), None, "needs_review", None),
        (dent(100, 2.5, BOTTOM, comment="on the seam"), "49cfr195", "due", 180),
        (dent(100, 2.5, BOTTOM, comment="on the seam"), "49cfr192", "due", 365),
        (dent(100, 2.5, BOTTOM, comment="near seam"), "49cfr192", "needs_review", None),
        (dent(100, 1, TOP, comment="2 m from metal loss"), None, "monitor", None),
        (dent(100, 1, TOP, comment="20 mm from metal loss"), None, "urgent", 0),
        (crack(100, ">30"), "49cfr192", "urgent", 0),
    ],
)
def test_words_give_a_deadline_or_a_review(row, criteria, standing, days):
    found = judged(row, criteria=criteria)
    assert (found.standing, found.due_date) == (standing, None if days is None else after(days))


def test_accepting_that_a_pit_is_off_the_seam_keeps_its_own_deadline():
    pit, options = loss(100, 45, comment="near seam"), {"growth_mm_per_year": 0.8}
    answered = judged(pit, criteria="49cfr195", reviews=(Reviewing(pit),), **options)
    plain = judged(loss(100, 45), criteria="49cfr195", **options)
    assert (answered.standing, answered.due_date) == ("due", plain.due_date)


def crack_fails_mpa(depth, length_mm, charpy_j):
    smys = np.array([414.0])
    tensile = tensile_or_usual(smys, np.array([np.nan]))
    wall = CrackedWall(610, np.array([9.5]), smys, tensile, np.array([charpy_j]))
    return min(wall.failure_pressures(np.array([9.5 * depth]), np.array([length_mm])))[0]


def test_selective_seam_corrosion_bears_what_a_crack_would():
    line = one_run(feature("Selective seam corrosion", 100, 45, 150), today=INSPECTED)
    expected = 0.72 * crack_fails_mpa(0.45, 150, SEAM_CHARPY_J)
    assert expected < 0.9 * safe_mpa(0.45, 150)
    assert assess(line).verdict.pressure_limit_mpa == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(("times_maop", "days"), [(1.22, 0), (1.3, 365), (1.6, None)])
def test_loss_in_a_gas_lines_seam_is_judged_as_a_crack(times_maop, days):
    def excess(depth):
        return crack_fails_mpa(depth, 100, SEAM_CHARPY_J) - times_maop * 7.5

    depth = round(100 * optimize.brentq(excess, 0.02, 0.8), 1)
    found = judged(loss(100, depth, 100, comment="in seam"), criteria="49cfr192")
    assert found.due_date == (None if days is None else after(days))
    assert judged(loss(100, depth, 100), criteria="49cfr192").due_date is None


def test_what_will_grow_into_a_gas_rule_is_due_when_it_does():
    pipe = replace(PIPE, design_factor=0.8)  # so that the rule comes well before the MAOP's limit
    meets = optimize.brentq(lambda depth: safe_mpa(depth, 300) / 0.72 - 1.5 * 7.5, 0, 0.8)
    row = loss(100, round(100 * (meets - 3 * 0.1 / 9.5), 3), 300)
    options = {"pipe": pipe, "growth_mm_per_year": 0.1, "highest_mpa": 3}
    found = judged(row, criteria="49cfr192", **options)
    assert abs((found.due_date - after(3 * 365)).days) < 5
    assert "1.50" in found.reason
    assert judged(row, criteria="49cfr195", **options).due_date is None


@pytest.mark.parametrize(
    ("criteria", "depth", "standing"),
    [(None, 35, "needs_review"), ("49cfr192", 35, "urgent"), ("49cfr192", 15, "needs_review")],
)
@pytest.mark.parametrize("is_same_run", [True, False])
def test_a_crack_and_the_loss_around_it_add_up(criteria, depth, standing, is_same_run):
    around, cracked = loss(99.98, depth, 60), crack(100, 20)
    line = one_run(around, cracked) if is_same_run else two_runs([cracked], [around, *ENDS])
    found = assess(line.but(criteria=criteria))
    assert anomaly_at(found, 100).standing == standing
    assert (found.verdict.reduction is not None) == (depth + 20 > 50)


LOST = {
    "a start and an end": [Row(80, "Data loss start"), Row(400, "Data loss end")],
    "a start alone": [Row(80, "Area Start Sensor Failure")],
    "a length": [Row(80, "Speed excursion", length_mm=30_000)],
    "a weld's remark": [Row(80, "Girth weld", comment="No data"), weld(110)],
    **{
        words: [Row(80, "Girth weld", comment=words), weld(110)]
        for words in ("Tool stopped recording", "Sensors 12-18 dead", "Low magnetization")
    },
}


@pytest.mark.parametrize("lost", LOST.values(), ids=LOST)
def test_lost_data_needs_review_and_clears_nothing(lost):
    found = assess(two_runs([loss(100, 30)], [*lost, *ENDS]))
    assert [e.distance_m for e in anomalies(found) if e.standing == "needs_review"] == [80]
    assert "no later run could see it" in anomaly_at(found, 100).reason


@pytest.mark.parametrize(
    ("later", "standing"),
    [(ENDS, "monitor"), ((dent(5, 1, TOP), dent(1900, 1, TOP)), "needs_review")],
)
def test_only_a_like_tool_makes_up_for_lost_data(later, standing):
    found = assess(two_runs(LOST["a start and an end"], later))
    assert anomaly_at(found, 80).standing == standing


def test_a_long_gap_among_welds_warns():
    welds = [weld(12 * n) for n in range(160) if not 40 < n < 70]
    assert "rows_missing" in [each.code for each in assess(one_run(*welds)).verdict.warnings]


WRAP = Row(99.5, "Composite wrap start"), Row(100.5, "Composite wrap end")


@pytest.mark.parametrize(
    ("before", "depth", "standing"),
    [(WRAP, 55, "needs_review"), (WRAP, 40, "repaired"), ((), 55, "repaired")],
)
def test_growth_under_a_listed_composite(before, depth, standing):
    line = two_runs([*before, loss(100, 30)], [*WRAP, loss(100, depth), *ENDS])
    assert anomaly_at(assess(line), 100).standing == standing


def test_slow_growth_under_a_listed_composite_adds_up():
    depths = {date(2019, 6, 1): 30, EARLIER: 41, INSPECTED: 52}
    runs = {day: (*WRAP, loss(100, d), loss(5, d // 4), ENDS[1]) for day, d in depths.items()}
    assert anomaly_at(assess(Line(runs)), 100).standing == "needs_review"


@pytest.mark.parametrize("label", ["Mill anomaly", "metal loss-manufacturing anomaly"])
def test_unsized_mill_anomalies_beside_sized_ones_limit_no_pressure(label):
    sized = [feature(label, 50 + n, 12) for n in range(8)]
    unsized = [feature(label, 200 + 10 * n, None, None) for n in range(6)]
    verdict = assess(one_run(*sized, *unsized)).verdict
    assert verdict.pressure_limit_mpa == assess(one_run(*sized)).verdict.pressure_limit_mpa
    assert (verdict.counts["needs_review"], verdict.reduction) == (6, None)
    assert [each.state for each in verdict.reasons] == ["watch"]


@pytest.mark.parametrize(
    ("words", "standing", "is_cut"),
    [
        ("leaking", "needs_review", True),
        ("Leak", "needs_review", True),
        ("SSC", "needs_review", False),
        *((words, "monitor", False) for words in ("no leak", "flux leakage", "15% through wall")),
    ],
)
def test_metal_loss_that_is_said_to_leak_or_be_cracked(words, standing, is_cut):
    found = assess(one_run(loss(100, 15, comment=words)))
    assert anomaly_at(found, 100).standing == standing
    assert (found.verdict.reduction is not None) == is_cut


def test_a_row_that_denies_lost_data_needs_no_review():
    row = Row(80, "No data loss", length_mm=30_000, width_mm=20)
    assert assess(one_run(row, *ENDS)).verdict.counts["needs_review"] == 0
