"""Programs written against a release keep working, and what a release stored opens whole.

The .sql files are dumps of a small synthetic database, written by the release they are named for.
The .json file holds that release's replies. write_database.py writes them for a new release.
"""

import contextlib
import json
import sqlite3
from pathlib import Path

import psycopg
import pytest

from service.api.openapi import openapi_document
from service.app import create_app
from service.settings import open_database
from tests.promises import reply_types, surface
from tests.promises.write_database import EARLIER, KEY, LATER, RELISTED, TWO_RUNS
from tests.synthetic import readings

HERE = Path(__file__).parent
RELEASES = ["4d5c967", "e8c955a", "66ea628"]
# Each field whose types differ from a release's: its types then and today, and the reason.
KNOWN_TYPE_CHANGES = {
    (
        "GET /v1/segments/{segment_id}/inspections/{date}/defects reply.peak_pressure_mpa",
        "any",
        "number object",
    ): "The releases gave it no type, and each of them sent a number or an object.",
}


def test_every_released_name_is_still_offered(app):
    assert surface.released() - surface.current(app) == set()


def test_every_released_reply_field_keeps_its_types():
    promised = reply_types.released()
    assert {release for releases in promised.values() for release in releases} == set(RELEASES)
    today = reply_types.described(openapi_document())
    assert reply_types.changes(promised, today) == set(KNOWN_TYPE_CHANGES)


@pytest.mark.parametrize(
    ("then", "today", "change"),
    [
        ({"type": "number"}, {"type": "string"}, ("x", "number", "string")),
        ({"type": "number"}, {"type": ["number", "null"]}, ("x", "number", "null number")),
        ({"type": ["number", "null"]}, {"type": "number"}, ("x", "null number", "number")),
        ({"type": "number"}, {}, ("x", "number", "any")),
        (
            {"$ref": "#/components/schemas/Part"},
            {"anyOf": [{"$ref": "#/components/schemas/Part"}, {"type": "null"}]},
            ("x", "object", "null object"),
        ),
        (
            {"type": "array", "items": {"type": "integer"}},
            {"type": "array", "items": {"type": "number"}},
            ("x[]", "integer", "number"),
        ),
    ],
)
def test_a_change_of_type_is_noticed(then, today, change):
    def types_with(field):
        schema = {"type": "object", "properties": {"x": field}}
        replies = {"200": {"content": {"application/json": {"schema": schema}}}}
        return reply_types.described(
            {
                "paths": {"/a": {"get": {"responses": replies}}},
                "components": {"schemas": {"Part": {"type": "object"}}},
            }
        )

    found = reply_types.changes(types_with(then).items(), types_with(today))
    assert found == {(f"GET /a reply.{change[0]}", *change[1:])}


def restore(release, url):
    kind = url.partition(":")[0]
    script = (HERE / f"{release}.{kind}.sql").read_text(encoding="utf-8")
    if kind == "sqlite":
        with contextlib.closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as connection:
            connection.executescript(script)
    else:
        with psycopg.connect(url) as connection:
            connection.execute(script)


@pytest.fixture
def restored(database_url):
    """Restore a release's database, and give a client that holds its key."""
    with contextlib.ExitStack() as databases:

        def client_of(release):
            restore(release, database_url)
            database = databases.enter_context(contextlib.closing(open_database(database_url)))
            client = create_app(database).test_client()
            client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"
            return client

        yield client_of


def assert_holds(reply, expected, rel):
    """A reply may have gained fields and warnings since."""
    if isinstance(expected, dict):
        for name, value in expected.items():
            if name == "warnings":
                assert all(warning in reply[name] for warning in value)
            else:
                assert_holds(reply[name], value, rel)
    elif isinstance(expected, list):
        if expected and isinstance(expected[0], dict) and "row" in expected[0]:
            reply, expected = (sorted(rows, key=lambda r: r["row"]) for rows in (reply, expected))
        for item, value in zip(reply, expected, strict=True):
            assert_holds(item, value, rel)
    else:
        assert reply == (pytest.approx(expected, rel) if isinstance(expected, float) else expected)


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_database_opens_whole(release, restored):
    client = restored(release)
    revoked = {"Authorization": f"Bearer {KEY}-revoked"}
    assert client.get("/v1/segments", headers=revoked).status_code == 401
    replies = json.loads((HERE / f"{release}.replies.json").read_text(encoding="utf-8"))
    for path, expected in replies.items():
        # Stored values are exact. A quantile moves a little with the search for the bandwidth.
        assert_holds(client.get(path).json, expected, 5e-5 if "quantiles" in path else 1e-6)
    segment = "/v1/segments/km-12"
    assert client.get(f"{segment}/inspections/2024-05-06/defects").json["defect_count"] == 3
    assert client.post(f"{segment}/readings", json=readings([7], first=40)).json["stored"] == 1
    assert client.get(f"{segment}/assessment").json["readings"]["total"] == 41


