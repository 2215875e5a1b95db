"""Storing, listing and deleting field measurements, and what they say of the tool."""

import datetime
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated

import numpy as np

from integrity import Caution
from integrity.inspection.sizing.measurements import Measurement, Validation
from integrity.register.indications.indications import Indications
from integrity.register.indications.places import known
from integrity.register.record.measurements import PlacedMeasurement
from service.files.measurements import FoundSize, read_measurements
from service.files.tables.table import FileReading
from service.operations.fieldwork.rows import FieldBook, named_rows, reading_book, writing_book
from service.operations.fieldwork.schemas.measurements import MeasurementUpload
from service.operations.workspace import Workspace
from service.problems import RefusalError, refusal
from service.store.queries.field_records import measurements

_NEAR_M, _SAME_M = 0.05, 0.002


@dataclass(frozen=True)
class MeasurementList:
    """All the field measurements stored for an inspection, in the order of their rows."""

    measurements: list[Measurement]
    warnings: list[Caution] = field(default_factory=list)
    file: Annotated[FileReading | None, "How the file was read, where one was sent."] = None


@dataclass(frozen=True)
class ToolValidation(Validation):
    """Whether the digs bear out the tool's stated accuracy, and what was learned from them."""

    date: datetime.date
    trust: Annotated[float, "How far the learned accuracy has replaced the stated one, up to 1."]
    learned_bias_of_wall: Annotated[
        float | None, "Over the whole run, allowing for digs having gone to the deepest calls."
    ]
    warnings: list[Caution]
    method: str = "agresti_coull"


def save_measurement_file(
    workspace: Workspace,
    segment_id: str,
    day: datetime.date,
    content: bytes,
    upload: MeasurementUpload,
) -> MeasurementList:
    """Read field measurements from a file and store them, as `save_measurements` does."""
    read = read_measurements(content, upload.options)
    stored = save_measurements(workspace, segment_id, day, read.sizes, upload)
    return MeasurementList(stored.measurements, read.warnings, read.file)


def save_measurements(
    workspace: Workspace,
    segment_id: str,
    day: datetime.date,
    sizes: Sequence[FoundSize],
    upload: MeasurementUpload,
) -> MeasurementList:
    """Store field measurements for an inspection, and return all that it then has.

    All are stored, or none. Each replaces the earlier one of its row, and `upload.replace` deletes
    the other rows' too.
    """
    with writing_book(workspace, segment_id, day) as book:
        made = _checked(book.rating_of(day).rows, sizes, upload)
        before = {each.measurement.row: each for each in _placed(book, day)}
        dropped = sorted(before.keys() - {each.row for each in made}) if upload.replace else []
        new = [each for each in made if not _repeats(each, before.get(each.row))]
        rows = [each.row for each in new]
        if touched := rows + dropped:
            report_at = book.survey.record.whereabouts.report_at
            measurements.exchange(
                book.connection,
                book.segment,
                book.lying_on(book.records.measurements, day, touched),
                [(report_at(day, each.row), each) for each in new],
            )
            done = [f"Stored field measurements for {named_rows(rows)}"] if rows else []
            done += [f"Deleted the measurements of {named_rows(dropped)}"] if dropped else []
            workspace.record(
                book.connection,
                book.segment,
                "measured",
                " ".join(f"{each} of the inspection of {day}." for each in done),
                measurements=new,
                replaced=[before[row].measurement for row in touched if row in before],
                deleted_rows=dropped,
            )
    kept = {row: each.measurement for row, each in before.items() if not upload.replace}
    after = kept | {each.row: each for each in made}
    return MeasurementList([after[row] for row in sorted(after)])


def _placed(book: FieldBook, day: datetime.date) -> list[PlacedMeasurement]:
    book.rating_of(day)
    placed = book.survey.record.measurements
    return [each for each in placed if each.measurement.inspection_date == day]


def _repeats(made: Measurement, before: PlacedMeasurement | None) -> bool:
    return bool(before and before.is_same_call and before.measurement == made)


