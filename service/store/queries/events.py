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
