"""JSON in and out."""

import json
import re
from typing import Any

import numpy as np
import orjson

from service.limits import MAX_BODY_BYTES, MAX_JSON_CONTAINERS, MAX_JSON_VALUES
from service.problems import RefusalError

_TEXT_OR_NOT_FINITE = re.compile(rb'("(?:[^"\\]|\\.)*+"?)|-?\b(?:nan|inf(?:inity)?)\b', re.I | re.S)
_NOT_FINITE_ADVICE = " JSON has no NaN or Infinity: write null for a missing reading."
_OPTIONS = orjson.OPT_SERIALIZE_NUMPY | orjson.OPT_UTC_Z


def check_size(size: int) -> None:
    """Refuse with a 413 an input whose size in bytes is over the limit on a body."""
    if size > MAX_BODY_BYTES:
        raise RefusalError(413, f"The input is over the limit of {MAX_BODY_BYTES >> 20} MB.")


def parse_json(body: bytes) -> Any:
    """Parse JSON in UTF-8, UTF-16 or UTF-32, refusing what is invalid or too large."""
    check_size(len(body))
    if len(body) > MAX_JSON_CONTAINERS:
        _check_parts(body)
    try:
        encoding = json.detect_encoding(body)
        return orjson.loads(body if encoding == "utf-8" else body.decode(encoding))
    except UnicodeDecodeError as error:
        raise RefusalError(
            400, f"The text is not valid {error.encoding}. Save it as UTF-8."
        ) from error
    except orjson.JSONDecodeError as error:
        detail = f"Not valid JSON at line {error.lineno}, column {error.colno}: {error.msg}."
        if error.doc[max(error.pos - 1, 0) : error.pos + 4].lower().strip(" -,[:")[:3] in (
            "nan",
            "inf",
        ):
            detail += _NOT_FINITE_ADVICE
        raise RefusalError(400, detail) from error


def parse_gateway_json(body: bytes) -> Any:
    """Parse JSON, reading a bare NaN or Infinity as the text "NaN".

    Some gateways write a failed sensor as a bare NaN, which must not cost the other values.
    """
    try:
        return parse_json(body)
    except RefusalError as error:
        if _NOT_FINITE_ADVICE not in str(error):
            raise
    return parse_json(_TEXT_OR_NOT_FINITE.sub(lambda found: found[1] or b'"NaN"', body))


def _check_parts(body: bytes) -> None:
    """Refuse JSON that has too many values, lists or objects.

    Tiny values would take over a gigabyte once parsed, so they are counted first.
    """
    characters = np.frombuffer(body, np.uint8)
    commas, arrays, objects = (np.count_nonzero(characters == mark) for mark in b",[{")
    if commas > MAX_JSON_VALUES or arrays + objects > MAX_JSON_CONTAINERS:
        raise RefusalError(
            413,
            f"The JSON is over the limit of {MAX_JSON_VALUES:,} values or "
            f"{MAX_JSON_CONTAINERS:,} objects and lists.",
        )


def dump_json(document: object, *, indent: bool = False) -> bytes:
    """Serialise to JSON bytes. Dataclasses become objects, and NaN and infinity become null."""
    option = _OPTIONS | (orjson.OPT_INDENT_2 if indent else 0)
    return orjson.dumps(document, default=_plain, option=option)


def _plain(value: object) -> object:
    if isinstance(value, np.ndarray):
        return value.tolist()
    raise TypeError(f"{type(value).__name__} has no JSON form.")
