"""Queries on what was sent and not stored, and on what a listener has subscribed to."""

from collections.abc import Sequence
from typing import Any

import sqlalchemy as sa

from integrity.status.dropped_values import DroppedValues
from service.store.queries.segments import StoredSegment, mark_readings_changed, upsert
from service.store.tables import dropped, seen_tags, subscriptions, tags
from service.store.typed import typed

MOST_SEEN_TAGS = 10_000


def dropped_of(connection: sa.Connection, segment: StoredSegment) -> DroppedValues | None:
    """Fetch a segment's tally of values that were sent and not stored, if it has one."""
    mine = dropped.c.segment_key == segment.key
    document = connection.scalar(sa.select(dropped.c.document).where(mine))
    return typed(DroppedValues, document) if document else None


def put_dropped(connection: sa.Connection, segment: StoredSegment, tally: DroppedValues) -> None:
    """Replace a segment's tally of values not stored, and mark its status as due."""
    connection.execute(dropped.delete().where(dropped.c.segment_key == segment.key))
    connection.execute(dropped.insert().values(segment_key=segment.key, document=tally))
    mark_readings_changed(connection, segment, 0)


def record_seen_tags(connection: sa.Connection, rows: Sequence[dict[str, Any]]) -> None:
    """Record unknown tags' last values, and add to their counts.

    The tags that were seen longest ago make room.
    """
    insert = upsert(connection, seen_tags)
    latest = {
        "last_value": insert.excluded.last_value,
        "time_us": insert.excluded.time_us,
        "value_count": seen_tags.c.value_count + insert.excluded.value_count,
    }
    connection.execute(insert.on_conflict_do_update(index_elements=["tag"], set_=latest), rows)
    count = connection.execute(sa.select(sa.func.count()).select_from(seen_tags)).scalar_one()
    if count > MOST_SEEN_TAGS:
        oldest = sa.select(seen_tags.c.tag).order_by("time_us").limit(count - MOST_SEEN_TAGS)
        connection.execute(seen_tags.delete().where(seen_tags.c.tag.in_(oldest)))


def unassigned_tags(
    connection: sa.Connection, containing: str, offset: int, limit: int
) -> tuple[Sequence[sa.Row[Any]], int]:
    """Fetch a page of the seen tags that no segment has, by name, with their total."""
    chosen = seen_tags.c.tag.not_in(sa.select(tags.c.tag)) & seen_tags.c.tag.icontains(
        containing.replace("\0", ""), autoescape=True
    )
    rows = sa.select(seen_tags).where(chosen).order_by("tag").offset(offset).limit(limit)
    count = sa.select(sa.func.count()).select_from(seen_tags).where(chosen)
    return connection.execute(rows).all(), connection.execute(count).scalar_one()


def subscribed_topics(connection: sa.Connection, listener: str) -> list[str]:
    """Fetch the MQTT topics that a listener is on record as subscribed to."""
    query = sa.select(subscriptions.c.topics).where(subscriptions.c.listener == listener)
    return list(connection.scalar(query) or [])


def put_subscribed_topics(connection: sa.Connection, listener: str, topics: list[str]) -> None:
    """Replace the record of the MQTT topics that a listener is subscribed to."""
    connection.execute(subscriptions.delete().where(subscriptions.c.listener == listener))
    connection.execute(subscriptions.insert().values(listener=listener, topics=topics))
