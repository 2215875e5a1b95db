"""Storing, listing and deleting a segment's in-line inspections."""

import datetime
from dataclasses import dataclass, field, replace
from typing import Annotated

from integrity import Caution, Pipe
from integrity.findings import counted
from service.files.listings.reader import ListingFile, listing_in, listing_table
from service.files.tables.skips import SkippedRow
from service.files.tables.table import FileReading, Table
from service.operations.dates import future_warning, is_in_future
from service.operations.inspections.schemas import ListingFileQuery, ListingUpload
from service.operations.pins import pin_loose_records
from service.operations.segments.segments import stored_definition
from service.operations.uploads.layouts import FileKind, open_file
from service.operations.uploads.uploads import Preview, Recorder, SentFile, UploadNumber
from service.operations.workspace import Workspace
from service.store.packing import pack_document
from service.store.queries import inspections, uploads
from service.store.run_documents import document_of
from service.store.typed import typed

_LISTING = FileKind("inspection", ListingFileQuery(), listing_table)


@dataclass(frozen=True)
class Inspection:
    """The receipt for an inspection's listing: what was read, what was skipped, and how."""

    date: datetime.date
    defect_count: int
    other_features: Annotated[dict[str, int], "The remaining rows, counted by kind."]
    skipped: Annotated[int, "Metal-loss rows with no usable size."]
    skipped_rows: list[SkippedRow]
    file: FileReading
    warnings: list[Caution]
    upload: UploadNumber
    dry_run: bool
    preview: Preview | None
    checks: Annotated[list[Caution], "Where the file bears out the way it was read."] = field(
        default_factory=list
    )


def save_inspection(
    workspace: Workspace, segment_id: str, day: datetime.date, sent: SentFile, upload: ListingUpload
) -> tuple[Inspection, bool]:
    """Read a vendor's listing and store it as the inspection of `day`, replacing any other.

    Return the receipt, and whether an inspection was made where there was none. A dry run stores no
    inspection, and nor does the same upload sent again.
    """
    pipe = stored_definition(workspace, segment_id).pipe
    opened = open_file(
        workspace, segment_id, _LISTING, sent.content, upload.options, upload.delivery
    )
    read = listing_in(opened.table, opened.options, pipe)
    is_dry = upload.delivery.dry_run
    receipt = Inspection(
        date=day,
        defect_count=len(read.features),
        other_features=read.other_kinds,
        skipped=read.skips.count,
        skipped_rows=read.skips.listed,
        file=read.file,
        warnings=read.warnings,
        upload=None,
        dry_run=is_dry,
        preview=_preview(read, opened.table, pipe) if is_dry else None,
        checks=opened.table.checks,
    )
    recorder = Recorder("inspection", sent, opened.delivery, read.file)
    document = document_of(read.features, receipt)
    receipt = replace(receipt, warnings=opened.notes + receipt.warnings)
    writes = workspace.is_rehearsal or not is_dry
    with (workspace.writing if writes else workspace.reading)(segment_id) as (connection, segment):
        opened.remember(connection, segment)
        replaced = inspections.export(connection, segment, day)
        if replaced and (number := replaced["receipt"]["upload"]) and not is_dry:
            is_same = replaced["receipt"] == document["receipt"] | {"upload": number}
            is_same &= replaced["details"] == document["details"]
            if is_same and recorder.earlier(connection, segment) == number:
                return _with_date_checked(replace(receipt, upload=number)), False
        if writes:
            number = document["receipt"]["upload"] = uploads.next_number(connection, segment)
            inspections.put(connection, segment, day, document)
            pin_loose_records(connection, segment)
            record = recorder.upload(number, receipt.defect_count, day)
            uploads.add(connection, segment, record, recorder.packed, pack_document(replaced))
            receipt = replace(receipt, upload=None if is_dry else number)
            message = (
                f"{'Replaced' if replaced else 'Stored'} the inspection of {day}, with "
                f"{counted(receipt.defect_count, 'defect')}."
            )
            details = {"inspection_date": day, "upload": number, "is_replacement": bool(replaced)}
            workspace.record(connection, segment, "inspection_stored", message, **details)
    if replaced:
        count = counted(replaced["receipt"]["defect_count"], "defect")
        message = (
            f"This replaces the inspection of {day}, which had {count}. Undoing the upload "
            "restores it."
        )
        receipt = replace(
            receipt, warnings=[Caution("inspection_replaced", message), *receipt.warnings]
        )
    return _with_date_checked(receipt), not (replaced or is_dry)


def _with_date_checked(receipt: Inspection) -> Inspection:
    if not is_in_future(receipt.date):
        return receipt
    return replace(receipt, warnings=[future_warning(receipt.date), *receipt.warnings])


def _preview(read: ListingFile, table: Table, pipe: Pipe) -> Preview:
    run = read.features
    walls = run.listing.walls(pipe)
    return Preview.of(
        {
            "row": run.row,
            "distance_m": run.distance_m,
            "depth_of_wall": run.listing.depths(pipe) / walls,
            "length_mm": run.listing.length_mm,
            "wall_thickness_mm": walls,
            "smys_mpa": run.listing.smys_mpa,
            "clock_deg": run.details.clock_deg,
        },
        table,
        read.kinds.described(),
    )


def list_inspections(workspace: Workspace, segment_id: str) -> list[Inspection]:
    """List the receipts of a segment's inspections, the latest first."""
    with workspace.reading(segment_id) as (connection, segment):
        return [
            _with_date_checked(typed(Inspection, each))
            for each in inspections.receipts(connection, segment)
        ]


def find_inspection(workspace: Workspace, segment_id: str, day: datetime.date) -> Inspection:
    """Fetch the receipt of the inspection of `day`, or refuse with 404."""
    with workspace.reading(segment_id) as (connection, segment):
        return _with_date_checked(typed(Inspection, inspections.receipt(connection, segment, day)))


def remove_inspection(workspace: Workspace, segment_id: str, day: datetime.date) -> None:
    """Delete an inspection, but no record that was made on it, or refuse with 404."""
    with workspace.writing(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        inspections.delete(connection, segment, day)
        message = f"Deleted the inspection of {day}."
        workspace.record(connection, segment, "inspection_deleted", message, inspection_date=day)
