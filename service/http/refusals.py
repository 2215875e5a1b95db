"""Errors as problem documents, the web framework's own included."""

from flask import Response, request
from werkzeug.exceptions import HTTPException, MethodNotAllowed, NotFound, RequestEntityTooLarge

from service.http.bodies import json_response
from service.limits import MAX_BODY_BYTES
from service.problems import PROBLEM_TYPE, Problem, RefusalError, problem_of, shortened


def http_problem(error: Exception) -> Problem:
    """Convert a refusal, or one of Werkzeug's HTTP errors, to a problem document."""
    if isinstance(error, NotFound):
        error = RefusalError(404, f"There is nothing at {shortened(request.path)}. See /docs.")
    elif isinstance(error, MethodNotAllowed):
        methods = ", ".join(sorted(error.valid_methods or []))
        error = RefusalError(405, f"This route takes {methods}.")
    elif isinstance(error, RequestEntityTooLarge):
        limit = f"{MAX_BODY_BYTES >> 20} MB"
        error = RefusalError(413, f"The form is too large. Files may total {limit}.")
    elif isinstance(error, HTTPException):
        error = RefusalError(error.code or 500, error.description or "")
    return problem_of(error)


def problem_response(error: Exception) -> Response:
    """Answer an error with its RFC 9457 problem document, and the headers its status needs."""
    problem = http_problem(error)
    response = json_response(problem, problem.status)
    response.headers.update(error.get_headers() if isinstance(error, HTTPException) else [])
    response.content_type = PROBLEM_TYPE
    if problem.status == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if problem.status == 503:
        response.headers["Retry-After"] = "5"
    return response
