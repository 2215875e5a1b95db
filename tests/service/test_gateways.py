"""Gateways' JSON, and what becomes of the values that cannot be stored."""

import json
import random
from types import SimpleNamespace

import pytest

from integrity.units import DAY_US
from service.operations.gateways.messages import Envelope, take_message
from service.operations.gateways.schemas import TaggedQuery
from service.operations.workspace import Workspace
from service.store import readiness
from service.store.queries import alerts, set_aside
from service.store.queries.segments import now_us
from tests.gateways import NOON_MS, iso, kepware, opc_ua, our_own, telegraf
from tests.synthetic import SEGMENT

NOON = "2026-01-01T12:00:00Z"
FORMATS = [kepware, telegraf, opc_ua]


@pytest.fixture
def plant(stored, database):
    def define(name, **tags):
        return stored.put(f"/v1/segments/{name}", json=SEGMENT | {"tags": tags})

    def readings(name="a"):
        found = stored.get(f"/v1/segments/{name}/readings").json["readings"]
        return [(each["time"], round(each["pressure_mpa"], 6)) for each in found]

    def publish(body, topic="plant", is_retained=False, **options):
        payload = body if isinstance(body, bytes) else json.dumps(body).encode()
        envelope = Envelope(topic, payload, TaggedQuery().load(options), is_retained)
        return take_message(Workspace(database), envelope)

    def codes(name="a", part="reasons"):
        return [each["code"] for each in stored.get(f"/v1/segments/{name}/status").json[part]]

    define("a", pressure="PT", pressure_unit="bar", temperature="TT", temperature_unit="F")
    define("b", pressure="PT2", pressure_unit="kPa")
    return SimpleNamespace(
        define=define,
        readings=readings,
        publish=publish,
        codes=codes,
        post=lambda body, query="": stored.post(
            f"/v1/readings{query}", data=json.dumps(body), content_type="application/json"
        ),
        replay=lambda query="": stored.post(f"/v1/set-aside/replay{query}").json,
    )


def data_set(field, **header):
    return {"Timestamp": NOON, "Payload": {"PT": field}, **header}


@pytest.mark.parametrize("form", [*FORMATS, our_own])
def test_each_format_is_stored_in_the_segments_units(plant, stored, form):
    assert plant.post(form({"PT": 61.2, "TT": 59, "PT2": 5000})).json["stored"] == 3
    assert (plant.readings(), plant.readings("b")) == ([(NOON, 6.12)], [(NOON, 5)])
    assert stored.get("/v1/segments/a/readings").json["readings"][0][
        "temperature_c"
    ] == pytest.approx(15)
    assert plant.publish(form({"PT": 61.2})) is None


def test_other_layouts_of_those_formats(plant):
    good = "The operation succeeded. StatusGood (0x0)"
    for body in [
        *({"fields": {"PT": 61.2}, "timestamp": NOON_MS * 10**n} for n in (0, 3, 6)),
        {"fields": {"PT": 61.2, "Quality": good}, "tags": {"unit": "barg"}, "timestamp": NOON},
        {"values": [{"id": "PT", "v": "61.2", "q": 192}], "timestamp": NOON_MS},
        data_set(61.2),
        [data_set({"Type": 11, "Body": 61.2})],
        {"Messages": data_set({"Value": {"Type": 11, "Body": 61.2}, "Status": {}})},
        data_set({"UaType": 11, "Value": 61.2, "SourceTimestamp": "2026-01-01T12:00:00.0000000Z"}),
    ]:
        receipt = plant.post(body).json
        assert receipt["stored"] + receipt["duplicates"] == 1, body
    assert plant.readings() == [(NOON, 6.12)]
    assert plant.post({"MessageType": "ua-metadata", "MetaData": {}}).json["skipped"] == 0


