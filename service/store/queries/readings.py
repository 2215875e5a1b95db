"""Queries on readings."""

from dataclasses import dataclass

import numpy as np
import sqlalchemy as sa

from integrity import messages
from integrity.history import Period, Readings, differ, iso
from integrity.messages import say
from kde.arrays import Array
from service.files.readings.batch import ReadingBatch
from service.limits import MAX_STORED_READINGS_AT_ONCE
from service.problems import refusal
from service.store import bulk
from service.store.queries import summaries
from service.store.queries.segments import StoredSegment, mark_readings_changed
from service.store.tables import readings as table

_SCAN_ROWS = 500_000


@dataclass(frozen=True, eq=False)
class ReadingChange:
    """What storing a batch of readings would write and replace."""

    written: Readings
    replaced: Readings
    """As they are stored now."""
    known_times: Array
    """Those of the batch at which something is stored already."""

    @property
    def duplicates(self) -> int:
        """Count the batch's readings that are stored already, just as they were sent."""
        return self.known_times.size - len(self.replaced)


def first(
    connection: sa.Connection, segment: StoredSegment, period: Period, count: int
) -> Readings:
    """Fetch the earliest `count` of a segment's readings in a period."""
    return bulk.select(connection, segment.key, period.start, period.end, count)


def load(connection: sa.Connection, segment: StoredSegment, period: Period) -> Readings:
    """Fetch all of a segment's readings in a period, refusing more than fit in memory."""
    found = first(connection, segment, period, MAX_STORED_READINGS_AT_ONCE + 1)
    if len(found) > MAX_STORED_READINGS_AT_ONCE:
        limit = f"{MAX_STORED_READINGS_AT_ONCE:,}"
        raise refusal("from", f"The period holds over {limit} readings. Choose a shorter one.")
    return found


def time_span(connection: sa.Connection, segment: StoredSegment) -> tuple[int | None, int | None]:
    """Fetch the times of a segment's first and last readings, which are None if it has none."""
    times = sa.select(table.c.time_us).where(table.c.segment_key == segment.key).limit(1)
    earliest, latest = (
        times.order_by(order) for order in (table.c.time_us, table.c.time_us.desc())
    )
    return connection.scalar(earliest), connection.scalar(latest)


def plan(
    connection: sa.Connection, segment: StoredSegment, batch: ReadingBatch, replace: bool
) -> ReadingChange:
    """Work out what storing a batch would change, without writing anything.

    Another value at a stored time is refused with a 409, unless `replace`. A temperature for a
    reading that had none is added, never a conflict.
    """
    sent = batch.readings
    stored = stored_at(connection, segment, sent.time_us)
    is_new, is_other = np.isnan(stored.pressure_mpa), differ(sent, stored)
    if is_other.any() and not replace:
        i = int(is_other.argmax())
        message = say(
            "{} is stored as {}, but row {} has {} ({:,} such in all). Nothing was stored. "
            "on_conflict=replace overwrites them.",
            iso(sent.time_us[i]),
            _described(stored, i),
            batch.rows[i],
            _described(sent, i),
            is_other.sum(),
        )
        raise refusal("on_conflict", message, choices=["replace"], status=409)
    is_blank = np.isnan(sent.temperature_c)
    is_changed = is_other | (~is_new & ~is_blank & np.isnan(stored.temperature_c))
    temperature = np.where(is_blank, stored.temperature_c, sent.temperature_c)
    merged = Readings(sent.time_us, sent.pressure_mpa, temperature)
    written = merged if is_new.all() else merged[is_new | is_changed]
    return ReadingChange(written, stored[is_changed], sent.time_us[~is_new])


def exchange(
    connection: sa.Connection, segment: StoredSegment, removed_times: Array, added: Readings
) -> None:
    """Take out the stored readings at these ascending times, and put in others."""
    bulk.delete(connection, segment.key, removed_times)
    if removed_times.size or len(added):
        bulk.insert(connection, segment.key, added)
        mark_readings_changed(connection, segment, len(added) - removed_times.size)
        summaries.follow(connection, segment, removed_times, added.time_us)


def delete(connection: sa.Connection, segment: StoredSegment, period: Period) -> int:
    """Delete a segment's readings in a period, mend its summaries, and return the count."""
    start, end = (sa.literal(time, sa.BigInteger) for time in (period.start, period.end))
    within = _of(segment) & (table.c.time_us >= start) & (table.c.time_us < end)
    if count := connection.execute(table.delete().where(within)).rowcount:
        mark_readings_changed(connection, segment, -count)
        summaries.follow_deletion(connection, segment, period.start, period.end)
    return count


def _of(segment: StoredSegment) -> sa.ColumnElement[bool]:
    return table.c.segment_key == segment.key


def stored_at(connection: sa.Connection, segment: StoredSegment, times: Array) -> Readings:
    """Fetch the reading stored at each of the ascending `times`, with NaN where none is."""
    result = Readings(times, np.full_like(times, np.nan), np.full_like(times, np.nan))
    done = 0
    while done < times.size:
        found = first(connection, segment, Period(int(times[done]), int(times[-1]) + 1), _SCAN_ROWS)
        places = np.searchsorted(times, found.time_us)
        is_match = times[places] == found.time_us
        result.pressure_mpa[places[is_match]] = found.pressure_mpa[is_match]
        result.temperature_c[places[is_match]] = found.temperature_c[is_match]
        if len(found) < _SCAN_ROWS:
            break
        done = int(np.searchsorted(times, found.time_us[-1], side="right"))
    return result


def _described(readings: Readings, i: int) -> str:
    temperature = readings.temperature_c[i]
    pressure = messages.pressure(readings.pressure_mpa[i], ".10g")
    if np.isnan(temperature):
        return say("{}", pressure)
    return say("{} and {}", pressure, messages.temperature(temperature, ".10g"))
