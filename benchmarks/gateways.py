"""Each gateway's format against our own, and the listener's memory."""

import itertools
import os
import secrets
import tempfile
from pathlib import Path
from urllib.parse import urlsplit

import orjson
from paho.mqtt.client import Client
from paho.mqtt.enums import CallbackAPIVersion

from benchmarks.measure import duration, row, seconds
from service.files.gateways.sparkplug import SparkplugHost
from service.operations.gateways.messages import Envelope, take_post, take_samples
from service.operations.segments.segments import find_segment, save_segment
from service.operations.workspace import Workspace
from service.schemas.uploads import ReadingUpload
from service.settings import open_database
from tests.gateways import NOON_MS, kepware, metric, opc_ua, our_own, sparkplug, telegraf
from tests.live import eventually, running
from tests.synthetic import SEGMENT

SEGMENTS, MESSAGES, AT_ONCE = 1000, 100_000, 500
FORMATS = {"Kepware": kepware, "Telegraf": telegraf, "OPC UA PubSub": opc_ua}
BROKER = os.environ.get("PIPEMARGIN_TEST_MQTT_URL")


def rates(workspace, group):
    clock = itertools.count(NOON_MS, 60_000)
    values = {f"{group}/N/PT{n}": 50 + n % 7 for n in range(SEGMENTS)}
    host, sequence = SparkplugHost(), itertools.count(1)
    born = (metric(f"PT{n}", 50.0, alias=n) for n in range(SEGMENTS))
    host.receive(f"spBv1.0/{group}/NBIRTH/N", sparkplug(0, *born), 0)
    changes = [metric(n, 50.0 + n % 7) for n in range(SEGMENTS)]

    def post(form):
        payload = orjson.dumps(form(values, next(clock)))
        assert take_post(workspace, payload, ReadingUpload()).stored == SEGMENTS

    def publish():
        payload = sparkplug(next(sequence) % 256, *changes, time_ms=next(clock))
        samples = host.receive(topic := f"spBv1.0/{group}/NDATA/N", payload, 0).samples
        assert take_samples(workspace, Envelope(topic, payload), samples) is None

    peer = seconds(lambda: post(our_own), least=3)
    works = {name: lambda form=form: post(form) for name, form in FORMATS.items()}
    for name, work in (works | {"Sparkplug B": publish}).items():
        ours = seconds(work, least=3)
        yield row(
            f"{name}, a value for each of 1,000 segments",
            duration(ours),
            f"our own JSON, {duration(peer)}",
            f"{peer / ours:.2f}× its rate",
            "≥ 0.7×",
            peer / ours >= 0.7,
        )


def memory(workspace, url, group):
    """One message in ten also has a tag that is new, and of no segment."""
    address, client = urlsplit(BROKER), Client(CallbackAPIVersion.VERSION2)
    client.connect(address.hostname, address.port or 1883)
    client.loop_start()
    sizes = []

    def stored():
        return find_segment(workspace, "s0").reading_count

    with running(url, "listen", "--broker", BROKER, "--sparkplug", group) as listener:
        assert any("Listening" in line for line in listener.stderr)
        before = stored()
        for n in range(MESSAGES):
            own = metric(0, 50.0 + n % 7) if n else metric("PT0", 50.0, alias=0)
            stray = [metric(f"X{n}", 1.0)] * (n % 10 == 0)
            payload = sparkplug(n % 256, own, *stray, time_ms=NOON_MS + 10**9 + 1000 * n)
            client.publish(f"spBv1.0/{group}/{'NDATA' if n else 'NBIRTH'}/N", payload)
            if (n + 1) % AT_ONCE == 0:
                eventually(lambda n=n: stored() > before + n)
                status = Path(f"/proc/{listener.pid}/status").read_text()
                sizes.append(int(status.split("VmRSS:")[1].split()[0]) / 1024)
    client.publish(f"spBv1.0/STATE/{group}", b"", 1, retain=True).wait_for_publish(10)
    client.disconnect()
    early, late = sizes[len(sizes) // 10], sizes[-1]
    return row(
        "The listener's memory after 100,000 messages",
        f"{late:.0f} MB",
        f"after 10,000, {early:.0f} MB",
        f"{late / early:.2f}×",
        "≤ 1.1×",
        late / early <= 1.1,
    )


def run():
    with tempfile.TemporaryDirectory() as folder:
        url, group = f"sqlite:///{folder}/db", f"bench-{secrets.token_hex(4)}"
        workspace = Workspace(open_database(url))
        for n in range(SEGMENTS):
            tags = {"pressure": f"{group}/N/PT{n}", "pressure_unit": "bar"}
            save_segment(workspace, f"s{n}", SEGMENT | {"tags": tags})
        yield from rates(workspace, group)
        if BROKER:
            yield memory(workspace, url, group)