def _checked(
    listed: Indications, sizes: Sequence[FoundSize], upload: MeasurementUpload
) -> list[Measurement]:
    """Tie measured sizes to the rows of an inspection, refusing all if any does not fit."""
    day = listed.day
    indices = {row: index for index, row in enumerate(listed.table.row.tolist())}
    rows = [_row_at(listed, size) if size.row is None else size.row for size in sizes]
    if unknown := [row for row in rows if row not in indices]:
        raise _refused(f"The inspection of {day} has no anomaly in {named_rows(unknown)}.")
    if repeated := [row for row, count in Counter(rows).items() if count > 1]:
        raise _refused(f"There is more than one depth for {named_rows(repeated)}.")
    made = [
        Measurement(
            inspection_date=day,
            row=row,
            depth_of_wall=size.depth_of_wall
            if size.depth_of_wall is not None
            else float((size.depth_mm or 0) / listed.walls_mm[indices[row]]),
            length_mm=size.length_mm,
            std_of_wall=upload.std_of_wall if size.std_of_wall is None else size.std_of_wall,
            note=size.note,
            distance_m=known(listed.table.distance_m[indices[row]]),
            depth_mm=size.depth_mm if size.depth_of_wall is None else None,
        )
        for row, size in zip(rows, sizes, strict=True)
    ]
    if outside := [each.row for each in made if not 0 <= each.depth_of_wall <= 1]:
        raise _refused(f"The depth is outside the wall in {named_rows(outside)}. Check its unit.")
    return made


def _refused(message: str) -> RefusalError:
    return refusal("measurements", f"{message} Nothing was stored.")


def _row_at(listed: Indications, size: FoundSize) -> int:
    """Find the one row at a size's distance, within 2 mm or else 5 cm, or refuse."""
    gaps = np.abs(listed.table.distance_m - (size.distance_m or 0))
    for reach in (_SAME_M, _NEAR_M):
        if (near := np.flatnonzero(gaps <= reach)).size == 1:
            return int(listed.table.row[near[0]])
    count = "Several anomalies are" if near.size else "No anomaly is"
    raise _refused(f"{count} listed at {size.distance_m:,.3f} m. Name each by its row.")


def list_measurements(workspace: Workspace, segment_id: str, day: datetime.date) -> MeasurementList:
    """List an inspection's field measurements, or refuse with 404 if it does not exist."""
    with reading_book(workspace, segment_id, day) as book:
        return MeasurementList([each.measurement for each in _placed(book, day)])


def remove_measurements(
    workspace: Workspace, segment_id: str, day: datetime.date, row: int | None = None
) -> None:
    """Delete the field measurement of one row, or all those of the inspection."""
    with writing_book(workspace, segment_id, day) as book:
        placed = (each.measurement for each in _placed(book, day))
        gone = [each for each in placed if row in (None, each.row)]
        if row is not None and not gone:
            raise RefusalError(404, f"Row {row} of the inspection of {day} has no measurement.")
        if rows := [each.row for each in gone]:
            connection, segment = book.connection, book.segment
            pinned = book.lying_on(book.records.measurements, day, rows)
            measurements.exchange(connection, segment, pinned)
            message = f"Deleted the measurements of {named_rows(rows)} of the inspection of {day}."
            workspace.record(connection, segment, "measurements_deleted", message, replaced=gone)


def validate_tool(workspace: Workspace, segment_id: str, day: datetime.date) -> ToolValidation:
    """Judge an inspection tool's stated accuracy against the field measurements of its run."""
    with reading_book(workspace, segment_id, day) as book:
        sizes = book.rating_of(day).rows.sizes
    learned = sizes.calibration
    return ToolValidation(
        **vars(sizes.validation),
        date=day,
        trust=learned.trust if learned else 0,
        learned_bias_of_wall=learned.bias if learned else None,
        warnings=sizes.warnings(),
    )