def test_each_value_left_out_has_its_reason(plant):
    def by_kepware(**item):
        return {"values": [{"id": "PT", "v": 61.2, "q": True, "t": NOON_MS} | item]}

    for body, reason in [
        (by_kepware(q=False), "bad_quality"),
        (by_kepware(q=0), "bad_quality"),
        (by_kepware(v="11,2"), "not_a_number"),
        (by_kepware(v=True), "not_a_number"),
        (by_kepware(t=0), "unreadable_time"),
        (by_kepware(v=32767), "impossible_value"),
        (by_kepware(id="PT-renamed"), "unknown_tag"),
        ({"fields": {"PT": 1, "Quality": "StatusBad (0x80000000)"}}, "bad_quality"),
        (
            data_set({"Value": 61.2, "Status": {"Code": 2**30, "Symbol": "Uncertain"}}),
            "bad_quality",
        ),
        (data_set({"Value": 61.2, "StatusCode": 2**31}), "bad_quality"),
        (data_set(61.2, Status={"Code": 2**30}), "bad_quality"),
        (data_set({"Type": 19, "Body": 0}), "blank"),
    ]:
        assert plant.post(body).json["skipped_by_reason"] == {reason: 1}, body
    assert plant.readings() == []


@pytest.mark.parametrize("failed", [float("nan"), float("inf"), float("-inf")])
def test_a_bare_nan_costs_only_its_own_value(plant, failed):
    sent = {"PT": 61.2, "PT2": failed, 'a \\" NaN': 1}
    receipt = plant.post(kepware(sent)).json
    assert receipt["skipped_by_reason"] == {"not_a_number": 1, "unknown_tag": 1}
    assert (plant.readings(), plant.readings("b")) == ([(NOON, 6.12)], [])
    assert plant.publish(telegraf({"PT": failed, "PT2": 5000})) == "Not stored: 1 not_a_number."
    assert plant.readings("b") == [(NOON, 5)]
    assert plant.post(our_own(sent)).status_code == 400


def test_no_unit_is_assumed_and_the_values_wait_for_one(plant):
    plant.define("a", pressure="PT")
    refused = plant.post(kepware({"PT": 6.1}))
    assert (refused.status_code, "tags.pressure_unit" in refused.text) == (422, True)
    assert plant.post(kepware({"PT": 6.2, "PT2": 5000}, NOON_MS + 1000)).json["stored"] == 1
    assert "values_dropped" in plant.codes()
    plant.define("a", pressure="PT", pressure_unit="bar")
    assert plant.replay() == {"stored": 2, "settled": 2, "remaining": 0, "after": None}
    assert [value for _, value in plant.readings()] == [0.61, 0.62]
    assert "values_dropped" not in plant.codes()


def test_a_unit_that_disagrees_is_refused(plant):
    for reply in (
        plant.post(our_own({"PT": 900}) | {"pressure_unit": "psi"}),
        plant.post(kepware({"PT": 900}), "?pressure_unit=psi"),
        plant.post({"fields": {"PT": 90}, "tags": {"unit": "bara"}, "timestamp": NOON}),
    ):
        assert (reply.status_code, "its segment says bar" in reply.text) == (422, True)
    assert plant.define("c", pressure="PT", pressure_unit="psi").status_code == 422
    assert plant.readings() == []


def test_on_mqtt_one_segments_fault_is_its_own(plant):
    plant.publish(our_own({"PT": 60}))
    faults = [{"value": 61}, {"value": 6e4, "time": iso(NOON_MS + 1)}, {"time": "soon"}, {"x": 1}]
    for n, fault in enumerate(faults):
        body = our_own({"PT2": 5000}, NOON_MS + n)
        body["readings"].append(our_own({"PT": 60})["readings"][0] | fault)
        assert plant.publish(body).startswith("Not stored: 1 ")
    assert (len(plant.readings("b")), plant.readings()) == (4, [(NOON, 6)])
    assert ("values_dropped" in plant.codes(), "values_dropped" in plant.codes("b")) == (
        True,
        False,
    )
    assert plant.replay("?on_conflict=replace")["remaining"] == 3
    assert plant.readings() == [(NOON, 6.1)]


def test_the_listeners_options_can_make_zero_good(plant):
    body = our_own({"PT": 60})
    body["readings"][0]["quality"] = 0
    assert "bad_quality" in plant.publish(body)
    assert plant.publish(body, good_quality=["0"]) is None
    assert plant.readings() == [(NOON, 6)]


