"""A dig's id always leads to its spot, and a stale form lands on no other anomaly."""

import re

import pytest

from tests.edit_form import _HiddenFields, confirmed
from tests.lines import ago
from tests.service.welded_lines import WeldedLine, pit, rows

FIRST, SECOND = pit(50, 85, 300, "first"), pit(100, 82, 40, "second")
LATER = pit(160, 50, 30, "later")
PITS = FIRST, SECOND, LATER
RUN = f"/inspections/{ago(30)}"


@pytest.fixture
def line(client):
    line = WeldedLine(client)
    line.inspect(30, *rows(*PITS))
    return line


def ids(line, query=""):
    return {round(dig["from_m"]): dig["id"] for dig in line.digs(30, query)}


def dig_form(line, dig_id):
    """Open a dig's page. Return its address, its hidden fields, and its first depth's name."""
    address = f"{line.page}/digs/{dig_id}"
    text = line.client.get(address).text
    depth = re.search(r'name="(found\.[^"]+\.depth)"', text)[1]
    return address, _HiddenFields(text).fields.to_dict(), depth


def sleeve(from_m, to_m):
    return {"kind": "steel_sleeve", "date": str(ago(1)), "from_m": from_m, "to_m": to_m}


def test_ids_outlast_a_measurement_a_longer_horizon_and_a_corrected_file(line):
    shown = ids(line, "years=1")
    longer = ids(line, "years=30")
    assert shown.keys() == {50, 100}
    assert shown.items() < longer.items()
    assert line.get(f"/digs/{longer[160]}")["state"] == "open"
    line.measure("second", depth_of_wall=0.9)
    assert ids(line, "years=30") == longer

    line.inspect(30, *rows(pit(20, 88, 50, "added"), *PITS, shift_m=30))
    for at in 50, 100, 160:
        found = line.get(f"/digs/{longer[at]}")
        assert (found["state"], round(found["dig"]["from_m"])) == ("open", at + 30)
    assert ids(line)[50] not in longer.values()


def test_a_dig_says_what_became_of_it(line):
    shown = ids(line)
    line.repair("steel_sleeve", 49, 51)
    line.review("second", "accept")
    for at, state, why in (50, "done", "sleeve"), (100, "no_longer_due", "ccepted"):
        found = line.get(f"/digs/{shown[at]}")
        assert (found["state"], found["dig"]) == (state, None)
        assert why in found["reason"]
        page = line.client.get(f"{line.page}/digs/{shown[at]}").text
        assert f"<strong>{state.replace('_', ' ')}</strong>" in page
        assert "Record what was found" not in page
        line.get(f"/digs/{shown[at]}?format=html", 409)
    line.send("DELETE", "/repairs/at-49")
    assert line.get(f"/digs/{shown[50]}")["state"] == "open"
    line.send("DELETE", RUN)
    assert line.get(f"/digs/{shown[50]}")["state"] == "no_longer_due"
    assert line.client.get(f"{line.page}/digs/{shown[50]}").status_code == 200


def test_a_merged_dig_leads_to_the_one_that_holds_it(line):
    near = pit(66, 82, 40, "near")
    line.inspect(30, *rows(FIRST, near))
    shown = ids(line)
    between = [pit(at, 81, 30, "between") for at in range(52, 66, 2)]
    line.inspect(30, *rows(FIRST, near, *between))
    kept, merged = (line.get(f"/digs/{shown[at]}") for at in (50, 66))
    assert (kept["state"], merged["state"], merged["merged_into"]) == ("open", "merged", shown[50])
    assert "<strong>merged</strong>" in line.client.get(f"{line.page}/digs/{shown[66]}").text


def test_a_sheet_is_linked_by_id(line):
    shown = ids(line)
    page = line.client.get(f"{line.page}/digs/{shown[100]}").text
    link = re.search(r'href="([^"]+)">Its dig sheet', page)[1].replace("&amp;", "&")
    line.repair("steel_sleeve", 49, 51)  # which moves it up the list
    sheet = line.client.get(link).text
    assert shown[100] in sheet
    assert shown[50] not in sheet


def test_links_from_before_ids_were_stored_lead_to_their_digs(line):
    row = line.named("second")["row"]
    for link in f"{RUN}/digs/{row}", f"{RUN}/digs/D-{ago(30)}-{row}":
        assert ids(line)[100] in line.client.get(line.page + link).text
    for unknown in "D-2001-01-01-2", f"D-{ago(30)}-9999", "7":
        line.get(f"/digs/{unknown}", 404)


def test_a_digs_form_stores_all_or_nothing(line):
    address, hidden, depth = dig_form(line, ids(line)[100])
    sent, count = hidden | sleeve(99, 101) | {"note": "Synthetic"}, line.event_count
    for fault in {depth: "140"}, {depth: "80", "date": str(ago(-30))}:
        reply = confirmed(line.client, line.client.post(address, data=sent | fault))
        assert (reply.status_code, line.event_count) == (422, count)

    reply = confirmed(line.client, line.client.post(address, data=sent | {depth: "80"}))
    assert reply.status_code == 303
    (repair,) = line.get("/repairs")["repairs"]
    (measured,) = line.get(f"{RUN}/measurements")["measurements"]
    assert (repair["note"], measured["depth_of_wall"]) == ("Synthetic", 0.8)
    assert line.client.post(address, data=sent).status_code == 409


@pytest.mark.parametrize("has_sizes", [True, False])
def test_a_stale_dig_form_stores_nothing(line, has_sizes):
    address, hidden, depth = dig_form(line, ids(line)[100])
    line.inspect(30, *rows(*PITS, shift_m=50))
    count = line.event_count
    sent = hidden | ({depth: "20"} if has_sizes else sleeve(99, 101))
    reply = confirmed(line.client, line.client.post(address, data=sent))
    assert (reply.status_code, line.event_count) == (409, count)
    assert "has changed since this page was shown" in reply.text

    # The page that says so is of the new listing, and its form can be sent.
    fresh = _HiddenFields(reply.text).fields.to_dict()
    assert float(re.search(r'name="from_m"[^>]*value="([\d.]+)', reply.text)[1]) > 149
    confirmed(line.client, line.client.post(address, data=fresh | sleeve(149, 151)))
    assert [line.named(name)["standing"] for name in ("first", "second")] == ["urgent", "repaired"]


def test_a_stale_tick_accepts_no_other_anomaly(line):
    crack = 20, "Crack,,40,,12:00,,crack"
    line.inspect(30, *rows(crack))
    address = f"{line.page}/anomalies"
    tick = re.search(r'name="anomaly" value="([^"]+)"', line.client.get(address).text)[1]
    row = line.named("crack")["row"]
    line.inspect(30, *rows(pit(19.5, 88, 50, "added"), crack))
    assert line.named("added")["row"] == row
    sent = {"anomaly": tick, "decision": "accept", "note": "A trim mark"}
    assert confirmed(line.client, line.client.post(address, data=sent)).status_code == 409
    assert line.get(f"{RUN}/reviews")["reviews"] == []


def test_a_stale_button_deletes_no_other_measurement(line):
    line.measure("first", depth_of_wall=0.8)
    page = line.client.get(line.page + RUN).text
    form = re.search(r'action="([^"]+/measurements/\d+/delete)[^>]*>(.*?)</form>', page, re.S)
    line.inspect(30, *rows(pit(49, 20, 20, "added"), *PITS))
    line.measure("added", depth_of_wall=0.7)
    confirmed(line.client, line.client.post(form[1], data=_HiddenFields(form[2]).fields))
    assert line.named("added")["measured_depth_of_wall"] == 0.7
