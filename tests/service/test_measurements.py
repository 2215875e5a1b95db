"""Depths found in the ditch, and what follows from them."""

import pytest

from tests.edit_form import confirmed
from tests.lines import SLIGHT, ago, safe_mpa

CALLS = [f"{100 + 40 * n},Metal loss,{20 + n},30,30,6:00,External," for n in range(25)]
LONG = "1500,Metal loss,45,200,30,6:00,External,"


def measure(line, run, depths, query="", status=None, **more):
    listed = [{"row": row, "depth_of_wall": depth} for row, depth in depths.items()]
    body = {"measurements": listed, **more}
    return line.send("PUT", f"{run}/measurements{query}", status, json=body)


def stored(line, run):
    return {m["row"]: m["depth_of_wall"] for m in line.get(f"{run}/measurements")["measurements"]}


def test_a_measured_defect_takes_its_size_in_every_view(line):
    run = line.inspect(0, "100,Metal loss,30,50,30,6:00,External,", *SLIGHT)
    assert line.status["state"] == "ok"
    found = {"row": 2, "depth_mm": 6.65, "length_mm": 400}
    line.send("PUT", f"{run}/measurements", json={"measurements": [found]})
    defect, anomaly, status = line.get(f"{run}/defects")["defects"][0], line.at(100), line.status
    assert (defect["depth_of_wall"], defect["length_mm"]) == (pytest.approx(0.3), 50)
    assert defect["true_depth_of_wall"]["mean"] == pytest.approx(0.7)
    limits = defect["safe_pressure_mpa"]["modified_b31g"], anomaly["safe_pressure_mpa"]
    assert [*limits, status["pressure_limit_mpa"]] == pytest.approx([safe_mpa(0.7, 400)] * 3, 1e-3)
    assert (anomaly["standing"], status["state"]) == ("urgent", "act")
    assert "as measured (called 30%)" in line.get(f"{run}/digs")["digs"][0]["reason"]
    line.send("DELETE", f"{run}/measurements/2")
    assert (line.at(100)["standing"], line.codes) == ("due", ["cleared_without_evidence"])


def test_a_measurement_clears_a_false_call_and_sizes_what_had_no_size(line):
    run = line.inspect(0, "100,Metal loss,85,50,30,6:00,,", "200,Metal loss,,,,6:00,,", *SLIGHT)
    found = [{"row": row, "depth_of_wall": 0.2, "length_mm": 40} for row in (2, 3)]
    line.send("PUT", f"{run}/measurements", json={"measurements": found})
    assert {line.at(place)["standing"] for place in (100, 200)} <= {"monitor", "due"}
    assert line.at(200)["safe_pressure_mpa"] == pytest.approx(safe_mpa(0.2, 40), 1e-3)


def test_a_tool_that_reads_shallow_is_rejected_and_the_rest_follow(line):
    run = line.inspect(0, *CALLS, LONG)
    before = line.at(1500)
    measure(line, run, {n + 2: 0.38 + n / 100 + 0.02 * (n % 3 - 1) for n in range(25)})
    after, validation = line.at(1500), line.get(f"{run}/validation")
    assert (validation["verdict"], validation["within_tolerance"]) == ("rejected", 0)
    assert validation["bias_of_wall"] == pytest.approx(-0.18, abs=0.002)
    assert after["rated_depth_of_wall"] == pytest.approx(0.63, abs=0.04)
    assert (before["standing"], after["standing"]) == ("due", "urgent")
    assert line.status["pressure_limit_mpa"] < 7.5 < before["safe_pressure_mpa"]
    assert "tool_rejected" in line.codes
    assert "Measured depth against the call" in line.get("/report").text


def test_a_tool_that_reads_deep_never_puts_a_deadline_past_call_and_tolerance(line):
    run = line.inspect(0, *CALLS, "1500,Metal loss,72,30,30,6:00,External,")
    measure(line, run, {n + 2: 0.02 + n / 100 for n in range(25)})
    assert line.at(1500)["due_date"] == str(ago(0))


def test_few_digs_say_how_many_more_would_settle_it(line):
    run = line.inspect(0, *CALLS)
    total = line.get(f"{run}/validation")["more_digs"]
    assert total == 14  # with all agreeing, the lower bound is 0.797 at 13 and 0.809 at 14
    measure(line, run, {n + 2: 0.2 + n / 100 for n in range(total - 1)})
    found = line.get(f"{run}/validation")
    assert (found["verdict"], found["more_digs"]) == ("not_refuted", 1)
    measure(line, run, {26: 0.44})
    assert line.get(f"{run}/validation")["verdict"] == "exceeded"


def test_the_field_error_widens_the_tolerance(line):
    run = line.inspect(0, *CALLS)
    for std, within in (0, 0), (0.05, 1):  # √(0.1² + 0.064²) = 0.119
        measure(line, run, {2: 0.315}, std_of_wall=std)
        assert line.get(f"{run}/validation")["within_tolerance"] == within


def test_measurements_add_up_and_can_be_corrected_replaced_and_deleted(line):
    run = line.inspect(0, *CALLS)
    measure(line, run, {2: 0.2, 3: 0.3})
    measure(line, run, {3: 0.4, 4: 0.5})
    assert stored(line, run) == {2: 0.2, 3: 0.4, 4: 0.5}
    measure(line, run, {5: 0.1}, "?replace=true")
    assert stored(line, run) == {5: 0.1}
    line.send("DELETE", f"{run}/measurements/2", 404)
    line.send("DELETE", f"{run}/measurements")
    assert stored(line, run) == {}


