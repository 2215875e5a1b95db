import io

import numpy as np
import pytest

from tests.synthetic import SEGMENT, assessment_request, pressures, readings, readings_csv

A = "/v1/segments/a"


def listed(client, query=""):
    return [r["pressure_mpa"] for r in client.get(f"{A}/readings{query}").json["readings"]]


def test_a_segment_is_kept_listed_and_deleted_with_its_readings(stored):
    stored.post(f"{A}/readings", json=readings([6, 7]))
    assert stored.put(A, json=SEGMENT | {"name": "Участок"}).status_code == 200
    stored.put("/v1/segments/b", json=SEGMENT)
    first = stored.get("/v1/segments?limit=1").json
    assert (
        first["segments"][0].items() >= (SEGMENT | {"name": "Участок", "reading_count": 2}).items()
    )
    assert [s["id"] for s in stored.get(first["next"]).json["segments"]] == ["b"]
    assert stored.delete(A).status_code == 204
    assert stored.get(f"{A}/quantiles").status_code == 404
    stored.put(A, json=SEGMENT)
    assert listed(stored) == []


def test_stored_readings_give_the_posted_assessment(stored, post):
    request = assessment_request()
    stored.post(f"{A}/readings", json=readings(request["history"]["pressure"]))
    request["history"]["duration_days"] = 365
    assert stored.get(f"{A}/assessment").json == post("assessments", request)
    assert (
        stored.get(f"{A}/assessment?from=2025-02-01&to=2025-04-01").json["readings"]["used"] == 59
    )


def test_resending_is_harmless_even_in_another_unit(stored):
    stored.post(f"{A}/readings", json=readings([6.1, 7.3]))
    receipt = stored.post(
        f"{A}/readings", json=readings([61, 73, 65]) | {"pressure_unit": "bar"}
    ).json
    assert (receipt["stored"], receipt["duplicates"]) == (1, 2)


def test_a_conflict_stores_nothing_unless_replacing(stored):
    stored.post(f"{A}/readings", json=readings([6], first=1))
    refused = stored.post(f"{A}/readings", json=readings([5, 7]))
    assert (refused.status_code, listed(stored)) == (409, [6])
    assert "2025-01-02T00:00:00Z" in refused.json["detail"]
    receipt = stored.post(f"{A}/readings?on_conflict=replace", json=readings([5, 7])).json
    assert (receipt["stored"], receipt["replaced"], listed(stored)) == (2, 1, [5, 7])
    assert stored.get(A).json["reading_count"] == 2


def test_a_late_temperature_is_added_and_never_erased(stored):
    bare = readings([6])
    warm = {"readings": [bare["readings"][0] | {"temperature": 12.5}]}
    for body in (bare, warm, bare):
        assert stored.post(f"{A}/readings", json=body).status_code == 200
    assert stored.get(f"{A}/readings").json["readings"][0]["temperature_c"] == 12.5


def test_bad_readings_are_skipped_with_their_reasons(stored):
    body = readings([6] * 9)
    changes = [
        {"pressure": p} for p in ("I/O Timeout", {"Name": "No Data", "Value": 25}, None, 9999)
    ]
    for reading, change in zip(body["readings"], [*changes, {"quality": "Bad"}], strict=False):
        reading |= change
    receipt = stored.post(f"{A}/readings", json=body).json
    reasons = ["not_a_number", "not_a_number", "blank", "impossible_value", "bad_quality"]
    assert [(s["row"], s["reason"]) for s in receipt["skipped_rows"]] == list(enumerate(reasons))
    assert listed(stored) == [6] * 4


@pytest.mark.parametrize(
    ("body", "words"),
    [
        (readings([69, 70, 6]), "pressure_unit"),
        ({"readings": [{"time": "soon", "pressure": 6}]}, "readings.0.time"),
        ({"readings": [{"time": "2025-01-01", "presure": 6}]}, "Did you mean pressure?"),
        ({"readings": [{"time": "2025-01-01", "pressure": 6, "quality": 0}]}, "good_quality"),
    ],
)
def test_refused_batches(stored, body, words):
    reply = stored.post(f"{A}/readings", json=body)
    assert (reply.status_code, words in reply.json["detail"], listed(stored)) == (422, True, [])


def test_readings_page_delete_and_come_back_from_their_own_csv(stored):
    stored.post(f"{A}/readings", json=readings([5, 6, 7, 8]))
    assert listed(stored, "?" + stored.get(f"{A}/readings?limit=3").json["next"].split("?")[1]) == [
        8
    ]
    export = stored.get(f"{A}/readings", headers={"Accept": "text/csv"}).data
    assert stored.delete(f"{A}/readings").status_code == 422
    assert stored.delete(f"{A}/readings?from=2025-01-02&to=2025-01-04").json == {"deleted": 2}
    receipt = stored.post(f"{A}/readings", data=export, content_type="text/csv").json
    assert (receipt["stored"], receipt["duplicates"], listed(stored)) == (2, 2, [5, 6, 7, 8])


def test_a_form_upload_may_carry_its_parameters(stored):
    form = {"file": (io.BytesIO(b"time,value\n2025-01-01,61\n"), "a.csv"), "pressure_unit": "bar"}
    assert stored.post(f"{A}/readings", data=form).json["file"]["units"] == {"pressure": "bar"}
    assert listed(stored) == pytest.approx([6.1])


@pytest.mark.slow
def test_the_etag_lasts_until_any_write(stored):
    stored.post(f"{A}/readings", json=readings(pressures(50)))
    coupons = b"Yield (ksi)\n70\n71\n75\n72\n69\n"
    for write in (
        lambda: stored.post(f"{A}/readings", json=readings([9], first=50)),
        lambda: stored.put(f"{A}/coupons", data=coupons, content_type="text/csv"),
        lambda: stored.put(A, json=SEGMENT),
        lambda: stored.delete(f"{A}/readings?from=2025-02-01"),
    ):
        before = stored.get(f"{A}/quantiles?probability=0.01")
        known = {"If-None-Match": before.headers["ETag"]}
        assert stored.get(f"{A}/quantiles?probability=0.01", headers=known).status_code == 304
        assert write().status_code == 200
        after = stored.get(f"{A}/quantiles?probability=0.01", headers=known)
        assert after.json["quantiles"] != before.json["quantiles"]


def test_a_burst_of_readings_draws_a_warning_but_an_outage_does_not(stored):
    def is_warned():
        return "uneven_spacing" in stored.get(f"{A}/quantiles?weighting=count").text

    for first in (1, 400):
        stored.post(f"{A}/readings", json=readings(pressures(100), first))
    assert not is_warned()
    stored.post(f"{A}/readings", json=readings(np.full(600, 5.0), step="m"))
    assert is_warned()


def test_an_upload_over_a_long_history_finds_every_duplicate(stored, monkeypatch):
    monkeypatch.setattr("service.store.queries.readings._SCAN_ROWS", 70)
    receipts = [stored.post(f"{A}/readings", data=readings_csv(500)).json for _ in range(2)]
    assert [(r["stored"], r["duplicates"]) for r in receipts] == [(500, 0), (0, 500)]
