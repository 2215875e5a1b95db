"""Forecasts kept in the database, so that no process repeats another's work."""

import hashlib

import sqlalchemy as sa

from service.store.builds import build
from service.store.queries.segments import StoredSegment, insert_if_absent, now_us
from service.store.tables import rankings

_MOST_KEPT = 16


def key_of(*inputs: object) -> str:
    """Hash the inputs into the key under which a forecast is stored.

    No other build of the product finds what is kept under it.
    """
    return hashlib.sha256(repr((build(), inputs)).encode()).hexdigest()


def find(connection: sa.Connection, segment: StoredSegment, key: str) -> bytes | None:
    """Fetch the packed forecast that is stored for a segment under a key, or None."""
    mine = (rankings.c.segment_key == segment.key) & (rankings.c.question == key)
    content: bytes | None = connection.scalar(sa.select(rankings.c.content).where(mine))
    return content


def keep(connection: sa.Connection, segment: StoredSegment, key: str, content: bytes) -> None:
    """Store a packed forecast under a key, and drop all but the segment's 16 newest."""
    mine = rankings.c.segment_key == segment.key
    connection.execute(rankings.delete().where(mine & (rankings.c.question == key)))
    newest = sa.select(rankings.c.question).where(mine).order_by(rankings.c.kept_us.desc())
    connection.execute(
        rankings.delete().where(mine & rankings.c.question.not_in(newest.limit(_MOST_KEPT - 1)))
    )
    insert_if_absent(
        connection,
        rankings,
        segment_key=segment.key,
        question=key,
        content=content,
        kept_us=now_us(),
    )
