"""How a function becomes a route."""

import inspect
from collections.abc import Callable
from dataclasses import is_dataclass
from functools import lru_cache, partial
from http import HTTPStatus
from typing import Any, TypeVar, get_type_hints

from flask import Response, request
from flask_smorest import Blueprint
from marshmallow import Schema
from werkzeug.datastructures import MultiDict

from service.api import dry_runs
from service.examples import example_request
from service.http.access import Scope, needs
from service.http.bodies import JSON, XLSX, json_response
from service.problems import RefusalError, strict_arithmetic
from service.schemas import fields as f
from service.schemas.queries import load_query
from service.schemas.replies import reply_schema

_MAX_PARAMETER_CHARACTERS = 8000
Function = TypeVar("Function", bound=Callable[..., Any])


_BINARY = {"type": "string", "format": "binary"}
_FORM = {"type": "object", "properties": {"file": _BINARY}, "required": ["file"]}
FILE_CONTENT: dict[str, Any] = {
    "multipart/form-data": {"schema": _FORM},
    "text/csv": {"schema": {"type": "string"}},
    XLSX: {"schema": _BINARY},
}
_IF_MATCH = {
    "in": "header",
    "name": "If-Match",
    "description": "The segment's ETag, several, or *. If none is the present one, a 412.",
    "schema": {"type": "string"},
}
_ETAG = {
    "description": "Of the segment's definition, for If-Match. Readings leave it alone.",
    "schema": {"type": "string"},
}


def route(
    blueprint: Blueprint,
    address: str,
    *,
    query: type[f.RequestSchema] = f.RequestSchema,
    body: dict[str, Any] | None = None,
    reply: type | None = None,
    is_stamped: bool = False,
    media: tuple[str, ...] = (),
    statuses: tuple[int, ...] = (200,),
    scope: Scope | None = None,
    sends_etag: bool = False,
    heeds_if_match: bool = False,
    has_dry_run: bool = False,
) -> Callable[[Function], Function]:
    """Serve a function at `address`, such as "GET /health", with the query as its arguments.

    A query whose schema builds an object arrives as the one argument `query`.

    Its docstring documents it. So does its return type, unless it builds its own response: then
    `reply` names the JSON, and `media` the other types that it may send. `sends_etag` and
    `heeds_if_match` document what the function does with those headers. With `has_dry_run`,
    `dry_run=true` runs it as a rehearsal, and adds the `effect` to its reply.
    """
    method, rule = address.split()
    query_schema = query()

    @lru_cache(maxsize=256)
    def arguments(parameters: tuple[tuple[str, str], ...]) -> dict[str, Any]:
        loaded = load_query(query_schema, MultiDict(parameters).lists())
        return loaded if isinstance(loaded, dict) else {"query": loaded}

    def register(function: Function) -> Function:
        def view(**path: Any) -> Response:
            with strict_arithmetic():
                parameters, is_dry = _parameters(), False
                if has_dry_run:
                    parameters, is_dry = dry_runs.take_flag(parameters, query_schema)
                call = partial(function, **path, **arguments(parameters))
                result = dry_runs.rehearsed(path["segment_id"], call) if is_dry else call()
            if result is None:
                return Response(status=204)
            return result if isinstance(result, Response) else json_response(result)

        view.__name__, view.__doc__ = function.__name__, inspect.getdoc(function)
        content: dict[str, Any] = {kind: {"schema": {"type": "string"}} for kind in media}
        if is_dataclass(result_type := reply or get_type_hints(function)["return"]):
            documented = dry_runs.with_effect(result_type) if has_dry_run else result_type
            content = {JSON: {"schema": reply_schema(documented, is_stamped)}} | content
        responses = {
            status: {"description": HTTPStatus(status).phrase}
            | ({} if status in (204, 304) else {"content": content})
            | ({"headers": {"ETag": _ETAG}} if sends_etag else {})
            for status in (statuses if content else [204])
        }
        description: dict[str, Any] = {"operationId": function.__name__, "responses": responses}
        if body:
            description["requestBody"] = {"required": True, "content": body}
        if query_schema.fields:
            description["parameters"] = [{"in": "query", "schema": query}]
        if heeds_if_match:
            description.setdefault("parameters", []).append(_IF_MATCH)
        if has_dry_run:
            dry_runs.document(description, query_schema)
        if scope == "public":
            description["security"] = []
        guarded = needs(scope or ("read" if method == "GET" else "write"))
        blueprint.route(rule, methods=[method])(guarded(blueprint.doc(**description)(view)))
        return function

    return register


def _parameters() -> tuple[tuple[str, str], ...]:
    """Collect the query's parameters and the plain fields of a form upload."""
    is_form = request.method != "GET" and request.mimetype == "multipart/form-data"
    in_form = request.form.items(multi=True) if is_form else ()
    # A form's part may lack a name.
    parameters = (*request.args.items(multi=True), *((name or "", v) for name, v in in_form))
    if sum(len(name) + len(value) for name, value in parameters) > _MAX_PARAMETER_CHARACTERS:
        raise RefusalError(413, "The parameters are too long. Send a table as a file, not a field.")
    return parameters


def json_content(schema: type[Schema], example: str) -> dict[str, Any]:
    """Describe a JSON request body for OpenAPI, with the named file of examples/."""
    return {JSON: {"schema": schema, "example": example_request(example)}}
