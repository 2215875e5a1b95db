"""What people found and decided stays with the steel, whatever becomes of the files."""

import pytest

from tests.lines import PIPE, ago, safe_mpa
from tests.service.welded_lines import END_M, WeldedLine, pit, remeasured, rows

DEEP, MILD = pit(100, 85, 300, "deep"), pit(130, 30, 30, "mild")
CALLED = pit(100, 35, 400, "called")
LONG = pit(100, 60, 400, "long")


@pytest.fixture
def line(client):
    return WeldedLine(client)


@pytest.mark.parametrize(
    ("odometer", "from_m"), [({"shift_m": 30}, 159), ({"is_reversed": True}, END_M - 131)]
)
def test_a_sleeve_stays_on_its_pit_when_the_odometer_is_corrected(line, odometer, from_m):
    line.inspect(30, *rows(DEEP, MILD))
    line.repair("steel_sleeve", 129, 131)
    line.inspect(30, *rows(DEEP, MILD, **odometer))
    assert [line.named(name)["standing"] for name in ("deep", "mild")] == ["urgent", "repaired"]
    assert line.state == "act"
    repair = line.get("/repairs/at-129")
    assert (repair["from_m"], repair["anomaly_count"]) == (129, 1)
    assert repair["place"]["from_m"] == pytest.approx(from_m, abs=0.05)

    line.repair("steel_sleeve", 129, 131)  # sent again, it keeps its first odometer
    assert line.named("mild")["standing"] == "repaired"
    line.undo()
    assert line.get("/repairs/at-129")["place"]["from_m"] == 129


def test_a_measurement_is_a_floor_under_the_next_run(line):
    line.inspect(400, *rows(CALLED))
    line.measure("called", depth_of_wall=0.5)
    assert line.state == "act"
    line.inspect(30, *remeasured(rows(pit(100, 37, 400, "called"), shift_m=12)))
    assert line.named("called")["rated_depth_of_wall"] >= 0.5
    assert line.state == "act"
    assert line.status["pressure_limit_mpa"] <= safe_mpa(0.5, 400)


def test_an_ordered_dig_outlasts_one_more_row_and_is_closed_by_digging(line):
    run = line.inspect(30, *rows(MILD))
    row = line.review("mild", "dig")["row"]
    line.inspect(30, *rows(pit(50, 12, 20, "added"), MILD))
    assert [each["row"] for each in line.get(f"{run}/reviews")["reviews"]] == [row + 1]
    line.get(f"{run}/reviews/{row}", 404)
    (dig,) = line.digs(30)
    assert dig["from_m"] == pytest.approx(130, abs=0.1)

    line.measure("mild", depth_of_wall=0.28)
    line.repair("recoat", 129, 131, days_ago=0)
    assert (line.digs(30), line.state) == ([], "ok")
    assert line.get(f"/digs/{dig['id']}")["state"] == "done"


def test_a_measurement_outlasts_the_undoing_of_its_listing(line):
    run = line.inspect(30, *rows(CALLED))
    line.inspect(30, *rows(pit(50, 12, 20, "added"), CALLED, shift_m=30))
    line.measure("called", depth_of_wall=0.7)
    line.undo()
    (kept,) = line.get(f"{run}/measurements")["measurements"]
    assert (kept["row"], kept["depth_of_wall"]) == (line.named("called")["row"], 0.7)
    assert line.state == "act"


def test_records_and_routes_outlast_the_last_listing(line):
    line.inspect(30, *rows(CALLED, MILD, pit(160, 85, 40, "sleeved")))
    line.measure("called", depth_of_wall=0.7)
    line.review("mild", "dig")
    line.repair("steel_sleeve", 159, 161)
    dig_ids = [dig["id"] for dig in line.digs(30)]
    line.undo()

    assert line.get("/inspections")["inspections"] == []
    assert {each["comment"] for each in line.anomalies()} == {"called", "mild"}
    assert line.state == "act"
    assert line.status["pressure_limit_mpa"] <= safe_mpa(0.7, 400)
    assert [line.get(f"/digs/{name}")["state"] for name in dig_ids] == ["open", "open"]
    assert len(line.get("/repairs")["repairs"]) == 1
    for page in "", "/anomalies", "/anomalies?standing=urgent", f"/digs/{dig_ids[0]}":
        assert line.client.get(line.page + page).status_code == 200, page

    line.inspect(30, *rows(CALLED, MILD, pit(160, 85, 40, "sleeved"), shift_m=30))
    assert line.named("called")["measured_depth_of_wall"] == 0.7
    assert line.named("mild")["review_note"] == "Synthetic"
    assert line.named("sleeved")["standing"] == "repaired"


