"""Connections and transactions."""

import contextlib
import sqlite3
import threading
import time
from collections.abc import Iterator
from typing import Any

import sqlalchemy as sa
from sqlalchemy.pool import NullPool

from service.store.packing import dump_stored, load_stored

_LOCK_WAIT_SECONDS = 60
_LOOKUPS_AT_ONCE = 4
_LOOKUP_WAIT_SECONDS = 4
# A writer whose link has died must not hold its locks for good.
_POSTGRES_WRITE_SETTINGS = (
    f"SELECT set_config('lock_timeout', '{_LOCK_WAIT_SECONDS}s', true), "
    f"set_config('idle_in_transaction_session_timeout', '{_LOCK_WAIT_SECONDS}s', true), "
    "CASE current_setting('synchronous_commit') "
    "WHEN 'off' THEN set_config('synchronous_commit', 'on', true) END"
)

# Until PostgreSQL has analysed a newly loaded history, it takes it for a few rows, and would fetch
# and sort millions to give the first thousand.
_WALK_THE_INDEX = "SET LOCAL enable_bitmapscan = off"

_SHARED_SETTINGS: dict[str, Any] = {
    "hide_parameters": True,
    "json_serializer": lambda document: dump_stored(document).decode(),
    "json_deserializer": load_stored,
}


class SetupError(Exception):
    """A fault in the configuration, with which the service cannot start."""


class Database:
    """A SQLite or PostgreSQL database, which hands out connections inside transactions."""

    def __init__(self, url_text: str) -> None:
        try:
            url = sa.make_url(url_text)
        except (sa.exc.ArgumentError, ValueError) as error:
            raise SetupError("The database URL cannot be read.") from error
        self.is_sqlite = url.get_backend_name() == "sqlite"
        self.name = url.set(query={}).render_as_string(hide_password=True)
        is_file = self.is_sqlite and url.database not in (None, "", ":memory:")
        if not (is_file or url.get_backend_name() in ("postgres", "postgresql")):
            raise SetupError("The database URL must name a SQLite file or a PostgreSQL database.")
        engine_for = _sqlite_engine if self.is_sqlite else _postgres_engine
        self.engine = engine_for(url, pool_size=8, pool_pre_ping=not self.is_sqlite)
        self._unpooled = engine_for(url, poolclass=NullPool, isolation_level="AUTOCOMMIT")
        if self.is_sqlite:
            sa.event.listen(self.engine, "connect", _make_durable)
        self.driver_error: type[Exception] = self.engine.dialect.loaded_dbapi.Error
        self.link_error: type[Exception] = self.engine.dialect.loaded_dbapi.OperationalError
        self.data_error: type[Exception] = self.engine.dialect.loaded_dbapi.DataError
        self.written_at = 0.0
        """When a probe last found it writable, on the monotonic clock."""
        self._lookups = threading.BoundedSemaphore(_LOOKUPS_AT_ONCE)
        self._spare: list[tuple[sa.PoolProxiedConnection, Any]] = []

    @contextlib.contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """Open a transaction for reading, in which all queries see one snapshot."""
        with self.engine.connect() as connection:
            snapshot = f"SET TRANSACTION ISOLATION LEVEL REPEATABLE READ; {_WALK_THE_INDEX}"
            connection.exec_driver_sql("BEGIN" if self.is_sqlite else snapshot)
            yield connection

    @contextlib.contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """Open a transaction for writing: all or nothing, and on disk when the block ends."""
        with self.engine.begin() as connection:
            settings = f"{_POSTGRES_WRITE_SETTINGS}; {_WALK_THE_INDEX}"
            connection.exec_driver_sql("BEGIN IMMEDIATE" if self.is_sqlite else settings)
            yield connection

    def own_connection(self) -> Any:
        """Open a bare PostgreSQL connection, for a library that has its own SQL."""
        from service.store.postgres import OPTIONS, WatchedConnection

        named = self._unpooled.dialect.create_connect_args(self._unpooled.url)[1]
        return WatchedConnection.open("", {**OPTIONS, **named})

    def lookup(self, query: str, *parameters: object) -> Any:
        """Fetch one row outside any transaction, for the query before every request.

        It has driver connections of its own: the pool costs more than the query.
        """
        query = query if self.is_sqlite else query.replace("?", "%s")
        if not self._lookups.acquire(timeout=_LOOKUP_WAIT_SECONDS):
            raise sa.exc.TimeoutError("The database is not answering.")
        try:
            start = time.monotonic()
            try:
                return self._first_row(query, parameters)
            except self.driver_error:
                self._drop_spare_connections()
                # A quick failure is a connection that was closed while idle, and worth a new one.
                if time.monotonic() - start > 1:
                    raise
                return self._first_row(query, parameters)
        finally:
            self._lookups.release()

    def _first_row(self, query: str, parameters: tuple[object, ...]) -> Any:
        try:
            connection, cursor = self._spare.pop()
        except IndexError:
            connection = self._unpooled.raw_connection()
            cursor = connection.cursor()
        try:
            row = cursor.execute(query, parameters).fetchall()[0]
        except self.driver_error:
            connection.invalidate()
            raise
        self._spare.append((connection, cursor))
        return row

    def close(self) -> None:
        """Drop every connection, as must happen before a fork. New ones open on demand."""
        self._drop_spare_connections()
        self.engine.dispose()

    def _drop_spare_connections(self) -> None:
        with contextlib.suppress(IndexError):
            while True:
                self._spare.pop()[0].invalidate()


class OneTransaction(Database):
    """A view of a database in which all writes, and all reads after the first, are one transaction.

    The transaction ends with `scope`. It begins only with the first write, so that a file can be
    read before any lock is taken.
    """

    def __init__(self, database: Database, scope: contextlib.ExitStack) -> None:
        vars(self).update(vars(database))
        self._database, self._scope = database, scope
        self._connection: sa.Connection | None = None

    @contextlib.contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        """Yield a connection that sees what has been written so far."""
        with self.writing() if self._connection else self._database.reading() as connection:
            yield connection

    @contextlib.contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        """Yield the one connection, beginning its transaction if need be."""
        self._connection = self._connection or self._scope.enter_context(self._database.writing())
        yield self._connection

    def roll_back(self) -> None:
        """Take back all that was written, and release its locks."""
        if self._connection:
            self._connection.rollback()
            self._connection = None


def _sqlite_engine(url: sa.URL, **settings: Any) -> sa.Engine:
    options = {"timeout": _LOCK_WAIT_SECONDS, "isolation_level": None, "check_same_thread": False}
    return sa.create_engine(url, connect_args=options, **_SHARED_SETTINGS, **settings)


def _postgres_engine(url: sa.URL, **settings: Any) -> sa.Engine:
    try:
        from service.store.postgres import OPTIONS, WatchedConnection
    except ImportError as error:
        raise SetupError('PostgreSQL needs its extra: pip install ".[postgres]"') from error
    engine = sa.create_engine(
        url.set(drivername="postgresql+psycopg"),
        connect_args={name: value for name, value in OPTIONS.items() if name not in url.query},
        **_SHARED_SETTINGS,
        **settings,
    )

    @sa.event.listens_for(engine, "do_connect")
    def connect(_dialect: Any, _record: Any, positional: Any, named: dict[str, Any]) -> Any:
        return WatchedConnection.open(positional[0] if positional else "", dict(named))

    return engine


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
