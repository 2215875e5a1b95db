"""The Flask application."""

import sqlalchemy as sa
from flask import Flask, request
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from service.api import BLUEPRINTS
from service.api.openapi import openapi_document
from service.http import access, intake, monitoring
from service.http.bodies import json_response
from service.http.context import AppState
from service.http.queueing import RequestLimiter
from service.http.refusals import http_problem, problem_response
from service.limits import MAX_BODY_BYTES, MAX_PASTED_BYTES
from service.operations.workspace import Workspace
from service.problems import REFUSALS, RefusalError
from service.settings import open_database
from service.store.database import Database
from service.store.request_lookup import look_up_request
from service.web.layout import refusal_page
from service.web.mounting import mount_pages


def create_app(database: Database | None = None) -> Flask:
    """Build the application that serves the API and the pages from one database.

    By default that is the database which the environment names.
    """
    database = database or open_database()
    app = Flask(__name__, template_folder="web/templates", static_folder="web/static")
    attach_database(app, database)
    app.config["MAX_CONTENT_LENGTH"] = MAX_BODY_BYTES
    app.config["MAX_FORM_MEMORY_SIZE"] = MAX_PASTED_BYTES
    app.before_request(monitoring.start_request)
    app.before_request(access.check_access)
    app.before_request(intake.receive_body)
    limiter = RequestLimiter()
    app.before_request(limiter.acquire)
    app.teardown_request(limiter.release)
    app.teardown_request(intake.discard_body)
    app.after_request(monitoring.finish_request)

    for blueprint in BLUEPRINTS:
        app.register_blueprint(blueprint)
    serve_document = access.needs("public")(lambda: json_response(openapi_document()))
    app.add_url_rule("/openapi.json", "openapi_json", serve_document)
    mount_pages(app)
    for kind in (*REFUSALS, HTTPException):
        app.register_error_handler(kind, _refuse)
    for failure in (sa.exc.DBAPIError, sa.exc.TimeoutError, database.driver_error):
        app.register_error_handler(failure, _database_away)
    for failure in (sa.exc.DataError, database.data_error):
        app.register_error_handler(failure, _unstorable)
    database.close()
    return app


def attach_database(app: Flask, database: Database) -> None:
    """Make an application serve from `database`, with no cached results.

    An application handles the errors of one driver, so a later database must be of the same kind.
    """
    app.extensions["pipemargin"] = AppState(Workspace(database), look_up_request(database).has_keys)


def _database_away(error: Exception) -> Response:
    monitoring.log.error("Database error: %s", str(getattr(error, "orig", error)).strip())
    detail = "The database is not available. Send the request again: repeating it is harmless."
    return _refuse(RefusalError(503, detail))


def _unstorable(error: Exception) -> Response:
    cause = str(getattr(error, "orig", error)).partition("\n")[0]
    return _refuse(RefusalError(422, f"A value cannot be stored: {cause}"))


def _refuse(error: Exception) -> Response:
    if request.blueprint == "web":
        return refusal_page(http_problem(error))
    return problem_response(error)
