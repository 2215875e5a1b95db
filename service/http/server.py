"""Serving the application with gunicorn."""

import contextlib
import ctypes
import logging
import os
import resource
import subprocess
import sys
import time
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.arbiter import Arbiter

from service.http.monitoring import log

WORKER_TIMEOUT_SECONDS = 120
MAX_CONNECTIONS = 1000
_RESTART_SECONDS = 5


class Server(BaseApplication):  # type: ignore[misc]
    """A gunicorn server for the Flask application, configured in code."""

    def __init__(
        self, app: Flask, host: str, port: int, workers: int, companion: list[str] | None = None
    ) -> None:
        """Configure gunicorn and this process. `companion` is a command to keep running."""
        self.app, self.companion = app, companion
        self.options: dict[str, Any] = {
            "bind": f"[{host}]:{port}" if ":" in host else f"{host}:{port}",
            "workers": workers,
            "worker_class": "service.http.worker.TimeoutWorker",
            # Threads mostly wait for clients. RequestLimiter limits how many work at once.
            "threads": MAX_CONNECTIONS // 2,
            "worker_connections": MAX_CONNECTIONS,
            # This restarts a worker whose main loop hangs. It does not limit a request.
            "timeout": WORKER_TIMEOUT_SECONDS,
            "control_socket_disable": True,
        }
        log.addHandler(logging.StreamHandler())
        log.setLevel(logging.INFO)
        _allow_open_files(4 * MAX_CONNECTIONS)
        _tune_the_heap()
        # Probes get the interpreter sooner while another thread reads a large file.
        sys.setswitchinterval(0.001)
        super().__init__()

    def load_config(self) -> None:
        """Hand the options to gunicorn."""
        for name, value in self.options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        """Return the application for gunicorn's workers to serve."""
        return self.app

    def run(self) -> None:
        """Serve until stopped, restarting the companion whenever it ends."""
        _Arbiter(self).run()


class _Arbiter(Arbiter):  # type: ignore[misc]
    """The master process of gunicorn, which also keeps the companion command running.

    The companion ends by itself once it sees that this process has.
    """

    process: subprocess.Popen[bytes] | None = None
    next_start = 0.0

    def manage_workers(self) -> None:
        super().manage_workers()
        is_running = self.process is not None and self.process.poll() is None
        if self.app.companion and not is_running and time.monotonic() >= self.next_start:
            self.next_start = time.monotonic() + _RESTART_SECONDS
            environment = {k: v for k, v in os.environ.items() if k != "PROMETHEUS_MULTIPROC_DIR"}
            self.process = subprocess.Popen(self.app.companion, env=environment)

    def stop(self, graceful: bool = True) -> None:
        if self.process and self.process.poll() is None:
            self.process.kill()  # whatever it drops is swept up again
        super().stop(graceful)


def _allow_open_files(count: int) -> None:
    """Raise the limit on open files towards `count`.

    The usual limit of 1,024 is less than a worker's connections and their bodies need.
    """
    soft, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    wanted = count if hard == resource.RLIM_INFINITY else min(count, hard)
    if 0 <= soft < wanted:
        resource.setrlimit(resource.RLIMIT_NOFILE, (wanted, hard))


def _tune_the_heap() -> None:
    """Limit glibc's malloc to one arena, and set when it returns memory: see mallopt(3)."""
    arena_max, mmap_threshold, trim_threshold = -8, -3, -1
    with contextlib.suppress(AttributeError, OSError):
        mallopt = ctypes.CDLL(None).mallopt
        # Threads would get heaps of their own, and each keep what its largest request took.
        mallopt(arena_max, 1)
        # Handing work arrays back to the system after each use costs a fifth of an assessment.
        # These are the highest values to which glibc would raise the two thresholds by itself.
        mallopt(mmap_threshold, 32 * 2**20)
        mallopt(trim_threshold, 64 * 2**20)
