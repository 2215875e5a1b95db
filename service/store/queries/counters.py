"""Numbers that all processes share. Take them last in a transaction: every writer wants them."""

from collections.abc import Mapping

import sqlalchemy as sa

from service.store.queries.segments import upsert
from service.store.tables import counters

LAST_MESSAGE_US, DROPPED = "last message", "dropped: "
SEQUENCE_GAPS, FORGOTTEN_MESSAGES, FORGOTTEN_ALERTS = "gaps", "messages gone", "alerts gone"


def add(connection: sa.Connection, amounts: Mapping[str, int]) -> None:
    """Increase the named counters by these amounts, creating any that are new."""
    if rows := [
        {"name": name, "value": amounts[name]} for name in sorted(amounts) if amounts[name]
    ]:
        insert = upsert(connection, counters)
        total = {"value": counters.c.value + insert.excluded.value}
        connection.execute(insert.on_conflict_do_update(index_elements=["name"], set_=total), rows)


def put(connection: sa.Connection, name: str, value: int) -> None:
    """Set a counter to a value, creating it if it is new."""
    insert = upsert(connection, counters).values(name=name, value=value)
    connection.execute(insert.on_conflict_do_update(index_elements=["name"], set_={"value": value}))


def read(connection: sa.Connection) -> dict[str, int]:
    """Fetch the values of all counters, by name."""
    return {row.name: row.value for row in connection.execute(sa.select(counters))}
