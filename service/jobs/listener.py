"""`pipemargin listen`: readings from an MQTT broker, acknowledged only once they are on disk."""

import logging
import os
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote, urlsplit

import sqlalchemy as sa
from paho.mqtt import client as mqtt
from paho.mqtt.enums import CallbackAPIVersion

from service.operations.messages import put_aside, take_message
from service.operations.workspace import Workspace
from service.store.database import SetupError

_PORTS = {"mqtt": 1883, "mqtts": 8883}
_RETRY_SECONDS = 2
log = logging.getLogger("pipemargin")


@dataclass(frozen=True)
class Listener:
    workspace: Workspace
    url: str
    topics: tuple[str, ...]
    client_id: str

    def run(self) -> None:
        try:
            address = urlsplit(self.url)
            port = address.port or _PORTS[address.scheme]
        except (KeyError, ValueError):
            port = 0
        if not (port and address.hostname and address.scheme in _PORTS):
            raise SetupError(
                "The broker's address must be mqtt://HOST or mqtts://HOST, with an optional user "
                "and port."
            )
        if address.password:
            raise SetupError("Put the password in PIPEMARGIN_MQTT_PASSWORD, not in the address.")
        client = mqtt.Client(
            CallbackAPIVersion.VERSION2, self.client_id, clean_session=False, manual_ack=True
        )
        if user := unquote(address.username or "") or os.environ.get("PIPEMARGIN_MQTT_USERNAME"):
            client.username_pw_set(user, os.environ.get("PIPEMARGIN_MQTT_PASSWORD"))
        client.on_connect, client.on_subscribe, client.on_message = (
            self._connected,
            self._subscribed,
            self._received,
        )
        client.on_disconnect = lambda *_: log.warning("The broker is gone. Trying again.")
        client.reconnect_delay_set(1, 30)
        try:
            if address.scheme == "mqtts":
                client.tls_set(os.environ.get("PIPEMARGIN_MQTT_CA_FILE") or None)
            client.connect(address.hostname, port)
        except OSError as error:
            raise SetupError(
                f"The broker at {address.hostname}:{port} cannot be reached: {error}"
            ) from error
        client.loop_forever()

    def _connected(
        self, client: mqtt.Client, _data: Any, _flags: Any, reason: Any, _properties: Any
    ) -> None:
        if reason.is_failure:
            raise SetupError(f"The broker refused the connection: {reason}.")
        try:
            client.subscribe([(topic, 1) for topic in self.topics])
        except ValueError as error:
            raise SetupError(f"A topic cannot be used: {error}") from error

    def _subscribed(
        self, _client: mqtt.Client, _data: Any, _id: int, reasons: Any, _properties: Any
    ) -> None:
        if any(reason.value != 1 for reason in reasons):
            raise SetupError(
                "The broker did not grant QoS 1 for every topic, so readings could be lost."
            )
        log.info("Listening to %s.", ", ".join(self.topics))

    def _received(self, client: mqtt.Client, _data: Any, message: mqtt.MQTTMessage) -> None:
        while True:
            try:
                self._store(message)
                break
            except (sa.exc.SQLAlchemyError, self.workspace.database.driver_error) as error:
                log.error("Database error: %s", str(getattr(error, "orig", error)).strip())
                time.sleep(_RETRY_SECONDS)
        client.ack(message.mid, message.qos)

    def _store(self, message: mqtt.MQTTMessage) -> None:
        try:
            reason = take_message(self.workspace, message.topic, bytes(message.payload))
        except (sa.exc.OperationalError, sa.exc.TimeoutError, self.workspace.database.link_error):
            raise
        except Exception as error:  # it would come back for ever, and hold up all behind it
            log.exception("A message could not be read.")
            reason = f"It could not be read: {type(error).__name__}."
            put_aside(self.workspace, message.topic, bytes(message.payload), reason)
        if reason:
            log.warning("Set aside a message on %r: %s", message.topic, reason)
