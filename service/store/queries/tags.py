"""Queries on tags, and on the temperatures that came by them."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity.history import Period
from kde.arrays import Array, floats
from service.store.queries.segments import StoredSegment
from service.store.tables import segments, tags
from service.store.tables import tag_temperatures as temperatures

_NAMED_AT_MOST = 500


def routes(connection: sa.Connection, names: Sequence[str] | None = None) -> Sequence[Any]:
    """Fetch each tag with its quantity, segment id and unit, in the segments' locking order.

    `names` narrows the query only while they are few, so other tags may come too.
    """
    query = sa.select(tags.c.tag, tags.c.quantity, segments.c.id, tags.c.unit).join(
        segments, segments.c.key == tags.c.segment_key
    )
    if names is not None and len(names) <= _NAMED_AT_MOST:
        query = query.where(tags.c.tag.in_([name for name in names if "\0" not in name]))
    return connection.execute(query.order_by(segments.c.key)).all()


def silence_limits(connection: sa.Connection) -> Sequence[Any]:
    """Fetch each tag, with its segment's `silent_hours` or None."""
    hours = segments.c.definition[("limits", "silent_hours")].as_float()
    query = sa.select(tags.c.tag, hours).join(segments, segments.c.key == tags.c.segment_key)
    return connection.execute(query).all()


def delete_temperatures(connection: sa.Connection, segment: StoredSegment, period: Period) -> None:
    """Delete the temperatures that came by a segment's tag in a period."""
    start, end = (sa.literal(time, sa.BigInteger) for time in (period.start, period.end))
    within = (temperatures.c.time_us >= start) & (temperatures.c.time_us < end)
    connection.execute(
        temperatures.delete().where(temperatures.c.segment_key == segment.key, within)
    )


def temperatures_around(
    connection: sa.Connection, segment: StoredSegment, start: int, end: int
) -> tuple[Array, Array]:
    """Fetch the times and values of a segment's tagged temperatures from `start` to `end`.

    Both ends are included, and so is the nearest temperature on either side.
    """
    time = temperatures.c.time_us
    own = sa.select(time, temperatures.c.temperature_c).where(
        temperatures.c.segment_key == segment.key
    )
    queries = (
        own.where(time < start).order_by(time.desc()).limit(1),
        own.where(time >= start, time <= end).order_by(time),
        own.where(time > end).order_by(time).limit(1),
    )
    found = floats([tuple(row) for query in queries for row in connection.execute(query)]).reshape(
        -1, 2
    )
    return found[:, 0], found[:, 1]


def put_temperatures(
    connection: sa.Connection,
    segment: StoredSegment,
    times: Array,
    values: Array,
    replaced_times: Array,
) -> None:
    """Insert a segment's tagged temperatures, after deleting those at `replaced_times`."""
    if replaced_times.size:
        own = (temperatures.c.segment_key == segment.key) & (
            temperatures.c.time_us == sa.bindparam("time")
        )
        connection.execute(
            temperatures.delete().where(own), [{"time": int(time)} for time in replaced_times]
        )
    pairs = zip(times.astype(np.int64).tolist(), values.tolist(), strict=True)
    if rows := [
        {"segment_key": segment.key, "time_us": time, "temperature_c": value}
        for time, value in pairs
    ]:
        connection.execute(temperatures.insert(), rows)
