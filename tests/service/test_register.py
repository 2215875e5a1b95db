"""Nothing that could matter leaves the register without evidence."""

import csv
import io

import numpy as np
import openpyxl
import pytest

from integrity.status.reasons import WORST_FIRST
from tests.lines import CALIPER, DEEP, HEADER, LAUNCHER, SLIGHT, StoredLine, ago, safe_mpa

ACCEPT = {"decision": "accept", "note": "Dug; a trim mark."}
CRACK = "20,Crack,,40,,12:00,,"


@pytest.mark.parametrize(
    "rows",
    [
        ["20,Metal loss,75,300,50,6:00,External,Corrosion under shrink sleeve"],
        ["20,Metal loss,75,300,50,6:00,External,Sleeve recommended"],
        ["19.5,Tape wrap,,2000,,,,", "20,Metal loss,75,300,50,6:00,External,"],
        ["20,Metal loss,92,,50,6:00,External,"],
        ["20,Metal loss,>80,20,20,6:00,External,"],
        ["20,Metal loss,80+,20,20,6:00,External,"],
        [",Metal loss,85,20,20,,,"],
        ["20,Mill anomaly,85,60,50,6:00,External,"],
        ["20,Grinding,85,60,50,6:00,External,"],
        ["20,Crack,70,300,,12:00,,"],
        ["20,Dent with metal loss,3,300,200,12:00,,"],
        ["20,Dent,1,300,200,12:00,,with gouge"],
        ["20,Dent,1,300,600,12:00,,", "20.1,Metal loss,15,20,20,1:30,External,"],
    ],
)
def test_a_dangerous_row_is_urgent(line, rows):
    line.inspect(30, *rows, *SLIGHT)
    assert line.status["state"] == "act"
    assert line.status["anomaly_counts"]["urgent"] == 1


@pytest.mark.parametrize(
    ("kind", "state"), [("Leak", "act"), ("Illegal tap", "watch"), ("Tap", "ok")]
)
def test_a_row_with_no_size_is_as_pressing_as_its_name(line, kind, state):
    line.inspect(30, f"20,{kind},,,,12:00,,", *SLIGHT)
    assert line.status["state"] == state


@pytest.mark.parametrize(
    "row",
    [
        CRACK,
        "20,Gouge,30,80,5,3:00,,",
        "20,Dent,8,300,200,6:00,,",
        "20,Metal loss,60,,50,6:00,,",
        "20,Metal loss,,90,50,6:00,,",
    ],
)
def test_what_cannot_be_rated_needs_review_and_is_outside_the_limit(line, row):
    line.inspect(30, row, *SLIGHT)
    assert "needs_review" in line.codes
    assert [each["row"] for each in line.anomalies("standing=needs_review")] == [2]
    assert "does not cover 1 open anomaly" in line.status["pressure_limit_note"]


@pytest.mark.parametrize(
    "rows",
    [
        ["17,Dent,1,100,80,6:00,,", "40,Mill anomaly,14,20,20,3:00,Internal,"],
        ["17,Dent,1,100,80,12:00,,No metal loss"],
        ["17,Metal loss,12,20,20,3:00,External,seamless"],
        ["17,Dent,1,300,40,12:00,,", "17.1,Metal loss,15,20,20,1:30,External,"],
    ],
)
def test_slight_things_leave_a_line_ok(line, rows):
    line.define(assumptions={"criteria": "49cfr195"})
    line.inspect(30, *rows, *SLIGHT)
    assert line.status["state"] == "ok"


@pytest.mark.parametrize(
    ("days_ago", "rows"),
    [(10, CALIPER), (10, SLIGHT), (-13_000, [LAUNCHER, *SLIGHT])],
    ids=["caliper", "partial", "future"],
)
def test_a_run_that_could_not_see_it_clears_nothing(line, days_ago, rows):
    line.inspect(30, DEEP, *SLIGHT)
    before = line.at(100)
    line.inspect(days_ago, *rows)
    after = line.at(100)
    assert (after["id"], after["standing"]) == (before["id"], "urgent")
    digs = line.get(f"/inspections/{line.status['inspection_date']}/digs")["digs"]
    assert digs[0]["anomalies"] == [before["id"]]
    assert ("future_inspection" in str(line.receipt["warnings"])) == (days_ago < 0)


def test_a_run_that_should_have_seen_it_leaves_only_the_serious_one_to_review(line):
    line.inspect(30, DEEP, "300,Metal loss,12,20,20,6:00,External,", *SLIGHT)
    line.inspect(10, LAUNCHER, *SLIGHT)
    assert (line.at(100)["standing"], line.at(300)["standing"]) == ("needs_review", "monitor")
    assert line.status["state"] == "act"


