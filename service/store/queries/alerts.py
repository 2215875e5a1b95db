"""Queries on alerts, and the secret that signs them."""

import base64
import os
from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from service.store.queries import counters
from service.store.queries.segments import insert_if_absent, now_us
from service.store.tables import alerts, secrets

MOST_ALERTS = 50_000


def add(connection: sa.Connection, segment_id: str, document: dict[str, Any]) -> None:
    """Insert an alert that is due to be sent now. The oldest make room, sent or not."""
    values = {"segment_id": segment_id, "document": document, "attempts": 0, "send_at_us": now_us()}
    key = connection.execute(alerts.insert().values(values).returning(alerts.c.key)).scalar_one()
    gone = connection.execute(alerts.delete().where(alerts.c.key <= key - MOST_ALERTS)).rowcount
    counters.add(connection, {counters.FORGOTTEN_ALERTS: gone})


def counts(connection: sa.Connection) -> tuple[int, int]:
    """Count all the alerts that are kept, and those that the webhook has not yet accepted."""
    query = sa.select(sa.func.count(alerts.c.key), sa.func.count(alerts.c.send_at_us))
    kept, waiting = connection.execute(query).one()
    return kept, waiting


def page(
    connection: sa.Connection, segment_id: str | None, before: int | None, limit: int
) -> Sequence[sa.Row[Any]]:
    """Fetch alerts newest first, below the key `before`, for one segment or for all."""
    query = sa.select(alerts).order_by(alerts.c.key.desc()).limit(limit)
    if segment_id is not None:
        query = query.where(alerts.c.segment_id == segment_id)
    return connection.execute(query if before is None else query.where(alerts.c.key < before)).all()


def first_to_send(connection: sa.Connection, *, lock: bool = False) -> sa.Row[Any] | None:
    """Fetch the alert that has been due longest. With `lock`, pass over those locked."""
    query = (
        sa.select(alerts)
        .where(alerts.c.send_at_us <= now_us())
        .order_by(alerts.c.send_at_us, alerts.c.key)
        .limit(1)
    )
    return connection.execute(query.with_for_update(skip_locked=True) if lock else query).first()


def plan_attempt(connection: sa.Connection, key: int, attempts: int, seconds: float | None) -> None:
    """Schedule an alert's next attempt in `seconds`, or with None mark it as accepted."""
    send_at = None if seconds is None else now_us() + int(seconds * 1e6)
    is_open = (alerts.c.key == key) & alerts.c.send_at_us.is_not(None)
    connection.execute(alerts.update().where(is_open).values(attempts=attempts, send_at_us=send_at))


def own_secret(connection: sa.Connection) -> str:
    """Return the database's secret for signing alerts, making it on first use."""
    insert_if_absent(
        connection,
        secrets,
        name="alerts",
        value="whsec_" + base64.b64encode(os.urandom(32)).decode(),
    )
    return str(connection.scalar(sa.select(secrets.c.value).where(secrets.c.name == "alerts")))
