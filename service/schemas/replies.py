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

_SCALARS: dict[Any, Any] = {
    float: fields.Float,
    int: fields.Integer,
    str: fields.String,
    bool: fields.Boolean,
    datetime: fields.DateTime,
    date: fields.Date,
    Any: fields.Raw,
}
REPLY_DESCRIPTIONS: dict[str, str] = {}


def stamped(result: Any, label: str | None = None) -> dict[str, Any]:
    """A result with what an audit file needs beside it."""
    return {**vars(result), "label": label, "version": VERSION}


@cache
def reply_schema(result_type: type, is_stamped: bool, /) -> type[Schema]:
    hints = get_type_hints(result_type, include_extras=True)
    if is_stamped:
        hints["label"] = Annotated[str | None, "The request's label, or the segment's name."]
        hints["version"] = Annotated[str, "The version of pipemargin that computed this."]
    REPLY_DESCRIPTIONS[result_type.__name__] = inspect.getdoc(result_type) or ""
    members = {name: _field(hint, required=True) for name, hint in hints.items()}
    return Schema.from_dict(members, name=result_type.__name__)


def _field(hint: Any, **options: Any) -> Field:
    origin, arguments = get_origin(hint), get_args(hint)
    if origin is Annotated:
        return _field(arguments[0], metadata={"description": arguments[1]}, **options)
    if origin in (Union, types.UnionType):
        (present,) = (argument for argument in arguments if argument is not type(None))
        return _field(present, allow_none=True, **options)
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