@pytest.mark.parametrize(
    ("release", "path", "code"),
    [("e8c955a", "old-line", "urgent_defect"), ("4d5c967", "km-12", "listing_incomplete")],
)
def test_rows_that_a_release_dropped_are_recovered_or_asked_for(release, path, code, restored):
    client = restored(release)
    assert client.get("/v1/fleet").json["counts"]["ok"] == 0
    reasons = client.get(f"/v1/segments/{path}/status").json["reasons"]
    assert code in [reason["code"] for reason in reasons]


def anomalies_by_comment(client, segment):
    anomalies = client.get(f"{segment}/anomalies?limit=100").json["anomalies"]
    found = {anomaly["comment"]: anomaly for anomaly in anomalies}
    assert len(found) == len(anomalies)
    return found


def test_released_fieldwork_on_two_runs_stays_with_its_anomalies(restored):
    client = restored("66ea628")
    pits = anomalies_by_comment(client, TWO_RUNS)
    assert set(pits) == {f"pit {number}" for number in range(36)}

    def numbers(standing):
        return {n for n in range(36) if pits[f"pit {n}"]["standing"] == standing}

    # Every fifth pit is 82% deep. Of each pair, the first was settled on the earlier run.
    assert numbers("accepted") == {5, 15}
    assert numbers("repaired") == {10, 20}
    assert numbers("urgent") == {0, 25, 30, 35}
    assert [pits[name]["due_date"] for name in ("pit 6", "pit 16")] == ["2020-01-15", "2025-01-15"]
    assert {name for name, pit in pits.items() if pit["review_note"]} == {
        f"pit {number}" for number in (5, 6, 15, 16)
    }

    def measured(day):
        defects = client.get(f"{TWO_RUNS}/inspections/{day}/defects").json["defects"]
        name_of = {pit["id"]: name for name, pit in pits.items()}
        return {
            name_of[defect["id"]]: defect["measured_depth_of_wall"]
            for defect in defects
            if defect["measured_depth_of_wall"] is not None
        }

    assert measured(EARLIER) == {"pit 7": 0.19}
    assert measured(LATER) == pytest.approx({"pit 7": 0.19, "pit 17": 2.28 / 9.5, "pit 18": 0.16})
    assert pits["pit 17"]["rated_depth_of_wall"] == pytest.approx(2.28 / 9.5)
    assert pits["pit 17"]["measured_length_mm"] == 80
    assert client.get(f"{TWO_RUNS}/status").json["state"] == "act"


def test_released_fieldwork_on_a_replaced_listing_passes_to_no_other_anomaly(restored):
    client = restored("66ea628")
    run = f"{RELISTED}/inspections/{LATER}"
    (measurement,) = client.get(f"{run}/measurements").json["measurements"]
    (review,) = client.get(f"{run}/reviews").json["reviews"]
    assert (measurement["distance_m"], measurement["depth_of_wall"]) == (100, 0.7)
    assert (review["reviewed"]["distance_m"], review["decision"]) == (200, "accept")

    # The two added features now have the rows that were measured and reviewed.
    found = anomalies_by_comment(client, RELISTED)
    assert (found["added pit"]["row"], found["added pit"]["measured_depth_of_wall"]) == (2, None)
    assert (found["added crack"]["row"], found["added crack"]["standing"]) == (3, "needs_review")

    assert found["measured"]["measured_depth_of_wall"] == 0.7
    assert found["accepted"]["standing"] == "accepted"
