"""A dry run tells what the write would do and stores nothing. The pages ask before they clear."""

import pytest

from service.store import tables
from tests.edit_form import EditForm, _HiddenFields, confirmed
from tests.lines import HEADER, PIPE, ago
from tests.service.welded_lines import WeldedLine, pit, rows

PITS = pit(68, 85, 300, "deep"), pit(100, 55, 400, "long"), pit(130, 30, 300, "mild")
RUN = f"/inspections/{ago(30)}"
COUPONS = b"Yield strength [MPa]\n451\n462\n438\n480\n456\n469\n"
ACCEPT = {"decision": "accept", "note": "Synthetic"}
SLEEVE = {"kind": "steel_sleeve", "date": str(ago(1)), "from_m": 67.9, "to_m": 68.4}
SHIFTED = "\n".join([HEADER, *rows(*PITS, shift_m=30)]).encode()


@pytest.fixture
def line(client):
    line = WeldedLine(client)
    line.inspect(30, *rows(*PITS))
    return line


def contents(database):
    with database.reading() as connection:
        return {
            table.name: sorted(map(repr, connection.execute(table.select())))
            for table in tables.metadata.sorted_tables
        }


def verdict(status):
    codes = [reason["code"] for reason in status["reasons"]]
    return status["state"], status["pressure_limit_mpa"], status["dig_count"], codes


def writes(deep, long, mild):
    """List one write for each route that has a dry run, in an order in which all can be made."""
    found = [{"row": mild, "depth_of_wall": 0.75}, {"row": long, "depth_of_wall": 0.2}]
    return [
        ("PUT", "", {"pipe": PIPE | {"maop_mpa": 7}}),
        ("PATCH", "", {"pipe": {"maop_mpa": 8}}),
        ("PUT", "/coupons", COUPONS),
        ("DELETE", f"/readings?from={ago(400)}T00:00:00Z&to={ago(-1)}T00:00:00Z", None),
        ("PUT", "/repairs/a", SLEEVE),
        ("PUT", f"{RUN}/measurements", {"measurements": found}),
        ("PUT", RUN, SHIFTED),
        ("DELETE", f"{RUN}/measurements/{mild}", None),
        ("DELETE", f"{RUN}/measurements", None),
        ("DELETE", "/repairs/a", None),
        ("PUT", f"{RUN}/reviews/{deep}", ACCEPT),
        ("POST", f"{RUN}/reviews", ACCEPT | {"rows": [long, mild]}),
        ("DELETE", f"{RUN}/reviews/{deep}", None),
        ("DELETE", "/uploads/3", None),
        ("DELETE", RUN, None),
    ]


def test_each_dry_run_foretells_its_write_and_stores_nothing(stored, database):
    line = WeldedLine(stored)
    line.inspect(30, *rows(*PITS))
    listed = writes(*(line.named(name)["row"] for name in ("deep", "long", "mild")))
    for method, route, body in listed:
        sent = {"json" if isinstance(body, dict) else "data": body}
        before, held = line.status, contents(database)
        dry = line.send(method, f"{route}{'&' if '?' in route else '?'}dry_run=true", 200, **sent)
        assert contents(database) == held, route
        assert dry["dry_run"] is True
        assert verdict(dry["effect"]["before"]) == verdict(before), route
        line.send(method, route, **sent)
        assert verdict(dry["effect"]["after"]) == verdict(line.status), route

    held = contents(database)
    effect = line.send("DELETE", "?dry_run=true", 200)["effect"]
    assert (effect["before"]["state"], effect["after"]) == (line.state, None)
    new = stored.put("/v1/segments/new?dry_run=true", json={"pipe": PIPE})
    assert (new.status_code, new.json["effect"]["before"]) == (200, None)
    assert new.json["effect"]["after"]["state"] == "unknown"
    assert contents(database) == held


def test_the_effect_lists_the_records_that_move_or_lose_their_place(line):
    line.repair("steel_sleeve", 67, 69)
    line.review("long", "accept")
    effect = line.send("PUT", f"{RUN}?dry_run=true", data=SHIFTED)["effect"]
    moves = {r["kind"]: r["after"]["from_m"] - r["before"]["from_m"] for r in effect["records"]}
    assert moves == pytest.approx({"repair": 30, "review": 30}, abs=0.05)
    assert not effect["needs_confirmation"]
    effect = line.send("DELETE", f"{RUN}?dry_run=true")["effect"]
    assert [record["after"] for record in effect["records"]] == [None, None]
    assert effect["needs_confirmation"]


