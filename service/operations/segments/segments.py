"""Registering, finding, editing and deleting segments, and giving them coupons."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import sqlalchemy as sa

from integrity import Caution
from integrity.assessment.checks import below_smys
from integrity.findings import counted
from integrity.history import moment
from integrity.strength import StrengthSummary
from kde.arrays import floats
from service.files.coupons.reader import coupon_table, coupons_in
from service.files.tables.skips import SkippedRow
from service.files.tables.table import FileReading
from service.operations.segments import edits
from service.operations.segments.definitions import (
    Document,
    IfMatch,
    change_definition,
    check_match,
    etag_of,
)
from service.operations.segments.ids import check_id
from service.operations.uploads.layouts import FileKind, open_file
from service.operations.uploads.uploads import Preview, Recorder, SentFile, UploadNumber
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.segments import Definition, definition_of
from service.schemas.uploads import CouponFileQuery, CouponUpload
from service.store.packing import pack_document
from service.store.queries import events, readings, segments, uploads
from service.store.queries.events import Event
from service.store.queries.segments import StoredSegment

_COUPONS = FileKind("coupons", CouponFileQuery(), coupon_table)


@dataclass(frozen=True)
class Segment:
    """A segment's definition as it was sent, and the extent of its readings."""

    id: str
    name: str | None
    pipe: dict[str, Any]
    defect: dict[str, Any] | None
    strength: dict[str, Any]
    tags: dict[str, Any] | None
    limits: dict[str, Any] | None
    reading_count: int
    first_reading_time: datetime | None
    last_reading_time: datetime | None
    assumptions: dict[str, Any] | None
    liquid: dict[str, Any] | None
    charpy_j: float | None
    seam_charpy_j: float | None


@dataclass(frozen=True)
class SegmentVersion:
    """A segment with the ETag of its definition, and whether it has just been created."""

    segment: Segment
    etag: str
    is_new: bool


@dataclass(frozen=True)
class CouponReceipt:
    """The coupons that are now the segment's strength."""

    stored: int
    skipped: int
    skipped_rows: list[SkippedRow]
    strength: Annotated[StrengthSummary, "The distribution fitted to them."]
    file: FileReading
    warnings: list[Caution]
    upload: UploadNumber
    dry_run: bool
    preview: Preview | None


def _described(connection: sa.Connection, segment: StoredSegment) -> Segment:
    document = segment.definition
    first, last = (t if t is None else moment(t) for t in readings.time_span(connection, segment))
    return Segment(
        id=segment.id,
        name=document.get("name"),
        pipe=document["pipe"],
        defect=document.get("defect"),
        strength=document["strength"],
        tags=document.get("tags"),
        limits=document.get("limits"),
        reading_count=segment.reading_count,
        first_reading_time=first,
        last_reading_time=last,
        assumptions=document.get("assumptions"),
        liquid=document.get("liquid"),
        charpy_j=document.get("charpy_j"),
        seam_charpy_j=document.get("seam_charpy_j"),
    )


def find_segment(workspace: Workspace, segment_id: str) -> Segment:
    """Return a segment's definition and the extent of its readings, or refuse with a 404."""
    with workspace.reading(segment_id) as (connection, segment):
        return _described(connection, segment)


def _version(
    connection: sa.Connection, segment: StoredSegment, is_new: bool = False
) -> SegmentVersion:
    return SegmentVersion(_described(connection, segment), etag_of(segment.definition), is_new)


def find_version(workspace: Workspace, segment_id: str) -> SegmentVersion:
    """Return a segment with its ETag, or refuse with a 404."""
    with workspace.reading(segment_id) as (connection, segment):
        return _version(connection, segment)


def find_field_values(workspace: Workspace, segment_id: str) -> dict[str, str]:
    """Return a segment's values as exact texts by dotted path, for `patch_segment`'s `seen`."""
    with workspace.reading(segment_id) as (_, segment):
        return edits.field_values(segment.definition)


def page_of_segments(workspace: Workspace, offset: int, limit: int) -> tuple[list[Segment], int]:
    """List a page of segments in the order of their ids, with how many there are in all."""
    with workspace.database.reading() as connection:
        found, total = segments.page(connection, offset, limit)
        return [_described(connection, segment) for segment in found], total


def segment_ids(workspace: Workspace) -> list[str]:
    """List the ids of all stored segments, in order."""
    with workspace.database.reading() as connection:
        return segments.ids(connection)


