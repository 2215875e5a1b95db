"""Connections and transactions."""

import contextlib
import sqlite3
import threading
import time
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy.pool import NullPool

_LOCK_WAIT_SECONDS = 60
_POSTGRES_OPTIONS = {"connect_timeout": 5, "keepalives_idle": 30, "tcp_user_timeout": 30_000}


class SetupError(Exception):
    """The service cannot start as it is configured."""


class Database:
    def __init__(self, url_text: str) -> None:
        try:
            url = sa.make_url(url_text)
        except (sa.exc.ArgumentError, ValueError) as error:
            raise SetupError("The database URL cannot be read.") from error
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.name = url.set(query={}).render_as_string(hide_password=True)
        if self.is_sqlite and url.database not in (None, "", ":memory:"):
            options: dict[str, Any] = {"timeout": _LOCK_WAIT_SECONDS, "isolation_level": None}
        elif url.get_backend_name() in ("postgres", "postgresql"):
            url = url.set(drivername="postgresql+psycopg")
            options = {name: v for name, v in _POSTGRES_OPTIONS.items() if name not in url.query}
        else:
            raise SetupError("The database URL must name a SQLite file or a PostgreSQL database.")
        try:
            self.engine = sa.create_engine(
                url, connect_args=options, pool_pre_ping=not self.is_sqlite, hide_parameters=True
            )
        except ImportError as error:
            raise SetupError('PostgreSQL needs its extra: pip install ".[postgres]"') from error
        self.driver_error: type[Exception] = self.engine.dialect.loaded_dbapi.Error
        self._unpooled = sa.create_engine(
            url, connect_args=options, poolclass=NullPool, isolation_level="AUTOCOMMIT"
        )
        self._own = threading.local()
        if self.is_sqlite:
            sa.event.listen(self.engine, "connect", _make_durable)

    @contextlib.contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """One snapshot for all its queries."""
        with self.engine.connect() as connection:
            snapshot = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            connection.exec_driver_sql("BEGIN" if self.is_sqlite else snapshot)
            yield connection

    @contextlib.contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """All or nothing, and on disk when the block ends."""
        with self.engine.begin() as connection:
            durable = "SET LOCAL synchronous_commit = on"
            if self.is_sqlite:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
            elif connection.exec_driver_sql("SHOW synchronous_commit").scalar() == "off":
                connection.exec_driver_sql(durable)
            yield connection

    def lookup(self, query: str, *parameters: object) -> Any:
        """One row, for the query that precedes every request.

        Each thread keeps a driver connection for it: the pool costs more than the query.
        """
        query = query if self.is_sqlite else query.replace("?", "%s")
        try:
            return self._first_row(query, parameters)
        except self.driver_error:
            self._drop_own_connection()
            return self._first_row(query, parameters)

    def _first_row(self, query: str, parameters: tuple[object, ...]) -> Any:
        if not hasattr(self._own, "connection"):
            self._own.connection = self._unpooled.raw_connection()
            self._own.cursor = self._own.connection.cursor()
        return self._own.cursor.execute(query, parameters).fetchall()[0]

    def close(self) -> None:
        """Drop every connection, as must happen before a fork. New ones open on demand."""
        self._drop_own_connection()
        self.engine.dispose()

    def _drop_own_connection(self) -> None:
        if connection := vars(self._own).pop("connection", None):
            connection.invalidate()


def _make_durable(connection: sqlite3.Connection, _: object) -> None:
    deadline = time.monotonic() + _LOCK_WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL")
            break
        except sqlite3.OperationalError as error:
            # SQLite does not wait for this one lock by itself.
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.05)
    connection.execute("PRAGMA synchronous = FULL")
