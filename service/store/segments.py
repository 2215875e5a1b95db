"""Queries on segments."""

import secrets
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from service.problems import RefusalError, shortened
from service.store.tables import metadata, segments


@dataclass(frozen=True)
class StoredSegment:
    key: int
    id: str
    definition: dict[str, Any]
    revision: str
    reading_count: int


def find(connection: sa.Connection, segment_id: str, *, lock: bool = False) -> StoredSegment:
    """Every writer takes the `lock` first, so writes to one segment never interleave."""
    query = sa.select(segments).where(segments.c.id == segment_id)
    locked = query.with_for_update() if lock else query
    # PostgreSQL takes no NUL even as a value to compare.
    if "\x00" in segment_id or not (row := connection.execute(locked).first()):
        raise RefusalError(404, f"There is no segment {shortened(segment_id)!r}. PUT it first.")
    return StoredSegment(*row)


def page(connection: sa.Connection, offset: int, limit: int) -> tuple[list[StoredSegment], int]:
    """Segments in the order of their ids, and how many there are in all."""
    rows = connection.execute(sa.select(segments).order_by("id").offset(offset).limit(limit))
    found = [StoredSegment(*row) for row in rows]
    return found, connection.execute(sa.select(sa.func.count(segments.c.key))).scalar_one()


def insert_if_absent(connection: sa.Connection, table: sa.Table, **values: Any) -> bool:
    insert = sqlite.insert if connection.dialect.name == "sqlite" else postgresql.insert
    statement = insert(table).values(**values).on_conflict_do_nothing()
    return connection.execute(statement.returning(sa.literal(1))).first() is not None


def put(connection: sa.Connection, segment_id: str, definition: dict[str, Any]) -> bool:
    """Create the segment, or replace its definition. True if it is new."""
    values = {"definition": definition, "revision": secrets.token_hex(16), "reading_count": 0}
    if insert_if_absent(connection, segments, id=segment_id, **values):
        return True
    if (segment := find(connection, segment_id, lock=True)).definition != definition:
        mark_changed(connection, segment, definition=definition)
    return False


def mark_changed(connection: sa.Connection, segment: StoredSegment, **changes: Any) -> None:
    update = segments.update().where(segments.c.key == segment.key)
    connection.execute(update.values(revision=secrets.token_hex(16), **changes))


def delete(connection: sa.Connection, segment: StoredSegment) -> None:
    for table in metadata.sorted_tables:
        if "segment_key" in table.c:
            connection.execute(table.delete().where(table.c.segment_key == segment.key))
    connection.execute(segments.delete().where(segments.c.key == segment.key))
