"""A dig takes what is due in one joint or within 3 m, up to 25 m."""

from dataclasses import replace

import pytest

from tests.lines import safe_mpa
from tests.pure_lines import (
    INSPECTED,
    TOP,
    Repairing,
    Reviewing,
    after,
    assess,
    dent,
    loss,
    one_run,
)


def deep(at_m, **more):
    return loss(at_m, 85, 100, **more)


def digs(*rows, **options):
    return assess(one_run(*rows, **options)).digs.described()


CASES = {
    "a gap under 3 m": ([deep(100), deep(103)], [(100, 103.1)]),
    "a gap over 3 m": ([deep(100), deep(103.2)], [(100, 100.1), (103.2, 103.3)]),
    "a chain": ([deep(100), deep(103), deep(106)], [(100, 106.1)]),
    "one joint": ([deep(100, joint="9"), deep(110, joint="9")], [(100, 110.1)]),
    "two joints": ([deep(100, joint="9"), deep(110, joint="10")], [(100, 100.1), (110, 110.1)]),
    "across a weld": ([deep(100, joint="9"), deep(102, joint="10")], [(100, 102.1)]),
    "over 25 m": ([deep(at) for at in range(100, 131, 3)], [(100, 124.1), (127, 130.1)]),
    "no bridge by what is not due": (
        [deep(100), loss(102.5, 12), deep(105)],
        [(100, 100.1), (105, 105.1)],
    ),
    "nothing due": ([loss(100, 12), dent(200, 3, TOP)], []),
}


@pytest.mark.parametrize(("rows", "stretches"), CASES.values(), ids=CASES)
def test_neighbours_share_a_dig(rows, stretches):
    assert sorted((dig.from_m, round(dig.to_m, 6)) for dig in digs(*rows)) == stretches


def test_a_dig_is_due_with_its_first_anomaly_and_names_what_else_it_uncovers():
    rows = dent(50, 2.5, TOP), dent(100, 2.5, TOP), loss(101, 12), dent(102, 4, TOP), deep(300)
    found = digs(*rows, criteria="49cfr195")
    assert [(dig.due_date, dig.rows, dig.other_rows) for dig in found] == [
        (INSPECTED, [6], []),
        (after(60), [5, 3], [4]),
        (after(180), [2], []),
    ]


def test_a_dig_bears_what_its_weakest_defect_does():
    (dig,) = digs(loss(100, 50, 500), loss(102, 60, 400))
    weakest = min(safe_mpa(0.5, 500), safe_mpa(0.6, 400))
    assert dig.safe_pressure_mpa == pytest.approx(weakest, rel=1e-4)


@pytest.mark.parametrize("beside", [deep(102), dent(102, 4, TOP)], ids=["over 80%", "a dent"])
def test_a_dig_has_no_safe_pressure_beside_what_no_model_rates(beside):
    (dig,) = digs(loss(100, 50, 500), beside)
    assert (dig.safe_pressure_mpa, dig.safe_pressure_today_mpa) == (None, None)


def test_a_dig_keeps_its_id_when_its_worst_defect_is_repaired():
    rows = loss(100, 90), deep(102)
    (shown,) = assess(one_run(*rows)).digs.newly_shown()
    repaired = assess(one_run(*rows, repairs=(Repairing("steel_sleeve", 99, 101),)))
    (left,) = replace(repaired.digs, shown=[shown]).described()
    assert (left.id, left.rows) == (shown.id, [3])


@pytest.mark.parametrize(("years", "count"), [(4, 1), (7, 0)])
def test_the_list_covers_five_years(years, count):
    row = loss(100, 12)
    assert len(digs(row, reviews=(Reviewing(row, "dig", after(365 * years)),))) == count
