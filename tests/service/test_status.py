"""States, their reasons, and alerts."""

from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

from service.operations.fleet.statuses import current_status
from service.operations.workspace import Workspace
from service.store.queries.segments import now_us
from tests.synthetic import recent_readings

A = "/v1/segments/a"
PIPE = {"outside_diameter_mm": 600, "wall_thickness_mm": 10, "smys_mpa": 360, "maop_mpa": 6}
SEGMENT = {"pipe": PIPE, "strength": {"law": "lognormal", "mean": 390, "std": 15}}
HEADER = "Distance [m],Feature,Depth [%],Length [mm]\n"
HEALTHY = np.random.default_rng(0).normal(5, 0.1, 200)


@pytest.fixture
def line(stored):
    stored.put(A, json=SEGMENT)
    return stored


def status(client):
    found = client.get(f"{A}/status").json
    return found["state"], [reason["code"] for reason in found["reasons"]]


def inspect(client, rows, day=None):
    day = day or np.datetime64(now_us(), "us").astype("datetime64[D]")
    assert (
        client.put(
            f"{A}/inspections/{day}", data=HEADER + rows, content_type="text/csv"
        ).status_code
        == 201
    )


@pytest.mark.parametrize(
    ("pressures", "days_ago", "state", "code"),
    [
        (HEALTHY, 5, "watch", "readings_stopped"),
        (HEALTHY, -5, "watch", "future_readings"),
        ([*HEALTHY, 6.1], 0, "watch", "above_maop"),
        ([*HEALTHY, 6.7], 0, "act", "above_maop"),
        ([*HEALTHY, *[5.01] * 20], 0, "watch", "frozen_sensor"),
        ([0] * 20, 0, "unknown", "cannot_assess"),
    ],
)
@pytest.mark.slow
def test_readings_decide_the_state(line, pressures, days_ago, state, code):
    line.post(f"{A}/readings", json=recent_readings(pressures, days_ago))
    found, codes = status(line)
    assert (found, codes[0]) == (state, code)


def test_old_faults_are_forgotten(line):
    assert status(line) == ("unknown", ["no_readings"])
    line.post(f"{A}/readings", json=recent_readings([6.1, *[5.01] * 20, *HEALTHY]))
    assert status(line) == ("ok", [])


def test_an_urgent_defect_means_act_until_it_is_repaired(line):
    line.post(f"{A}/readings", json=recent_readings(HEALTHY))
    inspect(line, "20.3,Metal loss,85,30\n")
    state, codes = status(line)
    assert (state, codes[0]) == ("act", "urgent_defect")
    assert "worse_defect_inspected" in line.get(f"{A}/quantiles").text
    line.put(
        f"{A}/repairs/r",
        json={"kind": "steel_sleeve", "date": "2025-01-01", "from_m": 20, "to_m": 21},
    )
    assert status(line) == ("ok", [])
    assert "worse_defect_inspected" not in line.get(f"{A}/quantiles").text
    alerts = line.get("/v1/alerts").json["alerts"]
    assert [(a["previous_state"], a["state"]) for a in alerts] == [
        ("act", "ok"),
        ("unknown", "act"),
    ]


def test_a_dig_that_has_fallen_due_means_act(line):
    inspect(line, "20.3,Metal loss,40,30\n", "2010-01-01")
    assert status(line) == ("act", ["overdue_dig", "inspection_overdue", "no_readings"])


def test_the_worst_defect_is_assessed_as_if_it_were_the_segments_own(line):
    line.post(f"{A}/readings", json=recent_readings(HEALTHY))
    inspect(line, "20,Metal loss,60,20\n90,Metal loss,50,300\n")
    worst = line.get(f"{A}/quantiles?defect=worst").json["predictive"]["quantiles"]
    line.put(A, json=SEGMENT | {"defect": {"depth_mm": 5, "length_mm": 300}})
    own = line.get(f"{A}/quantiles").json
    assert [q["value"] for q in worst] == pytest.approx(
        [q["value"] for q in own["predictive"]["quantiles"]]
    )
    assert "worse_defect_inspected" not in str(own["warnings"])


def test_a_state_does_not_flap_at_its_limit(line):
    line.post(f"{A}/readings", json=recent_readings(HEALTHY))
    limit = line.get(f"{A}/status").json["safety_factor_quantile"]
    line.put(A, json=SEGMENT | {"limits": {"watch_safety_factor": limit}})
    states = []
    for scale in 1.005, 0.995, 1.005, 0.995, 0.95:
        line.post(f"{A}/readings?on_conflict=replace", json=recent_readings(scale * HEALTHY))
        states.append(status(line)[0])
    assert states == ["watch"] * 4 + ["ok"]


def test_a_change_is_one_alert_whoever_finds_it(line, database):
    inspect(line, "20.3,Metal loss,85,30\n")
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda _: current_status(Workspace(database), "a"), range(4)))
    assert {each.state for each in found} == {"act"}
    assert len(line.get("/v1/alerts?segment_id=a").json["alerts"]) == 1


def test_the_fleet_is_worst_first_with_ages(line):
    for name in "bc":
        line.put(f"/v1/segments/{name}", json=SEGMENT)
    line.post(f"{A}/readings", json=recent_readings(HEALTHY))
    line.post("/v1/segments/c/readings", json=recent_readings([*HEALTHY, 7]))
    for name in "ac":
        line.get(f"/v1/segments/{name}/status")
    found = line.get("/v1/fleet").json["segments"]
    assert [(s["id"], s["state"], s["is_current"]) for s in found] == [
        ("c", "act", True),
        ("b", "unknown", False),
        ("a", "ok", True),
    ]
    assert found[1]["age_seconds"] is None
    assert line.get("/v1/fleet?state=ok").json["total"] == 1
    metrics = line.get("/metrics").text
    assert 'pipemargin_segments{state="act"} 1.0' in metrics
    assert "pipemargin_queue_length 1.0" in metrics
