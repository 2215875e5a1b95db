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
from service.files.measurements import FoundSize, read_measurements
from service.files.tables.table import FileReading
from service.operations.fieldwork.reviews import named_rows, rating_of
from service.operations.fieldwork.schemas.measurements import MeasurementUpload
from service.operations.workspace import Workspace
from service.problems import RefusalError, refusal
from service.store.queries import inspections
from service.store.queries.row_notes import measurements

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
    made = checked_measurements(workspace, segment_id, day, sizes, upload)
    rows = [each.row for each in made]
    with workspace.writing(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        before = measurements.listed(connection, segment, day)
        if upload.replace:
            measurements.delete(connection, segment, day)
        measurements.put(connection, segment, made)
        workspace.record(
            connection,
            segment,
            "measured",
            f"Stored field measurements for {named_rows(rows)} of the inspection of {day}.",
            measurements=made,
            replaced=[each for each in before if upload.replace or each.row in rows],
        )
        return MeasurementList(measurements.listed(connection, segment, day))


def checked_measurements(
    workspace: Workspace,
    segment_id: str,
    day: datetime.date,
    sizes: Sequence[FoundSize],
    upload: MeasurementUpload,
) -> list[Measurement]:
    """Tie measured sizes to the rows of an inspection, without storing them.

    Refuse them all if any does not fit the listing.
    """
    listed = rating_of(workspace, segment_id, day).rows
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
    with workspace.reading(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        return MeasurementList(measurements.listed(connection, segment, day))


def remove_measurements(
    workspace: Workspace, segment_id: str, day: datetime.date, row: int | None = None
) -> None:
    """Delete the field measurement of one row, or all those of the inspection."""
    with workspace.writing(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        gone = [m for m in measurements.listed(connection, segment, day) if row in (None, m.row)]
        if row is not None and not gone:
            raise RefusalError(404, f"Row {row} of the inspection of {day} has no measurement.")
        if rows := [each.row for each in gone]:
            measurements.delete(connection, segment, day, rows)
            message = f"Deleted the measurements of {named_rows(rows)} of the inspection of {day}."
            workspace.record(connection, segment, "measurements_deleted", message, replaced=gone)


def validate_tool(workspace: Workspace, segment_id: str, day: datetime.date) -> ToolValidation:
    """Judge an inspection tool's stated accuracy against the field measurements of its run."""
    sizes = rating_of(workspace, segment_id, day).rows.sizes
    learned = sizes.calibration
    return ToolValidation(
        **vars(sizes.validation),
        date=day,
        trust=learned.trust if learned else 0,
        learned_bias_of_wall=learned.bias if learned else None,
        warnings=sizes.warnings(),
    )
