"""Writes that overlap. Each overlap is staged, so that it happens on every run."""

import threading
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
import sqlalchemy as sa

from service.examples import example_request
from service.store.queries import segments
from tests.edit_form import EditForm

A, B, OWN = "/v1/segments/a", "/v1/segments/b", "/v1/criteria/own"
PIPE = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5, "grade": "X60", "maop_mpa": 8}
LINE, LOWERED = {"pipe": PIPE}, {"pipe": PIPE | {"maop_mpa": 6}}
RULES = example_request("criteria")
RULED = LINE | {"assumptions": {"criteria": "own"}}
WAITING = sa.text(
    "WITH RECURSIVE waiting(pid) AS (SELECT CAST(:holder AS integer) UNION "
    "SELECT l.pid FROM pg_locks l, waiting w "
    "WHERE NOT l.granted AND w.pid = ANY(pg_blocking_pids(l.pid))) SELECT count(*) - 1 FROM waiting"
)


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.005)


def waiting_behind(database, holder):
    with database.reading() as connection:
        pid = holder.connection.driver_connection.info.backend_pid
        return connection.scalar(WAITING, {"holder": pid})


def overlap(database, first, second):
    """Hold `first` just before it commits, until `second` has ended or waits for it."""
    held, has_asked, may_commit = [], threading.Event(), threading.Event()

    def hold(connection):
        if not held:
            held.append(connection)
            assert may_commit.wait(30)

    def note(_connection, _cursor, statement, *_):
        if held and statement == "BEGIN IMMEDIATE":
            has_asked.set()

    def is_waiting():
        return has_asked.is_set() if database.is_sqlite else waiting_behind(database, held[0])

    sa.event.listen(database.engine, "commit", hold)
    sa.event.listen(database.engine, "before_cursor_execute", note)
    with ThreadPoolExecutor(2) as pool:
        one = pool.submit(first)
        try:
            wait_until(lambda: held or one.done())
            assert held, one.result().text
            two = pool.submit(second)
            wait_until(lambda: two.done() or is_waiting())
        finally:
            may_commit.set()
    return one.result(), two.result()


@pytest.fixture
def send(stored):
    """Prepare a request, with a client of its own."""
    stored.put(A, json=LINE)

    def prepared(method, path, json=None, **more):
        return lambda: stored.application.test_client().open(path, method=method, json=json, **more)

    return prepared


def statuses(replies):
    return [reply.status_code for reply in replies]


def tagged(*tags):
    return {"readings": [{"tag": t, "time": "2025-01-13T06:00:00Z", "value": 5} for t in tags]}


def test_assigning_a_tag_keeps_an_edit(stored, database, send):
    assign = send("POST", "/intake", data={"tag": "PT", "segment": "a", "unit": "bar"})
    assert statuses(overlap(database, send("PUT", A, LOWERED), assign)) == [200, 303]
    found = stored.get(A).json
    assert (found["pipe"]["maop_mpa"], found["tags"]["pressure"]) == (6, "PT")


def test_saving_the_form_keeps_an_edit(stored, database, send):
    form = EditForm(stored)
    _, status = overlap(database, send("PUT", A, LOWERED), lambda: form.save({"name": "Main"}))
    found = stored.get(A).json
    assert (status, found["pipe"]["maop_mpa"], found["name"]) == (303, 6, "Main")


def test_the_form_is_refused_if_its_field_is_being_changed(stored, database, send):
    form = EditForm(stored)
    _, status = overlap(database, send("PUT", A, LOWERED), lambda: form.save({"pipe.maop_mpa": 9}))
    assert (status, stored.get(A).json["pipe"]["maop_mpa"]) == (409, 6)


def test_two_patches_both_count(stored, database, send):
    patches = [send("PATCH", A, {"pipe": own}) for own in ({"maop_mpa": 6}, {"grade": "X52"})]
    assert statuses(overlap(database, *patches)) == [200, 200]
    assert stored.get(A).json["pipe"] == PIPE | {"maop_mpa": 6, "grade": "X52"}


