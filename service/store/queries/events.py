"""Queries on the record of who changed a segment, and when."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import sqlalchemy as sa

from service.store.queries.segments import StoredSegment
from service.store.tables import events
from service.store.typed import typed


@dataclass(frozen=True)
class Event:
    """A change to a segment."""

    time: datetime
    key: Annotated[str | None, "The name of the API key. Null where none was used."]
    key_id: Annotated[str | None, "As `pipemargin keys list` shows it."]
    action: Annotated[str, "Stable: safe for programs to test."]
    message: str
    details: Annotated[dict[str, Any], "What was written, and what it replaced."]


def add(connection: sa.Connection, segment: StoredSegment, event: Event) -> None:
    """Append an event to a segment's record of changes."""
    connection.execute(events.insert().values(segment_key=segment.key, document=event))


def page(
    connection: sa.Connection, segment: StoredSegment, offset: int, limit: int
) -> tuple[list[Event], int]:
    """Fetch a page of a segment's events, newest first, with how many there are in all."""
    mine = events.c.segment_key == segment.key
    query = sa.select(events.c.document).where(mine).order_by(events.c.key.desc())
    found = connection.scalars(query.offset(offset).limit(limit))
    listed = [typed(Event, document) for document in found]
    return listed, connection.execute(sa.select(sa.func.count()).where(mine)).scalar_one()


def last_number(connection: sa.Connection, segment: StoredSegment) -> int:
    """Return the number of a segment's latest event, or zero. A later one has a higher number."""
    query = sa.select(sa.func.max(events.c.key)).where(events.c.segment_key == segment.key)
    return connection.scalar(query) or 0


def after(connection: sa.Connection, segment: StoredSegment, number: int) -> dict[int, Event]:
    """Fetch a segment's events after the one with this number, by number, the oldest first."""
    query = sa.select(events.c.key, events.c.document).order_by(events.c.key)
    rows = connection.execute(
        query.where(events.c.segment_key == segment.key, events.c.key > number)
    )
    return {row.key: typed(Event, row.document) for row in rows}
