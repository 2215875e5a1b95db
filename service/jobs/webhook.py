"""Posting alerts to the operator's address, signed as Standard Webhooks describes."""

import base64
import hmac
import html
import http.client
import logging
import os
import time
from dataclasses import dataclass
from typing import Any
from urllib.parse import SplitResult, urlsplit

from service.json_io import dump_json
from service.operations.fleet.fleet import with_text
from service.store.database import Database, SetupError
from service.store.queries import alerts

_TIMEOUT_SECONDS = 10
_CLAIM_SECONDS = 4 * _TIMEOUT_SECONDS
_LONGEST_WAIT_SECONDS = 600
_LEAST_KEY_BYTES = 16
log = logging.getLogger("pipemargin")


def alert_secret(database: Database) -> str:
    """Return the secret that signs alerts: PIPEMARGIN_ALERT_SECRET, or the database's own."""
    if secret := os.environ.get("PIPEMARGIN_ALERT_SECRET"):
        return secret
    with database.writing() as connection:
        return alerts.own_secret(connection)


def _key_of(secret: str) -> bytes:
    key = secret.encode() if secret.strip() else b""
    if secret.startswith("whsec_"):
        coded = secret.removeprefix("whsec_").strip().rstrip("=")
        try:
            key = base64.b64decode(coded + "=" * (-len(coded) % 4), b"-_", validate=True)
        except ValueError as error:
            raise SetupError("After whsec_, PIPEMARGIN_ALERT_SECRET must be base64.") from error
    if len(key) < _LEAST_KEY_BYTES:
        raise SetupError(
            f"PIPEMARGIN_ALERT_SECRET needs {_LEAST_KEY_BYTES} or more bytes. Unset it to have one "
            "made."
        )
    return key


def _teams_card(text: str) -> dict[str, Any]:
    """Wrap an alert's text as a message for Microsoft Teams.

    Teams' workflows post only Adaptive Cards. A TextRun reads no Markdown.
    """
    lines = [
        {"type": "RichTextBlock", "inlines": [{"type": "TextRun", "text": line}]}
        for line in text.splitlines()
    ]
    card = {"type": "AdaptiveCard", "version": "1.2", "body": lines}
    attachment = {"contentType": "application/vnd.microsoft.card.adaptive", "content": card}
    return {"type": "message", "attachments": [attachment]}


@dataclass(frozen=True)
class Webhook:
    """The address that alerts are posted to, with the key that signs them."""

    address: SplitResult
    key: bytes
    is_for_teams: bool = False

    @classmethod
    def from_environment(cls, database: Database) -> "Webhook | None":
        """Build it from the PIPEMARGIN_ALERT_ variables, or return None if no URL is set."""
        url = os.environ.get("PIPEMARGIN_ALERT_URL", "").strip()
        secret = os.environ.get("PIPEMARGIN_ALERT_SECRET")
        key = _key_of(secret) if secret or (url and secret is not None) else None
        if not url:
            return None
        if (form := os.environ.get("PIPEMARGIN_ALERT_FORMAT") or "json") not in ("json", "teams"):
            raise SetupError("PIPEMARGIN_ALERT_FORMAT must be json, which suits Slack, or teams.")
        try:
            address = urlsplit(url)
            is_usable = (
                address.scheme in ("http", "https") and address.hostname and address.port != 0
            )
        except ValueError:
            is_usable = False
        if not is_usable or address.username or not url.isascii() or " " in url:
            raise SetupError(
                "PIPEMARGIN_ALERT_URL must be an http or https address in ASCII, with no user name."
            )
        return cls(address, key or _key_of(alert_secret(database)), form == "teams")

    def send_next(self, database: Database) -> bool:
        """Post the alert that has been due longest, and tell whether one was accepted.

        One that fails is tried again later, after a wait that doubles.
        """
        with database.reading() as connection:
            if not alerts.first_to_send(connection):
                return False
        with database.writing() as connection:
            if not (alert := alerts.first_to_send(connection, lock=True)):
                return False
            alerts.plan_attempt(connection, alert.key, alert.attempts + 1, _CLAIM_SECONDS)
        trouble = self._post(alert.document["id"], self.body(alert.document))
        wait = min(2**alert.attempts, _LONGEST_WAIT_SECONDS) if trouble else None
        with database.writing() as connection:
            alerts.plan_attempt(connection, alert.key, alert.attempts + 1, wait)
        if trouble:
            log.warning(
                "Alert %s was not accepted (%s). It is sent again in %s s.",
                alert.document["id"],
                trouble,
                wait,
            )
        return not trouble

    def body(self, stored: dict[str, Any]) -> bytes:
        """Encode a stored alert as the JSON to post.

        A name must stay text: in Slack, <!channel> would call everyone.
        """
        alert = with_text(stored)
        body = alert | {"text": html.escape(alert["text"], quote=False)}
        return dump_json(body | _teams_card(alert["text"]) if self.is_for_teams else body)

    def _post(self, alert_id: str, body: bytes) -> str | None:
        """Sign and post a body, and return what went wrong, or None.

        http.client follows no redirect and uses no proxy.
        """
        address, now = self.address, str(int(time.time()))
        signature = hmac.digest(self.key, f"{alert_id}.{now}.".encode() + body, "sha256")
        headers = {
            "Content-Type": "application/json",
            "webhook-id": alert_id,
            "webhook-timestamp": now,
            "webhook-signature": f"v1,{base64.b64encode(signature).decode()}",
        }
        kind = (
            http.client.HTTPSConnection if address.scheme == "https" else http.client.HTTPConnection
        )
        connection = kind(address.netloc, timeout=_TIMEOUT_SECONDS)
        try:
            connection.request(
                "POST",
                (address.path or "/") + (f"?{address.query}" if address.query else ""),
                body,
                headers,
            )
            status = connection.getresponse().status
        except (OSError, http.client.HTTPException) as error:
            return repr(error)
        finally:
            connection.close()
        return None if 200 <= status < 300 else f"status {status}"
