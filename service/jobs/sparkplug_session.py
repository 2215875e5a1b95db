"""The listener as a Sparkplug B host application (Sparkplug 3.0, section 5)."""

import logging

from paho.mqtt import client as mqtt

from service.files.gateways.samples import TagSample
from service.files.gateways.sparkplug import NAMESPACE, SparkplugHost
from service.jobs.broker import Broker, MqttSession
from service.jobs.listener import MessageWriter
from service.json_io import dump_json
from service.operations.gateways.messages import Envelope, count_gap, take_samples
from service.operations.readings.dropped import note_offline
from service.problems import RefusalError
from service.store.database import SetupError
from service.store.queries import tags
from service.store.queries.segments import now_us

_HOLD_SECONDS = 600  # a value that has not changed is stored again so often
_LOOK_EVERY_US = 2 * 10**6
_FIRST_WORD_US = 60 * 10**6  # how long a node may take to be born unasked
log = logging.getLogger("pipemargin")


class SparkplugSession(MqttSession):
    """An MQTT session that acts as a Sparkplug B host, and stores the nodes' metrics."""

    def __init__(self, writer: MessageWriter, broker: Broker, client_id: str, host_id: str) -> None:
        if not host_id or {*host_id} & {"/", "+", "#"}:
            raise SetupError("A Sparkplug host's id must not be empty, or hold /, + or #.")
        super().__init__(broker, client_id, is_clean=True)
        self.writer = writer
        self.host = SparkplugHost()
        self.state_topic = f"{NAMESPACE}/STATE/{host_id}"
        self._since_us = self._looked_us = 0
        self._has_asked_silent_nodes = False

    def _state(self, is_online: bool) -> bytes:
        """Encode the host's STATE message, online or offline.

        Both states bear the time of this connection, by which a node pairs them.
        """
        return dump_json({"online": is_online, "timestamp": self._since_us // 1000})

    def connecting(self) -> None:
        """Forget the nodes' state, and set the will that announces this host as offline."""
        self.host.lose_contact()
        self._since_us, self._has_asked_silent_nodes = now_us(), False
        self.client.will_set(self.state_topic, self._state(False), qos=1, retain=True)

    def connected(self) -> None:
        """Subscribe to the whole Sparkplug namespace."""
        self.client.subscribe(f"{NAMESPACE}/#", 1)

    def subscribed(self) -> None:
        """Announce that this host is online."""
        self._announce()
        log.info("Listening to %s/# as the host at %s.", NAMESPACE, self.state_topic)

    def _announce(self) -> None:
        self.client.publish(self.state_topic, self._state(True), qos=1, retain=True)

    def take(self, message: mqtt.MQTTMessage) -> None:
        """Store a node's message, or correct a STATE message that calls this host offline."""
        envelope = self.writer.envelope(message)
        if envelope.topic != self.state_topic:
            self.writer.keep(envelope, lambda: self._store(envelope))
        elif b"true" not in envelope.payload and not envelope.is_retained:
            self._announce()  # the will of an earlier connection of ours came late

    def _store(self, envelope: Envelope) -> str | None:
        writer = self.writer
        try:
            received = self.host.receive(envelope.topic, envelope.payload, envelope.arrival_us)
        except RefusalError as error:
            return writer.put_aside(envelope, error.problem.detail)
        if received.is_after_gap:
            writer.warn(("gap", envelope.topic), "Messages are missing before %r.", envelope.topic)
            writer.with_retries(lambda: count_gap(writer.workspace))
        if received.offline_tags:
            writer.with_retries(lambda: note_offline(writer.workspace, received.offline_tags))
        return self._take_samples(envelope, received.samples)

    def _take_samples(self, envelope: Envelope, samples: list[TagSample]) -> str | None:
        if not samples:
            return None
        return self.writer.with_retries(
            lambda: take_samples(self.writer.workspace, envelope, samples)
        )

    def tick(self) -> None:
        """Store steady values again when they are due, and publish requests for rebirth."""
        now = now_us()
        if now - self._looked_us >= _LOOK_EVERY_US:
            self._looked_us = now
            intervals = self.writer.with_retries(self._hold_intervals)
            held = self.host.held_values(intervals, now)
            envelope = Envelope(f"{NAMESPACE} (held values)", b"", self.writer.upload)
            self.writer.keep(envelope, lambda: self._take_samples(envelope, held))
            if not self._has_asked_silent_nodes and now - self._since_us > _FIRST_WORD_US:
                self._has_asked_silent_nodes = True
                self.host.expect(intervals)
        for topic, payload in self.host.rebirth_requests(now):
            self.client.publish(topic, payload)

    def _hold_intervals(self) -> dict[str, int]:
        """Return how often to store each tag's steady value again, in microseconds.

        That is well within what its segment counts as silence.
        """
        with self.writer.workspace.database.reading() as connection:
            limits = tags.silence_limits(connection)
        intervals: dict[str, int] = {}
        for tag, hours in limits:
            own = int(1e6 * min(_HOLD_SECONDS, 3600 * hours / 3 if hours else _HOLD_SECONDS))
            intervals[tag] = min(own, intervals.get(tag, own))
        return intervals