def stored_definition(workspace: Workspace, segment_id: str) -> Definition:
    """Load a segment's definition as objects: its pipe, strength, limits and the rest."""
    with workspace.reading(segment_id) as (_, segment):
        return definition_of(segment.definition)


def save_segment(
    workspace: Workspace,
    segment_id: str,
    document: Any,
    may_replace: bool = True,
    if_match: IfMatch = None,
) -> SegmentVersion:
    """Create a segment, or replace its definition."""
    check_id(segment_id, "segment_id")

    def edit(segment: StoredSegment) -> Document:
        if segment.definition and not may_replace:
            raise refusal("segment_id", "A segment with this id exists already.", status=409)
        return edits.replaced(connection, segment, document)

    with workspace.database.writing() as connection:
        segment, is_new = change_definition(
            workspace, connection, segment_id, edit, if_match=if_match, may_create=True
        )
        return _version(connection, segment, is_new)


def patch_segment(
    workspace: Workspace,
    segment_id: str,
    patch: Any,
    if_match: IfMatch = None,
    seen: Mapping[str, str] | None = None,
) -> SegmentVersion:
    """Change the fields of a segment's definition that a JSON merge patch names.

    `seen` is what `find_field_values` gave the patch's author. A patch that would overwrite a value
    changed since then is refused with a 409.
    """

    def edit(segment: StoredSegment) -> Document:
        return edits.patched(connection, segment, patch, seen)

    with workspace.database.writing() as connection:
        segment, _ = change_definition(workspace, connection, segment_id, edit, if_match=if_match)
        return _version(connection, segment)


def page_of_events(
    workspace: Workspace, segment_id: str, offset: int, limit: int
) -> tuple[list[Event], int]:
    """List a page of the changes to a segment, newest first, with their total."""
    with workspace.reading(segment_id) as (connection, segment):
        return events.page(connection, segment, offset, limit)


def remove_segment(workspace: Workspace, segment_id: str, if_match: IfMatch = None) -> None:
    """Delete a segment with all that is stored for it, such as readings and inspections."""
    with workspace.writing(segment_id) as (connection, segment):
        check_match(segment, if_match)
        segments.delete(connection, segment)


def save_coupons(
    workspace: Workspace,
    segment_id: str,
    sent: SentFile,
    upload: CouponUpload,
    if_match: IfMatch = None,
) -> CouponReceipt:
    """Read a laboratory's file and make its coupons the segment's strength, or preview it."""
    opened = open_file(
        workspace, segment_id, _COUPONS, sent.content, upload.options, upload.delivery
    )
    coupons = coupons_in(opened.table, opened.options)
    is_dry, number = upload.delivery.dry_run, None
    recorder = Recorder("coupons", sent, opened.delivery, coupons.file)
    writes = workspace.is_rehearsal or not is_dry
    with (workspace.writing if writes else workspace.reading)(segment_id) as (connection, segment):
        check_match(segment, if_match)
        opened.remember(connection, segment)
        earlier = segment.definition["strength"]
        earlier_law = earlier.get("law") if earlier.get("samples") else None
        law = upload.law or earlier_law or "gram_charlier"
        document = segment.definition | {"strength": {"samples": coupons.samples_mpa, "law": law}}
        definition = definition_of(document)
        strength = definition.strength
        if writes and document == segment.definition:
            number = recorder.earlier(connection, segment)
        if writes and not number:
            change_definition(
                workspace, connection, segment_id, lambda _: document, is_recorded=False
            )
            number = uploads.next_number(connection, segment)
            # The pipe tells whether the replaced strength was only assumed from its grade.
            undo = pack_document(
                {"replaced": earlier, "written": document["strength"], "pipe": document["pipe"]}
            )
            record = recorder.upload(number, len(coupons.samples_mpa))
            uploads.add(connection, segment, record, recorder.packed, undo)
            message = f"Stored {counted(len(coupons.samples_mpa), 'coupon')} as its strength."
            workspace.record(connection, segment, "coupons_stored", message, upload=number)
    return CouponReceipt(
        stored=len(coupons.samples_mpa),
        skipped=coupons.skips.count,
        skipped_rows=coupons.skips.listed,
        strength=strength.summary(),
        file=coupons.file,
        warnings=opened.notes
        + coupons.warnings
        + below_smys(strength, definition.pipe)
        + strength.warnings(),
        upload=None if is_dry else number,
        dry_run=is_dry,
        preview=Preview.of({"yield_mpa": floats(coupons.samples_mpa)}, opened.table)
        if is_dry
        else None,
    )
