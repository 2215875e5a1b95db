"""Figures from the stored summaries, against the direct calculation on the same readings."""

import numpy as np
import pytest
import sqlalchemy as sa
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from integrity import Readings, assess
from integrity.history import iso
from service.operations.fleet.statuses import refresh
from service.operations.workspace import Workspace
from service.schemas.segments import definition_of
from service.store import bulk, tables
from service.store.queries import segments, summaries
from tests.synthetic import listing_csv

A = "/v1/segments/a"
START_US, MINUTE_US = 1.7e15, 6e7
STEPS = "append", "late", "replace", "delete", "undo", "pipe", "one"
LOADS = {
    "normal": lambda rng, n: rng.normal(6, 0.25, n),
    "rounded": lambda rng, n: rng.normal(6, 0.25, n).round(2),
    "surging": lambda rng, n: (
        rng.normal(5.5, 0.1, n) + rng.exponential(0.3, n) * (rng.random(n) < 0.01)
    ),
    "stopping": lambda rng, n: rng.normal(6, 0.2, n) * (np.sin(np.arange(n) / 90) > -0.8),
}


@pytest.fixture
def small_tree(monkeypatch):
    """So that a few thousand readings make a tree of several levels."""
    for name, value in {
        "SHORT_HISTORY": 500,
        "LEAF_READINGS": 700,
        "LOOSE_READINGS": 64,
        "BRANCHES": 3,
    }.items():
        monkeypatch.setattr(summaries, name, value)


def segment(wall=9.5, tie_in=None):
    pipe = {"outside_diameter_mm": 610, "wall_thickness_mm": wall, "grade": "X52", "maop_mpa": 7}
    pipe |= {} if tie_in is None else {"tie_in_temperature_c": tie_in}
    return {
        "pipe": pipe,
        "defect": {"depth_mm": 4, "length_mm": 200},
        "strength": {"law": "normal", "mean": 400, "std": 25},
    }


def upload(client, times, pressures, temperatures):
    rows = (
        f"{iso(t)},{p!r},{c!r}"
        for t, p, c in zip(times, pressures.tolist(), temperatures.tolist(), strict=True)
    )
    content = "Time,Pressure MPa,Temperature C\n" + "\n".join(rows)
    reply = client.post(f"{A}/readings?on_conflict=replace", data=content, content_type="text/csv")
    assert reply.status_code == 200, reply.text
    return reply.json["upload"]


def stored_readings(database):
    with database.reading() as connection:
        key = connection.scalar(sa.select(tables.segments.c.key).where(tables.segments.c.id == "a"))
        return bulk.select(connection, key, 0, bulk.FOREVER, 10**7)


def assert_agreement(client, found: Readings, document, query=""):
    given = definition_of(document)
    direct = assess(found.history(), given.strength, given.pipe, given.defect)
    reply = client.get(f"{A}/assessment{query}").json
    assert reply["readings"] == vars(direct.readings)
    for ours, theirs in (
        (reply["safety_factor"], direct.safety_factor),
        (reply["predictive"], direct.predictive),
    ):
        assert [q["value"] for q in ours["quantiles"]] == pytest.approx(
            [q.value for q in theirs.quantiles], rel=1e-3
        )
        assert ours["probability_below_threshold"] == pytest.approx(
            theirs.probability_below_threshold, rel=0.05, abs=1e-12
        )
    for ours, theirs, name in (
        (reply, direct, "failure_probability"),
        (reply, direct, "failure_probability_open_tail"),
        (reply["predictive"], direct.predictive, "failure_probability"),
        (reply["predictive"], direct.predictive, "annual_failure_probability"),
    ):
        assert ours[name] == pytest.approx(getattr(theirs, name), rel=0.05, abs=1e-12)
    return {w["code"] for w in reply["warnings"]}, {w.code for w in direct.warnings}


