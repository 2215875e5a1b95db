"""The listener on a real broker, and on one that turns it away."""

import json
import os
import secrets
import socket
from types import SimpleNamespace
from urllib.parse import urlsplit

import pytest
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from tests.gateways import NOON_MS, kepware, metric, sparkplug
from tests.live import eventually, running
from tests.synthetic import SEGMENT

BROKER = os.environ.get("PIPEMARGIN_TEST_MQTT_URL")
pytestmark = pytest.mark.slow


@pytest.fixture
def peer():
    """Another client, under a name of its own that it cleans up."""
    if not BROKER:
        pytest.skip("needs PIPEMARGIN_TEST_MQTT_URL")
    name, address, heard = f"test-{secrets.token_hex(6)}", urlsplit(BROKER), {}
    client = Client(CallbackAPIVersion.VERSION2, f"{name}-peer")
    client.on_message = lambda _c, _d, message: heard.update({message.topic: message.payload})
    client.connect(address.hostname, address.port or 1883)
    client.subscribe([(f"spBv1.0/STATE/{name}", 1), (f"spBv1.0/{name}/NCMD/#", 1)])
    client.loop_start()

    def send(topic, payload, qos=1, retain=False):
        client.publish(topic, payload, qos, retain).wait_for_publish(10)

    yield SimpleNamespace(name=name, heard=heard, send=send)
    send(f"spBv1.0/STATE/{name}", b"", retain=True)
    client.disconnect()
    forgetful = Client(CallbackAPIVersion.VERSION2, name, clean_session=True)
    forgetful.connect(address.hostname, address.port or 1883)
    forgetful.loop(1)
    forgetful.disconnect()


def says(process, words):
    return any(words in line for line in process.stderr)


def pressures(client):
    found = client.get("/v1/segments/a/readings").json["readings"]
    return [round(each["pressure_mpa"], 6) for each in found]


def test_a_sparkplug_node_from_birth_to_death(stored, database_url, peer):
    tags = {"pressure": f"{peer.name}/N/PT", "pressure_unit": "bar"}
    stored.put("/v1/segments/a", json=SEGMENT | {"tags": tags, "limits": {"silent_hours": 0.003}})
    state = f"spBv1.0/STATE/{peer.name}"

    def node(kind, *metrics):
        peer.send(f"spBv1.0/{peer.name}/{kind}/N", sparkplug(*metrics), qos=0)

    def codes():
        return [reason["code"] for reason in stored.get("/v1/segments/a/status").json["reasons"]]

    with running(database_url, "listen", "--broker", BROKER, "--sparkplug", peer.name):
        online = json.loads(eventually(lambda: peer.heard.get(state)))
        node("NDATA", 17, metric(1, 99.0))
        assert b"Node Control/Rebirth" in eventually(
            lambda: peer.heard.get(f"spBv1.0/{peer.name}/NCMD/N")
        )
        node("NBIRTH", 0, metric("bdSeq", 3), metric("PT", 60.0, alias=1))
        peer.send(f"spBv1.0/{peer.name}/NDATA/N", b"\xff\xff")
        node("NDATA", 1, metric(1, 61.0, NOON_MS + 1000))
        eventually(lambda: pressures(stored)[:3] == [6, 6.1, 6.1])
        assert "readings_stopped" not in codes()
        node("NDEATH", None, metric("bdSeq", 3))
        eventually(lambda: "source_offline" in codes())
    assert online["online"]
    eventually(lambda: json.loads(peer.heard[state]) == online | {"online": False})
    assert "not a Sparkplug" in stored.get("/v1/set-aside").text


def test_a_topic_that_is_no_longer_asked_for_is_dropped(stored, database_url, peer):
    stored.put("/v1/segments/a", json=SEGMENT | {"tags": {"pressure": "PT"}})
    command = "listen", "--broker", BROKER, "--client-id", peer.name, "--pressure-unit", "bar"
    with running(database_url, *command, "--topic", f"{peer.name}/+/old") as listener:
        assert says(listener, "Listening")
    with running(database_url, *command, "--topic", f"{peer.name}/new") as listener:
        assert says(listener, "Listening")
        peer.send(f"{peer.name}/x/old", json.dumps(kepware({"PT": 50})))
        peer.send(f"{peer.name}/new", json.dumps(kepware({"PT": 60}, NOON_MS + 1)), qos=0)
        assert says(listener, "QoS 0")
        assert eventually(lambda: pressures(stored)) == [6]
    assert stored.get("/v1/set-aside").json["messages"] == []


def test_an_unavailable_broker_is_tried_again_and_a_refusal_is_told(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as broker:
        broker.settimeout(60)
        url = f"mqtt://127.0.0.1:{broker.getsockname()[1]}"
        with running(f"sqlite:///{tmp_path}/db", "listen", "--broker", url) as listener:
            for code in 3, 5:
                with broker.accept()[0] as link:
                    link.recv(1000)
                    link.sendall(bytes([0x20, 2, 0, code]))  # CONNACK
            said = listener.communicate(timeout=60)[1]
    assert listener.returncode == 1
    assert "'Server unavailable'. Trying again" in said
    assert said.endswith("The broker refused the connection: Not authorized.\n")
