"""Queries on the messages that could not be stored as readings."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from service.store.queries import counters
from service.store.tables import set_aside as table

MOST_MESSAGES, MOST_BYTES = 10_000, 256 * 2**20
# Room is made at every hundredth message, and for each one that is not small.
_CHECKED_EVERY, _SMALL_BYTES = 100, 2**15


def add(
    connection: sa.Connection, time_us: int, about: dict[str, Any], payload: bytes, is_minor: bool
) -> None:
    """Keep a message that was not stored in full.

    When room runs out, the minor ones are dropped first, and the oldest among them.
    """
    insert = table.insert().values(time_us=time_us, about=about, payload=payload, is_minor=is_minor)
    key = connection.execute(insert.returning(table.c.key)).scalar_one()
    if key % _CHECKED_EVERY == 0 or len(payload) > _SMALL_BYTES:
        _make_room(connection)


def _make_room(connection: sa.Connection) -> None:
    order: Any = (table.c.is_minor, table.c.key.desc())
    ranked = sa.select(
        table.c.key,
        sa.func.row_number().over(order_by=order).label("place"),
        sa.func.sum(sa.func.length(table.c.payload)).over(order_by=order).label("size"),
    ).subquery()
    is_over = (ranked.c.place > MOST_MESSAGES - _CHECKED_EVERY) | (
        ranked.c.size > MOST_BYTES - _CHECKED_EVERY * _SMALL_BYTES
    )
    gone = table.delete().where(table.c.key.in_(sa.select(ranked.c.key).where(is_over)))
    counters.add(connection, {counters.FORGOTTEN_MESSAGES: connection.execute(gone).rowcount})


def count(connection: sa.Connection) -> int:
    """Count the messages that are set aside."""
    return connection.execute(sa.select(sa.func.count(table.c.key))).scalar_one()


def next_after(connection: sa.Connection, key: int) -> sa.Row[Any] | None:
    """Fetch the oldest set-aside message whose key is above `key`, if there is one."""
    query = sa.select(table).where(table.c.key > key).order_by(table.c.key).limit(1)
    return connection.execute(query).first()


def settle(connection: sa.Connection, key: int, about: dict[str, Any] | None) -> None:
    """Update a message's record after a replay, or with no `about` delete the message."""
    statement = table.update().values(about=about) if about else table.delete()
    connection.execute(statement.where(table.c.key == key))


def page(connection: sa.Connection, before: int | None, limit: int) -> Sequence[sa.Row[Any]]:
    """Fetch set-aside messages newest first, below the key `before`."""
    query = sa.select(table).order_by(table.c.key.desc()).limit(limit)
    return connection.execute(query if before is None else query.where(table.c.key < before)).all()


def clear(connection: sa.Connection) -> None:
    """Delete every set-aside message."""
    connection.execute(table.delete())
