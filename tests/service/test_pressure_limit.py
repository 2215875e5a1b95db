"""What limits the pressure where no defect's model does, and what readings do not count."""

from datetime import UTC, datetime, timedelta

import numpy as np
import pytest

from tests.lines import HEADER, PIPE, SLIGHT

PIT = "100,Metal loss,85,20,20,6:00,External,"
WAVE = np.sin(2.4 * np.arange(400))


def design_mpa(wall_mm):
    return 0.72 * 2 * 414 * wall_mm / 610


def run_at(line, *periods):
    """Replace the readings by daily ones up to yesterday: so many days at each pressure."""
    line.send("DELETE", "/readings?from=2000-01-01")
    line.post(np.concatenate([mpa - 0.1 * (np.arange(days) % 2) for days, mpa in periods]), 1)


def test_a_defect_that_has_grown_past_80_percent_has_no_safe_pressure(line):
    line.define(assumptions={"depth_growth_mm_per_year": 0.76})
    run = line.inspect(2000, "100,Metal loss,60,100,50,6:00,External,", *SLIGHT[:1])
    status = line.status
    assert status["pressure_limit_mpa"] == pytest.approx(0.8 * 5.2, rel=1e-3)
    assert "grown past 80%" in status["pressure_limit_note"]
    assert line.at(100)["safe_pressure_mpa"] is None
    assert line.get(f"{run}/digs")["digs"][0]["safe_pressure_today_mpa"] is None


@pytest.mark.parametrize("row", [PIT, "100,Dent,2,200,100,12:00,,with gouge"])
def test_complying_with_the_cut_does_not_deepen_it(line, row):
    run_at(line, (100, 7), (100, 6), (200, 4.7))
    line.inspect(200, row, *SLIGHT)
    assert line.status["pressure_limit_mpa"] == pytest.approx(4.8)
    assert "above_pressure_limit" not in line.codes

    line.inspect(20, row, PIT.replace("100", "500"), "900,Metal loss,13,25,20,6:00,External,")
    assert line.status["pressure_limit_mpa"] == pytest.approx(4.8)
    line.repair("steel_sleeve", 99, 101)
    assert line.status["pressure_limit_mpa"] == pytest.approx(4.8)
    line.repair("steel_sleeve", 499, 501)
    assert line.status["pressure_limit_mpa"] == 7.5


def test_with_no_readings_the_cut_is_from_the_maop(line):
    line.send("DELETE", "/readings?from=2000-01-01")
    line.inspect(20, PIT, *SLIGHT)
    assert line.status["pressure_limit_mpa"] == pytest.approx(6)


@pytest.mark.parametrize("share_of_smys", [0.97, 1.96])
def test_a_maop_over_the_design_pressure_is_not_the_limit(line, share_of_smys):
    line.define(pipe=PIPE | {"maop_mpa": share_of_smys * design_mpa(9.5) / 0.72})
    assert line.status["pressure_limit_mpa"] == pytest.approx(design_mpa(9.5))
    assert line.codes == ["maop_over_design"]


def test_a_maop_at_the_design_pressure_is_the_limit(line):
    line.define(pipe=PIPE | {"maop_mpa": 9.3})
    assert (line.status["pressure_limit_mpa"], line.status["state"]) == (9.3, "ok")


def joints(thin_mm):
    welds = [f"{12 * n},Girth weld,,,,,,,{thin_mm if n == 5 else 9.5}" for n in range(12)]
    return [*welds, "100,Tap,,,,,,,3", *(f"{row},9.5" for row in SLIGHT)]


def test_a_thin_joint_with_no_defect_limits_the_pressure_until_it_is_replaced(line):
    line.inspect(30, *joints(4.75), header=f"{HEADER},Wall [mm]")
    assert line.status["pressure_limit_mpa"] == pytest.approx(design_mpa(4.75))
    assert {"maop_over_design", "above_pressure_limit"} <= set(line.codes)
    line.repair("steel_sleeve", 59.9, 62)
    assert "maop_over_design" in line.codes
    line.repair("replacement", 60, 72)
    assert (line.status["pressure_limit_mpa"], line.status["state"]) == (7.5, "ok")


