"""gunicorn's threaded worker, changed so that a silent client costs nobody else anything.

The original reads and writes with no deadline, gives each idle connection a thread for five
seconds, and lingers over a closing connection in the one thread that accepts all others.
"""

import errno
import os
import selectors
import socket
import time
from collections.abc import Callable
from functools import partial
from typing import Any, TypeVar

from gunicorn import util
from gunicorn.workers.gthread import TConn, ThreadWorker

from service.limits import SLOWEST_BYTES_PER_SECOND
from service.settings import client_timeout_seconds

Moved = TypeVar("Moved", bytes, int)


class PatientSocket(socket.socket):
    """Waiting for the client uses up patience, and each byte that moves earns some back.

    So one deadline ends both a link that has stopped and one that only drips.
    """

    def __init__(self, accepted: socket.socket, seconds: float) -> None:
        super().__init__(accepted.family, accepted.type, accepted.proto, accepted.detach())
        self.full_patience = self.patience = seconds

    def recv(self, size: int, flags: int = 0) -> bytes:
        return self._in_time(partial(super().recv, size, flags))

    def sendall(self, data: Any, flags: int = 0) -> None:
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


class PatientWorker(ThreadWorker):  # type: ignore[misc]
    nr_conns: int

    def accept(self, listener: socket.socket) -> None:
        """A new connection waits in the poller, not in a thread, until it has something to say."""
        try:
            accepted, address = listener.accept()
        except (BlockingIOError, ConnectionAbortedError):
            return
        seconds = client_timeout_seconds()
        link = TConn(self.cfg, PatientSocket(accepted, seconds), address, listener.getsockname())
        link.timeout = time.monotonic() + seconds
        self.nr_conns += 1
        self.pending_conns.append(link)
        on_data = partial(self.on_pending_socket_readable, link)
        self.poller.register(link.sock, selectors.EVENT_READ, on_data)

    def murder_pending(self) -> None:
        """A worker that is stopping does not wait for connections that have said nothing."""
        if not self.alive:
            for link in self.pending_conns:
                link.timeout = 0
        super().murder_pending()

    def handle(self, conn: Any) -> bool:
        conn.sock.patience = conn.sock.full_patience
        if super().handle(conn):
            return True
        util.close_graceful(conn.sock)
        conn.close = lambda graceful=False: None
        return False

    def handle_quit(self, sig: int, frame: Any) -> None:
        """Python would wait at exit for the threads that silent clients hold."""
        os._exit(0)
