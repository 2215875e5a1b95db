"""One connection to an MQTT broker, kept up for as long as the broker may come back."""

import logging
import os
import ssl
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote, urlsplit

from paho.mqtt import client as mqtt
from paho.mqtt.enums import CallbackAPIVersion

from service.store.database import SetupError

_PORTS = {"mqtt": 1883, "mqtts": 8883}
_PASSING_REFUSALS = ("Server unavailable", "Server busy")
_LONGEST_WAIT_SECONDS, _TICK_SECONDS = 30, 0.25
log = logging.getLogger("pipemargin")


@dataclass(frozen=True)
class Broker:
    """An MQTT broker's address, and the TLS files with which to connect to it."""

    url: str
    ca_file: str | None = None
    cert_file: str | None = None
    key_file: str | None = None

    def address(self) -> tuple[str, int]:
        """Return the URL's host and port, raising `SetupError` if the URL is unusable."""
        try:
            parts = urlsplit(self.url)
            port = parts.port or _PORTS[parts.scheme]
        except (KeyError, ValueError):
            port = 0
        if not (port and parts.hostname and parts.scheme in _PORTS):
            raise SetupError(
                "The broker's address must be mqtt://HOST or mqtts://HOST, with an optional user "
                "and port."
            )
        if parts.password:
            raise SetupError("Put the password in PIPEMARGIN_MQTT_PASSWORD, not in the address.")
        return parts.hostname, port

    def client(self, client_id: str, is_clean: bool) -> mqtt.Client:
        """Build an unconnected client with the login, TLS and manual acknowledgement."""
        self.address()
        parts = urlsplit(self.url)
        client = mqtt.Client(
            CallbackAPIVersion.VERSION2, client_id, clean_session=is_clean, manual_ack=True
        )
        if user := unquote(parts.username or "") or os.environ.get("PIPEMARGIN_MQTT_USERNAME"):
            client.username_pw_set(user, os.environ.get("PIPEMARGIN_MQTT_PASSWORD"))
        if parts.scheme == "mqtts":
            try:
                client.tls_set(self.ca_file, self.cert_file, self.key_file)
            except (OSError, ValueError) as error:
                raise SetupError(f"The certificates cannot be used: {error}") from error
        elif self.cert_file:
            raise SetupError("A client certificate needs TLS: use mqtts://.")
        return client


class MqttSession:
    """A connection to an MQTT broker that reconnects by itself.

    A subclass says what to do once connected, with each message, and as time passes.
    """

    def __init__(self, broker: Broker, client_id: str, is_clean: bool) -> None:
        self.broker = broker
        self.client = broker.client(client_id, is_clean)
        self.client.on_connect = self._answered
        self.client.on_subscribe = self._granted
        self.client.on_message = self._received
        self.client.on_log = self._noted
        self._wait_seconds = 1
        self._trouble = ""

    def connecting(self) -> None:
        """Prepare for an attempt to connect. It is called before each one."""

    def connected(self) -> None:
        """Subscribe to the topics, now that the broker has accepted the connection."""
        raise NotImplementedError

    def subscribed(self) -> None:
        """React to the broker's granting of a subscription."""
        raise NotImplementedError

    def take(self, message: mqtt.MQTTMessage) -> None:
        """Handle one message. It is acknowledged when this returns."""
        raise NotImplementedError

    def tick(self) -> None:
        """Do periodic work. It is called after each message, and several times a second."""

    def run(self) -> None:
        """Receive messages for good, reconnecting after ever longer waits.

        It ends only with a fault that waiting cannot mend.
        """
        host, port = self.broker.address()
        while True:
            self._trouble = ""
            self.connecting()
            try:
                self.client.connect(host, port)
            except (ssl.SSLCertVerificationError, UnicodeError) as error:
                raise SetupError(f"The broker at {host}:{port} cannot be used: {error}") from error
            except OSError as error:
                self._trouble = str(error)
            else:
                while self.client.loop(_TICK_SECONDS) == mqtt.MQTT_ERR_SUCCESS:
                    if self.client.is_connected():
                        self.tick()
            message = "The broker at %s:%s cannot be reached: %s. Trying again in %s s."
            trouble = self._trouble or "it closed the connection"
            log.warning(message, host, port, trouble, self._wait_seconds)
            time.sleep(self._wait_seconds)
            self._wait_seconds = min(2 * self._wait_seconds, _LONGEST_WAIT_SECONDS)

    def _noted(self, _client: mqtt.Client, _data: Any, level: int, text: str) -> None:
        """Keep the first error logged, since only there does the library say why a link broke."""
        if level == mqtt.MQTT_LOG_ERR and not self._trouble:
            self._trouble = text

    def _answered(self, _client: Any, _data: Any, _flags: Any, reason: Any, _more: Any) -> None:
        if str(reason) in _PASSING_REFUSALS:
            self._trouble = f"it says {str(reason)!r}"
        elif reason.is_failure:
            raise SetupError(f"The broker refused the connection: {reason}.")
        else:
            self._wait_seconds = 1
            try:
                self.connected()
            except ValueError as error:
                raise SetupError(f"A topic cannot be used: {error}") from error

    def _granted(self, _client: Any, _data: Any, _id: int, reasons: Any, _more: Any) -> None:
        if any(reason.is_failure for reason in reasons):
            raise SetupError("The broker refused a subscription. Check this user's rights.")
        if any(reason.value == 0 for reason in reasons):
            log.warning("The broker grants only QoS 0, so what is sent during an outage is lost.")
        self.subscribed()

    def _received(self, client: mqtt.Client, _data: Any, message: mqtt.MQTTMessage) -> None:
        self.take(message)
        client.ack(message.mid, message.qos)