def test_a_recoat_does_not_outweigh_growth_measured_after_it(line):
    line.inspect(2000, "100,Metal loss,30,100,50,6:00,External,", *SLIGHT)
    line.repair("recoat", 99, 101, days_ago=1900)
    for depth, is_due in (31, False), (58, True):
        line.inspect(10, f"100,Metal loss,{depth},100,50,6:00,External,", *SLIGHT)
        assert (line.at(100)["due_date"] is not None) == is_due


def test_a_depth_in_mm_is_of_the_rows_own_wall(line):
    header = "Distance [m],Feature,Depth [mm],Length [mm],Wall thickness [mm]"
    line.inspect(
        30, "20,Crack,3.6,40,6", "40,Crack,5,40,12.5", "900,Metal loss,1,20,9.5", header=header
    )
    assert (line.at(20)["depth_of_wall"], line.at(20)["standing"]) == (0.6, "urgent")
    assert (line.at(40)["depth_of_wall"], line.at(40)["standing"]) == (0.4, "due")


def test_a_review_holds_until_it_is_withdrawn_or_the_anomaly_is_reported_worse(line):
    run = line.inspect(300, "20,Circumferential crack,20,40,,12:00,,", *SLIGHT)
    line.send("PUT", f"{run}/reviews/2", 201, json=ACCEPT)
    assert line.status["state"] == "ok"
    line.send("DELETE", f"{run}/reviews/2", 204)
    assert line.codes == ["needs_review"]
    line.send("PUT", f"{run}/reviews/2", json=ACCEPT)
    for depth, standing in (20, "accepted"), (35, "needs_review"):
        line.inspect(10, f"20,Circumferential crack,{depth},40,,12:00,,", *SLIGHT)
        assert (line.at(20)["id"], line.at(20)["standing"]) == (f"{ago(300)}-2", standing)


def test_a_review_does_not_pass_to_another_anomaly_in_a_corrected_listing(line):
    run = line.inspect(30, CRACK, *SLIGHT)
    line.send("PUT", f"{run}/reviews/2", json=ACCEPT)
    line.inspect(30, "500,Crack,,40,,12:00,,", *SLIGHT)
    assert line.at(500)["standing"] == "needs_review"


def test_many_rows_are_reviewed_at_once_or_none_is(stored):
    line = StoredLine(stored)
    run = line.inspect(30, CRACK, ",Metal loss,85,20,20,,,", *SLIGHT)
    assert (
        "row 77"
        in line.send("POST", f"{run}/reviews", 422, json=ACCEPT | {"rows": [2, 77]})["detail"]
    )
    line.send("PUT", f"{run}/reviews/2", 422, json=ACCEPT | {"note": " "})
    assert line.get(f"{run}/reviews")["reviews"] == []
    line.send("POST", f"{run}/reviews", json=ACCEPT | {"rows": [2, 3]})
    assert line.status["state"] == "ok"
    assert line.status["warnings"][0]["code"] == "urgent_accepted"
    line.send("PUT", f"{run}/reviews/2", 200, json={"decision": "dig", "note": "Look at it."})
    assert line.get(f"{run}/digs")["digs"][0]["rows"] == [2]


def test_the_register_as_files_keeps_text_as_text(line):
    line.define(assumptions={"depth_growth_mm_per_year": 0.01})
    line.inspect(30, "20,Crack,,40,,12:00,,=1+1", DEEP, *SLIGHT)
    rows = list(csv.DictReader(io.StringIO(line.get("/anomalies?format=csv&kind=crack").text)))
    assert [row["comment"] for row in rows] == ["'=1+1"]
    sheet = openpyxl.load_workbook(io.BytesIO(line.get("/anomalies?format=xlsx").data))["Anomalies"]
    assert [cell.value for cell in sheet["C"]] == [
        "standing",
        "urgent",
        "needs_review",
        "monitor",
        "monitor",
    ]
    assert all(cell.data_type != "f" for row in sheet for cell in row)
    assert line.get(f"/anomalies/{ago(30)}-2")["kind"] == "crack"
    line.get("/anomalies/nothing", 404)


def test_every_view_agrees(line):
    line.define(assumptions={"criteria": "49cfr195", "depth_growth_mm_per_year": 0.2})
    rows = [
        "20,Metal loss,70,120,50,6:00,,",
        "300,Metal loss,66,900,50,6:00,,",
        "500,Metal loss,45,60,50,6:00,,",
    ]
    run = line.inspect(0, *rows, *SLIGHT)
    line.post([6.5])
    status, digs, ranking = line.status, line.get(f"{run}/digs"), line.get(f"{run}/defects")
    urgent = sum(safe_mpa(*size) < 7.5 for size in [(0.7, 120), (0.66, 900), (0.45, 60)])
    assert status["pressure_limit_mpa"] == pytest.approx(safe_mpa(0.66, 900), 2e-3)
    assert status["pressure_limit_mpa"] == min(dig["safe_pressure_mpa"] for dig in digs["digs"])
    assert "above_pressure_limit" in line.codes
    assert ranking["urgent_count"] == status["anomaly_counts"]["urgent"] == urgent
    assert (status["dig_count"], status["next_dig_date"]) == (
        digs["total"],
        digs["digs"][0]["due_date"],
    )
    assert status["next_inspection_date"] == digs["next_inspection_date"]
    by_id = {each["id"]: each for each in line.anomalies()}
    for defect in ranking["defects"]:
        assert all(
            defect[name] == by_id[defect["id"]][name]
            for name in ("due_date", "standing", "failure_probability")
        )
    limit = f"{np.floor(100 * status['pressure_limit_mpa']) / 100:.2f} MPa"
    for page in (
        line.client.get("/segments/line"),
        line.get("/report"),
        line.get(f"{run}/digs?format=html"),
    ):
        assert limit in page.text
    assert "assumptions_overridden" not in str(digs["warnings"])
    assert "assumptions_overridden" in str(line.get(f"{run}/digs?criteria=none")["warnings"])


