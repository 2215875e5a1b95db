"""What each kind of repair clears, and what it leaves open."""

import pytest

from tests.lines import safe_mpa
from tests.pure_lines import (
    EARLIER,
    ENDS,
    INSPECTED,
    TOP,
    Repairing,
    Row,
    after,
    anomaly_at,
    assess,
    crack,
    dent,
    loss,
    one_run,
    two_runs,
)

KINDS = ("steel_sleeve", "replacement", "composite", "recoat")
WEAK = loss(100, 50, 500)
# An urgent row, and the repairs that clear it.
CASES = {
    "weak external loss": (WEAK, KINDS[:3]),
    "weak internal loss": (loss(100, 50, 500, surface="Internal"), KINDS[:2]),
    "loss over 80%": (loss(100, 85), KINDS[:2]),
    "a deep crack": (crack(100, 60), KINDS[:2]),
    "a gouged top dent": (dent(100, 1, TOP, comment="gouge"), KINDS[:3]),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(("row", "clearing"), CASES.values(), ids=CASES)
def test_a_repair_clears_only_what_it_restores(row, clearing, kind):
    line = assess(one_run(row, repairs=(Repairing(kind, 99, 102),)))
    expected = ("repaired", 0) if kind in clearing else ("urgent", 1)
    assert (anomaly_at(line, 100).standing, len(line.digs)) == expected


@pytest.mark.parametrize("kind", KINDS[:3])
@pytest.mark.parametrize("stretch", [(99, 100.4), (100.1, 102), (100.1, 100.4)])
def test_a_repair_over_part_of_a_defect_clears_nothing_and_warns(kind, stretch):
    line = assess(one_run(WEAK, repairs=(Repairing(kind, *stretch),)))
    assert anomaly_at(line, 100).standing == "urgent"
    assert "repair_does_not_cover" in {each.code for each in line.verdict.warnings}


def test_the_pressure_limit_passes_to_the_weakest_open_defect():
    repairs = (Repairing("steel_sleeve", 99, 102),)
    line = assess(one_run(WEAK, loss(200, 48, 500), repairs=repairs, today=INSPECTED))
    assert anomaly_at(line, 200).standing == "urgent"
    assert line.verdict.pressure_limit_mpa == pytest.approx(safe_mpa(0.48, 500), rel=1e-4)


@pytest.mark.parametrize(
    ("kind", "standing"), [("steel_sleeve", "repaired"), ("replacement", "urgent")]
)
def test_a_defect_found_after_a_replacement_is_in_the_new_pipe(kind, standing):
    line = one_run(WEAK, repairs=(Repairing(kind, 99, 102, after(-100)),))
    assert anomaly_at(assess(line), 100).standing == standing


@pytest.mark.parametrize(("surface", "standing"), [("External", "monitor"), ("Internal", "due")])
def test_a_recoat_stops_only_external_growth(surface, standing):
    line = one_run(loss(100, 40, surface=surface), growth_mm_per_year=0.6)
    assert anomaly_at(assess(line), 100).standing == "due"
    recoated = line.but(repairs=(Repairing("recoat", 99, 102),))
    assert anomaly_at(assess(recoated), 100).standing == standing


@pytest.mark.parametrize(("earlier_depth", "standing"), [(40, "monitor"), (25, "due")])
def test_a_recoat_earns_nothing_if_the_defect_grew_under_it(earlier_depth, standing):
    line = two_runs(
        [loss(100, earlier_depth)],
        [loss(100, 40), *ENDS],
        repairs=(Repairing("recoat", 99, 102, EARLIER, run=EARLIER),),
        growth_mm_per_year=0.6,
    )
    assert anomaly_at(assess(line), 100).standing == standing


@pytest.mark.parametrize(
    ("name", "standing"),
    [
        ("Steel sleeve", "repaired"),
        ("Composite wrap", "repaired"),
        ("Coating", "urgent"),
        ("Tape wrap", "urgent"),
        ("Shrink sleeve", "urgent"),
    ],
)
def test_a_listed_repair_counts_if_it_restores_strength(name, standing):
    line = one_run(Row(99, name, length_mm=3000), WEAK)
    assert anomaly_at(assess(line), 100).standing == standing


def test_a_remark_is_no_repair():
    line = one_run(loss(100, 50, 500, comment="steel sleeve recommended"))
    assert anomaly_at(assess(line), 100).standing == "urgent"
