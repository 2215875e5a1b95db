"""Queries on the digs that were shown."""

from collections.abc import Sequence

import sqlalchemy as sa

from integrity.digs.ids import ShownDig
from integrity.register.record.pins import Report
from service.store.queries.segments import StoredSegment
from service.store.tables import digs


def listed(connection: sa.Connection, segment: StoredSegment) -> list[ShownDig]:
    """Fetch a segment's digs in the order of their first showing."""
    query = sa.select(digs.c.document).where(digs.c.segment_key == segment.key)
    return [
        ShownDig(each["id"], tuple(filter(None, map(Report.parse, each["reports"]))), each["years"])
        for each in connection.scalars(query.order_by(digs.c.key))
    ]


def count(connection: sa.Connection, segment: StoredSegment) -> int:
    """Count a segment's digs. None is ever deleted, so this tells whether any was added."""
    query = sa.select(sa.func.count()).where(digs.c.segment_key == segment.key)
    return connection.execute(query).scalar_one()


def add(connection: sa.Connection, segment: StoredSegment, shown: Sequence[ShownDig]) -> None:
    """Store digs that are about to be shown. The caller holds the segment's lock."""
    documents = [vars(dig) | {"reports": list(map(str, dig.reports))} for dig in shown]
    connection.execute(
        digs.insert(), [{"segment_key": segment.key, "document": each} for each in documents]
    )
