"""gunicorn's threaded worker, changed so that a silent client costs nobody else anything.

The original reads and writes with no deadline, gives each idle connection a thread for five
seconds, and lingers over a closing connection in the one thread that accepts all others.
"""

import contextlib
import errno
import os
import selectors
import socket
import time
from collections.abc import Callable
from functools import partial
from http import HTTPStatus
from typing import Any, TypeVar

from gunicorn import util
from gunicorn.http import errors
from gunicorn.workers.gthread import TConn, ThreadWorker

from service.json_io import dump_json
from service.limits import SLOWEST_BYTES_PER_SECOND
from service.problems import PROBLEM_TYPE, RefusalError, problem_of
from service.settings import client_timeout_seconds

Moved = TypeVar("Moved", bytes, int)


class TimeoutSocket(socket.socket):
    """A client's socket that times out when the link stops, or only drips.

    Waiting for the client uses up patience, and each byte that moves earns some back.
    """

    def __init__(self, accepted: socket.socket, seconds: float) -> None:
        super().__init__(accepted.family, accepted.type, accepted.proto, accepted.detach())
        self.full_patience = self.patience = seconds

    def recv(self, size: int, flags: int = 0) -> bytes:
        """Receive bytes, raising `ConnectionResetError` once patience runs out."""
        return self._in_time(partial(super().recv, size, flags))

    def sendall(self, data: Any, flags: int = 0) -> None:
        """Send all the bytes, raising `ConnectionResetError` once patience runs out."""
        rest = memoryview(data)
        while rest:
            rest = rest[self._in_time(partial(self.send, rest, flags)) :]

    def _in_time(self, move: Callable[[], Moved]) -> Moved:
        # A caller's own shorter deadline stands.
        own = self.gettimeout()
        self.settimeout(max(min(self.patience, own or self.patience), 0.001))
        start = time.monotonic()
        try:
            moved = move()
        except TimeoutError as error:
            self.patience = 0
            # gunicorn takes this one quietly, as a client that has gone.
            raise ConnectionResetError(errno.ECONNRESET, "The client fell silent.") from error
        finally:
            self.settimeout(own)
        earned = (moved if isinstance(moved, int) else len(moved)) / SLOWEST_BYTES_PER_SECOND
        self.patience = min(self.patience - (time.monotonic() - start) + earned, self.full_patience)
        return moved


class TimeoutWorker(ThreadWorker):  # type: ignore[misc]
    """A threaded gunicorn worker that drops silent clients and spends no thread on idle ones."""

    nr_conns: int

    def accept(self, listener: socket.socket) -> None:
        """Accept a connection, and leave it in the poller, not a thread, until it sends."""
        try:
            accepted, address = listener.accept()
        except (BlockingIOError, ConnectionAbortedError):
            return
        seconds = client_timeout_seconds()
        link = TConn(self.cfg, TimeoutSocket(accepted, seconds), address, listener.getsockname())
        link.timeout = time.monotonic() + seconds
        self.nr_conns += 1
        self.pending_conns.append(link)
        on_data = partial(self.on_pending_socket_readable, link)
        self.poller.register(link.sock, selectors.EVENT_READ, on_data)

    def murder_pending(self) -> None:
        """Close the connections that have sent nothing in time, or all such when stopping."""
        if not self.alive:
            for link in self.pending_conns:
                link.timeout = 0
        super().murder_pending()

    def handle(self, conn: Any) -> bool:
        """Serve one request with fresh patience, and tell whether to keep the connection."""
        conn.sock.patience = conn.sock.full_patience
        if super().handle(conn):
            return True
        util.close_graceful(conn.sock)
        conn.close = lambda graceful=False: None
        return False

    def handle_error(self, req: Any, client: socket.socket, addr: Any, exc: Exception) -> None:
        """Answer a request that gunicorn cannot parse with a problem document."""
        if isinstance(exc, errors.LimitRequestLine):
            status, detail = 414, f"The address is over {self.cfg.limit_request_line:,} bytes."
        elif isinstance(exc, errors.LimitRequestHeaders):
            status, detail = 431, "The headers are too many or too long."
        elif isinstance(exc, errors.InvalidRequestLine | errors.InvalidHeader):
            status, detail = 400, "The request is not valid HTTP."
        else:
            super().handle_error(req, client, addr, exc)
            return
        body = dump_json(problem_of(RefusalError(status, detail)))
        head = (
            f"HTTP/1.1 {status} {HTTPStatus(status).phrase}\r\nConnection: close\r\n"
            f"Content-Type: {PROBLEM_TYPE}\r\nContent-Length: {len(body)}\r\n\r\n"
        )
        with contextlib.suppress(OSError):
            client.sendall(head.encode() + body)

    def handle_quit(self, sig: int, frame: Any) -> None:
        """Exit at once, since Python would wait for the threads that silent clients hold."""
        os._exit(0)
