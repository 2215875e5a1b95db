"""A segment's readings."""

from dataclasses import dataclass
from datetime import datetime

import numpy as np
from flask import Response, request
from flask_smorest import Blueprint

from integrity.findings import require
from integrity.history import Period, iso, moment
from service.api import paging
from service.api.routing import FILE_CONTENT, json_content, route
from service.api.segments import SEGMENT
from service.display import SYSTEMS
from service.http.bodies import json_body, uploaded_file
from service.http.context import workspace
from service.operations.readings import readings
from service.operations.readings.readings import ReadingReceipt
from service.operations.readings.schemas import ReadingsRequest
from service.schemas.paging import NextPage, TablePageQuery
from service.schemas.paging import units as unit_choice
from service.schemas.times import PeriodSchema
from service.schemas.uploads import ReadingQuery, ReadingUpload

blueprint = Blueprint("Readings", __name__, description="A segment's pressures and temperatures.")
READINGS = f"{SEGMENT}/readings"


@dataclass(frozen=True)
class Reading:
    """A stored reading."""

    time: datetime
    pressure_mpa: float
    temperature_c: float | None


@dataclass(frozen=True)
class ReadingPage:
    """Readings in time order."""

    readings: list[Reading]
    next: NextPage


@dataclass(frozen=True)
class Deleted:
    """How many readings were removed."""

    deleted: int


class PageQuery(PeriodSchema, TablePageQuery):
    """The query parameters for a list of readings: period, page size, format and units."""

    units = unit_choice()


@route(
    blueprint,
    f"POST {READINGS}",
    query=ReadingQuery,
    body=json_content(ReadingsRequest, "readings") | FILE_CONTENT,
)
def post_readings(segment_id: str, query: ReadingUpload) -> ReadingReceipt:
    """Store readings from JSON or from a file

    The batch is stored whole or not at all, and sending it again is harmless.
    """
    if request.is_json:
        return readings.save_posted_readings(workspace(), segment_id, json_body(), query)
    return readings.save_reading_file(workspace(), segment_id, uploaded_file(), query)


@route(blueprint, f"GET {READINGS}", query=PageQuery, reply=ReadingPage, media=(paging.CSV,))
def list_readings(
    segment_id: str,
    period: Period,
    limit: int | None = None,
    format: str | None = None,
    units: str = "si",
) -> ReadingPage | Response:
    """List readings"""
    limit, is_csv = paging.page_form(limit, format)
    found = readings.first_readings(workspace(), segment_id, period, limit + 1)
    more = paging.next_page(**{"from": iso(found.time_us[limit])}) if len(found) > limit else None
    found = found[:limit]
    pressures, temperatures = found.pressure_mpa.tolist(), found.temperature_c.tolist()
    if not is_csv:
        require(
            units == "si", "units", "JSON keeps the units that its fields name. Ask for a file."
        )
        return ReadingPage(
            list(map(Reading, map(moment, found.time_us), pressures, temperatures)), more
        )
    stamps = found.time_us.astype("datetime64[us]")
    times = np.datetime_as_string(stamps, "us" if (found.time_us % 1e6).any() else "s", "UTC")
    columns = {"time": times.tolist(), "pressure_mpa": pressures, "temperature_c": temperatures}
    return paging.csv_response(SYSTEMS[units].columns(columns), "readings", more)


@route(blueprint, f"DELETE {READINGS}", query=PeriodSchema, has_dry_run=True)
def delete_readings(segment_id: str, period: Period) -> Deleted:
    """Delete the readings of a period"""
    return Deleted(readings.remove_readings(workspace(), segment_id, period))
