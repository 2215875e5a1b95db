"""A segment's readings."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import numpy as np
from flask import Response, request
from flask_smorest import Blueprint

from integrity import Caution
from service.api import paging
from service.api.routing import json_body, json_content, operation
from service.api.segments import SEGMENT, stored_definition
from service.files.batch import RawReadings, sift
from service.files.readings import ReadingOptions, read_readings
from service.files.skips import SkippedRow
from service.files.table import FileReading
from service.files.times import iso, moment
from service.operations.workspace import state
from service.problems import refusal
from service.schemas import fields as f
from service.schemas import uploads
from service.schemas.json_readings import ReadingsRequest, posted_readings
from service.schemas.times import PeriodSchema
from service.store import readings, segments
from service.store.readings import Period

blueprint = Blueprint("Readings", __name__, description="A segment's pressures and temperatures.")
READINGS = f"{SEGMENT}/readings"


@dataclass(frozen=True)
class ReadingReceipt:
    """What became of a batch: every row is stored, a duplicate, or skipped."""

    stored: int
    replaced: Annotated[int, "Of those stored, the ones that changed an earlier reading."]
    duplicates: int
    skipped: int
    skipped_by_reason: dict[str, int]
    skipped_rows: Annotated[list[SkippedRow], "The first 100 for each reason."]
    first_reading_time: datetime | None
    last_reading_time: datetime | None
    file: FileReading | None
    warnings: list[Caution]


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
    next: paging.NextPage


@dataclass(frozen=True)
class Deleted:
    """How many readings were removed."""

    deleted: int


class WriteQuery(uploads.ReadingFileQuery):
    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), "error")


class PageQuery(PeriodSchema, paging.TablePageQuery):
    pass


def save_readings(
    segment_id: str, read: Callable[[float], RawReadings], on_conflict: str
) -> ReadingReceipt:
    """`read` is given the highest real pressure. It runs before any lock is taken."""
    database, replace = state().database, on_conflict == "replace"
    highest = stored_definition(segment_id).highest_real_pressure_mpa
    raw = read(highest)
    batch = sift(raw, highest, last_wins=replace)
    with database.writing() as connection:
        segment = segments.find(connection, segment_id, lock=True)
        written = readings.write(connection, segment, batch, replace)
    times = batch.readings.time_us
    return ReadingReceipt(
        stored=written.new + written.replaced,
        replaced=written.replaced,
        duplicates=written.duplicates + batch.repeats,
        skipped=raw.skips.count,
        skipped_by_reason=raw.skips.reasons,
        skipped_rows=raw.skips.listed,
        first_reading_time=moment(times[0]) if times.size else None,
        last_reading_time=moment(times[-1]) if times.size else None,
        file=raw.file,
        warnings=raw.warnings,
    )


def save_reading_file(
    segment_id: str, content: bytes, on_conflict: str, **options: Any
) -> ReadingReceipt:
    how = ReadingOptions(**options)
    return save_readings(segment_id, lambda top: read_readings(content, how, top), on_conflict)


@operation(
    blueprint,
    f"POST {READINGS}",
    query=WriteQuery,
    body=json_content(ReadingsRequest, "readings") | uploads.FILE_CONTENT,
)
def post_readings(segment_id: str, on_conflict: str, **options: Any) -> ReadingReceipt:
    """Store readings from JSON or from a file

    The batch is stored whole or not at all, and sending it again is harmless.
    """
    if not request.is_json:
        return save_reading_file(segment_id, uploads.uploaded_file(), on_conflict, **options)
    document, how = json_body(), ReadingOptions(**options)
    return save_readings(segment_id, lambda _: posted_readings(document, how), on_conflict)


@operation(blueprint, f"GET {READINGS}", query=PageQuery, reply=ReadingPage, media=(paging.CSV,))
def list_readings(
    segment_id: str, period: Period, limit: int | None = None, format: str | None = None
) -> ReadingPage | Response:
    """List readings"""
    limit, is_csv = paging.page_form(limit, format)
    with state().database.reading() as connection:
        found = readings.first(connection, segments.find(connection, segment_id), period, limit + 1)
    more = paging.next_page(**{"from": iso(found.time_us[limit])}) if len(found) > limit else None
    found = found[:limit]
    pressures, temperatures = found.pressure_mpa.tolist(), found.temperature_c.tolist()
    if not is_csv:
        return ReadingPage(
            list(map(Reading, map(moment, found.time_us), pressures, temperatures)), more
        )
    stamps = found.time_us.astype("datetime64[us]")
    times = np.datetime_as_string(stamps, "us" if (found.time_us % 1e6).any() else "s", "UTC")
    columns = {"time": times.tolist(), "pressure_mpa": pressures, "temperature_c": temperatures}
    return paging.csv_response(columns, "readings", more)


@operation(blueprint, f"DELETE {READINGS}", query=PeriodSchema)
def delete_readings(segment_id: str, period: Period) -> Deleted:
    """Delete the readings of a period"""
    if period == Period():
        raise refusal("from", "Give from, to or both, so that a slip cannot delete everything.")
    with state().database.writing() as connection:
        segment = segments.find(connection, segment_id, lock=True)
        return Deleted(readings.delete(connection, segment, period))
