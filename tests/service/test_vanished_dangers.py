"""A danger that a status has shown does not vanish without evidence or a confirmation."""

import pytest

from tests.edit_form import _HiddenFields
from tests.lines import HEADER, ago
from tests.service.welded_lines import WeldedLine, pit, remeasured, rows

CODE, RUN = "cleared_without_evidence", f"/inspections/{ago(30)}"
LONG = pit(100, 47, 400, "long")
NOTE = {"note": "That file was of another line."}


@pytest.fixture
def line(client):
    line = WeldedLine(client)
    line.inspect(30, *rows(LONG))
    assert line.state == "act"
    return line


def message(line):
    (found,) = [each["message"] for each in line.status["reasons"] if each["code"] == CODE]
    return found


@pytest.mark.parametrize(
    ("change", "named"),
    [
        (lambda line: line.inspect(30, *rows()), "Replaced the inspection"),
        (lambda line: line.send("DELETE", RUN), "Deleted the inspection"),
        (WeldedLine.undo, "Undid upload 1"),
        (lambda line: line.change(wall_thickness_mm=19), "wall_thickness_mm"),
    ],
)
def test_it_is_named_with_the_change_until_it_is_confirmed(line, change, named):
    change(line)
    assert line.state == "watch"
    assert all(words in message(line) for words in ("47% deep", "100", named))
    alerts = line.client.get("/v1/alerts").json["alerts"]
    assert CODE in [reason["code"] for alert in alerts for reason in alert["reasons"]]
    line.post([5.0])
    line.send("PATCH", "", json={"name": "Renamed"})
    assert CODE in line.codes

    done = line.send("POST", "/acknowledgements", 201, json=NOTE)
    assert (done["count"], done["status"]["state"], line.state) == (1, "ok", "ok")
    assert line.send("POST", "/acknowledgements", 200, json=NOTE)["count"] == 0


def test_the_report_tells_of_it_and_of_its_confirmation(line):
    line.undo()
    assert "stopped with no evidence" in line.get("/report").text
    line.send("POST", "/acknowledgements", json=NOTE)
    assert NOTE["note"] in line.get("/report").text


def test_a_removed_measurement_is_no_evidence(line):
    line.inspect(30, *rows(LONG, pit(130, 20, 40, "mild")))
    line.measure("mild", depth_of_wall=0.85)
    assert line.status["anomaly_counts"]["urgent"] == 2
    line.send("DELETE", f"{RUN}/measurements")
    assert "Deleted the measurements" in message(line)


@pytest.mark.parametrize(
    "change",
    [
        lambda line: line.change(maop_mpa=5.3),
        lambda line: line.repair("steel_sleeve", 99, 101),
        lambda line: line.review("long", "accept"),
        lambda line: line.measure("long", depth_of_wall=0.15),
    ],
)
def test_evidence_or_a_lower_maop_needs_no_confirmation(line, change):
    change(line)
    assert line.named("long")["standing"] != "urgent"
    assert CODE not in line.codes


def test_undoing_the_change_brings_the_danger_back(line):
    line.inspect(30, *rows())
    assert CODE in line.codes
    line.undo()
    assert line.state == "act"
    assert CODE not in line.codes


def test_a_confirmation_needs_words(line):
    line.undo()
    for body in {}, {"note": " "}, {"note": "."}, {"note": 1}, NOTE | {"a": 1}:
        line.send("POST", "/acknowledgements", 422, json=body)
    assert CODE in line.codes


def test_the_page_confirms_only_what_it_showed(line):
    def form():
        return {"waiting": _HiddenFields(line.client.get(line.page).text).fields["waiting"]}

    address = f"{line.page}/acknowledgements"
    line.inspect(30, *rows(pit(50, 85, 40, "other")))
    stale = form()
    assert line.client.post(address, data=stale | {"note": "."}).status_code == 422
    line.inspect(30, *rows())
    reply = line.client.post(address, data=stale | NOTE)
    assert reply.status_code == 409
    assert "More has changed" in reply.text
    assert line.client.post(address, data=form() | NOTE).status_code == 303
    assert line.state == "ok"
    assert "Confirm the change" not in line.client.get(line.page).text


def test_a_later_run_that_was_there_already_is_no_evidence(line):
    line.inspect(2, *remeasured(rows(pit(100, 10, 400, "long"))))
    assert line.state == "act"
    line.send("DELETE", RUN)
    assert CODE in line.codes


def test_growth_under_a_composite_outlasts_the_run_that_it_was_laid_on(line):
    line.repair("composite", 99, 101, days_ago=20)
    line.send("DELETE", RUN)
    line.inspect(2, *remeasured(rows(pit(100, 75, 400, "long"))))
    assert line.state == "act"


def test_a_sleeve_clears_nothing_over_80_percent_on_an_odometer_that_is_only_assumed(line):
    line.inspect(30, *rows(pit(100, 70, 400, "long")))
    line.repair("steel_sleeve", 99, 101, days_ago=20)
    line.inspect(2, "50,Metal loss,12,25,20,3:00,,", "100,Metal loss,85,100,50,12:00,,other")
    assert line.named("other")["standing"] == "urgent"


@pytest.mark.parametrize(("percent", "length_mm"), [(67, 400), (50, 900)])
def test_a_measurement_does_not_hide_a_call_that_is_corrected_to_far_more(line, percent, length_mm):
    line.measure("long", depth_of_wall=0.2)
    line.inspect(30, *rows(pit(100, percent, length_mm, "long")))
    assert line.named("long")["standing"] == "urgent"


def test_a_stretch_that_keeps_an_end_stays_on_its_steel(line):
    def define(to_m):
        stretch = {"from_m": 90, "to_m": to_m, "class_location": 3}
        line.send("PATCH", "", json={"assumptions": {"stretches": [stretch]}})

    define(110)
    line.inspect(30, *rows(LONG, shift_m=200))
    define(111)
    text = "\n".join([HEADER, *rows(LONG, shift_m=300)]).encode()
    (moved,) = line.send("PUT", f"{RUN}?dry_run=true", data=text)["effect"]["records"]
    assert (moved["before"]["from_m"], moved["before"]["to_m"]) == pytest.approx(
        (290, 311), abs=0.05
    )


@pytest.mark.parametrize(("length_mm", "is_repaired"), [(60, True), (500, False)])
def test_growth_in_length_under_a_composite_opens_the_defect(line, length_mm, is_repaired):
    line.inspect(30, *rows(pit(100, 55, 30, "long")))
    line.repair("composite", 99, 101, days_ago=20)
    line.inspect(2, *remeasured(rows(pit(100, 65, length_mm, "long"))))
    assert (line.named("long")["standing"] == "repaired") == is_repaired
