"""Routes for whoever runs the service."""

from dataclasses import dataclass

from flask import Response
from flask_smorest import Blueprint

from service import VERSION
from service.api.replies import reply_schema
from service.api.routing import json_response

blueprint = Blueprint("Operation", __name__, description="Probes for whoever runs the service.")


@dataclass(frozen=True)
class Status:
    """The service is up."""

    status: str = "ok"
    version: str = VERSION


@blueprint.route("/health")
@blueprint.doc(operationId="health")
@blueprint.response(200, reply_schema(Status))
def health() -> Response:
    """Check that the process answers"""
    return json_response(Status())
