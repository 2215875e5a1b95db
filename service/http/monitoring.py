"""One log line and one measurement for each request."""

import logging
import os
import re
import secrets
import time
from datetime import UTC, datetime
from functools import cache

from flask import Response, request
from prometheus_client import REGISTRY, CollectorRegistry, Histogram, generate_latest, multiprocess

from service.json_io import dump_json

log = logging.getLogger("pipemargin")
_REQUEST_ID = re.compile(r"[\w.-]{1,64}", re.A)
_DURATION = Histogram(
    "pipemargin_request_duration_seconds",
    "Time to answer a request.",
    ["method", "route", "status"],
    buckets=(0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10, 60),
)
_duration_of = cache(_DURATION.labels)


def start_request() -> None:
    request.environ["pipemargin.start"] = time.perf_counter()


def finish_request(response: Response) -> Response:
    """Neither the query nor any header is logged, so that no key can be."""
    seconds = time.perf_counter() - request.environ["pipemargin.start"]
    given = request.environ.get("HTTP_X_REQUEST_ID", "")
    request_id = given if _REQUEST_ID.fullmatch(given) else secrets.token_hex(8)
    response.headers["X-Request-ID"] = request_id
    rule, status = request.url_rule, response.status_code
    labels = (request.method, rule.rule) if rule else ("other", "unmatched")
    _duration_of(*labels, status).observe(seconds)
    line = {
        "time": datetime.now(UTC),
        "request_id": request_id,
        "method": request.method,
        "path": request.path[:200],
        "status": status,
        "milliseconds": round(1000 * seconds, 1),
    }
    log.info("%s", dump_json(line).decode())
    return response


def metrics_text() -> bytes:
    """Summed over all workers, where they share a folder for it."""
    if "PROMETHEUS_MULTIPROC_DIR" not in os.environ:
        return generate_latest(REGISTRY)
    registry = CollectorRegistry()
    multiprocess.MultiProcessCollector(registry)
    return generate_latest(registry)
