"""Values that name their tag, as a gateway posts or publishes them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from marshmallow import fields

from integrity.findings import Caution
from service.files.readings import ReadingOptions
from service.files.skips import Skips
from service.files.tagged import TaggedValues, measuring, numbered
from service.files.times import DATE_ORDERS
from service.limits import MAX_JSON_READINGS
from service.schemas import fields as f
from service.schemas import times
from service.schemas.json_readings import (
    VALUE_TYPES,
    ReadingList,
    anything,
    posted_times,
    posted_values,
    skip_bad_quality,
)
from service.schemas.uploads import Delivery, ReadingUpload, TableQuery, column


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


class TaggedQuery(TableQuery):
    tag_column = column("each row's tag")
    value_column = column("each row's value")
    time_column = column("the time or the date")
    quality_column = column("each row's quality flag, or none")
    good_quality = f.items("The flags that mean a good reading.", f.text("A flag."), 1, 50, None)
    pressure_unit = f.pressure_unit_name("Where the file does not name it.")
    temperature_unit = f.temperature_unit_name("Where the file does not name it.")
    date_order = f.choice("Order of day, month and year.", DATE_ORDERS, None)
    timezone = times.zone("Zone of times that have no offset. UTC by default.")
    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")
    dry_run = f.flag("Give the receipt, and store nothing.", False)

    def build(self, data: dict[str, Any]) -> ReadingUpload:
        may_replace, delivery = data.pop("on_conflict") == "replace", Delivery(data.pop("dry_run"))
        return ReadingUpload(
            ReadingOptions(pressure_column=data.pop("value_column", None), **data),
            may_replace,
            delivery,
        )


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
