"""The standing of each kind of row in one run, with no criteria."""

from dataclasses import replace
from datetime import date

import numpy as np
import pytest
from scipy import optimize, stats

from tests.lines import safe_mpa
from tests.pure_lines import (
    BOTTOM,
    INSPECTED,
    PIPE,
    TOP,
    Measuring,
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
    weld,
)

# The first row is the one judged. It lies at 100 m.
CASES = {
    "urgent": {
        "corrosion over 80%, however short": [loss(100, 81, 5)],
        "corrosion over 80% with no length": [loss(100, 85, None)],
        "a mill anomaly over 80%": [feature("Mill anomaly", 100, 81)],
        "grinding over 80%": [feature("Grinding", 100, 81)],
        "a depth of 80+": [loss(100, "80+")],
        "a depth of >80": [loss(100, ">80")],
        "a safe pressure under the MAOP": [loss(100, 50, 500)],
        "a crack over 50%": [crack(100, 51, 10)],
        "a crack over 50% with no length": [crack(100, 51, None)],
        "a top dent with a depth of wall in its row": [dent(100, 1, TOP, depth=15)],
        "a top dent said to have metal loss": [dent(100, 1, TOP, comment="with metal loss")],
        "a top dent said to be cracked": [dent(100, 1, TOP, comment="cracking")],
        "a top dent said to be gouged": [dent(100, 1, TOP, comment="gouge")],
        "a top dent around metal loss": [dent(100, 1, TOP), loss(100.1, 12, clock=TOP)],
        "a top dent around a crack": [dent(100, 1, TOP), crack(100.1, 12, clock=TOP)],
        "a top dent around a gouge": [dent(100, 1, TOP), feature("Gouge", 100.1, 5, clock=TOP)],
        "a damaged dent with no clock position": [dent(100, 1, None, comment="gouge")],
    },
    "needs_review": {
        "a crack with no depth": [crack(100, None)],
        "a crack with no length": [crack(100, 20, None)],
        "a crack around the pipe": [crack(100, 20, comment="circumferential")],
        "a crack at a girth weld": [crack(100, 20), weld(100.01)],
        "a gouge": [feature("Gouge", 100, 10)],
        "a dent over 2%": [dent(100, 2.1, BOTTOM)],
        "a dent with no depth": [dent(100, None, BOTTOM)],
        "a bottom dent with metal loss": [dent(100, 1, BOTTOM), loss(100.1, 12)],
        "wall loss with no depth": [loss(100, None)],
        "wall loss with no length that would fail if long": [loss(100, 50, None)],
        "wall loss whose depth is a bound": [loss(100, ">60")],
        "wall loss said to be cracked": [loss(100, 15, comment="with cracking")],
        "an unknown kind over 20% deep": [feature("Xyzzy", 100, 21)],
        "an unknown kind with a box and no depth": [feature("Xyzzy", 100, None)],
    },
    "monitor": {
        "a shallow pit": [loss(100, 15)],
        "a 1% dent": [dent(100, 1, TOP)],
        "a 2% dent": [dent(100, 2, TOP)],
        "a top dent that denies damage": [dent(100, 1, TOP, comment="no metal loss")],
        "a top dent with metal loss past its end": [dent(100, 1, TOP), loss(101, 12, clock=TOP)],
        "a top dent with metal loss across the pipe": [dent(100, 1, TOP), loss(100.1, 12)],
        "a 14% mill anomaly": [feature("Mill anomaly", 100, 14)],
        "wall loss with no length that is harmless at any": [loss(100, 12, None)],
        "a shallow unknown kind": [feature("Xyzzy", 100, 10)],
        "a small axial crack": [crack(100, 15)],
    },
}


@pytest.mark.parametrize(
    ("rows", "standing"),
    [
        pytest.param(rows, standing, id=f"{standing}: {name}")
        for standing, cases in CASES.items()
        for name, rows in cases.items()
    ],
)
def test_a_row_has_its_standing(rows, standing):
    line = assess(one_run(*rows))
    found = anomaly_at(line, 100)
    assert found.standing == standing
    codes = {reason.code for reason in line.verdict.reasons}
    assert ("urgent_defect" in codes) == (standing == "urgent")
    if standing == "needs_review":
        assert "needs_review" in codes
    else:
        assert found.due_date == (INSPECTED if standing == "urgent" else None)


