"""Routes for whoever runs the service."""

from dataclasses import dataclass

from flask_smorest import Blueprint

from service import VERSION
from service.api.routing import operation

blueprint = Blueprint("Operation", __name__, description="Probes for whoever runs the service.")


@dataclass(frozen=True)
class Status:
    """The service is up."""

    status: str = "ok"
    version: str = VERSION


@operation(blueprint, "GET /health")
def health() -> Status:
    """Check that the process answers"""
    return Status()
