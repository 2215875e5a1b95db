"""`dry_run=true` on a route that writes: the reply as it would be, with the change's effect."""

from collections.abc import Callable
from dataclasses import dataclass, make_dataclass
from functools import cache
from typing import Annotated, Any

import orjson
from flask import Response
from marshmallow import Schema

from service.http.bodies import JSON, json_response
from service.http.context import working_in, workspace
from service.operations.effects import Effect, rehearse
from service.operations.workspace import Workspace
from service.schemas import fields as f
from service.schemas.queries import load_query
from service.schemas.replies import reply_schema

Parameters = tuple[tuple[str, str], ...]


class DryRunQuery(f.RequestSchema):
    """The query parameter that turns a write into a question."""

    dry_run = f.flag("Store nothing, and tell what the change would do, as `effect`.", False)


@dataclass(frozen=True)
class DryRun:
    """What a deletion would do."""

    dry_run: bool
    effect: Effect


_QUERY = DryRunQuery()


def take_flag(parameters: Parameters, schema: Schema) -> tuple[Parameters, bool]:
    """Read `dry_run`, and leave it among the parameters only if the route's own schema has it."""
    texts = [text for name, text in parameters if name == "dry_run"]
    if not texts:
        return parameters, False
    kept = tuple(each for each in parameters if each[0] != "dry_run" or "dry_run" in schema.fields)
    return kept, load_query(_QUERY, [("dry_run", texts)])["dry_run"]


def rehearsed(segment_id: str, call: Callable[[], Any]) -> Response:
    """Run a route's function as a rehearsal, and answer with its reply and the effect."""

    def change(trial: Workspace) -> Any:
        with working_in(trial):
            return call()

    result, effect = rehearse(workspace(), segment_id, change)
    if isinstance(result, Response):
        reply = orjson.loads(result.get_data())
    else:
        reply = vars(result) if result else {}
    return json_response(reply | vars(DryRun(True, effect)))


@cache
def with_effect(reply: type) -> type:
    """Extend a reply's type, for the API's description, by what a dry run adds to it."""
    added = [
        ("dry_run", Annotated[bool, "Optional: true for a dry run."]),
        ("effect", Annotated[Effect, "Optional: only for a dry run."]),
    ]
    own = [each for each in added if each[0] not in reply.__dataclass_fields__]  # type: ignore[attr-defined]
    extended = make_dataclass(
        f"Written{reply.__name__}", own, bases=(reply,), frozen=True, kw_only=True
    )
    extended.__doc__ = reply.__doc__
    return extended


def document(description: dict[str, Any], schema: Schema) -> None:
    """Add the parameter to a route's description, and a reply where it has none otherwise."""
    if "dry_run" not in schema.fields:
        description.setdefault("parameters", []).append({"in": "query", "schema": DryRunQuery})
    content = {JSON: {"schema": reply_schema(DryRun, False)}}
    description["responses"].setdefault(200, {"description": "A dry run", "content": content})
