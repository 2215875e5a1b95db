"""Queries on reviews. The caller of a write holds the segment's lock."""

from collections.abc import Sequence
from datetime import date

import sqlalchemy as sa

from integrity.register.reviews import Review
from service.store.segments import StoredSegment, mark_changed
from service.store.tables import reviews
from service.store.typed import typed


def _of(segment: StoredSegment, day: date | None) -> sa.ColumnElement[bool]:
    mine = reviews.c.segment_key == segment.key
    return mine if day is None else mine & (reviews.c.date == day)


def listed(
    connection: sa.Connection, segment: StoredSegment, day: date | None = None
) -> list[Review]:
    query = sa.select(reviews.c.document).where(_of(segment, day)).order_by("date", "row")
    return [typed(Review, document) for document in connection.scalars(query)]


def put(connection: sa.Connection, segment: StoredSegment, made: Sequence[Review]) -> int:
    """Stores reviews of one inspection, and tells how many they replaced."""
    day = made[0].inspection_date
    replaced = delete(connection, segment, day, [review.row for review in made])
    connection.execute(
        reviews.insert(),
        [{"segment_key": segment.key, "date": day, "row": r.row, "document": r} for r in made],
    )
    return replaced


def delete(
    connection: sa.Connection, segment: StoredSegment, day: date, rows: list[int] | None = None
) -> int:
    """Those of the rows, or else all of the inspection. Tells how many there were."""
    mark_changed(connection, segment)
    chosen = _of(segment, day) if rows is None else _of(segment, day) & reviews.c.row.in_(rows)
    return connection.execute(reviews.delete().where(chosen)).rowcount