@pytest.mark.parametrize("method", ["PUT", "PATCH", "DELETE"])
def test_one_etag_serves_one_edit(stored, database, send, method):
    known = {"If-Match": stored.get(A).headers.get("ETag", "")}
    edits = send("PUT", A, LOWERED, headers=known), send(method, A, LINE, headers=known)
    assert statuses(overlap(database, *edits)) == [200, 412]
    assert stored.get(A).json["pipe"]["maop_mpa"] == 6


def test_a_put_after_a_delete_creates(database, send):
    assert statuses(overlap(database, send("DELETE", A), send("PUT", A, LINE))) == [204, 201]


def test_only_one_of_two_puts_creates(database, send):
    assert statuses(overlap(database, send("PUT", B, LINE), send("PUT", B, LOWERED))) == [201, 200]


def test_two_segments_cannot_take_one_tag_in_two_units(database, send):
    puts = [
        send("PUT", path, LINE | {"tags": {"pressure": "PT", "pressure_unit": unit}})
        for path, unit in ((A, "bar"), (B, "psi"))
    ]
    assert statuses(overlap(database, *puts)) == [200, 422]


def test_criteria_cannot_be_deleted_while_a_segment_takes_them(stored, database, send):
    stored.put(OWN, json=RULES)
    assert statuses(overlap(database, send("PUT", A, RULED), send("DELETE", OWN))) == [200, 409]


def test_a_segment_cannot_take_criteria_that_are_being_deleted(stored, database, send):
    stored.put(OWN, json=RULES)
    assert statuses(overlap(database, send("DELETE", OWN), send("PUT", A, RULED))) == [204, 422]


def test_changed_criteria_reach_a_segment_that_is_taking_them(stored, database, send):
    stored.put(OWN, json=RULES)
    overlap(database, send("PUT", A, RULED), send("PUT", OWN, RULES | {"title": "New"}))
    assert stored.get(f"{A}/events").json["events"][0]["action"] == "criteria_changed"


def test_the_same_change_of_criteria_twice_is_one_event(stored, database, send):
    stored.put(OWN, json=RULES)
    stored.put(A, json=RULED)
    change = send("PUT", OWN, RULES | {"title": "New"})
    overlap(database, change, change)
    actions = [event["action"] for event in stored.get(f"{A}/events").json["events"]]
    assert actions.count("criteria_changed") == 1


@pytest.mark.parametrize("change", [("DELETE", A), ("PUT", A, LINE)], ids=["deleted", "untagged"])
def test_a_post_skips_a_tag_that_is_being_taken_away(stored, database, send, change):
    stored.put(A, json=LINE | {"tags": {"pressure": "PA"}})
    stored.put(B, json=LINE | {"tags": {"pressure": "PB"}})
    _, reply = overlap(database, send(*change), send("POST", "/v1/readings", tagged("PA", "PB")))
    assert reply.status_code == 200
    receipt = reply.json
    assert (receipt["segments"], receipt["duplicates"]) == ({"b": 1}, 0)
    assert receipt["skipped_by_reason"] == {"unknown_tag": 1}


def test_changing_criteria_does_not_deadlock_with_a_tagged_post(stored, database, send):
    if database.is_sqlite:
        pytest.skip("SQLite has one lock.")
    stored.put(OWN, json=RULES)
    for name in "zb":  # the order of their keys is not that of their ids
        stored.put(f"/v1/segments/{name}", json=RULED | {"tags": {"pressure": name}})
    requests = (
        send("PUT", OWN, RULES | {"title": "New"}),
        send("POST", "/v1/readings", tagged("z", "b")),
    )
    started = []
    with ThreadPoolExecutor(2) as pool, database.writing() as holder:
        segments.find(holder, "b", lock=True)
        for request in requests:
            started.append(pool.submit(request))
            wait_until(lambda: waiting_behind(database, holder) == len(started))
    assert statuses(each.result() for each in started) == [200, 200]
