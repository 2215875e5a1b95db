"""A real `pipemargin serve` on a free port, for tests and benchmarks."""

import contextlib
import http.client
import os
import signal
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import orjson

COMMAND = str(Path(sys.executable).with_name("pipemargin"))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


class Server:
    def __init__(self, database_url=None, workers=1, options=(), port=None, **environment):
        self.folder = tempfile.TemporaryDirectory()
        self.log = Path(self.folder.name, "log")
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        environment["PIPEMARGIN_DATABASE_URL"] = database_url or f"sqlite:///{self.folder.name}/db"
        with self.log.open("wb") as log:
            self.process = subprocess.Popen(
                [COMMAND, "serve", "--port", str(self.port), "--workers", str(workers), *options],
                env=os.environ | environment,
                stdout=log,
                stderr=log,
                start_new_session=True,
            )

    def __enter__(self):
        while self.process.poll() is None:
            try:
                self.send("GET", "/health")
                return self
            except OSError:
                time.sleep(0.05)
        raise RuntimeError(self.log.read_text())

    def __exit__(self, *_):
        if self.process.poll() is None:
            self.process.send_signal(signal.SIGINT)
            try:
                self.process.wait(60)
            except subprocess.TimeoutExpired:
                self.kill()
                raise
        self.folder.cleanup()

    def kill(self):
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()

    def connect(self):
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=180)

    def send(self, method, path, body=None, kind="application/json", headers=None):
        """The status and the body of the reply."""
        connection = self.connect()
        try:
            content = orjson.dumps(body) if isinstance(body, dict) else body
            connection.request(method, path, content, {"Content-Type": kind} | (headers or {}))
            reply = connection.getresponse()
            return reply.status, reply.read()
        finally:
            connection.close()

    def json(self, *request, **options):
        status, body = self.send(*request, **options)
        assert status < 300, body
        return orjson.loads(body)

    def workers(self):
        pid = self.process.pid
        children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
        return [
            int(c) for c in children if b"--parent" not in Path(f"/proc/{c}/cmdline").read_bytes()
        ]

    def peak_worker_megabytes(self):
        workers = self.workers()
        statuses = (Path(f"/proc/{worker}/status").read_text() for worker in workers)
        return max(int(text.split("VmHWM:")[1].split()[0]) for text in statuses) / 1024


@contextlib.contextmanager
def running(database_url, *arguments, **environment):
    """Another command of pipemargin's, killed at the end."""
    environment["PIPEMARGIN_DATABASE_URL"] = database_url
    with subprocess.Popen(
        [COMMAND, *arguments], env=os.environ | environment, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def eventually(condition, seconds=90):
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "It did not come to pass."
        time.sleep(0.05)
    return found
