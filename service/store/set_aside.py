"""Queries on the messages that could not be stored as readings."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from service.store.segments import now_us
from service.store.tables import set_aside as table


def add(connection: sa.Connection, topic: str, payload: bytes, reason: str) -> None:
    connection.execute(
        table.insert().values(
            time_us=now_us(), about={"topic": topic, "reason": reason}, payload=payload
        )
    )


def page(connection: sa.Connection, before: int | None, limit: int) -> Sequence[sa.Row[Any]]:
    query = sa.select(table).order_by(table.c.key.desc()).limit(limit)
    return connection.execute(query if before is None else query.where(table.c.key < before)).all()


def clear(connection: sa.Connection) -> None:
    connection.execute(table.delete())
