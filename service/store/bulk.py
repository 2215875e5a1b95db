"""Readings in and out through the drivers themselves, by the fastest way that each offers."""

from itertools import chain, repeat
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity.history import FOREVER_US, Readings
from kde.arrays import Array

FOREVER = FOREVER_US
_ROWS_AT_ONCE = 100_000
_COPY_START = b"PGCOPY\n\xff\r\n\0" + bytes(8)
_COPY_END = b"\xff\xff"
_COPY_ROW = [
    *[("fields", ">i2"), ("key_size", ">i4"), ("key", ">i4"), ("time_size", ">i4")],
    *[("time", ">i8"), ("pressure_size", ">i4"), ("pressure", ">f8"), ("temperature_size", ">i4")],
]
_PACKED_ROW = np.dtype([("time", ">i8"), ("pressure", ">f8"), ("temperature", ">f8")])
_SELECT = (
    "SELECT time_us, pressure_mpa, temperature_c FROM readings WHERE segment_key = {:d} "
    "AND time_us >= {:d} AND time_us < {:d} ORDER BY time_us LIMIT {:d}"
)
_PACKED = (
    "SELECT string_agg(int8send(time_us) || float8send(pressure_mpa) "
    "|| float8send(coalesce(temperature_c, 'NaN')), '') FROM ({}) AS chosen"
)


def _driver(connection: sa.Connection) -> Any:
    return connection.connection.driver_connection


def insert(connection: sa.Connection, key: int, readings: Readings) -> None:
    """Insert readings for the segment with this key, by COPY or by `executemany`."""
    for start in range(0, len(readings), _ROWS_AT_ONCE):
        _insert(connection, key, readings[start : start + _ROWS_AT_ONCE])


def _insert(connection: sa.Connection, key: int, readings: Readings) -> None:
    times = readings.time_us.astype(np.int64)
    if connection.dialect.name == "sqlite":
        # SQLite stores NaN as NULL.
        values = times.tolist(), readings.pressure_mpa.tolist(), readings.temperature_c.tolist()
        rows = zip(repeat(key), *values)
        _driver(connection).executemany("INSERT INTO readings VALUES (?, ?, ?, ?)", rows)
        return
    is_null = np.isnan(readings.temperature_c)
    with _driver(connection).cursor().copy("COPY readings FROM STDIN (FORMAT binary)") as copy:
        copy.write(_COPY_START)
        for chosen, size in (is_null, -1), (~is_null, 8):
            block = np.empty(chosen.sum(), _COPY_ROW + [("temperature", ">f8")] * (size > 0))
            values_by_field = [4, 4, key, 8, times[chosen], 8, readings.pressure_mpa[chosen], size]
            values_by_field.append(readings.temperature_c[chosen])
            for name, value in zip(block.dtype.names or (), values_by_field, strict=False):
                block[name] = value
            copy.write(block.tobytes())
        copy.write(_COPY_END)


def select(connection: sa.Connection, key: int, start: int, end: int, limit: int) -> Readings:
    """Load a segment's first `limit` readings with start ≤ time < end, in time order."""
    query = _SELECT.format(key, start, end, limit)
    if connection.dialect.name == "sqlite":
        values = np.fromiter(chain.from_iterable(_driver(connection).execute(query)), np.float64)
        return Readings(*values.reshape(-1, 3).T.copy())
    rows = np.frombuffer(fetch_bytes(connection, _PACKED.format(query)), _PACKED_ROW)
    readings = Readings(*(rows[name].astype(float) for name in ("time", "pressure", "temperature")))
    # An aggregate follows its subquery's order in practice, but SQL does not promise it.
    is_ordered = (np.diff(readings.time_us) > 0).all()
    return readings if is_ordered else readings[np.argsort(readings.time_us)]


def fetch_bytes(connection: sa.Connection, query: str) -> bytes:
    """Run a query that gives one binary value, and return it.

    Unless asked for binary, PostgreSQL would spell it out in hex.
    """
    options = {} if connection.dialect.name == "sqlite" else {"binary": True}
    return _driver(connection).execute(query, **options).fetchone()[0] or b""


def delete(connection: sa.Connection, key: int, time_us: Array) -> None:
    """Delete the readings at exactly these times, for the segment with this key."""
    for start in range(0, time_us.size, _ROWS_AT_ONCE):
        times = time_us[start : start + _ROWS_AT_ONCE].astype(np.int64).tolist()
        if connection.dialect.name == "sqlite":
            query = "DELETE FROM readings WHERE segment_key = ? AND time_us = ?"
            _driver(connection).executemany(query, zip(repeat(key), times))
        else:
            query = (
                "DELETE FROM readings WHERE segment_key = %s AND time_us IN (SELECT "
                "unnest(%s::bigint[]))"
            )
            _driver(connection).execute(query, (key, times))
