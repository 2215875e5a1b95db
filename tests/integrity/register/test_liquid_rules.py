"""The deadlines of 49 CFR 195.452(h)(4), on both sides of each limit."""

import pytest

from integrity import Pipe
from tests.lines import safe_mpa
from tests.pure_lines import (
    BOTTOM,
    TOP,
    after,
    anomaly_at,
    assess,
    crack,
    dent,
    feature,
    loss,
    one_run,
    weld,
)

# Days from discovery, or None where no rule applies. The first row is the one judged.
CASES = {
    "metal loss over 80%": (0, [loss(100, 81)]),
    "a top dent with metal loss": (0, [dent(100, 1, TOP), loss(100.1, 12, clock=TOP)]),
    "a top dent with cracking": (0, [dent(100, 1, TOP, comment="cracking")]),
    "a top dent with a stress riser": (0, [dent(100, 1, TOP, comment="stress riser")]),
    "a top dent over 6%": (0, [dent(100, 6.1, TOP)]),
    "a dent over 6% just above 4 o'clock": (0, [dent(100, 6.1, "3:55")]),
    "a dent over 6% just above 8 o'clock": (0, [dent(100, 6.1, "8:05")]),
    "a dent over 6% with no clock position": (0, [dent(100, 6.1, None)]),
    "a top dent of 6%": (60, [dent(100, 6, TOP)]),
    "a top dent over 3%": (60, [dent(100, 3.1, TOP)]),
    "a bottom dent with metal loss": (60, [dent(100, 1, BOTTOM), loss(100.1, 12)]),
    "a bottom dent with cracking": (60, [dent(100, 1, BOTTOM, comment="cracking")]),
    "a bottom dent with a stress riser": (60, [dent(100, 1, BOTTOM, comment="stress riser")]),
    "a top dent of 3%": (180, [dent(100, 3, TOP)]),
    "a top dent over 2%": (180, [dent(100, 2.1, TOP)]),
    "a dent over 2% at a weld": (180, [dent(100, 2.1, BOTTOM), weld(100.1)]),
    "a bottom dent over 6%": (180, [dent(100, 6.1, BOTTOM)]),
    "a dent over 6% just below 4 o'clock": (180, [dent(100, 6.1, "4:05")]),
    "a dent over 6% just below 8 o'clock": (180, [dent(100, 6.1, "7:55")]),
    "general loss over 50%": (180, [loss(100, 51, comment="general corrosion")]),
    "loss over 50% around the pipe": (180, [loss(100, 51, width_mm=1000)]),
    "loss over 50% at a girth weld": (180, [loss(100, 51), weld(100.01)]),
    "seam corrosion": (180, [loss(100, 15, comment="at seam weld")]),
    "a crack": (180, [crack(100, 15)]),
    "a gouge over 12.5%": (180, [feature("Gouge", 100, 13)]),
    "a top dent of 2%": (None, [dent(100, 2, TOP)]),
    "a dent of 2% at a weld": (None, [dent(100, 2, BOTTOM), weld(100.1)]),
    "a bottom dent of 6%": (None, [dent(100, 6, BOTTOM), weld(103)]),
    "a lone pit over 50%": (None, [loss(100, 51), weld(103)]),
    "general loss of 50%": (None, [loss(100, 50, comment="general corrosion")]),
    "loss of 50% around the pipe": (None, [loss(100, 50, width_mm=1000)]),
    "loss of 50% at a girth weld": (None, [loss(100, 50), weld(100.01)]),
    "corrosion in seamless pipe": (None, [loss(100, 15, comment="seamless")]),
}


def judged(*rows, **options):
    """With so fine a tool the forecast gives no date, and only the rules do."""
    return anomaly_at(assess(one_run(*rows, criteria="49cfr195", tolerance=0.02, **options)), 100)


def expected(days):
    if days is None:
        return "monitor", None
    return "due" if days else "urgent", after(days)


@pytest.mark.parametrize(("days", "rows"), CASES.values(), ids=CASES)
def test_a_condition_has_its_deadline(days, rows):
    found = judged(*rows)
    assert (found.standing, found.due_date) == expected(days)


@pytest.mark.parametrize(("depth", "length_mm", "bursts"), [(70, 1000, True), (50, 500, False)])
def test_a_weak_defect_is_urgent_even_where_the_rule_allows_180_days(depth, length_mm, bursts):
    safe = safe_mpa(depth / 100, length_mm)
    assert safe < 7.5
    assert (safe / 0.72 < 7.5) == bursts
    found = judged(loss(100, depth, length_mm))
    assert (found.standing, found.due_date) == expected(0)


def test_a_gouge_that_meets_no_rule_needs_review():
    found = judged(feature("Gouge", 100, 12.5))
    assert (found.standing, found.due_date) == ("needs_review", None)


@pytest.mark.parametrize(("depth_mm", "days"), [(6.3, None), (6.4, 60)])
def test_in_small_pipe_a_quarter_inch_stands_for_2_and_3_percent(depth_mm, days):
    pipe = Pipe(168.3, 4.78, smys_mpa=359, maop_mpa=7.5)
    found = judged(dent(100, round(100 * depth_mm / 168.3, 2), TOP), pipe=pipe)
    assert (found.standing, found.due_date) == expected(days)


@pytest.mark.parametrize(
    ("percent", "discovered", "days"), [(4, 30, 30 + 60), (4, 400, 180 + 60), (7, 30, 0)]
)
def test_days_count_from_a_discovery_within_180_days(percent, discovered, days):
    found = judged(dent(100, percent, TOP), discovery_date=after(discovered))
    assert (found.standing, found.due_date) == expected(days)
