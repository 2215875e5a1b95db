"""Readings as SCADA systems post them."""

from typing import Any

import numpy as np
from marshmallow import ValidationError, fields

from integrity.findings import Caution
from integrity.history import Readings
from integrity.units import Unit
from kde.arrays import Array, floats
from service.files.columns.times import read_times
from service.files.columns.zones import to_utc
from service.files.gateways.samples import posted_number
from service.files.readings.batch import RawReadings
from service.files.readings.quality import good_rows
from service.files.readings.reader import ReadingOptions
from service.files.tables.skips import Skips
from service.limits import MAX_JSON_READINGS
from service.problems import refusal, shortened
from service.schemas import fields as f

VALUE_TYPES = ["number", "string", "object", "null"]


def anything(description: str, types: list[str], default: Any) -> f.Field:
    """Make a field that accepts any JSON value. `types` only go into the API's description."""
    return fields.Raw(**f.options(description, default, type=types))


class PostedReadingSchema(f.RequestSchema):
    """The JSON of one reading: its time, pressure, temperature and quality."""

    time = f.text("ISO 8601; UTC unless it has an offset, or timezone is given.")
    pressure = anything("A status word, an object or null is skipped.", VALUE_TYPES, f.REQUIRED)
    temperature = anything("Anything but a number counts as missing.", VALUE_TYPES, None)
    quality = anything("Such as Good, Bad or 192.", ["string", "number", "boolean"], None)


class ReadingList(f.BoundedList):
    """A field for a long list of readings, which checks only their shape.

    Only a reading that looks wrong goes through its schema, which would be slow for all.
    """

    def _items(self, value: list[Any], *_: Any, **__: Any) -> list[dict[str, Any]]:
        assert isinstance(self.inner, fields.Nested)
        schema = self.inner.schema
        known = schema.fields.keys()
        needed = {name for name, field in schema.fields.items() if field.required}
        for index, item in enumerate(value):
            is_whole = type(item) is dict and needed <= item.keys() <= known
            if not (is_whole and type(item["time"]) is str and type(item.get("tag", "")) is str):
                raise ValidationError({index: schema.validate(item)})
        return value


class ReadingsRequest(f.RequestSchema):
    """The request that posts a batch of readings to one segment."""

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
    """Convert posted JSON to readings in UTC, MPa and °C, skipping those of bad quality."""
    body = _SCHEMA.load(document)
    items, warnings = body["readings"], list[Caution]()
    times, skips = posted_times(items, options, warnings), Skips(np.arange(len(items)))
    skip_bad_quality(items, options, skips)
    pressures, temperatures = (
        f.converted(posted_numbers(items, name, options), stated_unit(body, name, options))
        for name in ("pressure", "temperature")
    )
    return RawReadings(
        Readings(times, pressures, temperatures),
        [item["pressure"] for item in items],
        skips,
        warnings,
    )


def posted_times(
    items: list[dict[str, Any]], options: ReadingOptions, warnings: list[Caution]
) -> Array:
    """Parse posted readings' times as UTC microseconds, refusing all if one is unreadable."""
    stamps = [item["time"] for item in items]
    clock = read_times([stamps], options.date_order, options.timezone)
    if (is_unreadable := np.isnan(clock.shown)).any():
        index = int(is_unreadable.argmax())
        message = f"{shortened(stamps[index])!r} is not a time such as 2025-01-31T06:00:00Z."
        raise refusal(f"readings.{index}.time", message)
    return to_utc(clock, options.timezone, warnings)


def skip_bad_quality(items: list[dict[str, Any]], options: ReadingOptions, skips: Skips) -> None:
    """Note in `skips` the posted readings whose quality flag is not good."""
    flags = ["" if (flag := item.get("quality")) is None else str(flag) for item in items]
    skips.skip("bad_quality", ~good_rows(flags, options.good_quality), flags)


def stated_unit(body: dict[str, Any], quantity: str, options: ReadingOptions) -> Unit | None:
    """Return a quantity's unit from the body or the query, refusing two that differ."""
    name = f"{quantity}_unit"
    in_query, in_body = getattr(options, name), body.get(name)
    if in_query and in_body and in_query != in_body:
        raise refusal(name, "The query and the body name different units.")
    unit: Unit | None = in_body or in_query
    return unit


def posted_numbers(items: list[dict[str, Any]], key: str, options: ReadingOptions) -> Array:
    """Collect one field of every posted reading as numbers, with NaN where it is none."""
    return floats([posted_number(item.get(key), options.decimal) for item in items])
