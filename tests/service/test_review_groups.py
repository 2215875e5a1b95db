"""Like questions in the review queue are shown and settled as one."""

import re

import pytest

from tests.lines import SLIGHT

MILL = [f"{200 + 10 * n},Mill anomaly,,20,20,3:00,," for n in range(7)]
GOUGE = "20,Gouge,30,80,5,3:00,,"
ACCEPT = {"decision": "accept", "note": "The vendor says that none is wall loss."}


@pytest.fixture
def queued(line):
    line.inspect(30, GOUGE, *MILL, *SLIGHT)
    return line


def mill_group(line):
    (group,) = (each for each in line.get("/review-groups")["groups"] if each["kind"] == "mill")
    return group


def test_a_group_is_listed_and_settled_as_one(queued):
    queue, group = queued.get("/review-groups"), mill_group(queued)
    assert (len(queue["groups"]), queue["anomaly_count"]) == (2, 8)
    assert sorted(group["rows"]) == list(range(3, 10))
    assert "in 2 questions" in str(queued.status["reasons"])

    route = f"/review-groups/{group['id']}/reviews"
    effect = queued.send("POST", f"{route}?dry_run=true", json=ACCEPT)["effect"]
    assert effect["after"]["anomaly_counts"]["needs_review"] == 1
    assert len(queued.send("POST", route, json=ACCEPT)["reviews"]) == 7
    assert [each["kind"] for each in queued.anomalies("standing=needs_review")] == ["gouge"]


def test_a_group_that_has_changed_is_not_settled(queued):
    shown = mill_group(queued)
    queued.inspect(30, GOUGE, *MILL, "700,Mill anomaly,,900,20,3:00,,", *SLIGHT)
    queued.send("POST", f"/review-groups/{shown['id']}/reviews", 409, json=ACCEPT)
    assert queued.status["anomaly_counts"]["accepted"] == 0


def test_the_page_has_one_tick_for_a_group(queued):
    def ticks(query=""):
        page = queued.client.get(f"/segments/line/anomalies{query}").text
        return re.findall(r'name="anomaly" value="([^"]+)"', page)

    group_id = mill_group(queued)["id"]
    assert len(ticks(f"?group={group_id}")) == 7
    shown = ticks()
    assert len(shown) == 2
    reply = queued.client.post("/segments/line/anomalies", data=ACCEPT | {"anomaly": shown})
    assert reply.status_code == 303, reply.text
    assert queued.status["anomaly_counts"]["accepted"] == 8
