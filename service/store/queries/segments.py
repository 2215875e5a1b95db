"""Queries on segments.

Writers take their locks in one order, so that none can deadlock: segments by ascending key, then
`lock_shared_names`, then the rows that all segments share, and the counters last.
"""

import secrets
import time
from dataclasses import dataclass
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects import postgresql, sqlite

from service.problems import RefusalError, shortened
from service.store.tables import metadata, segments, tags


@dataclass(frozen=True)
class StoredSegment:
    """A segment's row in the database, with its definition as JSON.

    `revision` is a token that every write changes. `basis` is one that readings leave alone.
    """

    key: int
    id: str
    definition: dict[str, Any]
    revision: str
    reading_count: int
    basis: str


_SEGMENTS = sa.select(*segments.c["key", "id", "definition", "revision", "reading_count", "basis"])


# Built once, since every posted reading runs them.
_NOW = sa.bindparam("now", type_=sa.BigInteger)
_REVISE = (
    segments.update()
    .where(segments.c.key == sa.bindparam("own_key"))
    .values(
        revision=sa.bindparam("token"),
        refresh_at_us=sa.case(
            (segments.c.refresh_at_us < _NOW, segments.c.refresh_at_us), else_=_NOW
        ),
    )
)
_COUNT_READINGS = _REVISE.values(reading_count=segments.c.reading_count + sa.bindparam("added"))


def now_us() -> int:
    """Return the time now, in microseconds since 1970 UTC."""
    return time.time_ns() // 1000


def get(connection: sa.Connection, segment_id: str, *, lock: bool = False) -> StoredSegment | None:
    """Fetch a segment's row by its id, or None.

    Every writer takes the `lock` first, so writes to one segment never interleave.
    """
    if "\x00" in segment_id:  # PostgreSQL takes no NUL even as a value to compare
        return None
    query = _SEGMENTS.where(segments.c.id == segment_id)
    row = connection.execute(query.with_for_update() if lock else query).first()
    return StoredSegment(*row) if row else None


def find(connection: sa.Connection, segment_id: str, *, lock: bool = False) -> StoredSegment:
    """Fetch a segment's row as `get` does, or refuse with a 404."""
    if not (segment := get(connection, segment_id, lock=lock)):
        raise RefusalError(404, f"There is no segment {shortened(segment_id)!r}. PUT it first.")
    return segment


def lock_shared_names(connection: sa.Connection) -> None:
    """Keep others from changing criteria, or which tags and criteria segments name, until commit.

    Lock no further segment after it. On SQLite, every writer is alone already.
    """
    if connection.dialect.name != "sqlite":
        name = sa.literal_column("'pipemargin names in ' || current_schema()", sa.Text)
        connection.execute(sa.select(sa.func.pg_advisory_xact_lock(sa.func.hashtext(name))))


def page(connection: sa.Connection, offset: int, limit: int) -> tuple[list[StoredSegment], int]:
    """Fetch a page of segments in the order of their ids, with how many there are in all."""
    rows = connection.execute(_SEGMENTS.order_by("id").offset(offset).limit(limit))
    found = [StoredSegment(*row) for row in rows]
    return found, connection.execute(sa.select(sa.func.count(segments.c.key))).scalar_one()


def ids(connection: sa.Connection) -> list[str]:
    """Fetch the ids of all segments, in order."""
    return list(connection.scalars(sa.select(segments.c.id).order_by("id")))


def upsert(connection: sa.Connection, table: sa.Table) -> Any:
    """Start an INSERT that takes an ON CONFLICT clause, in the connection's dialect."""
    return (sqlite.insert if connection.dialect.name == "sqlite" else postgresql.insert)(table)


def insert_if_absent(connection: sa.Connection, table: sa.Table, **values: Any) -> bool:
    """Insert a row unless its key is taken, and return whether it was inserted."""
    statement = upsert(connection, table).values(**values).on_conflict_do_nothing()
    return connection.execute(statement.returning(sa.literal(1))).first() is not None


def lock_or_add(connection: sa.Connection, segment_id: str) -> StoredSegment:
    """Lock a segment's row, first adding one with an empty definition if there is none.

    The caller gives a new row its definition in the same transaction.
    """
    while not (segment := get(connection, segment_id, lock=True)):
        tokens = {"revision": secrets.token_hex(16), "basis": secrets.token_hex(16)}
        values = {"definition": {}, "reading_count": 0, "refresh_at_us": now_us(), **tokens}
        insert_if_absent(connection, segments, id=segment_id, **values)
    return segment


def put(connection: sa.Connection, segment_id: str, definition: dict[str, Any]) -> None:
    """Store a segment's definition and tags, unchecked. Operations use `change_definition`."""
    segment = lock_or_add(connection, segment_id)
    if segment.definition != definition:
        mark_changed(connection, segment, definition=definition)
    connection.execute(tags.delete().where(tags.c.segment_key == segment.key))
    named = definition.get("tags") or {}
    for quantity in ("pressure", "temperature"):
        if tag := named.get(quantity):
            own = {"tag": tag.strip(), "unit": (named.get(f"{quantity}_unit") or "")[:40] or None}
            connection.execute(
                tags.insert().values(segment_key=segment.key, quantity=quantity, **own)
            )


def mark_changed(connection: sa.Connection, segment: StoredSegment, **changes: Any) -> None:
    """Give a segment a new revision and basis.

    Call it for any change but one of readings. The status becomes due, and `changes` are columns to
    set.
    """
    connection.execute(_REVISE.values(basis=secrets.token_hex(16), **changes), _revision(segment))


def mark_readings_changed(connection: sa.Connection, segment: StoredSegment, added: int) -> None:
    """Give a segment a new revision, add to its count of readings, and make its status due."""
    connection.execute(_COUNT_READINGS, _revision(segment) | {"added": added})


def mark_status_changed(connection: sa.Connection, segment: StoredSegment) -> None:
    """Make a segment's status due, for a change that bears on nothing else."""
    connection.execute(_REVISE, _revision(segment))


def _revision(segment: StoredSegment) -> dict[str, object]:
    return {"own_key": segment.key, "token": secrets.token_hex(16), "now": now_us()}


def delete(connection: sa.Connection, segment: StoredSegment) -> None:
    """Delete a segment's row, and its rows in every table that has a `segment_key`."""
    for table in metadata.sorted_tables:
        if "segment_key" in table.c:
            connection.execute(table.delete().where(table.c.segment_key == segment.key))
    connection.execute(segments.delete().where(segments.c.key == segment.key))


def with_criteria(
    connection: sa.Connection, criteria_id: str, *, lock: bool = False
) -> list[StoredSegment]:
    """Fetch the segments whose assumptions name this set of criteria, in locking order."""
    named = segments.c.definition[("assumptions", "criteria")].as_string() == criteria_id
    query = _SEGMENTS.where(named).order_by(segments.c.key)
    rows = connection.execute(query.with_for_update() if lock else query)
    return [StoredSegment(*row) for row in rows]
