"""Whether the database could store a reading now."""

import contextlib
import shutil
import sqlite3
import time
from pathlib import Path

from service.problems import RefusalError
from service.store.database import Database
from service.store.queries import counters
from service.store.queries.segments import now_us

_LEAST_FREE_BYTES = 2**20
_PROBE = "ready"


def check_writable(database: Database) -> None:
    """Raise unless the database can take a write now, by making a small one.

    Anyone may ask, so it writes at most once a second.
    """
    path = Path(database.engine.url.database or "")
    if database.is_sqlite and shutil.disk_usage(path.parent).free < _LEAST_FREE_BYTES:
        raise RefusalError(503, "The database's disk is full.")
    if time.monotonic() - database.written_at < 1:
        return
    if database.is_sqlite:
        _write_without_waiting(path)
    else:
        with database.writing() as connection:
            counters.put(connection, _PROBE, now_us())
    database.written_at = time.monotonic()


def _write_without_waiting(path: Path) -> None:
    """Try a write to SQLite, and count a busy database as writable.

    SQLite has one writer at a time, and a probe must not wait for a long upload.
    """
    with contextlib.closing(sqlite3.connect(path, timeout=0, isolation_level=None)) as connection:
        try:
            connection.execute("REPLACE INTO counters VALUES (?, ?)", (_PROBE, now_us()))
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
                raise
