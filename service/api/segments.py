"""Segments: a pipe, its steel and optionally its worst defect, registered once."""

import re
from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, Any

import sqlalchemy as sa
from flask import Response
from flask_smorest import Blueprint

from integrity import Caution, Defect, Pipe, Strength
from integrity.assessment.stress import highest_real_pressure
from integrity.strength import StrengthLaw, StrengthSummary
from service.api import paging
from service.api.routing import json_body, json_content, json_response, operation
from service.files.coupons import CouponOptions, read_coupons
from service.files.skips import SkippedRow
from service.files.table import FileReading
from service.files.times import moment
from service.operations.workspace import state
from service.problems import refusal
from service.schemas import fields as f
from service.schemas import objects, uploads
from service.store import readings, segments
from service.store.segments import StoredSegment

blueprint = Blueprint("Segments", __name__, description="Stretches of pipe that the service keeps.")
SEGMENT = "/v1/segments/<segment_id>"


@dataclass(frozen=True)
class Definition:
    pipe: Pipe
    strength: Strength
    defect: Defect | None = None
    name: str | None = None

    def __post_init__(self) -> None:
        if self.defect:
            self.defect.concentration_in(self.pipe)

    @property
    def highest_real_pressure_mpa(self) -> float:
        return highest_real_pressure(self.pipe, self.defect, self.strength.mean_mpa)


class SegmentRequest(f.RequestSchema):
    builds = Definition
    name = f.text("A name for people.", None)
    pipe = objects.pipe()
    defect = objects.defect()
    strength = objects.strength()


_SCHEMA = SegmentRequest()


def definition_of(document: Any) -> Definition:
    definition: Definition = _SCHEMA.load(document)
    return definition


@dataclass(frozen=True)
class Segment:
    """A segment's definition as it was sent, and the extent of its readings."""

    id: str
    name: str | None
    pipe: dict[str, Any]
    defect: dict[str, Any] | None
    strength: dict[str, Any]
    reading_count: int
    first_reading_time: datetime | None
    last_reading_time: datetime | None


@dataclass(frozen=True)
class SegmentPage:
    """Segments in the order of their ids."""

    segments: list[Segment]
    total: int
    next: paging.NextPage


@dataclass(frozen=True)
class CouponReceipt:
    """The coupons that are now the segment's strength."""

    stored: int
    skipped: int
    skipped_rows: list[SkippedRow]
    strength: Annotated[StrengthSummary, "The law fitted to them."]
    file: FileReading
    warnings: list[Caution]


class ListQuery(f.RequestSchema):
    limit = f.integer("Items on a page.", 1, 1000, 100)
    offset = paging.offset()


class CouponQuery(uploads.CouponFileQuery):
    law = f.choice("By default the law of the segment's earlier coupons.", StrengthLaw, None)


def described(connection: sa.Connection, segment: StoredSegment) -> Segment:
    document = segment.definition
    first, last = (t if t is None else moment(t) for t in readings.time_span(connection, segment))
    return Segment(
        segment.id,
        document.get("name"),
        document["pipe"],
        document.get("defect"),
        document["strength"],
        segment.reading_count,
        first,
        last,
    )


def stored_definition(segment_id: str) -> Definition:
    with state().database.reading() as connection:
        return definition_of(segments.find(connection, segment_id).definition)


def save_segment(segment_id: str, document: Any, may_replace: bool = True) -> tuple[Segment, bool]:
    """The segment, and whether it is new."""
    if not re.fullmatch(r"\w[\w.:+~@ -]{0,99}", segment_id):
        message = "Use up to 100 letters, digits, spaces and . : + ~ @ _ -, starting with no sign."
        raise refusal("segment_id", message)
    definition_of(document)
    with state().database.writing() as connection:
        is_new = segments.put(connection, segment_id, document)
        if not (is_new or may_replace):
            raise refusal("segment_id", "A segment with this id exists already.", status=409)
        return described(connection, segments.find(connection, segment_id)), is_new


def save_coupons(
    segment_id: str, content: bytes, law: str | None = None, **options: Any
) -> CouponReceipt:
    stored_definition(segment_id)
    coupons = read_coupons(content, CouponOptions(**options))
    with state().database.writing() as connection:
        segment = segments.find(connection, segment_id, lock=True)
        earlier = segment.definition["strength"]
        law = law or (earlier.get("law") if earlier.get("samples") else None) or "gram_charlier"
        document = segment.definition | {"strength": {"samples": coupons.samples_mpa, "law": law}}
        strength = definition_of(document).strength
        segments.put(connection, segment_id, document)
    skips, warnings = coupons.skips, coupons.warnings + strength.warnings()
    return CouponReceipt(
        len(coupons.samples_mpa),
        skips.count,
        skips.listed,
        strength.summary(),
        coupons.file,
        warnings,
    )


@operation(blueprint, "GET /v1/segments", query=ListQuery)
def list_segments(limit: int, offset: int) -> SegmentPage:
    """List segments"""
    with state().database.reading() as connection:
        found, total = segments.page(connection, offset, limit)
        listed = [described(connection, segment) for segment in found]
    return SegmentPage(listed, total, paging.after_offset(offset, limit, total))


@operation(
    blueprint,
    f"PUT {SEGMENT}",
    body=json_content(SegmentRequest, "segment"),
    reply=Segment,
    statuses=(200, 201),
)
def put_segment(segment_id: str) -> Response:
    """Register a segment, or replace its definition

    Its readings and inspections stay.
    """
    segment, is_new = save_segment(segment_id, json_body())
    return json_response(segment, 201 if is_new else 200)


@operation(blueprint, f"GET {SEGMENT}")
def get_segment(segment_id: str) -> Segment:
    """Get a segment"""
    with state().database.reading() as connection:
        return described(connection, segments.find(connection, segment_id))


@operation(blueprint, f"DELETE {SEGMENT}")
def delete_segment(segment_id: str) -> None:
    """Delete a segment with its readings and inspections"""
    with state().database.writing() as connection:
        segments.delete(connection, segments.find(connection, segment_id, lock=True))


@operation(blueprint, f"PUT {SEGMENT}/coupons", query=CouponQuery, body=uploads.FILE_CONTENT)
def put_coupons(segment_id: str, **options: Any) -> CouponReceipt:
    """Replace the strength with a laboratory's coupons"""
    return save_coupons(segment_id, uploads.uploaded_file(), **options)
