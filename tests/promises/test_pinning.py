"""Fieldwork that a release stored by row and odometer is pinned to its own steel on upgrading."""

import contextlib

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext

from service.app import create_app
from service.settings import open_database
from service.store import tables
from tests.databases import KINDS, scratch_database
from tests.promises.test_promises import anomalies_by_comment, restore
from tests.promises.write_database import FIRST_FILE, LATER, SHIFT_M, SHIFTED_FILE, listing


@pytest.fixture(scope="module", params=KINDS)
def upgraded(request):
    with scratch_database(request.param) as url:
        restore("66ea628-corrections", url)
        with contextlib.closing(open_database(url)) as database:
            yield database


@pytest.fixture(scope="module")
def client(upgraded):
    """Its tests share it, and each has a segment of its own."""
    return create_app(upgraded).test_client()


def pits(client, name):
    return anomalies_by_comment(client, f"/v1/segments/{name}")


def repaired(client, name):
    return [pit for pit, found in pits(client, name).items() if found["standing"] == "repaired"]


def measured(client, name):
    found = client.get(f"/v1/segments/{name}/anomalies?limit=100").json["anomalies"]
    return [(a["comment"], a["standing"]) for a in found if a["measured_depth_of_wall"] == 0.7]


def upload(client, name, file, query=""):
    return client.put(f"/v1/segments/{name}/inspections/{LATER}{query}", data=listing(file.rows))


def test_the_schema_is_that_of_the_tables(upgraded):
    with upgraded.reading() as connection:
        context = MigrationContext.configure(
            connection, opts={"version_table": "pipemargin_version"}
        )
        assert compare_metadata(context, tables.metadata) == []


def test_fieldwork_on_a_replaced_listing_follows_the_odometer(client):
    assert repaired(client, "replaced") == ["pit 26"]
    assert [name for name, _ in measured(client, "replaced")] == ["pit 27"]
    assert client.delete("/v1/segments/replaced/uploads/2").status_code == 204
    assert repaired(client, "replaced") == ["pit 26"]
    assert [name for name, _ in measured(client, "replaced")] == ["pit 27"]


def test_fieldwork_on_an_undone_upload_is_kept_and_lands_on_no_other_pit(client):
    assert repaired(client, "undone") == []
    repair = client.get("/v1/segments/undone/repairs/r").json
    assert [warning["code"] for warning in repair["warnings"]] == ["repair_not_placed"]
    # Its file is gone, so it stays as an anomaly of its own, with a depth and no length.
    assert measured(client, "undone") == [(None, "needs_review")]


def test_a_repair_outlasts_its_deleted_inspection(client):
    assert repaired(client, "deleted-and-shifted") == ["pit 26"]
    assert repaired(client, "undone-and-sent-again") == ["pit 26"]
    assert client.get("/v1/segments/deleted/status").json["state"] == "unknown"
    upload(client, "deleted", SHIFTED_FILE)
    assert repaired(client, "deleted") == ["pit 26"]


def test_a_repair_from_before_any_inspection_is_pinned_to_the_first(client):
    for file in FIRST_FILE, SHIFTED_FILE:
        upload(client, "uninspected", file)
        assert repaired(client, "uninspected") == ["pit 25"]


def test_an_acceptance_lapses_with_a_maop_raised_before_or_after(client):
    assert pits(client, "raised")["long"]["standing"] == "urgent"
    assert pits(client, "accepted")["long"]["standing"] == "accepted"
    client.patch("/v1/segments/accepted", json={"pipe": {"maop_mpa": 9.2}})
    assert pits(client, "accepted")["long"]["standing"] == "urgent"


def test_a_stretch_is_pinned_to_the_listing_in_force(client):
    (record,) = upload(client, "town", SHIFTED_FILE, "?dry_run=true").json["effect"]["records"]
    assert record["kind"] == "stretch"
    assert record["after"]["from_m"] == pytest.approx(90 + SHIFT_M, abs=0.01)