@pytest.mark.usefixtures("small_tree")
@settings(max_examples=15, suppress_health_check=list(HealthCheck))
@given(
    st.integers(0, 999),
    st.sampled_from(list(LOADS)),
    st.booleans(),
    st.lists(st.sampled_from(STEPS), min_size=2, max_size=5),
)
@pytest.mark.slow
def test_summaries_agree_after_any_change(stored, database, seed, load, is_even, steps):
    rng, document = np.random.default_rng(seed), segment(tie_in=5 if seed % 2 else None)
    stored.delete(A)
    stored.put(A, json=document)

    def send(times):
        return upload(
            stored,
            times,
            LOADS[load](rng, times.size),
            40 + 10 * np.sin(times / 1e12) + rng.normal(0, 2, times.size),
        )

    def after(start, count):
        return start + 10 * MINUTE_US * np.cumsum(
            np.ones(count) if is_even else rng.integers(1, 12, count)
        )

    send(after(START_US, 5000))
    last_upload = None
    for step in steps:
        times = stored_readings(database).time_us
        some = np.sort(rng.choice(times, 40, replace=False))
        if step == "delete":
            stored.delete(f"{A}/readings?from={iso(some[10])}&to={iso(some[14])}")
        elif step == "undo" and last_upload:
            assert stored.delete(f"{A}/uploads/{last_upload}").status_code < 300
        elif step == "pipe":
            stored.put(A, json=(document := segment(rng.uniform(9, 11), rng.choice([None, 0, 20]))))
        chosen = {
            "append": after(times[-1], 900),
            "late": some + seed + 1,
            "replace": some,
            "one": after(times[-1], 1),
        }
        last_upload = send(chosen[step]) if step in chosen else None
        assert_agreement(stored, stored_readings(database), document)
    found = stored_readings(database)
    assert_agreement(
        stored,
        found[300:3000],
        document,
        f"?from={iso(found.time_us[300])}&to={iso(found.time_us[3000])}",
    )


@pytest.mark.slow
def test_a_long_history_gives_the_same_warnings(stored, database):
    rng, size, document = np.random.default_rng(0), 100_000, segment(tie_in=5)
    stored.put(A, json=document)
    pressures = rng.normal(5.5, 0.2, size) + 0.8 * (np.arange(size) > 0.9 * size)
    pressures[65_000:66_000], pressures[500:900], pressures[7] = 5.4, 0, 8
    upload(stored, START_US + MINUTE_US * np.arange(size), pressures, rng.normal(45, 5, size))
    ours, direct = assert_agreement(stored, stored_readings(database), document)
    expected = {"trend", "frozen_sensor", "above_maop", "idle_readings", "short_period"}
    assert expected <= direct
    assert expected <= ours


@pytest.mark.usefixtures("small_tree")
@pytest.mark.slow
def test_readings_with_no_summaries_are_assessed_and_gain_them(stored, database, monkeypatch):
    rng, size = np.random.default_rng(0), 4000
    stored.put(A, json=segment())
    upload(
        stored,
        START_US + 60 * MINUTE_US * np.arange(size),
        LOADS["normal"](rng, size),
        np.full(size, 20.0),
    )
    with database.writing() as connection:
        connection.execute(tables.summaries.delete())
    for module in "service.store.queries.readings", "service.operations.readings.stored_loads":
        monkeypatch.setattr(f"{module}.MAX_STORED_READINGS_AT_ONCE", 1000)
    assert_agreement(stored, stored_readings(database), segment())
    stored.put(f"{A}/inspections/2024-01-01", data=listing_csv(20), content_type="text/csv")
    for path in f"{A}/inspections/2024-01-01/defects", f"{A}/report", f"{A}/status", "/segments/a":
        assert stored.get(path).status_code == 200
    refresh(Workspace(database), "a")
    with database.reading() as connection:
        assert connection.scalar(sa.select(sa.func.max(tables.summaries.c.reading_count))) == size


def test_the_pages_of_a_ranking_come_from_one_revision(stored):
    stored.put(A, json=segment())
    run = f"{A}/inspections/2024-01-01"
    stored.put(run, data=listing_csv(20), content_type="text/csv")
    whole, first = stored.get(f"{run}/defects").json, stored.get(f"{run}/defects?limit=10").json
    stored.post(
        f"{A}/readings", json={"readings": [{"time": "2024-02-01T00:00:00Z", "pressure": 4}]}
    )
    assert stored.get(f"{run}/defects").json["defects"] != whole["defects"]
    assert first["defects"] + stored.get(first["next"]).json["defects"] == whole["defects"]
    stored.put(run, data=listing_csv(30), content_type="text/csv")
    assert stored.get(first["next"]).status_code == 409


@pytest.mark.slow
@pytest.mark.parametrize("transaction", ["reading", "writing"])
def test_the_first_rows_of_a_new_history_are_found_without_sorting_it_all(database, transaction):
    with database.writing() as connection:
        segments.put(connection, "a", segment())
        key = segments.find(connection, "a").key
        times = START_US + MINUTE_US * np.arange(200_000)
        bulk.insert(connection, key, Readings(times, np.full(times.size, 5.0), np.nan * times))
    explain = "EXPLAIN QUERY PLAN" if database.is_sqlite else "EXPLAIN"
    query = (
        f"{explain} SELECT * FROM readings WHERE segment_key = {key} AND time_us >= 0 "
        f"AND time_us < {bulk.FOREVER} ORDER BY time_us LIMIT 4096"
    )
    with getattr(database, transaction)() as connection:
        plan = str(connection.exec_driver_sql(query).all())
    assert "Sort" not in plan
    assert "TEMP B-TREE" not in plan
