"""Readings as SCADA systems post them."""

import math
from typing import Any

import numpy as np
from marshmallow import ValidationError, fields

from integrity.findings import Caution
from integrity.history import Readings
from kde.arrays import Array, floats
from service.files.batch import RawReadings
from service.files.numbers import number_or_nan
from service.files.quality import good_rows
from service.files.readings import ReadingOptions
from service.files.skips import Skips
from service.files.times import read_times
from service.files.zones import to_utc
from service.limits import MAX_JSON_READINGS
from service.problems import refusal, shortened
from service.schemas import fields as f

_VALUE = ["number", "string", "object", "null"]


def _anything(description: str, types: list[str], default: Any) -> f.Field:
    return fields.Raw(**f.options(description, default, type=types))


class PostedReadingSchema(f.RequestSchema):
    time = f.text("ISO 8601; UTC unless it has an offset, or timezone is given.")
    pressure = _anything("A status word, an object or null is skipped.", _VALUE, f.REQUIRED)
    temperature = _anything("Anything but a number counts as missing.", _VALUE, None)
    quality = _anything("Such as Good, Bad or 192.", ["string", "number", "boolean"], None)


class ReadingList(f.BoundedList):
    """Only a reading that looks wrong goes through its schema, which would be slow for all."""

    def _items(self, value: list[Any], *_: Any, **__: Any) -> list[dict[str, Any]]:
        known = {"time", "pressure", "temperature", "quality"}
        for index, item in enumerate(value):
            is_whole = type(item) is dict and "pressure" in item and item.keys() <= known
            if not (is_whole and type(item.get("time")) is str):
                raise ValidationError({index: PostedReadingSchema().validate(item)})
        return value


class ReadingsRequest(f.RequestSchema):
    readings = ReadingList(
        fields.Nested(PostedReadingSchema),
        0,
        MAX_JSON_READINGS,
        **f.options("In any order.", f.REQUIRED),
    )
    pressure_unit = f.pressure_unit_name("Gauge MPa by default.")
    temperature_unit = f.temperature_unit_name("°C by default.")


_SCHEMA = ReadingsRequest()


def posted_readings(document: Any, options: ReadingOptions) -> RawReadings:
    body = _SCHEMA.load(document)
    items = body["readings"]
    stamps = [item["time"] for item in items]
    clock = read_times([stamps], options.date_order, options.timezone)
    if (is_unreadable := np.isnan(clock.shown)).any():
        index = int(is_unreadable.argmax())
        message = f"{shortened(stamps[index])!r} is not a time such as 2025-01-31T06:00:00Z."
        raise refusal(f"readings.{index}.time", message)
    warnings: list[Caution] = []
    skips = Skips(np.arange(len(items)))
    flags = ["" if (flag := item.get("quality")) is None else str(flag) for item in items]
    skips.skip("bad_quality", ~good_rows(flags, options.good_quality), flags)

    def values(quantity: str) -> Array:
        name = f"{quantity}_unit"
        in_query, in_body = getattr(options, name), body.get(name)
        if in_query and in_body and in_query != in_body:
            raise refusal(name, "The query and the body name different units.")
        numbers = floats([_number(item.get(quantity)) for item in items])
        return floats(f.converted(numbers, in_body or in_query))

    times = to_utc(clock, options.timezone, warnings)
    readings = Readings(times, values("pressure"), values("temperature"))
    return RawReadings(readings, [item["pressure"] for item in items], skips, warnings)


def _number(value: Any) -> float:
    """An object is a historian's state, such as {"Name": "No Data", "Value": 248}: no number."""
    if type(value) is str and "_" not in value:
        value = number_or_nan(value)
    return value if type(value) in (int, float) and math.isfinite(value) else math.nan
