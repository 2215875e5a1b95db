"""The OpenAPI document. `python -m service.api.openapi` prints it as YAML."""

from functools import cache
from typing import Any

import orjson
import yaml
from apispec.ext.marshmallow import MarshmallowPlugin
from flask import Flask
from flask_smorest import Api
from marshmallow import Schema

from service import VERSION
from service.api import BLUEPRINTS
from service.operations.calculators.schemas.systems import BlockSchema
from service.problems import PROBLEM_TYPE, Problem
from service.schemas.replies import REPLY_DESCRIPTIONS, reply_schema
from service.schemas.uncertain import RandomInputSchema

_DESCRIPTION = (
    "How safe a corroded pipeline is. A number's name ends in its unit, and pressures are gauge. "
    "Every refusal is an RFC 9457 problem document that names the field to mend."
)
_REFUSED = (
    "Refused: 400 unreadable, 401 no key, 403 not allowed, 404 not found, 409 conflict, "
    "412 changed meanwhile, 413 too large, 415 wrong type, 422 invalid, 503 database away."
)
_PATH_PARAMETERS = {
    "anomaly_id": {"description": "As the register gives it.", "example": "2025-06-01-12"},
    "dig_id": {"description": "As a dig list gave it.", "example": "D-2025-06-01-12"},
    "layout_id": {"description": "As the list gives it.", "example": "5f0c2a9e41b7d368"},
    "group_id": {"description": "As the review queue gives it.", "example": "9b1e4c7a20d3f685"},
    "row": {"description": "In the vendor's file.", "example": "12"},
    "segment_id": {"description": "Your own id, of up to 100 characters.", "example": "km-12"},
    "upload": {"description": "The upload's number within its segment.", "example": "1"},
    "repair_id": {"description": "Your own id, of up to 100 characters.", "example": "dig-1"},
    "criteria_id": {"description": "49cfr195, 49cfr192, or your own id.", "example": "company"},
    "date": {"description": "The day of the inspection.", "example": "2025-06-01"},
}
_KEY = {"type": "http", "scheme": "bearer", "description": "Needed once any key has been made."}


class _Api(Api):  # type: ignore[misc]
    DEFAULT_ERROR_RESPONSE_NAME = "Refusal"


def _described_api() -> Api:
    """Collect every route's description, on an application that serves nothing."""
    app = Flask(__name__)
    app.config.update(API_TITLE="pipemargin", API_VERSION=VERSION, OPENAPI_VERSION="3.1.0")
    plugin = MarshmallowPlugin(schema_name_resolver=_schema_name)
    about = {"info": {"description": _DESCRIPTION}, "security": [{"key": []}, {}]}
    api = _Api(app, spec_kwargs={"marshmallow_plugin": plugin, **about})
    api.spec.components.security_scheme("key", _KEY)
    content = {PROBLEM_TYPE: {"schema": reply_schema(Problem, False)}}
    api.spec.components.response(
        api.DEFAULT_ERROR_RESPONSE_NAME, {"description": _REFUSED, "content": content}
    )
    api.spec.components.schema("RandomInput", schema=RandomInputSchema)
    api.spec.components.schema("Block", schema=BlockSchema)
    for blueprint in BLUEPRINTS:
        api.register_blueprint(blueprint)
    return api


@cache
def openapi_document() -> dict[str, Any]:
    """Build the OpenAPI document, once in a process. Callers share it and must not change it."""
    document: dict[str, Any] = orjson.loads(
        orjson.dumps(_described_api().spec.to_dict(), option=orjson.OPT_NON_STR_KEYS)
    )
    for unused in ("Error", "PaginationMetadata"):  # flask-smorest's own
        del document["components"]["schemas"][unused]
    for path in document["paths"].values():
        for parameter in path.get("parameters", []):
            parameter.update(_PATH_PARAMETERS[parameter["name"]])
    for name, schema in document["components"]["schemas"].items():
        if description := REPLY_DESCRIPTIONS.get(name):
            schema["description"] = description
            # Later releases may add fields to a reply.
            schema.pop("additionalProperties", None)
    return document


def as_yaml() -> str:
    """Write the OpenAPI document as the text of openapi.yaml."""
    return yaml.safe_dump(
        openapi_document(), sort_keys=False, allow_unicode=True, default_flow_style=None, width=100
    )


def _schema_name(schema: Schema | type[Schema]) -> str:
    kind = schema if isinstance(schema, type) else type(schema)
    return kind.__name__.removesuffix("Schema")


if __name__ == "__main__":
    print(as_yaml(), end="")
