"""A Sparkplug host's knowledge of its nodes."""

import contextlib
import random

import pytest

from service.files.gateways.sparkplug import SparkplugHost
from service.problems import RefusalError
from tests.gateways import NOON_MS, field, metric, sparkplug

SECOND_US = 10**6
BIRTH = sparkplug(0, metric("bdSeq", 7), metric("PT", 60.0, alias=1, unit="bar"))


@pytest.fixture
def host():
    host = SparkplugHost()
    send(host, "NBIRTH", BIRTH)
    return host


def send(host, kind, payload, device=""):
    return host.receive(f"spBv1.0/G/{kind}/N{device}", payload, 0)


def values(host, *message):
    return [(each.tag, each.value) for each in send(host, *message).samples]


def asked(host, seconds=2):
    return [topic for topic, _ in host.rebirth_requests(seconds * SECOND_US)]


def held(host, tag="G/N/PT", seconds=600):
    return [each.value for each in host.held_values({tag: 600 * SECOND_US}, seconds * SECOND_US)]


def test_an_alias_takes_its_name_unit_and_type_from_the_birth(host):
    (sample,) = send(host, "NDATA", sparkplug(1, metric(1, 61.0))).samples
    assert (sample.tag, sample.value, sample.unit, sample.time) == ("G/N/PT", 61, "bar", NOON_MS)
    int16 = metric("TT", None, alias=2, more=field(4, 2) + field(10, 3))
    send(host, "DBIRTH", sparkplug(2, int16), "/D")
    for n, minus_five in enumerate([2**32 - 5, 2**16 - 5]):
        cold = sparkplug(3 + n, metric(2, None, more=field(10, minus_five)))
        assert values(host, "DDATA", cold, "/D") == [("G/N/D/TT", -5)]
    assert asked(host) == []


def test_the_sequence_wraps_and_a_gap_asks_once_for_a_rebirth(host):
    for n in range(1, 300):
        send(host, "NDATA", sparkplug(n % 256, metric(1, 61.0)))
    assert asked(host) == []
    assert values(host, "NDATA", sparkplug(50, metric(1, 62.0))) == [("G/N/PT", 62)]
    assert (asked(host), held(host)) == (["spBv1.0/G/NCMD/N"], [])
    send(host, "NDATA", sparkplug(60, metric(1, 62.0)))
    assert (asked(host, 3), asked(host, 8)) == ([], ["spBv1.0/G/NCMD/N"])


def test_an_unknown_alias_is_never_guessed(host):
    (sample,) = send(host, "NDATA", sparkplug(1, metric(9, 61.0))).samples
    assert (sample.fault, asked(host)) == ("unknown_alias", ["spBv1.0/G/NCMD/N"])


def test_a_value_holds_until_its_own_sessions_death(host):
    assert (held(host, seconds=599), held(host), held(host)) == ([], [60], [])
    assert send(host, "NDEATH", sparkplug(None, metric("bdSeq", 6))).offline_tags == []
    assert held(host, seconds=1200) == [60]
    assert "G/N/PT" in send(host, "NDEATH", sparkplug(None, metric("bdSeq", 7))).offline_tags
    assert held(host, seconds=1800) == []
    assert send(host, "NDATA", sparkplug(1, metric(1, 61.0))).samples[0].fault == "unknown_alias"


def test_a_devices_death_ends_only_its_own_values(host):
    send(host, "DBIRTH", sparkplug(1, metric("PT", 50.0)), "/D")
    assert send(host, "DDEATH", sparkplug(2), "/D").offline_tags == ["G/N/D/PT"]
    assert (held(host, "G/N/D/PT"), held(host)) == ([], [60])


def test_a_historical_value_keeps_its_time_and_does_not_hold(host):
    old = metric(1, 70.0, NOON_MS - 5000, more=field(5, 1))
    assert send(host, "NDATA", sparkplug(1, old)).samples[0].time == NOON_MS - 5000
    assert held(host) == [60]


@pytest.mark.parametrize(
    "change", [{"quality": 0}, {"quality": 500}, {"more": field(7, 1)}, {"more": field(6, 1)}]
)
def test_a_bad_null_or_transient_value_ends_the_hold(host, change):
    (sample,) = send(host, "NDATA", sparkplug(1, metric(1, 61.0, **change))).samples
    assert sample.fault or sample.value is None or not sample.is_good
    assert held(host) == []


def test_a_templates_members_are_tags(host):
    pump = metric("Pump", None, alias=5, more=field(18, field(2, metric("Out", 55.0))))
    assert values(host, "DBIRTH", sparkplug(1, pump), "/D") == [("G/N/D/Pump/Out", 55)]


def test_after_an_outage_or_a_silent_start_nodes_are_asked_to_say_all(host):
    host.lose_contact()
    host.expect(["H/M/PT", "plain tag"])
    assert (held(host), asked(host)) == ([], ["spBv1.0/G/NCMD/N", "spBv1.0/H/NCMD/M"])


def test_damaged_payloads_are_refused_or_read(host):
    rng, read = random.Random(0), 0
    for _ in range(5000):
        payload = bytearray(BIRTH)
        for _ in range(rng.randint(1, 4)):
            place = rng.randrange(len(payload))
            payload[place : place + rng.randint(0, 2)] = rng.randbytes(rng.randint(0, 2))
        with contextlib.suppress(RefusalError):
            kind = rng.choice(["NBIRTH", "NDATA", "NDEATH"])
            read += all(
                each.tag.startswith("G/N/") for each in send(host, kind, bytes(payload)).samples
            )
    assert 100 < read < 5000
