"""Programs written against a release keep working, and what a release stored opens whole.

The .sql files are dumps of a small synthetic database, written by the release they are named for.
The .json file holds that release's replies.
"""

import contextlib
import json
import sqlite3
from pathlib import Path

import psycopg
import pytest

from service.app import create_app
from service.settings import open_database
from tests.promises import surface
from tests.synthetic import readings

HERE = Path(__file__).parent
KEY = "a-synthetic-key-of-24-or-more-characters"


def test_every_released_name_is_still_offered(app):
    assert surface.released() - surface.current(app) == set()


def restore(release, url):
    kind = url.partition(":")[0]
    script = (HERE / f"{release}.{kind}.sql").read_text(encoding="utf-8")
    if kind == "sqlite":
        with contextlib.closing(sqlite3.connect(url.removeprefix("sqlite:///"))) as connection:
            connection.executescript(script)
    else:
        with psycopg.connect(url) as connection:
            connection.execute(script)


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


@pytest.mark.parametrize("release", ["4d5c967", "e8c955a"])
def test_a_released_database_opens_whole(release, database_url):
    restore(release, database_url)
    database = open_database(database_url)
    client = create_app(database).test_client()
    revoked = {"Authorization": f"Bearer {KEY}-revoked"}
    assert client.get("/v1/segments", headers=revoked).status_code == 401
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"
    replies = json.loads((HERE / f"{release}.replies.json").read_text(encoding="utf-8"))
    for path, expected in replies.items():
        # Stored values are exact. A quantile moves a little with the search for the bandwidth.
        assert_holds(client.get(path).json, expected, 5e-5 if "quantiles" in path else 1e-6)
    segment = "/v1/segments/km-12"
    assert client.get(f"{segment}/inspections/2024-05-06/defects").json["defect_count"] == 3
    assert client.post(f"{segment}/readings", json=readings([7], first=40)).json["stored"] == 1
    assert client.get(f"{segment}/assessment").json["readings"]["total"] == 41
    database.close()


@pytest.mark.parametrize(
    ("release", "path", "code"),
    [("e8c955a", "old-line", "urgent_defect"), ("4d5c967", "km-12", "listing_incomplete")],
)
def test_rows_that_a_release_dropped_are_recovered_or_asked_for(release, path, code, database_url):
    restore(release, database_url)
    database = open_database(database_url)
    client = create_app(database).test_client()
    client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {KEY}"
    assert client.get("/v1/fleet").json["counts"]["ok"] == 0
    reasons = client.get(f"/v1/segments/{path}/status").json["reasons"]
    assert code in [reason["code"] for reason in reasons]
    database.close()