def test_a_bare_number_takes_its_topic_as_tag_unless_it_may_be_old(plant):
    assert "retained_without_time" in plant.publish(b"50", "PT", is_retained=True)
    assert "psi" in plant.publish(b"700 psi", "PT")
    assert plant.publish(b" 61.2\n", "PT") is None
    assert [value for _, value in plant.readings()] == [6.12]
    assert plant.replay()["stored"] == 0


def test_a_stray_bad_value_is_a_warning_and_a_run_of_them_a_reason(plant):
    start = now_us() // 1000 - 10**6
    for n in range(4):
        body = kepware({"PT": 60}, start + n)
        body["values"][0]["q"] = n == 0
        plant.post(body)
        assert ("values_dropped" in plant.codes()) == (n == 3)
    for n in range(3):
        plant.post(kepware({"PT": 60 + n}, start + 10 + n))
    assert "values_dropped" in {*plant.codes(part="warnings")} - {*plant.codes()}


def test_a_renamed_tag_is_listed_and_assigning_it_recovers_its_values(plant, stored):
    for n in range(3):
        plant.publish(kepware({"PT2": 5000, "<b>new</b>": 60 + n}, NOON_MS + n))
    (seen,) = stored.get("/v1/unassigned-tags?containing=NEW").json["tags"]
    assert (seen["last_value"], seen["count"]) == ("62", 3)
    assert "&lt;b&gt;new" in stored.get("/intake").text
    form = {"tag": seen["tag"], "segment": "a", "unit": "bar"}
    assert stored.post("/intake", data=form).status_code == 303
    assert [value for _, value in plant.readings()] == [6, 6.1, 6.2]
    assert stored.get("/v1/unassigned-tags").json["total"] == 0
    metrics = stored.get("/metrics").text
    assert 'pipemargin_values_dropped_total{reason="unknown_tag"} 3.0' in metrics
    assert "pipemargin_last_message_age_seconds " in metrics


def test_a_deleted_temperature_stays_deleted(plant, stored):
    plant.post(kepware({"PT": 60, "TT": 300}))
    stored.delete("/v1/segments/a/readings?from=2026-01-01")
    plant.post(kepware({"PT": 60}, NOON_MS + 1000))
    assert stored.get("/v1/segments/a/readings").json["readings"][0]["temperature_c"] is None


def test_what_is_kept_is_bounded_and_unknown_tags_go_first(plant, stored, database, monkeypatch):
    monkeypatch.setattr(set_aside, "MOST_MESSAGES", 110)
    monkeypatch.setattr(alerts, "MOST_ALERTS", 3)
    with database.writing() as connection:
        for n in range(300):
            about = {"topic": "t", "reason": str(n)}
            set_aside.add(connection, DAY_US, about, b"", is_minor=n > 0)
            assert set_aside.count(connection) <= 110
            alerts.add(connection, "a", {})
        assert alerts.counts(connection) == (3, 3)
    assert stored.get("/v1/set-aside?limit=1000").json["messages"][-1]["reason"] == "0"
    assert "pipemargin_set_aside_forgotten_total 290.0" in stored.get("/metrics").text


def test_ready_fails_on_a_full_disk(client, monkeypatch):
    assert client.get("/ready").status_code == 200
    monkeypatch.setattr(readiness.shutil, "disk_usage", lambda _: SimpleNamespace(free=4096))
    assert client.get("/ready").status_code == 503


ODDITIES = [None, True, -1, 1e308, 2**63, "", "\0", "x" * 300, "1e999", [], [[]], {}, {"Body": {}}]


def damaged(part, rng):
    if rng.random() < 0.12:
        return rng.choice(ODDITIES)
    if isinstance(part, dict):
        return {key: damaged(value, rng) for key, value in part.items() if rng.random() > 0.05}
    return [damaged(item, rng) for item in part] if isinstance(part, list) else part


@pytest.mark.slow
def test_damaged_messages_are_stored_or_set_aside(plant):
    rng = random.Random(0)
    for n in range(500):
        body = damaged(rng.choice([*FORMATS, our_own])({"PT": 60, "TT": 50}, NOON_MS + n), rng)
        plant.publish(body)
        assert plant.post(body).status_code in (200, 409, 415, 422), body
    assert {value for _, value in plant.readings()} <= {6, -0.1}
    assert plant.replay()["after"] is None
