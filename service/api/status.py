"""Routes for whoever runs the service."""

from dataclasses import dataclass, field
from typing import Annotated

from flask import Response
from flask_smorest import Blueprint

from service import VERSION
from service.api.routing import route
from service.http.context import workspace
from service.http.fleet_metrics import fleet_text
from service.http.metrics import metrics_text
from service.schemas.replies import BUILD_DESCRIPTION
from service.store import builds
from service.store.readiness import check_writable
from service.store.request_lookup import look_up_request

blueprint = Blueprint("Operation", __name__, description="Probes for whoever runs the service.")


@dataclass(frozen=True)
class Status:
    """A sign that the service is up, with the version and the build that it runs."""

    status: str = "ok"
    version: str = VERSION
    build: Annotated[str, BUILD_DESCRIPTION] = field(default_factory=builds.build)


@route(blueprint, "GET /health", scope="public")
def health() -> Status:
    """Check that the process answers"""
    return Status()


@route(blueprint, "GET /ready", scope="public")
def ready() -> Status:
    """Check that the database answers too, and has room"""
    look_up_request(workspace().database)
    check_writable(workspace().database)
    return Status()


@route(blueprint, "GET /metrics", media=("text/plain",))
def metrics() -> Response:
    """Get Prometheus metrics, summed over all workers"""
    return Response(
        metrics_text() + fleet_text(workspace()),
        content_type="text/plain; version=0.0.4; charset=utf-8",
    )
