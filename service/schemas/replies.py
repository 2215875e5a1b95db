"""Reply schemas, derived from the result dataclasses so that the two cannot drift apart."""

import dataclasses
import inspect
import types
from datetime import date, datetime
from functools import cache
from typing import Annotated, Any, Literal, Union, get_args, get_origin, get_type_hints

from marshmallow import Schema, fields, validate

from kde.arrays import Array
from service import VERSION
from service.schemas.fields import Field
from service.store.builds import build

_SCALARS: dict[Any, Any] = {
    float: fields.Float,
    int: fields.Integer,
    str: fields.String,
    bool: fields.Boolean,
    datetime: fields.DateTime,
    date: fields.Date,
    Any: fields.Raw,
}
_JSON_TYPES: dict[Any, str] = {float: "number", str: "string", dict: "object"}
REPLY_DESCRIPTIONS: dict[str, str] = {}
BUILD_DESCRIPTION = "A digest of pipemargin's source code. It changes with every upgrade."


def stamped(result: Any, label: str | None = None) -> dict[str, Any]:
    """Return a result's fields with the label, version and build that an audit file needs."""
    return {**vars(result), "label": label, "version": VERSION, "build": build()}


@cache
def reply_schema(result_type: type, is_stamped: bool, /) -> type[Schema]:
    """Derive the schema that documents a result dataclass, with the fields of `stamped` if asked.

    A field's `Annotated` text is its description. One that starts with "Deprecated:" also marks
    the field as deprecated, and "Optional:" as one that a reply may lack.
    """
    hints = get_type_hints(result_type, include_extras=True)
    if is_stamped:
        hints["label"] = Annotated[str | None, "The request's label, or the segment's name."]
        hints["version"] = Annotated[str, "The version of pipemargin that computed this."]
        hints["build"] = Annotated[str, BUILD_DESCRIPTION]
    REPLY_DESCRIPTIONS[result_type.__name__] = inspect.getdoc(result_type) or ""
    members = {name: _field(hint, required=True) for name, hint in hints.items()}
    return Schema.from_dict(members, name=result_type.__name__)


def _field(hint: Any, **options: Any) -> Field:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        metadata = {"description": arguments[1]}
        if arguments[1].startswith("Deprecated:"):
            metadata["deprecated"] = True
        if arguments[1].startswith("Optional:"):
            options["required"] = False
        return _field(arguments[0], metadata=metadata, **options)
    if origin in (Union, types.UnionType):
        return _union_field(arguments, **options)
    if origin is Literal:
        return fields.String(validate=validate.OneOf(arguments), **options)
    if hint == Array:
        return fields.List(fields.Float(), **options)
    if origin in (list, tuple):
        return fields.List(_field(arguments[0]), **options)
    if origin is dict:
        return fields.Dict(values=_field(arguments[1]), **options)
    if isinstance(hint, type) and dataclasses.is_dataclass(hint):
        return fields.Nested(reply_schema(hint, False), **options)
    scalar: Field = _SCALARS[hint](**options)
    return scalar


def _union_field(members: tuple[Any, ...], **options: Any) -> Field:
    """Describe a field that may be null, or that has one of several JSON types."""
    present = [member for member in members if member is not type(None)]
    is_nullable = len(present) < len(members)
    if len(present) == 1:
        return _field(present[0], allow_none=is_nullable, **options)
    names = [_JSON_TYPES[get_origin(member) or member] for member in present]
    if is_nullable:
        names.append("null")
    return fields.Raw(metadata={"type": names, **options.pop("metadata", {})}, **options)