def test_a_pit_that_is_left_with_no_listing_can_be_repaired(line):
    run = line.inspect(30, *rows(CALLED))
    line.measure("called", depth_of_wall=0.7)
    line.send("DELETE", run)
    line.repair("steel_sleeve", 99, 101)
    assert (line.named("called")["standing"], line.state) == ("repaired", "ok")


def test_an_acceptance_lapses_with_a_higher_maop(line):
    line.change(maop_mpa=5.5)
    line.inspect(30, *rows(LONG))
    line.review("long", "accept")
    assert line.state == "ok"
    line.change(maop_mpa=9.2)
    assert line.state == "act"
    assert line.status["pressure_limit_mpa"] <= safe_mpa(0.6, 400)


@pytest.mark.parametrize(("percent", "holds"), [(63, True), (78, False)])
def test_an_acceptance_holds_within_the_tools_tolerance(line, percent, holds):
    line.inspect(400, *rows(LONG))
    line.review("long", "accept")
    line.inspect(30, *remeasured(rows(pit(100, percent, 400, "long"), shift_m=5)))
    assert (line.named("long")["standing"] == "accepted") == holds


def test_a_new_run_does_not_restart_a_deadline(line):
    rule = {"name": "over 40%", "feature": "metal_loss", "depth_over": 0.4, "within_days": 180}
    line.client.put("/v1/criteria/own", json={"title": "Synthetic", "rules": [rule]})
    line.define(assumptions={"criteria": "own"})
    line.inspect(400, *rows(pit(100, 45, 20, "due")))
    assert line.named("due")["due_date"] == str(ago(400 - 180))
    line.inspect(10, *remeasured(rows(pit(100, 46, 20, "due"), shift_m=5)))
    assert (line.named("due")["due_date"], line.state) == (str(ago(400 - 180)), "act")


def test_a_depth_in_mm_stays_in_mm(line):
    run = line.inspect(30, *rows(CALLED, MILD))
    line.measure("called", depth_mm=4)
    line.measure("mild", depth_of_wall=0.3)
    line.change(wall_thickness_mm=8)
    assert line.named("called")["rated_depth_of_wall"] == pytest.approx(4 / 8)
    listed = line.get(f"{run}/measurements")["measurements"]
    assert [each["depth_of_wall"] for each in listed] == pytest.approx([4 / 8, 0.3])


def test_a_stretch_follows_a_corrected_odometer(line):
    town = {"from_m": 90, "to_m": 110, "class_location": 4}
    twins = pit(70, 20, 20, "country"), pit(100, 20, 20, "town")
    rule = {"name": "in town", "feature": "metal_loss", "from_class": 3, "within_days": 180}
    line.client.put("/v1/criteria/own", json={"title": "Synthetic", "rules": [rule]})
    line.define(assumptions={"criteria": "own", "class_location": 1, "stretches": [town]})

    def under_the_rule():
        return [each["comment"] for each in line.anomalies() if each["due_date"] == str(ago(-150))]

    for shift_m in 0, 30:
        line.inspect(30, *rows(*twins, shift_m=shift_m))
        assert under_the_rule() == ["town"]
    line.send("PUT", "", json=line.get("") | {"name": "Renamed"})
    assert under_the_rule() == ["town"]


def test_a_copy_under_a_new_date_is_no_evidence(line):
    listed = rows(pit(100, 55, 100, "growing"))
    line.inspect(4000, *listed)
    assert line.state == "act"
    line.inspect(10, *listed)
    assert line.state == "act"


def test_a_caliper_file_of_the_same_date_clears_nothing(line):
    line.inspect(30, *rows(DEEP))
    welds = [row for row in rows() if "weld" in row]
    line.inspect(30, *welds[:5], "45,Dent,1,100,50,6:00,,", *welds[5:])
    assert (line.named("deep")["standing"], line.state) == ("urgent", "act")


def test_a_repeated_write_adds_no_event(line):
    def write():
        line.define(pipe=PIPE | {"maop_mpa": 7})
        line.change(maop_mpa=7)
        line.inspect(30, *rows(DEEP, MILD))
        line.measure("mild", depth_mm=3)
        line.repair("recoat", 129, 131)
        line.review("deep", "accept")
        line.review("mild", "dig", due_date=str(ago(-30)))
        line.send("POST", "/acknowledgements", json={"note": "Nothing waits."})
        return line.event_count

    assert write() == write()
