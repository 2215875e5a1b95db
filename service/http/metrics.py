"""Prometheus metrics, summed over the workers through files in a temporary folder.

A cleaner of temporary files may remove that folder. Counting then starts again from zero, as after
a restart, and no request fails.
"""

import logging
import os
import secrets
import time
from functools import cache
from pathlib import Path

from prometheus_client import REGISTRY, CollectorRegistry, Histogram, generate_latest, values
from prometheus_client.multiprocess import MultiProcessCollector

_FOLDER = os.environ.get("PROMETHEUS_MULTIPROC_DIR")
_CHECK_SECONDS = 1.0


class _OwnFile:
    """The library opens a new file whenever this process's identifier changes."""

    def __init__(self, folder: str) -> None:
        self.folder = Path(folder)
        self.generation = ""
        self.next_check = 0.0

    def identifier(self) -> str:
        return f"{os.getpid()}{self.generation}"

    def restore(self) -> None:
        if (now := time.monotonic()) < self.next_check:
            return
        if not (self.folder / f"histogram_{self.identifier()}.db").exists():
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            self.generation = f"-{secrets.token_hex(4)}"
        self.next_check = now + _CHECK_SECONDS


_own_file = _OwnFile(_FOLDER) if _FOLDER else None
if _own_file:
    values.ValueClass = values.MultiProcessValue(_own_file.identifier)
_DURATION = Histogram(
    "pipemargin_request_duration_seconds",
    "Time to answer a request.",
    ["method", "route", "status"],
    buckets=(0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
)
_duration_of = cache(_DURATION.labels)


def observe_request(method: str, route: str, status: int, seconds: float) -> None:
    """Add a request's duration to the Prometheus histogram. A failure is only logged."""
    try:
        if _own_file:
            _own_file.restore()
        _duration_of(method, route, status).observe(seconds)
    except Exception as error:  # monitoring never fails a request
        _report(error)
        if _own_file:
            _own_file.next_check = 0


def metrics_text() -> bytes:
    """Render the request metrics of all worker processes in Prometheus' text format."""
    if not _FOLDER:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    try:
        MultiProcessCollector(registry)
        return generate_latest(registry)
    except Exception as error:  # the folder is gone, or a file in it is damaged
        _report(error)
        return b""


def _report(error: Exception) -> None:
    logging.getLogger("pipemargin").warning("Metrics are not being kept: %r", error)
