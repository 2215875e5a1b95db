"""Scratch databases, for tests and benchmarks."""

import contextlib
import os
import secrets
import socket
import tempfile
import threading

import psycopg
import sqlalchemy as sa

POSTGRES_URL = os.environ.get("PIPEMARGIN_TEST_DATABASE_URL")
KINDS = ["sqlite", "postgresql"] if POSTGRES_URL else ["sqlite"]


@contextlib.contextmanager
def scratch_database(kind):
    if kind == "sqlite":
        with tempfile.TemporaryDirectory() as folder:
            yield f"sqlite:///{folder}/scratch.db"
        return
    schema = f"scratch_{secrets.token_hex(6)}"
    url = sa.make_url(POSTGRES_URL).set(drivername="postgresql")
    with psycopg.connect(url.render_as_string(False), autocommit=True) as admin:
        admin.execute(f"CREATE SCHEMA {schema}")
        try:
            yield url.update_query_dict({"options": f"-csearch_path={schema}"}).render_as_string(
                False
            )
        finally:
            admin.execute(f"DROP SCHEMA {schema} CASCADE")


class Relay:
    """A link to the test database that can be cut, frozen and restored."""

    def __init__(self, database_url):
        url = sa.make_url(database_url)
        self.target = url.host, url.port or 5432
        self.listener = socket.create_server(("127.0.0.1", 0))
        self.url = url.set(host="127.0.0.1", port=self.listener.getsockname()[1]).render_as_string(
            False
        )
        self.is_up, self.sockets = True, []
        self.flowing = threading.Event()
        self.flowing.set()
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self.is_up = False
        while self.sockets:
            with contextlib.suppress(OSError), self.sockets.pop() as link:
                link.shutdown(socket.SHUT_RDWR)

    def _accept(self):
        while True:
            near, _ = self.listener.accept()
            if not self.is_up:
                near.close()
                continue
            far = socket.create_connection(self.target)
            self.sockets += [near, far]
            for ends in (near, far), (far, near):
                threading.Thread(target=self._copy, args=ends, daemon=True).start()

    def _copy(self, source, sink):
        with contextlib.suppress(OSError):
            while data := source.recv(65536):
                self.flowing.wait()
                sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)
