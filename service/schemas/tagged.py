"""Values that name their tag, as a gateway posts or publishes them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from marshmallow import fields

from integrity.findings import Caution
from service.files.readings.reader import ReadingOptions
from service.files.readings.tagged import TaggedValues, measuring, numbered
from service.files.tables.skips import Skips
from service.limits import MAX_JSON_READINGS
from service.schemas import fields as f
from service.schemas.json_readings import (
    VALUE_TYPES,
    ReadingList,
    anything,
    posted_times,
    posted_values,
    skip_bad_quality,
)
from service.schemas.uploads import DeliveryFields, ReadingUpload, TaggedFileQuery


class TaggedValueRequest(f.RequestSchema):
    tag = f.text("As in a segment's tags.")
    time = f.text("ISO 8601; UTC unless it has an offset, or timezone is given.")
    value = anything("A status word, an object or null is skipped.", VALUE_TYPES, f.REQUIRED)
    quality = anything("Such as Good, Bad or 192.", ["string", "number", "boolean"], None)


class TaggedRequest(f.RequestSchema):
    readings = ReadingList(
        fields.Nested(TaggedValueRequest),
        0,
        MAX_JSON_READINGS,
        **f.options("In any order.", f.REQUIRED),
    )
    pressure_unit = f.pressure_unit_name("Gauge MPa by default.")
    temperature_unit = f.temperature_unit_name("°C by default.")


class TaggedQuery(TaggedFileQuery, DeliveryFields):
    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")

    def build(self, data: dict[str, Any]) -> ReadingUpload:
        delivery = self.delivery(data)
        may_replace = data.pop("on_conflict") == "replace"
        return ReadingUpload(ReadingOptions(**data), may_replace, delivery)


_SCHEMA = TaggedRequest()


def posted_tagged(
    document: Any, options: ReadingOptions, quantities_of: Callable[[list[str]], Mapping[str, str]]
) -> TaggedValues:
    body = _SCHEMA.load(document)
    items, warnings = body["readings"], list[Caution]()
    names = [item["tag"] for item in items]
    tags, of_value = numbered(names)
    quantities, skips = quantities_of(tags), Skips(np.arange(len(items)))
    time_us = posted_times(items, options, warnings)
    is_pressure, is_temperature = (
        measuring(name, tags, of_value, quantities) for name in ("pressure", "temperature")
    )
    skips.skip("unknown_tag", ~(is_pressure | is_temperature), names)
    skip_bad_quality(items, options, skips)
    values = np.where(
        is_pressure,
        posted_values(body, "value", "pressure", options),
        posted_values(body, "value", "temperature", options),
    )
    return TaggedValues(
        tags, of_value, time_us, values, [item["value"] for item in items], skips, warnings
    )
