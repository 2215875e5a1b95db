"""Real workers, a real receiver of alerts on loopback, and a real broker."""

import base64
import hmac
import http.server
import json
import os
import secrets
import threading
from urllib.parse import urlsplit

import pytest
from paho.mqtt import publish
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from integrity.history import iso
from service.store.queries import statuses
from service.store.queries.segments import now_us
from tests.live import Server, eventually, running
from tests.synthetic import SEGMENT, pressures, recent_readings

BROKER = os.environ.get("PIPEMARGIN_TEST_MQTT_URL")
HEALTHY = recent_readings(0.5 * pressures(200))


@pytest.mark.slow
def test_two_workers_finish_the_fleet_though_one_is_killed(stored, database, database_url):
    names = [f"s{number}" for number in range(150)]
    for name in names:
        stored.put(f"/v1/segments/{name}", json=SEGMENT)
        stored.post(f"/v1/segments/{name}/readings", json=HEALTHY)
    with database.writing() as connection:  # as if a worker had died holding these
        assert statuses.claim(connection, statuses.unclaimed(connection, 2**62, 5), 3)

    def fleet():
        return stored.get("/v1/fleet?limit=1000").json["segments"]

    with (
        running(database_url, "worker", "--lease", "3") as first,
        running(database_url, "worker", "--lease", "3"),
    ):
        eventually(lambda: sum(s["is_current"] for s in fleet()) > 10)
        first.kill()
        eventually(lambda: all(s["is_current"] for s in fleet()))
    alerts = stored.get("/v1/alerts?limit=1000").json["alerts"]
    assert sorted(alert["segment_id"] for alert in alerts) == sorted(names)


@pytest.fixture
def receiver():
    """It redirects the first post, fails the second, and accepts the rest."""
    posts = []

    class Handler(http.server.BaseHTTPRequestHandler):
        def do_POST(self):
            posts.append(
                (self.path, self.headers, self.rfile.read(int(self.headers["Content-Length"])))
            )
            self.send_response({1: 307, 2: 500}.get(len(posts), 204))
            self.send_header("Location", "/elsewhere")
            self.end_headers()

    with http.server.HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/hook", posts
        server.shutdown()


@pytest.mark.slow
def test_serve_notices_silence_and_posts_signed_alerts_until_they_are_accepted(receiver):
    url, posts = receiver
    with Server(
        PIPEMARGIN_ALERT_URL=url, PIPEMARGIN_ALERT_SECRET="a secret of some length"
    ) as server:
        server.json("PUT", "/v1/segments/a", SEGMENT | {"limits": {"silent_hours": 8 / 3600}})
        now = {"time": iso(now_us()), "pressure": HEALTHY["readings"][0]["pressure"]}
        server.json("POST", "/v1/segments/a/readings", {"readings": [*HEALTHY["readings"], now]})

        def latest():
            return server.json("GET", "/v1/alerts")["alerts"]

        eventually(
            lambda: "readings_stopped" in str(latest()) and all(a["is_delivered"] for a in latest())
        )
        alerts = latest()
    assert len(posts) == len(alerts) + 2
    assert {json.loads(body)["id"] for _, _, body in posts[2:]} == {alert["id"] for alert in alerts}
    for path, headers, body in posts:
        signed = f"{headers['webhook-id']}.{headers['webhook-timestamp']}.".encode() + body
        assert path == "/hook"
        assert base64.b64decode(headers["webhook-signature"][3:]) == hmac.digest(
            b"a secret of some length", signed, "sha256"
        )


@pytest.mark.skipif(not BROKER, reason="needs PIPEMARGIN_TEST_MQTT_URL")
def test_a_listener_that_is_killed_loses_nothing(stored, database_url):
    name, count, broker = f"pipemargin-test-{secrets.token_hex(6)}", 400, urlsplit(BROKER)
    stored.put("/v1/segments/a", json=SEGMENT | {"tags": {"pressure": "PT-1"}})
    command = database_url, "listen", "--broker", BROKER, "--topic", name, "--client-id", name
    payloads = [
        json.dumps({"readings": [{"tag": "PT-1", "time": iso(1.7e15 + 6e7 * i), "value": 5}]})
        for i in range(count)
    ]
    payloads.insert(count - 5, b"\xff not JSON")

    def stored_count():
        return stored.get("/v1/segments/a").json["reading_count"]

    def send(part):
        publish.multiple(
            [(name, payload, 1, False) for payload in part], broker.hostname, broker.port or 1883
        )

    try:
        with running(*command) as listener:
            assert any("Listening" in line for line in listener.stderr)
            send(payloads[:300])
            eventually(stored_count)
        assert stored_count() < count
        send(payloads[300:])
        with running(*command):
            eventually(lambda: stored_count() == count)
    finally:
        forgetful = Client(CallbackAPIVersion.VERSION2, name, clean_session=True)
        forgetful.connect(broker.hostname, broker.port or 1883)
        forgetful.loop(1)
        forgetful.disconnect()
    (aside,) = stored.get("/v1/set-aside").json["messages"]
    assert aside["payload"].endswith("not JSON")
    assert "JSON" in aside["reason"]
