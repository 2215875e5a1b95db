"""Storing, listing and deleting a segment's readings."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

from integrity import Caution, Readings
from integrity.history import moment
from service.files.batch import RawReadings, sift
from service.files.readings import read_readings
from service.files.skips import SkippedRow
from service.files.table import FileReading
from service.operations.segments import stored_definition
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.json_readings import posted_readings
from service.schemas.segments import Definition, definition_of
from service.schemas.uploads import ReadingUpload
from service.store import readings
from service.store.readings import Period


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


def save_reading_file(
    workspace: Workspace, segment_id: str, content: bytes, upload: ReadingUpload
) -> ReadingReceipt:
    def read(highest_mpa: float) -> RawReadings:
        return read_readings(content, upload.options, highest_mpa)

    return _save(workspace, segment_id, read, upload)


def save_posted_readings(
    workspace: Workspace, segment_id: str, document: Any, upload: ReadingUpload
) -> ReadingReceipt:
    return _save(workspace, segment_id, lambda _: posted_readings(document, upload.options), upload)


def _save(
    workspace: Workspace,
    segment_id: str,
    read: Callable[[float], RawReadings],
    upload: ReadingUpload,
) -> ReadingReceipt:
    """`read` is given the highest real pressure. It runs before any lock is taken."""
    highest = stored_definition(workspace, segment_id).highest_real_pressure_mpa
    raw = read(highest)
    batch = sift(raw, highest, last_wins=upload.may_replace)
    with workspace.writing(segment_id) as (connection, segment):
        written = readings.write(connection, segment, batch, upload.may_replace)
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


def first_readings(workspace: Workspace, segment_id: str, period: Period, count: int) -> Readings:
    with workspace.reading(segment_id) as (connection, segment):
        return readings.first(connection, segment, period, count)


def history_of(
    workspace: Workspace, segment_id: str, period: Period
) -> tuple[Definition, Readings]:
    with workspace.reading(segment_id) as (connection, segment):
        return definition_of(segment.definition), readings.load(connection, segment, period)


def remove_readings(workspace: Workspace, segment_id: str, period: Period) -> int:
    if period == Period():
        raise refusal("from", "Give from, to or both, so that a slip cannot delete everything.")
    with workspace.writing(segment_id) as (connection, segment):
        return readings.delete(connection, segment, period)
