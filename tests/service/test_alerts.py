"""A new danger is told, and a status that cannot be trusted is never ok."""

from service.operations.fleet import statuses
from service.store import builds
from service.store.migrate import migrate
from tests.lines import DEEP, SLIGHT, StoredLine


def alerts(line):
    assert line.status
    return line.client.get("/v1/alerts?segment_id=line").json["alerts"]


def fleet_state(client):
    return next(
        each["state"] for each in client.get("/v1/fleet").json["segments"] if each["id"] == "line"
    )


def test_a_new_danger_alerts_though_the_state_is_act(stored):
    line = StoredLine(stored)
    line.inspect(30, DEEP, *SLIGHT)
    count = len(alerts(line))
    line.post([5.0], days_ago=0.5)
    assert len(alerts(line)) == count
    line.inspect(30, DEEP, *SLIGHT, "1950,Crack,70,300,,12:00,,")
    assert alerts(line)[0]["new_anomalies"] == [line.at(1950)["id"]]
    line.post([9])
    newest = alerts(line)[0]
    assert (newest["previous_state"], newest["state"]) == ("act", "act")
    assert "above_maop" in [reason["code"] for reason in newest["reasons"]]


def test_a_status_that_fails_to_compute_is_unknown(stored, monkeypatch):
    line = StoredLine(stored)
    line.inspect(30, *SLIGHT)
    assert line.status["state"] == fleet_state(stored) == "ok"
    monkeypatch.setattr("integrity.stages.verdict_of", lambda *_: {}["a fault"])
    line.post([5.5])
    assert line.codes == ["cannot_compute"]
    assert line.status["pressure_limit_mpa"] is None
    assert fleet_state(stored) == "unknown"


def test_an_upgrade_makes_every_status_again(stored, database, monkeypatch):
    line = StoredLine(stored)
    checked = line.status["checked_time"]
    for module in builds, statuses:
        monkeypatch.setattr(module, "build", lambda: "a later build")
    migrate(database)
    assert fleet_state(stored) == "unknown"
    assert line.status["checked_time"] > checked
    assert fleet_state(stored) == "ok"