def test_a_dig_keeps_its_id_through_repairs_and_readings(line):
    line.define(assumptions={"depth_growth_mm_per_year": 0.01})
    run = line.inspect(
        30, DEEP, "400,Metal loss,82,20,20,6:00,,", "402,Metal loss,81,20,20,6:00,,", *SLIGHT
    )
    ids = [dig["id"] for dig in line.get(f"{run}/digs")["digs"]]
    line.repair("steel_sleeve", 99, 101)
    line.repair("steel_sleeve", 399.5, 400.5)
    line.post([7])
    assert [(dig["id"], dig["rows"]) for dig in line.get(f"{run}/digs")["digs"]] == [(ids[1], [4])]


def test_the_report_and_the_events_tell_what_was_done(line):
    run = line.inspect(30, CRACK, DEEP, "700,Gouge,30,80,5,3:00,,", *SLIGHT)
    line.send("PUT", f"{run}/reviews/2", json=ACCEPT | {"note": "<b>Trim</b> mark"})
    line.repair("steel_sleeve", 99, 101)
    line.define(assumptions={"criteria": "49cfr195"})
    actions = [event["action"] for event in line.get("/events")["events"]]
    assert actions == [
        "segment_changed",
        "repair_recorded",
        "reviewed",
        "inspection_stored",
        "segment_created",
    ]
    report = line.get("/report").text
    for words in "&lt;b&gt;Trim", "at-99: steel sleeve", "195.452", "Still open", "Assumptions":
        assert words in report


def test_criteria_in_use_cannot_vanish(line):
    client = line.client
    rule = {"name": "any pit", "within_days": 0, "feature": "metal_loss", "depth_over": 0.5}
    line.send(
        "PUT", "", 422, json={"pipe": line.get("")["pipe"], "assumptions": {"criteria": "own"}}
    )
    client.put("/v1/criteria/own", json={"title": "Own", "rules": [rule]})
    line.define(assumptions={"criteria": "own"})
    line.inspect(30, *SLIGHT)
    assert line.status["state"] == "ok"
    client.put("/v1/criteria/own", json={"title": "Own", "rules": [rule | {"depth_over": 0.05}]})
    assert line.status["state"] == "act"
    assert client.delete("/v1/criteria/own").status_code == 409
    line.define()
    assert client.delete("/v1/criteria/own").status_code == 204


def random_row(rng):
    kind = rng.choice(["Metal loss"] * 4 + ["Crack", "Dent", "Mill anomaly", "Gouge"])
    depth = rng.integers(1, 8) if kind == "Dent" else int(5 + 85 * rng.random() ** 3)
    sizes = depth, int(rng.lognormal(4, 1)) + 1, rng.integers(10, 200)
    return [
        f"{rng.uniform(10, 40):.2f}",
        kind,
        *map(str, sizes),
        f"{rng.integers(1, 13)}:00",
        "External",
        "",
    ]


@pytest.mark.parametrize(
    "seed", [pytest.param(n, marks=[pytest.mark.slow] * (n > 3)) for n in range(25)]
)
def test_worse_evidence_never_improves_the_verdict(line, seed):
    rng = np.random.default_rng(seed)
    line.define(assumptions={"criteria": "49cfr195"} if seed % 2 else {})
    rows = [random_row(rng) for _ in range(rng.integers(1, 5))]

    def verdict(rows):
        line.inspect(200, *map(",".join, rows), *SLIGHT, header=HEADER)
        return np.array(
            [WORST_FIRST.index(line.status["state"]), line.status["pressure_limit_mpa"]]
        )

    before = verdict(rows)
    blanked = [list(row) for row in rows]
    blanked[rng.integers(len(rows))][rng.integers(2, 5)] = ""
    assert (verdict(blanked) <= before + 1e-9).all()
    assert (verdict([*rows, random_row(rng)]) <= before + 1e-9).all()
    for blind in ["0,Girth weld,,,,,,", "500,Ovality,1,100,50,6:00,,"], SLIGHT:
        line.inspect(10, *blind)
        assert (verdict(rows) <= before + 1e-9).all()
