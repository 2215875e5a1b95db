"""Storing, listing and deleting a segment's readings."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Readings
from integrity.findings import counted
from integrity.history import Period, moment
from service.files.readings.batch import RawReadings, ReadingBatch, sift
from service.files.readings.reader import reading_table, readings_in
from service.files.tables.skips import SkippedRow
from service.files.tables.table import FileReading
from service.operations.readings.dropped import note_dropped
from service.operations.readings.schemas import posted_readings
from service.operations.segments.segments import stored_definition
from service.operations.uploads.layouts import FileKind, OpenedFile, open_file
from service.operations.uploads.uploads import Preview, Recorder, SentFile, UploadNumber
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.segments import Definition, definition_of
from service.schemas.uploads import ReadingFileQuery, ReadingUpload
from service.store.queries import readings, tags, uploads
from service.store.queries.readings import ReadingChange
from service.store.queries.segments import StoredSegment
from service.store.queries.uploads import ReadingUndo

_READINGS = FileKind("readings", ReadingFileQuery(), reading_table)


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
    upload: UploadNumber
    dry_run: bool
    preview: Preview | None


def save_reading_file(
    workspace: Workspace, segment_id: str, sent: SentFile, upload: ReadingUpload
) -> ReadingReceipt:
    """Read a historian's export and store its readings in a segment, or preview them.

    The file is recorded as an upload, which can be undone.
    """
    highest = stored_definition(workspace, segment_id).highest_real_pressure_mpa
    opened = open_file(
        workspace, segment_id, _READINGS, sent.content, upload.options, upload.delivery
    )
    raw = readings_in(opened.table, opened.options, highest)
    raw.warnings.extend(opened.notes)
    if not upload.delivery.dry_run:
        opened.table.columns.clear()  # only a preview needs their text
    batch = sift(raw, highest, last_wins=upload.may_replace)
    assert raw.file is not None
    recorder = (
        None if upload.delivery.dry_run else Recorder("readings", sent, opened.delivery, raw.file)
    )
    return _save(workspace, segment_id, raw, batch, upload, recorder, opened)


def save_posted_readings(
    workspace: Workspace, segment_id: str, document: Any, upload: ReadingUpload
) -> ReadingReceipt:
    """Check readings posted as JSON and store them in a segment, or preview them."""
    highest = stored_definition(workspace, segment_id).highest_real_pressure_mpa
    raw = posted_readings(document, upload.options)
    return _save(workspace, segment_id, raw, sift(raw, highest, upload.may_replace), upload, None)


def _save(
    workspace: Workspace,
    segment_id: str,
    raw: RawReadings,
    batch: ReadingBatch,
    upload: ReadingUpload,
    recorder: Recorder | None,
    opened: OpenedFile | None = None,
) -> ReadingReceipt:
    is_dry, number, found = upload.delivery.dry_run, None, batch.readings
    with (workspace.reading if is_dry else workspace.writing)(segment_id) as (connection, segment):
        change = readings.plan(connection, segment, batch, upload.may_replace)
        if opened:
            opened.remember(connection, segment)
        if not is_dry:
            number = apply_change(connection, segment, change, recorder)
            if not opened:
                note_dropped(connection, segment, raw.skips.reasons)
            # Routine posts would bury every other event.
            if len(change.replaced) or (recorder and len(change.written)):
                message = (
                    f"Stored {counted(len(change.written), 'reading')}, {len(change.replaced):,} "
                    "in place of others."
                )
                workspace.record(
                    connection,
                    segment,
                    "readings_stored",
                    message,
                    upload=number,
                    replaced_count=len(change.replaced),
                )
    columns = {
        "time": found.time_us,
        "pressure_mpa": found.pressure_mpa,
        "temperature_c": found.temperature_c,
    }
    return ReadingReceipt(
        stored=len(change.written),
        replaced=len(change.replaced),
        duplicates=change.duplicates + batch.repeats,
        skipped=raw.skips.count,
        skipped_by_reason=raw.skips.reasons,
        skipped_rows=raw.skips.listed,
        first_reading_time=moment(found.time_us[0]) if len(found) else None,
        last_reading_time=moment(found.time_us[-1]) if len(found) else None,
        file=raw.file,
        warnings=raw.warnings,
        upload=number,
        dry_run=is_dry,
        preview=Preview.of(columns, opened.table if opened else None) if is_dry else None,
    )


def apply_change(
    connection: sa.Connection,
    segment: StoredSegment,
    change: ReadingChange,
    recorder: Recorder | None = None,
) -> int | None:
    """Write a planned change of readings, and return the upload's number if it is a file's.

    Sending a file again makes no new upload.
    """
    if recorder and not len(change.written) and (number := recorder.earlier(connection, segment)):
        return number
    number = uploads.next_number(connection, segment) if recorder else None
    sent_times = np.union1d(change.known_times, change.written.time_us)
    uploads.note_rewrites(connection, segment, sent_times, number)
    readings.exchange(connection, segment, change.replaced.time_us, change.written)
    if recorder and number:
        times = change.written.time_us
        undo = ReadingUndo(times, change.replaced).packed()
        uploads.add(
            connection, segment, recorder.upload(number, times.size), recorder.packed, undo, times
        )
    return number


def first_readings(workspace: Workspace, segment_id: str, period: Period, count: int) -> Readings:
    """Load the earliest `count` of a segment's readings in a period."""
    with workspace.reading(segment_id) as (connection, segment):
        return readings.first(connection, segment, period, count)


def history_of(
    workspace: Workspace, segment_id: str, period: Period
) -> tuple[Definition, Readings]:
    """Load a segment's definition, and all its readings in a period."""
    with workspace.reading(segment_id) as (connection, segment):
        return definition_of(segment.definition), readings.load(connection, segment, period)


def remove_readings(workspace: Workspace, segment_id: str, period: Period) -> int:
    """Delete a segment's readings in a period, and return their count.

    A period with neither end is refused, so that a slip cannot delete everything.
    """
    if period == Period():
        raise refusal("from", "Give from, to or both, so that a slip cannot delete everything.")
    with workspace.writing(segment_id) as (connection, segment):
        tags.delete_temperatures(connection, segment, period)
        if count := readings.delete(connection, segment, period):
            message = f"Deleted {counted(count, 'reading')}."
            workspace.record(connection, segment, "readings_deleted", message)
        return count
