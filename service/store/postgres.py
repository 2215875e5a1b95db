"""PostgreSQL connections that notice a server that has stopped answering.

libpq has no deadline for a reply, and TCP's own checks pass while a proxy or a frozen server keeps
the socket open.
"""

import contextlib
import time
from collections.abc import Generator
from typing import Any, Self

import psycopg

QUIET_SECONDS = 4
LONGEST_STATEMENT_SECONDS = 180
OPTIONS = {"connect_timeout": 4, "keepalives_idle": 30, "tcp_user_timeout": 30_000}


class WatchedConnection(psycopg.Connection[Any]):
    """A psycopg connection that raises, instead of hanging, when the server stops answering."""

    _address: tuple[str, dict[str, Any]]

    @classmethod
    def open(cls, conninfo: str, parameters: dict[str, Any]) -> Self:
        """Connect, and keep the address so that a silent server can be probed later."""
        # Prepared statements belong to a server's session, which PgBouncer hands around.
        connection = cls.connect(conninfo, prepare_threshold=None, **parameters)
        connection._address = conninfo, parameters
        return connection

    def wait(self, gen: Any, *args: Any, **kwargs: Any) -> Any:
        """Wait for the server as psycopg does, but check on it while it is silent."""
        return super().wait(self._watched(gen), *args, **kwargs)

    def _watched(self, steps: Generator[Any, Any, Any]) -> Generator[Any, Any, Any]:
        """Pass on psycopg's steps, checking on the server after each quiet spell.

        psycopg resumes `steps` when the socket is ready, and ten times a second while not.
        """
        start = heard = time.monotonic()
        try:
            wanted = next(steps)
            while True:
                is_ready = yield wanted
                now = time.monotonic()
                if is_ready:
                    start = heard = now
                elif now - heard > QUIET_SECONDS:
                    self._check_server(now - start)
                    heard = time.monotonic()
                wanted = steps.send(is_ready)
        except StopIteration as done:
            return done.value

    def _check_server(self, waited: float) -> None:
        """Close the connection and raise, unless a silent server is merely busy.

        Only pings and look-ups run outside a transaction. Other work may rightly take long.
        """
        if self.autocommit or waited > LONGEST_STATEMENT_SECONDS or not self._server_answers():
            self.pgconn.finish()
            raise psycopg.OperationalError(f"No answer from the database in {waited:.0f} s.")

    def _server_answers(self) -> bool:
        conninfo, parameters = self._address
        with contextlib.suppress(psycopg.OperationalError):  # a refusal is an answer too
            try:
                psycopg.connect(conninfo, **parameters).close()
            except psycopg.errors.ConnectionTimeout:
                return False
        return True