@pytest.mark.parametrize(
    "query", ["dry_run=maybe", "dry_run=", "dry_run", "dry_run=true&dry_run=false", "dryrun=true"]
)
def test_an_unclear_dry_run_is_refused(line, query):
    count = line.event_count
    line.send("DELETE", f"{RUN}?{query}", 422)
    line.send("PUT", f"{RUN}?{query}", 422, data=SHIFTED)
    line.send("PUT", f"/repairs/a?{query}", 422, json=SLEEVE)
    assert line.event_count == count


def test_a_dry_run_is_refused_as_its_write_would_be(line):
    line.send("DELETE", "/repairs/none?dry_run=true", 404)
    line.send("PATCH", "?dry_run=true", 412, json={"name": "A"}, headers={"If-Match": '"old"'})
    line.send("PUT", "/repairs/a?dry_run=true", 422, json=SLEEVE | {"to_m": 1})
    line.send("PUT", "/repairs/a?dry_run=false", 201, json=SLEEVE)


def asked(line, address, sent):
    """Send a form that must be questioned, and check that nothing is stored yet."""
    count = line.event_count
    reply = line.client.post(address, data=sent)
    assert "Check this before it is stored" in reply.text
    assert line.event_count == count
    return reply


@pytest.mark.parametrize(
    ("ends", "words"),
    [
        ({"kind": "replacement", "to_m": 6814}, "touches 23 anomalies"),
        ({"from_m": 60, "to_m": 61}, "No anomaly is"),
    ],
)
def test_the_page_questions_a_likely_slip_in_a_repair(line, ends, words):
    reply = asked(line, f"{line.page}/digs/{line.digs(30)[0]['id']}", SLEEVE | ends)
    assert words in reply.text
    assert confirmed(line.client, reply).status_code == 303
    assert line.get("/repairs")["repairs"][0]["to_m"] == ends["to_m"]


def test_the_page_asks_before_urgent_defects_are_accepted(line):
    ticks = [line.named(name)["id"] for name in ("deep", "long")]
    reply = asked(line, f"{line.page}/anomalies", ACCEPT | {"anomaly": ticks})
    assert "2 anomalies call for action now" in reply.text
    assert "85% deep" in reply.text
    line.change(maop_mpa=7.4)  # so what was shown no longer holds
    reply = asked(line, f"{line.page}/anomalies", _HiddenFields(reply.text).fields)
    assert confirmed(line.client, reply).status_code == 303
    assert line.status["anomaly_counts"]["accepted"] == 2


def test_the_page_asks_before_the_limit_rises_but_not_before_it_falls(line):
    line.inspect(30, *rows())
    form = EditForm(line.client, "line")
    reply = asked(line, form.path, form.values | {"pipe.maop_mpa": "8"})
    assert confirmed(line.client, reply).status_code == 303
    assert line.status["pressure_limit_mpa"] == 8
    form = EditForm(line.client, "line")
    assert line.client.post(form.path, data=form.values | {"pipe.maop_mpa": "6"}).status_code == 303


def test_the_page_asks_before_the_readings_that_call_for_action_are_undone(client):
    line = WeldedLine(client)
    high = (f"{ago(0)}T00:0{n}:00Z,{12 + n / 10}" for n in range(5))
    line.send("POST", "/readings", data="\n".join(["Time,Pressure [MPa]", *high]).encode())
    assert line.state == "act"
    foretold = line.send("DELETE", "/uploads/1?dry_run=true")["effect"]["after"]
    reply = asked(line, f"{line.page}/undo/1", {})
    assert "Undid upload 1, of readings." in reply.text
    confirmed(client, reply)
    assert verdict(foretold) == verdict(line.status)
    assert line.state == "ok"


def test_undone_coupons_leave_the_strength_of_todays_grade(client):
    pipe = {"outside_diameter_mm": 610, "wall_thickness_mm": 9.5}
    line = WeldedLine(client, pipe=pipe | {"grade": "X60"})
    line.send("PUT", "/coupons", data=COUPONS)
    line.change(grade="X42")
    line.undo()
    fresh = WeldedLine(client, "fresh", pipe=pipe | {"grade": "X42"})
    assert line.get("")["strength"] == fresh.get("")["strength"]
