"""Registering, finding and deleting segments, and giving them coupons."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import sqlalchemy as sa

from integrity import Caution
from integrity.assessment.checks import below_smys
from integrity.findings import counted, require
from integrity.history import moment
from integrity.strength import StrengthSummary
from kde.arrays import floats
from service.files.coupons.reader import coupon_table, coupons_in
from service.files.gateways.samples import UNIT_FINDERS, is_same_unit
from service.files.tables.skips import SkippedRow
from service.files.tables.table import FileReading
from service.operations.segments.criteria import criteria_named
from service.operations.segments.ids import check_id
from service.operations.uploads.layouts import FileKind, open_file
from service.operations.uploads.uploads import Preview, Recorder, SentFile, UploadNumber
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.sections import with_strength
from service.schemas.segments import Definition, definition_of
from service.schemas.uploads import CouponFileQuery, CouponUpload
from service.store.packing import pack_document
from service.store.queries import events, readings, segments, tags, uploads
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
    workspace: Workspace, segment_id: str, document: Any, may_replace: bool = True
) -> tuple[Segment, bool]:
    """Create a segment or replace its definition, and return it with whether it is new."""
    check_id(segment_id, "segment_id")
    document = with_strength(document)
    definition = definition_of(document)
    with workspace.database.writing() as connection:
        if named := definition.assumptions.criteria_id:
            criteria_named(connection, named, "assumptions.criteria")
        before = segments.put(connection, segment_id, document)
        is_new = before is None
        _check_shared_tags(connection, definition.tags or {})
        if not (is_new or may_replace):
            raise refusal("segment_id", "A segment with this id exists already.", status=409)
        segment = segments.find(connection, segment_id)
        if before is None:
            workspace.record(
                connection, segment, "segment_created", "Created it.", written=document
            )
        elif changed := [key for key in before | document if before.get(key) != document.get(key)]:
            workspace.record(
                connection,
                segment,
                "segment_changed",
                f"Changed its {', '.join(changed)}.",
                written={key: document.get(key) for key in changed},
                replaced={key: before.get(key) for key in changed},
            )
        return _described(connection, segment), is_new


def _check_shared_tags(connection: sa.Connection, named: dict[str, Any]) -> None:
    """Refuse a tag that another segment has for another quantity, or in another unit."""
    own = {named[quantity].strip(): quantity for quantity in UNIT_FINDERS if quantity in named}
    for tag, quantity, other, unit in tags.routes(connection, list(own)) if own else []:
        message = f"Segment {other!r} has this tag for its {quantity}."
        require(own[tag] == quantity, f"tags.{own[tag]}", message)
        ours, theirs = named.get(f"{quantity}_unit"), unit and UNIT_FINDERS[quantity](unit)
        is_same = not (ours and theirs) or is_same_unit(ours, theirs)
        message = f"Segment {other!r} has this tag in {unit}. Take the unit off that one first."
        require(is_same, f"tags.{quantity}_unit", message)


def page_of_events(
    workspace: Workspace, segment_id: str, offset: int, limit: int
) -> tuple[list[Event], int]:
    """List a page of the changes to a segment, newest first, with their total."""
    with workspace.reading(segment_id) as (connection, segment):
        return events.page(connection, segment, offset, limit)


def remove_segment(workspace: Workspace, segment_id: str) -> None:
    """Delete a segment with all that is stored for it, such as readings and inspections."""
    with workspace.writing(segment_id) as (connection, segment):
        segments.delete(connection, segment)


def save_coupons(
    workspace: Workspace, segment_id: str, sent: SentFile, upload: CouponUpload
) -> CouponReceipt:
    """Read a laboratory's file and make its coupons the segment's strength, or preview it."""
    opened = open_file(
        workspace, segment_id, _COUPONS, sent.content, upload.options, upload.delivery
    )
    coupons = coupons_in(opened.table, opened.options)
    is_dry, number = upload.delivery.dry_run, None
    recorder = Recorder("coupons", sent, opened.delivery, coupons.file)
    with (workspace.reading if is_dry else workspace.writing)(segment_id) as (connection, segment):
        opened.remember(connection, segment)
        earlier = segment.definition["strength"]
        earlier_law = earlier.get("law") if earlier.get("samples") else None
        law = upload.law or earlier_law or "gram_charlier"
        document = segment.definition | {"strength": {"samples": coupons.samples_mpa, "law": law}}
        definition = definition_of(document)
        strength = definition.strength
        if not is_dry and document == segment.definition:
            number = recorder.earlier(connection, segment)
        if not (is_dry or number):
            segments.put(connection, segment_id, document)
            number = uploads.next_number(connection, segment)
            undo = pack_document({"replaced": earlier, "written": document["strength"]})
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
        upload=number,
        dry_run=is_dry,
        preview=Preview.of({"yield_mpa": floats(coupons.samples_mpa)}, opened.table)
        if is_dry
        else None,
    )
