"""The Flask application."""

from flask import Flask, Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound

from service.api.routing import json_response
from service.limits import MAX_BODY_BYTES
from service.openapi import document_of, register_api
from service.problems import PROBLEM_TYPE, REFUSALS, RefusalError, problem_of, shortened
from service.web import api_docs


def create_app() -> Flask:
    app = Flask(__name__, template_folder="web/templates", static_folder="web/static")
    # One byte over the limit, so that a longer chunked body shows as too long, not as cut short.
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES + 1
    document = document_of(register_api(app))
    app.add_url_rule("/openapi.json", "openapi_json", lambda: json_response(document))
    app.register_blueprint(api_docs.blueprint)
    for kind in REFUSALS:
        app.register_error_handler(kind, _refuse)
    return app


def _refuse(error: Exception) -> Response:
    headers = error.get_headers() if isinstance(error, HTTPException) else []
    if isinstance(error, NotFound):
        error = RefusalError(404, f"There is nothing at {shortened(request.path)}. See /docs.")
    elif isinstance(error, MethodNotAllowed):
        error = RefusalError(
            405, f"This route takes {', '.join(sorted(error.valid_methods or []))}."
        )
    problem = problem_of(error)
    response = json_response(problem, problem.status)
    response.headers.update(headers)
    response.content_type = PROBLEM_TYPE
    return response
