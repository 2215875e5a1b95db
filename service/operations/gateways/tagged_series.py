"""Storing one segment's tagged pressures and temperatures, which may come apart."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
import sqlalchemy as sa

from integrity import Readings
from integrity.history import Period, differ, iso
from integrity.units import DAY_US
from kde.arrays import Array, Indices, Mask, floats
from service.files.readings.batch import ReadingBatch
from service.files.readings.tagged import TaggedValues
from service.operations.readings.readings import apply_change
from service.problems import RefusalError, refusal
from service.store.queries import readings, segments, tags
from service.store.queries.readings import ReadingChange
from service.store.queries.segments import StoredSegment

OnConflict = Literal["error", "replace", "skip"]
_TEMPERATURE_HOLDS_US = DAY_US


@dataclass(frozen=True, eq=False)
class SavedValues:
    """The indices of the sent values that were stored, and of those that met a conflict."""

    stored: Indices
    conflicting: Indices


def save_series(
    connection: sa.Connection,
    segment: StoredSegment,
    sent: TaggedValues,
    rows: dict[str, Indices],
    on_conflict: OnConflict,
) -> SavedValues:
    """Store one segment's tagged values, pairing each pressure with the latest temperature.

    `rows` holds the indices of each quantity's values, at distinct and ascending times.
    """
    stored, conflicting = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
    touched = floats([])
    if (own := rows.get("temperature")) is not None:
        is_new, is_other = _save_temperatures(
            connection, segment, sent.time_us[own], sent.values[own], on_conflict
        )
        stored.append(own[is_new])
        conflicting.append(own[is_other & ~is_new])
        touched = sent.time_us[own[is_new]]
    if (own := rows.get("pressure")) is not None:
        times = sent.time_us[own]
        change, is_other = _planned(connection, segment, sent, own, on_conflict)
        written = change.written
        if len(written) and segment.definition["tags"].get("temperature"):
            around = tags.temperatures_around(connection, segment, int(times[0]), int(times[-1]))
            held = _held(*around, written.time_us)
            written.temperature_c[:] = np.where(np.isnan(held), written.temperature_c, held)
        apply_change(connection, segment, change)
        stored.append(own[np.isin(times, written.time_us)])
        conflicting.append(own[is_other])
    if len(touched):
        current = segments.find(connection, segment.id)
        _backfill_temperatures(connection, current, int(touched[0]), int(touched[-1]))
    return SavedValues(np.concatenate(stored), np.concatenate(conflicting))


def _planned(
    connection: sa.Connection,
    segment: StoredSegment,
    sent: TaggedValues,
    own: Indices,
    on_conflict: OnConflict,
) -> tuple[ReadingChange, Mask]:
    """Plan the write of pressures, and mark those left out because another is stored."""
    found = Readings(sent.time_us[own], sent.values[own], np.full(own.size, np.nan))
    rows = sent.skips.rows[own]
    try:
        change = readings.plan(
            connection, segment, ReadingBatch(found, rows, 0), on_conflict == "replace"
        )
        return change, np.zeros(own.size, bool)
    except RefusalError:
        if on_conflict != "skip":
            raise
    is_other = differ(found, readings.stored_at(connection, segment, found.time_us))
    rest = ReadingBatch(found[~is_other], rows[~is_other], 0)
    return readings.plan(connection, segment, rest, False), is_other


def _save_temperatures(
    connection: sa.Connection,
    segment: StoredSegment,
    times: Array,
    values: Array,
    on_conflict: OnConflict,
) -> tuple[Mask, Mask]:
    """Store temperatures. Mark those written, and those that differ from a stored one."""
    old_times, old_values = tags.temperatures_around(
        connection, segment, int(times[0]), int(times[-1])
    )
    is_known = np.isin(times, old_times)
    is_other = is_known & (np.abs(_held(old_times, old_values, times) - values) > 1e-9)
    if is_other.any() and on_conflict == "error":
        message = (
            f"Another temperature is stored for {iso(times[is_other][0])}. Nothing was stored. "
            "on_conflict=replace overwrites it."
        )
        raise refusal("on_conflict", message, status=409)
    is_replaced = is_other & (on_conflict == "replace")
    is_new = is_replaced | ~is_known
    tags.put_temperatures(connection, segment, times[is_new], values[is_new], times[is_replaced])
    return is_new, is_other


def _held(temperature_times: Array, temperatures: Array, times: Array) -> Array:
    """Look up the last temperature at or before each time, or NaN if none is recent."""
    places = np.searchsorted(temperature_times, times, side="right") - 1
    ages = times - np.append(temperature_times, -np.inf)[places]
    return floats(
        np.where(ages <= _TEMPERATURE_HOLDS_US, np.append(temperatures, np.nan)[places], np.nan)
    )


def _backfill_temperatures(
    connection: sa.Connection, segment: StoredSegment, first_us: int, last_us: int
) -> None:
    """Give new temperatures to the pressures that came before them."""
    times, temperatures = tags.temperatures_around(connection, segment, first_us, last_us)
    end = min(last_us + _TEMPERATURE_HOLDS_US + 1, times[-1] if times[-1] > last_us else np.inf)
    old = readings.load(connection, segment, Period(first_us, int(end)))
    held = _held(times, temperatures, old.time_us)
    if (is_other := ~np.isnan(held) & (held != old.temperature_c)).any():
        new = Readings(old.time_us, old.pressure_mpa, held)[is_other]
        apply_change(connection, segment, ReadingChange(new, old[is_other], new.time_us))
