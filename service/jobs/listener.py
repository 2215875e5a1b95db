"""`pipemargin listen`: readings from an MQTT broker, acknowledged only once they are on disk."""

import contextlib
import logging
import queue
import re
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import sqlalchemy as sa
from cachetools import TTLCache
from paho.mqtt import client as mqtt

from service.jobs.broker import Broker, MqttSession
from service.operations.gateways.messages import Envelope, put_aside, take_message
from service.operations.workspace import Workspace
from service.schemas.uploads import ReadingUpload
from service.store.queries import intake

_RETRY_SECONDS, _QUIET_SECONDS = 2, 60
Result = TypeVar("Result")
log = logging.getLogger("pipemargin")


@dataclass(frozen=True, eq=False)
class MessageWriter:
    """A writer of MQTT messages to disk, whatever is wrong with them or with the database."""

    workspace: Workspace
    upload: ReadingUpload
    _said: TTLCache[object, bool] = field(default_factory=lambda: TTLCache(1000, _QUIET_SECONDS))

    def envelope(self, message: mqtt.MQTTMessage) -> Envelope:
        """Wrap an MQTT message with its time of arrival and the options on how to read it."""
        try:
            topic = message.topic
        except UnicodeDecodeError:
            topic = "(not UTF-8)"
        return Envelope(topic, bytes(message.payload), self.upload, bool(message.retain))

    def with_retries(self, work: Callable[[], Result]) -> Result:
        """Call `work`, and try again for as long as the database is away."""
        while True:
            try:
                return work()
            except (
                sa.exc.OperationalError,
                sa.exc.TimeoutError,
                self.workspace.database.link_error,
            ) as error:
                log.error("Database error: %s", str(getattr(error, "orig", error)).strip())
                time.sleep(_RETRY_SECONDS)

    def keep(self, envelope: Envelope, store: Callable[[], str | None]) -> None:
        """Run `store`, set the message aside if that fails, and log what was not stored.

        `store` gives the reason if it set something aside.
        """
        try:
            reason = store()
        except Exception as error:  # it would come back for ever, and hold up all behind it
            log.exception("A message could not be read.")
            reason = self.put_aside(envelope, f"It could not be read: {type(error).__name__}.")
        if reason:
            self.warn(envelope.topic, "Set aside a message on %r: %s", envelope.topic, reason)

    def put_aside(self, envelope: Envelope, reason: str) -> str:
        """Keep a whole message as set aside, waiting for the database, and return `reason`."""
        return self.with_retries(lambda: put_aside(self.workspace, envelope, reason))

    def warn(self, subject: object, message: str, *values: object) -> None:
        """Log a warning, at most once a minute for each subject."""
        if subject not in self._said:
            self._said[subject] = True
            log.warning(message, *values)


class TopicSession(MqttSession):
    """A persistent MQTT session that stores the JSON and bare numbers on some topics.

    The broker keeps its messages while it is away.
    """

    def __init__(
        self, writer: MessageWriter, broker: Broker, client_id: str, topics: Sequence[str]
    ):
        super().__init__(broker, client_id, is_clean=False)
        self.writer, self.topics = writer, list(topics)
        self.name = "{}@{}:{}".format(client_id, *broker.address())
        self._filters = [re.sub(r"^\$share/[^/]+/", "", topic) for topic in topics]
        self._has_seen_qos_0 = False
        self.client.on_unsubscribe = lambda *_: self._remember(self.topics)

    def connected(self) -> None:
        """Subscribe to the topics at QoS 1, and drop those left from an earlier start."""

        def earlier_topics() -> list[str]:
            with self.writer.workspace.database.reading() as connection:
                return intake.subscribed_topics(connection, self.name)

        stale = sorted({*self.writer.with_retries(earlier_topics)} - {*self.topics})
        if stale:
            self.client.unsubscribe(stale)
        self.client.subscribe([(topic, 1) for topic in self.topics])
        self._remember([*self.topics, *stale])

    def _remember(self, topics: list[str]) -> None:
        def write() -> None:
            with self.writer.workspace.database.writing() as connection:
                intake.put_subscribed_topics(connection, self.name, topics)

        self.writer.with_retries(write)

    def subscribed(self) -> None:
        """Log the topics that are now listened to."""
        log.info("Listening to %s.", ", ".join(self.topics))

    def take(self, message: mqtt.MQTTMessage) -> None:
        """Store a message's readings, or set it aside if its topic is no longer wanted."""
        writer = self.writer
        envelope = writer.envelope(message)
        if not any(mqtt.topic_matches_sub(each, envelope.topic) for each in self._filters):
            self._leave(envelope)
            return
        if message.qos == 0 and not self._has_seen_qos_0:
            self._has_seen_qos_0 = True
            text = "%r is published at QoS 0, so what is sent while we are away is lost. Use QoS 1."
            log.warning(text, envelope.topic)
        writer.keep(
            envelope, lambda: writer.with_retries(lambda: take_message(writer.workspace, envelope))
        )

    def _leave(self, envelope: Envelope) -> None:
        """Set aside a message on an unwanted topic, and unsubscribe from that topic.

        It was queued before we unsubscribed, or under a subscription that is not on record.
        """
        levels = envelope.topic.split("/")
        likely = {envelope.topic, *("/".join([*levels[:n], "#"]) for n in range(len(levels) + 1))}
        self.client.unsubscribe(sorted(likely - {*self.topics}))
        reason = "Its topic is no longer listened to."
        self.writer.keep(envelope, lambda: self.writer.put_aside(envelope, reason))


def listen(sessions: Sequence[MqttSession]) -> None:
    """Run each session in a thread, until one meets a fault that waiting cannot mend."""
    faults: queue.Queue[BaseException] = queue.Queue()

    def run(session: MqttSession) -> None:
        try:
            session.run()
        except BaseException as error:
            faults.put(error)

    for session in sessions:
        threading.Thread(target=run, args=(session,), daemon=True).start()
    while True:
        with contextlib.suppress(queue.Empty):  # on Windows, an endless wait would not see Ctrl-C
            raise faults.get(timeout=1)
