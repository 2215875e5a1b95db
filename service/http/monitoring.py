"""One log line and one measurement for each request."""

import logging
import re
import secrets
import time
from datetime import UTC, datetime

from flask import Response, request

from service.http import metrics
from service.json_io import dump_json

log = logging.getLogger("pipemargin")
_REQUEST_ID = re.compile(r"[\w.-]{1,64}", re.A)


def start_request() -> None:
    """Note when the request began, for `finish_request` to time it."""
    request.environ["pipemargin.start"] = time.perf_counter()


def finish_request(response: Response) -> Response:
    """Log the request as a line of JSON, record its duration, and set X-Request-ID.

    Neither the query nor any header is logged, so that no key can be.
    """
    seconds = time.perf_counter() - request.environ["pipemargin.start"]
    sent_id = request.environ.get("HTTP_X_REQUEST_ID", "")
    request_id = sent_id if _REQUEST_ID.fullmatch(sent_id) else secrets.token_hex(8)
    response.headers["X-Request-ID"] = request_id
    rule, status = request.url_rule, response.status_code
    labels = (request.method, rule.rule) if rule else ("other", "unmatched")
    metrics.observe_request(*labels, status, seconds)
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
