"""How a function becomes a route. The command line and the web page call the same functions."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from functools import lru_cache, wraps
from http import HTTPStatus
from typing import Any, TypeVar, get_type_hints

import numpy as np
from flask import Response, request
from flask_smorest import Blueprint
from marshmallow import Schema
from werkzeug.datastructures import MultiDict

from service.examples import example_request
from service.http.access import Scope, needs
from service.json_io import check_size, dump_json, parse_json
from service.problems import RefusalError
from service.schemas import fields as f
from service.schemas.queries import load_query
from service.schemas.replies import reply_schema, stamped

JSON = "application/json"
_MAX_PARAMETER_CHARACTERS = 8000
Function = TypeVar("Function", bound=Callable[..., Any])


class CalculationSchema(f.RequestSchema):
    label = f.text("Your own note on this request. The reply repeats it.", None, longest=500)


@dataclass(frozen=True)
class Calculation:
    schema: Schema
    function: Callable[..., Any]

    def run(self, document: Any) -> dict[str, Any]:
        """From a request to its reply."""
        with strict_arithmetic():
            arguments = self.schema.load(document)
            label = arguments.pop("label", None)
            return stamped(self.function(**arguments), label)


CALCULATIONS: dict[str, Calculation] = {}


def strict_arithmetic() -> np.errstate:
    """An overflow or a NaN becomes a refusal, never a number in a reply."""
    return np.errstate(over="raise", invalid="raise", divide="raise")


def operation(
    blueprint: Blueprint,
    route: str,
    *,
    query: type[f.RequestSchema] = f.RequestSchema,
    body: dict[str, Any] | None = None,
    reply: type | None = None,
    is_stamped: bool = False,
    media: tuple[str, ...] = (),
    statuses: tuple[int, ...] = (200,),
    scope: Scope | None = None,
) -> Callable[[Function], Function]:
    """Serve a function at `route`, such as "GET /health", with the query as its arguments.

    Its docstring documents it. So does its return type, unless it builds its own response: then
    `reply` names the JSON, and `media` the other types that it may send.
    """
    method, rule = route.split()
    query_schema = query()

    @lru_cache(maxsize=256)
    def arguments(parameters: tuple[tuple[str, str], ...]) -> dict[str, Any]:
        return load_query(query_schema, MultiDict(parameters).lists())

    def register(function: Function) -> Function:
        def view(**path: Any) -> Response:
            with strict_arithmetic():
                result = function(**path, **arguments(_parameters()))
            if result is None:
                return Response(status=204)
            return result if isinstance(result, Response) else json_response(result)

        view.__name__, view.__doc__ = function.__name__, inspect.getdoc(function)
        content: dict[str, Any] = {kind: {"schema": {"type": "string"}} for kind in media}
        if is_dataclass(result_type := reply or get_type_hints(function)["return"]):
            content = {JSON: {"schema": reply_schema(result_type, is_stamped)}} | content
        responses = {
            status: {"description": HTTPStatus(status).phrase}
            | ({} if status in (204, 304) else {"content": content})
            for status in (statuses if content else [204])
        }
        description: dict[str, Any] = {"operationId": function.__name__, "responses": responses}
        if body:
            description["requestBody"] = {"required": True, "content": body}
        if query_schema.fields:
            description["parameters"] = [{"in": "query", "schema": query}]
        if scope == "public":
            description["security"] = []
        guarded = needs(scope or ("read" if method == "GET" else "write"))
        blueprint.route(rule, methods=[method])(guarded(blueprint.doc(**description)(view)))
        return function

    return register


def _parameters() -> tuple[tuple[str, str], ...]:
    """The query, and the plain fields of a form upload."""
    is_form = request.method != "GET" and request.mimetype == "multipart/form-data"
    in_form = request.form.items(multi=True) if is_form else ()
    # A form's part may lack a name.
    parameters = (*request.args.items(multi=True), *((name or "", v) for name, v in in_form))
    if sum(len(name) + len(value) for name, value in parameters) > _MAX_PARAMETER_CHARACTERS:
        raise RefusalError(413, "The parameters are too long. Send a table as a file, not a field.")
    return parameters


def calculation(
    blueprint: Blueprint, route: str, schema: type[CalculationSchema], example: str = ""
) -> Callable[[Function], Function]:
    """Serve a function at POST /v1/`route`, with the body's fields as its arguments."""

    def register(function: Function) -> Function:
        entry = CALCULATIONS[route] = Calculation(schema(), function)

        @wraps(function)
        def run() -> dict[str, Any]:
            return entry.run(json_body())

        body = json_content(schema, example or route.split("/")[-1])
        operation(blueprint, f"POST /v1/{route}", body=body, is_stamped=True, scope="read")(run)
        return function

    return register


def json_content(schema: type[Schema], example: str) -> dict[str, Any]:
    return {JSON: {"schema": schema, "example": example_request(example)}}


def raw_body() -> bytes:
    check_size(request.content_length or 0)
    body = request.get_data(cache=False)
    check_size(len(body))  # a chunked body has no length until it is read
    return body


def json_body() -> Any:
    if not request.is_json:
        raise RefusalError(415, f"Send JSON, with the header Content-Type: {JSON}.")
    return parse_json(raw_body())


def json_response(document: object, status: int = 200) -> Response:
    return Response(dump_json(document), status, mimetype=JSON)