@pytest.mark.parametrize("name", ["Girth weld", "Valve", "Tee", "AGM", "Casing"])
def test_a_harmless_row_is_no_anomaly(name):
    assert {each.distance_m for each in anomalies(assess(one_run(Row(100, name))))} == {5, 1900}


@pytest.mark.parametrize("row", [loss(100, 80, 5), crack(100, 50, 10)], ids=["wall loss", "crack"])
def test_a_depth_at_a_baseline_limit_is_due_but_not_urgent(row):
    assert anomaly_at(assess(one_run(row)), 100).standing == "due"


@pytest.mark.parametrize(("share", "is_urgent"), [(0.999, False), (1.001, True)])
def test_urgency_begins_where_the_maop_passes_the_safe_pressure(share, is_urgent):
    pipe = replace(PIPE, maop_mpa=share * safe_mpa(0.4, 300))
    found = anomaly_at(assess(one_run(loss(100, 40, 300), pipe=pipe, today=INSPECTED)), 100)
    assert (found.standing == "urgent") == is_urgent
    assert found.safe_pressure_mpa == pytest.approx(safe_mpa(0.4, 300), rel=1e-4)


def test_a_crack_with_no_readings_to_grow_it_needs_review():
    assert anomaly_at(assess(one_run(crack(100, 15), highest_mpa=None)), 100).standing == (
        "needs_review"
    )


def test_metal_loss_that_cannot_be_forecast_needs_review():
    line = assess(one_run(loss(100, 15), loss(200, 85), pipe=replace(PIPE, smys_mpa=None)))
    assert line.refusal is not None
    assert [anomaly_at(line, at).standing for at in (100, 200)] == ["needs_review", "urgent"]


@pytest.mark.parametrize(("depth", "length_mm"), [(60, 20), (30, 400)], ids=["leak", "burst"])
def test_a_defect_is_due_when_its_call_and_tolerance_grow_to_the_limit(depth, length_mm):
    too_weak = optimize.brentq(lambda x: safe_mpa(x, length_mm) - 7.5, 0, 1.17)
    years = (min(too_weak, 0.8) - depth / 100 - 0.1) * 9.5 / 0.3
    line = one_run(loss(100, depth, length_mm), growth_mm_per_year=0.3, target=0.5)
    found = anomaly_at(assess(line), 100)
    assert found.standing == "due"
    assert (found.due_date - INSPECTED).days == pytest.approx(years * 365.25, abs=1)


def test_a_pit_is_due_before_the_year_in_which_a_leak_passes_the_target():
    depths = 0.40 + np.arange(7) * 0.4 / 9.5
    leaked = stats.norm.sf(0.8, depths, 0.1 / stats.norm.ppf(0.9))
    year = int(np.argmax(np.diff(leaked, prepend=0) > 3e-4))
    line = one_run(loss(100, 40, 10), growth_mm_per_year=0.4, target=3e-4)
    found = anomaly_at(assess(line), 100)
    assert (found.standing, found.due_date) == ("due", date(INSPECTED.year + year, 1, 1))


@pytest.mark.parametrize(
    ("row", "decision", "due_date", "expected"),
    [
        (dent(100, 3, TOP), "accept", None, ("accepted", None)),
        (loss(100, 85), "accept", None, ("accepted", None)),
        (dent(100, 3, TOP), "dig", None, ("urgent", INSPECTED)),
        (dent(100, 3, TOP), "dig", after(90), ("due", after(90))),
        (loss(100, 15), "dig", after(90), ("due", after(90))),
        (loss(100, 85), "dig", after(90), ("urgent", INSPECTED)),
    ],
)
def test_a_review_settles_an_anomaly(row, decision, due_date, expected):
    line = assess(one_run(row, reviews=(Reviewing(row, decision, due_date),)))
    found = anomaly_at(line, 100)
    assert (found.standing, found.due_date) == expected
    assert len(line.digs) == (decision == "dig")


@pytest.mark.parametrize(
    ("called", "measured", "is_accepted", "standing"),
    [
        (30, 85, False, "urgent"),
        (85, 20, False, "monitor"),
        (30, 85, True, "urgent"),
        (30, 30, True, "accepted"),
    ],
)
def test_a_measurement_replaces_the_call(called, measured, is_accepted, standing):
    row = loss(100, called)
    reviews = (Reviewing(row),) if is_accepted else ()
    line = one_run(row, measurements=(Measuring(row, measured),), reviews=reviews)
    found = anomaly_at(assess(line), 100)
    assert (found.standing, found.rated_depth_of_wall) == (standing, measured / 100)