@pytest.mark.parametrize(
    ("fault", "named"),
    [
        ({"row": 99, "depth_of_wall": 0.3}, "row 99"),
        ({"row": 3, "depth_mm": 12}, "row 3"),
        ({"row": 3, "depth_of_wall": 45}, "measurements.1.depth_of_wall"),
        ({"row": 3}, "depth_mm"),
        ({"row": 2, "depth_of_wall": 0.4}, "row 2"),
    ],
)
def test_one_fault_is_named_and_nothing_is_stored(line, fault, named):
    run = line.inspect(0, *CALLS)
    body = {"measurements": [{"row": 2, "depth_of_wall": 0.3}, fault]}
    assert named in line.send("PUT", f"{run}/measurements", 422, json=body)["detail"]
    assert stored(line, run) == {}


@pytest.mark.parametrize(
    "text",
    [
        "row,depth_of_wall\n2,0.4\n3,0.5",
        "Row,Called depth [%],Found depth [%],Found length [mm]\n2,20,40,31\n3,21,50,\n4,22,,",
        "distance_m,called_depth_percent,measured_depth_percent\n100,20,40\n140.01,21,50",
        "Строка;Глубина, мм\n2;3,8\n3;4,75",
        "row,depth\n2,40%\n3,50%",
    ],
)
def test_a_crews_file_is_read(line, text):
    run = line.inspect(0, *CALLS)
    line.send("PUT", f"{run}/measurements", data=text.encode())
    assert stored(line, run) == pytest.approx({2: 0.4, 3: 0.5})


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("row,depth\n2,4\n3,5", "depth_unit"),
        ("row,depth [%]\n2,0.4\n3,0.5", "depth_unit"),
        ("row,depth [%]\n2,40\n3,through", "through"),
        ("row,called depth [%]\n2,40", "depth_column"),
        ("distance [m],depth [%]\n120,40", "120.000"),
        ("row,depth [%]\n2,140", "row 2"),
    ],
)
def test_a_doubtful_file_is_refused(line, text, named):
    run = line.inspect(0, *CALLS)
    assert named in line.send("PUT", f"{run}/measurements", 422, data=text.encode())["detail"]


def test_a_replaced_listing_does_not_move_a_measurement_to_another_defect(line):
    run = line.inspect(0, *SLIGHT)
    measure(line, run, {2: 0.15})
    line.inspect(0, "100,Metal loss,85,300,50,6:00,External,", *SLIGHT)
    assert line.at(100)["standing"] == "urgent"
    assert stored(line, run) == {3: 0.15}


def test_the_dig_page_takes_sizes_with_the_repair_or_neither(line):
    run = line.inspect(5, "100,Metal loss,85,300,50,6:00,External,", *SLIGHT)
    page = f"/segments/line{run}/digs/{line.get(f'{run}/digs')['digs'][0]['id']}"
    box = f"found.2.{ago(5)}.depth"
    assert box in line.client.get(page).text
    form = {"kind": "steel_sleeve", "date": str(ago(1)), "from_m": "99", "to_m": "101"}
    assert line.client.post(page, data=form | {box: "140"}).status_code == 422
    assert line.at(100)["standing"] == "urgent"
    asked = line.client.post(page, data=form | {box: "78"})
    assert (line.at(100)["standing"], stored(line, run)) == ("urgent", {})
    assert confirmed(line.client, asked).status_code == 303
    assert (line.at(100)["standing"], stored(line, run)) == ("repaired", {2: 0.78})
    assert "Measured depth against the call" in line.client.get(f"/segments/line{run}").text


def test_the_reply_and_the_dig_page_say_what_a_measurement_changed(line):
    run = line.inspect(5, "100,Metal loss,30,400,50,6:00,External,", *SLIGHT)
    sent = {"measurements": [{"row": 2, "depth_of_wall": 0.7}]}
    outcome = line.send("PUT", f"{run}/measurements", json=sent)["outcome"]
    assert (outcome["before"]["pressure_limit_mpa"], outcome["after"]["state"]) == (7.5, "act")
    assert f"went from 7.5 MPa to {safe_mpa(0.7, 400):.2f}"[:-1] in outcome["message"]
    assert "40.0% of the wall deeper than called" in outcome["message"]
    page = f"/segments/line/digs/{line.get(f'{run}/digs')['digs'][0]['id']}"
    stored = confirmed(line.client, line.client.post(page, data={f"found.2.{ago(5)}.depth": "75"}))
    text = line.client.get(stored.location).text
    assert "pressure limit went from" in text
    assert "45.0% of the wall deeper than called" in text


@pytest.mark.parametrize(("misses", "verdict"), [(1, "not_refuted"), (2, "rejected")])
def test_a_tool_is_rejected_only_if_the_exact_test_agrees(line, misses, verdict):
    # One miss in one has a chance of 0.2, and two in two of 0.04.
    run = line.inspect(0, *SLIGHT)
    measure(line, run, dict.fromkeys(range(2, 2 + misses), 0.3))
    assert line.get(f"{run}/validation")["verdict"] == verdict


def test_counts_set_apart_what_is_due_before_the_next_inspection(line):
    run = line.inspect(
        0, "100,Metal loss,55,30,30,6:00,External,", "200,Metal loss,30,30,30,6:00,External,"
    )
    digs = line.get(f"{run}/digs")
    soon = [each for each in line.anomalies() if each["due_date"] < digs["next_inspection_date"]]
    assert (len(soon), digs["anomaly_counts"]["due"]) == (1, 2)
    for reply in (digs, line.status, line.get("/anomalies")):
        assert reply["due_before_next_inspection"] == 1
    assert "1 before the next inspection" in line.client.get("/segments/line").text
