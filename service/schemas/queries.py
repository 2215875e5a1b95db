"""Query parameters, checked by the same fields as JSON bodies."""

import math
from collections.abc import Iterable
from typing import Any

from marshmallow import Schema

from service.files.columns.numbers import number_or_nan
from service.problems import refusal
from service.schemas import fields as f

_FLAGS = {"true": True, "false": False}


def load_query(schema: Schema, parameters: Iterable[tuple[str, list[str]]]) -> Any:
    """Convert a query's texts to their fields' types, and load them with a schema.

    A list is given by repeating its parameter, or with commas.
    """
    known = {field.data_key or name: field for name, field in schema.load_fields.items()}
    document: dict[str, Any] = {}
    for name, texts in parameters:
        if isinstance(field := known.get(name), f.BoundedList):
            document[name] = [_typed(field.inner, part) for t in texts for part in t.split(",")]
        elif len(set(texts)) > 1:
            raise refusal(name, "Given more than once, with different values.")
        else:
            document[name] = _typed(field, texts[0])
    return schema.load(document) if known or document else {}


def _typed(field: f.Field | None, text: str) -> Any:
    """Convert a parameter's text to the number or boolean that its field takes.

    Text that does not convert stays text, for the field to refuse in its own words.
    """
    if isinstance(field, f.Flag):
        return _FLAGS.get(text.lower(), text)
    if not isinstance(field, f.Number | f.WholeNumber):
        return text
    number = number_or_nan(text)
    return number if math.isfinite(number) else text