def test_only_a_run_that_gives_walls_clears_a_thin_joint(line):
    line.inspect(300, *joints(4.75), header=f"{HEADER},Wall [mm]")
    line.inspect(200, *(row.rpartition(",")[0] for row in joints(9.5)))
    assert "maop_over_design" in line.codes
    line.inspect(100, *joints(9.5), header=f"{HEADER},Wall [mm]")
    assert "maop_over_design" not in line.codes


@pytest.mark.parametrize(("days", "is_flagged"), [(25, True), (3, False)])
@pytest.mark.parametrize("noise_mpa", [0, 0.01])
def test_a_gauge_at_zero_for_weeks(line, days, is_flagged, noise_mpa):
    line.send("DELETE", "/readings?from=2000-01-01")
    line.post([*(5 + 0.2 * WAVE[:100]), *(noise_mpa * np.abs(WAVE[:days]))], 1)
    assert ("no_pressure" in line.codes) == is_flagged


def hourly(line, days_ago, values):
    start = datetime.now(UTC).replace(microsecond=0) - timedelta(days_ago)
    readings = [
        {"time": (start + timedelta(hours=hour)).isoformat(), "pressure": float(value)}
        for hour, value in enumerate(values)
    ]
    line.send("POST", "/readings", json={"readings": readings})


@pytest.mark.parametrize(
    ("spells", "is_test"),
    [
        ({400: [8, *[11.5] * 8, 6]}, True),
        ({400: [5, 11.5, 5]}, False),
        ({400: [11.5] * 8, 300: [11.5] * 8}, False),
        ({10.3: [11.5] * 8}, False),
        ({400: [10.2] * 300}, False),
        ({400: [11.5] * 8, 275: [11.5] * 8}, True),
        ({525: [11.5] * 8, 400: [11.5] * 8, 275: [11.5] * 8}, False),
    ],
    ids=["a test", "a surge", "recurring", "recent", "lasting", "two tests", "three in a year"],
)
@pytest.mark.parametrize("hours", [600, 5000])
def test_only_a_past_pressure_test_is_left_out(line, spells, is_test, hours):
    hourly(line, 250, 5 + 0.2 * np.sin(2.4 * np.arange(hours)))
    for days_ago, values in spells.items():
        hourly(line, days_ago, values)
    line.inspect(200, *SLIGHT)
    status = line.status
    assert ("pressure_test_left_out" in str(status["warnings"])) == is_test
    assert (status["state"] == "ok") == (status["dig_count"] == 0) == is_test


def test_a_blip_does_not_revive_a_dead_gauge(line):
    line.send("DELETE", "/readings?from=2000-01-01")
    hourly(line, 50, [*(5 + 0.2 * WAVE[:300]), *[0] * 850, 5, *[0] * 40])
    assert "no_pressure" in line.codes
    hourly(line, 0.25, [5, 5.1, 4.9, 5])
    assert "no_pressure" not in line.codes


@pytest.mark.parametrize("days_before", [0, 50])
def test_one_high_reading_does_not_lift_the_cut(line, days_before):
    run_at(line, (days_before, 5), (1, 6.9), (30, 5))
    line.inspect(30 if days_before else 31, PIT, *SLIGHT)
    assert 0.8 * 4.9 - 1e-9 <= line.status["pressure_limit_mpa"] <= 0.8 * 5


def test_the_note_counts_each_anomaly_once(line):
    line.inspect(20, PIT, "300,Dent,3,200,100,6:00,,", "400,Dent,3,200,100,6:00,,", *SLIGHT)
    note = line.status["pressure_limit_note"]
    assert note.startswith("Calculation does not cover 1 open anomaly. In its place")
    assert note.endswith("leak. The limit leaves out 2 other open anomalies that no model rates.")


@pytest.mark.parametrize(("before", "now", "lapses"), [(0, 40, 1), (12, 40, 1), (38, 40, 0)])
def test_new_wall_loss_ends_a_cracks_acceptance(line, before, now, lapses):
    around = "99.98,Metal loss,{},60,20,6:00,External,".format
    if before:
        line.inspect(300, around(before), *SLIGHT)
    run = line.inspect(200, "100,Crack,25,30,1,6:00,External,")
    line.send("PUT", f"{run}/reviews/2", json={"decision": "accept", "note": "Synthetic"})
    assert len(line.anomalies("standing=accepted")) == 1
    line.inspect(20, around(now), *SLIGHT)
    assert len(line.anomalies("standing=accepted")) == 1 - lapses
