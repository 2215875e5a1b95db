"""Values that name their tag, as a gateway posts or publishes them."""

from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from marshmallow import fields

from integrity.findings import Caution
from service.files.gateways.samples import UNIT_FINDERS, GatewayMessage, Sensor, TagSample, unit_for
from service.files.readings.reader import ReadingOptions
from service.files.readings.tagged import TaggedValues, numbered
from service.files.tables.skips import Skips
from service.limits import MAX_JSON_READINGS
from service.operations.readings.schemas import (
    VALUE_TYPES,
    ReadingList,
    anything,
    posted_numbers,
    posted_times,
    skip_bad_quality,
    stated_unit,
)
from service.problems import refusal
from service.schemas import fields as f
from service.schemas.uploads import DeliveryFields, ReadingUpload, TaggedFileQuery


class TaggedValueRequest(f.RequestSchema):
    """The JSON of one reading that names its tag instead of its segment."""

    tag = f.text("As in a segment's tags.")
    time = f.text("ISO 8601; UTC unless it has an offset, or timezone is given.")
    value = anything("A status word, an object or null is skipped.", VALUE_TYPES, f.REQUIRED)
    quality = anything("Such as Good, Bad or 192.", ["string", "number", "boolean"], None)


class TaggedRequest(f.RequestSchema):
    """The request that posts tagged readings for any segments, in our own JSON."""

    readings = ReadingList(
        fields.Nested(TaggedValueRequest),
        0,
        MAX_JSON_READINGS,
        **f.options("In any order.", f.REQUIRED),
    )
    pressure_unit = f.pressure_unit_name("By default that in the segment's tags, or gauge MPa.")
    temperature_unit = f.temperature_unit_name("By default that in the segment's tags, or °C.")


class TaggedQuery(TaggedFileQuery, DeliveryFields):
    """The query parameters on how to read and store tagged readings."""

    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")

    def build(self, data: dict[str, Any]) -> ReadingUpload:
        """Sort the parameters into how to read, whether to overwrite, and the delivery."""
        delivery = self.delivery(data)
        may_replace = data.pop("on_conflict") == "replace"
        return ReadingUpload(ReadingOptions(**data), may_replace, delivery)


_SCHEMA = TaggedRequest()


def posted_tagged(
    document: Any, options: ReadingOptions, sensors_of: Callable[[list[str]], Mapping[str, Sensor]]
) -> TaggedValues:
    """Convert tagged readings in our own JSON to UTC times and values in MPa or °C.

    It is for a sender that hears the reply, so a fault in a time or a unit refuses all.
    """
    body = _SCHEMA.load(document)
    items, warnings = body["readings"], list[Caution]()
    names = [item["tag"] for item in items]
    tags, of_value = numbered(names)
    sensors, skips = sensors_of(tags), Skips(np.arange(len(items)))
    time_us = posted_times(items, options, warnings)
    skips.skip("unknown_tag", np.array([tag not in sensors for tag in tags], bool)[of_value], names)
    skip_bad_quality(items, options, skips)
    stated = {quantity: stated_unit(body, quantity, options) for quantity in UNIT_FINDERS}
    scales, offsets = np.zeros((2, len(tags)))
    for place, tag in enumerate(tags):
        if sensor := sensors.get(tag):
            unit = unit_for(tag, sensor, stated[sensor.quantity], has_default=True)
            if isinstance(unit, Caution):
                raise refusal(f"{sensor.quantity}_unit", unit.message)
            scales[place], offsets[place] = unit.scale, unit.offset
    with np.errstate(over="ignore"):
        values = posted_numbers(items, "value", options) * scales[of_value] + offsets[of_value]
    cells = [item["value"] for item in items]
    return TaggedValues(tags, of_value, time_us, values, cells, skips, warnings)


def own_message(document: Any, options: ReadingOptions) -> GatewayMessage:
    """Read tagged readings in our own JSON as a gateway's message.

    It is for a sender that hears no reply, so one reading's fault costs only that reading.
    """
    items = document.get("readings") if isinstance(document, dict) else None
    if not (isinstance(items, list) and len(items) <= MAX_JSON_READINGS):
        _SCHEMA.load(document)  # refuses
    body = _SCHEMA.load(document | {"readings": []})
    stated = {quantity: stated_unit(body, quantity, options) for quantity in UNIT_FINDERS}
    units = {quantity: unit for quantity, unit in stated.items() if unit}
    return GatewayMessage([_sample(item) for item in items or []], units, has_default_units=True)


def _sample(item: Any) -> TagSample:
    item = item if isinstance(item, dict) else {"value": item}
    is_whole = {"tag", "time", "value"} <= item.keys() <= {"tag", "time", "value", "quality"}
    flag = "" if item.get("quality") is None else str(item["quality"])
    return TagSample(
        tag=str(item.get("tag", "")),
        value=item.get("value"),
        time=item.get("time") or "",
        flag=flag,
        is_good=None if flag else True,
        fault=None if is_whole else "malformed",
    )
