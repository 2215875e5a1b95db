"""How a function becomes a route. The command line and the web page call the same functions."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeVar, get_type_hints

import numpy as np
from flask import Response, request
from flask_smorest import Blueprint
from marshmallow import Schema

from service.api import fields as f
from service.api.replies import reply_schema, stamped
from service.examples import example_request
from service.json_io import check_size, dump_json, parse_json
from service.problems import RefusalError

JSON = "application/json"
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


def calculation(
    blueprint: Blueprint, route: str, schema: type[CalculationSchema], example: str = ""
) -> Callable[[Function], Function]:
    """Serve a function at POST /v1/`route`. Its docstring and return type document it."""

    def register(function: Function) -> Function:
        entry = CALCULATIONS[route] = Calculation(schema(), function)

        def view() -> Response:
            return json_response(entry.run(json_body()))

        view.__name__, view.__doc__ = function.__name__, inspect.getdoc(function)
        reply = reply_schema(get_type_hints(function)["return"], is_stamped=True)
        body = {"schema": schema, "example": example_request(example or route.split("/")[-1])}
        documented = blueprint.doc(
            operationId=function.__name__,
            requestBody={"required": True, "content": {JSON: body}},
            responses={200: {"description": "The result.", "content": {JSON: {"schema": reply}}}},
        )(view)
        blueprint.route(f"/v1/{route}", methods=["POST"])(documented)
        return function

    return register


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
