"""Segments: a pipe, its steel and optionally its worst defect, registered once."""

from dataclasses import dataclass

from flask import Response
from flask_smorest import Blueprint

from service.api import paging
from service.api.routing import FILE_CONTENT, json_content, route
from service.http.bodies import (
    JSON,
    MERGE_PATCH,
    if_match,
    json_body,
    json_response,
    merge_patch_body,
    uploaded_file,
)
from service.http.context import workspace
from service.operations.segments import segments
from service.operations.segments.segments import CouponReceipt, Segment, SegmentVersion
from service.schemas.paging import ListQuery, NextPage
from service.schemas.segments import SegmentRequest
from service.schemas.uploads import CouponQuery, CouponUpload
from service.store.queries.events import Event

blueprint = Blueprint("Segments", __name__, description="Lengths of pipe that the service keeps.")
SEGMENT = "/v1/segments/<segment_id>"
_PATCH = {
    "schema": {
        "type": "object",
        "description": "Any part of a PUT's body. A null removes a field.",
    },
    "example": {"pipe": {"maop_mpa": 6}},
}


@dataclass(frozen=True)
class SegmentPage:
    """Segments in the order of their ids."""

    segments: list[Segment]
    total: int
    next: NextPage


@route(blueprint, "GET /v1/segments", query=ListQuery)
def list_segments(limit: int, offset: int) -> SegmentPage:
    """List segments"""
    listed, total = segments.page_of_segments(workspace(), offset, limit)
    return SegmentPage(listed, total, paging.after_offset(offset, limit, total))


def _answer(version: SegmentVersion) -> Response:
    response = json_response(version.segment, 201 if version.is_new else 200)
    response.set_etag(version.etag)
    # The count of readings changes under one ETag, so no cache may answer for the service.
    response.headers["Cache-Control"] = "no-store"
    return response


@route(
    blueprint,
    f"PUT {SEGMENT}",
    body=json_content(SegmentRequest, "segment"),
    reply=Segment,
    statuses=(200, 201),
    sends_etag=True,
    heeds_if_match=True,
    has_dry_run=True,
)
def put_segment(segment_id: str) -> Response:
    """Register a segment, or replace its definition

    Its readings and inspections stay. The reply to a GET can be edited and sent back.
    """
    return _answer(segments.save_segment(workspace(), segment_id, json_body(), if_match=if_match()))


@route(
    blueprint,
    f"PATCH {SEGMENT}",
    body={MERGE_PATCH: _PATCH, JSON: _PATCH},
    reply=Segment,
    sends_etag=True,
    heeds_if_match=True,
    has_dry_run=True,
)
def patch_segment(segment_id: str) -> Response:
    """Change some of a segment's definition

    The body is a JSON merge patch (RFC 7396). With a null strength, the segment goes back to its
    uploaded coupons, or else to the strength assumed from its grade.
    """
    return _answer(segments.patch_segment(workspace(), segment_id, merge_patch_body(), if_match()))


@route(blueprint, f"GET {SEGMENT}", reply=Segment, sends_etag=True)
def get_segment(segment_id: str) -> Response:
    """Get a segment"""
    return _answer(segments.find_version(workspace(), segment_id))


@route(blueprint, f"DELETE {SEGMENT}", heeds_if_match=True, has_dry_run=True)
def delete_segment(segment_id: str) -> None:
    """Delete a segment with its readings and inspections"""
    segments.remove_segment(workspace(), segment_id, if_match())


@route(
    blueprint,
    f"PUT {SEGMENT}/coupons",
    query=CouponQuery,
    body=FILE_CONTENT,
    heeds_if_match=True,
    has_dry_run=True,
)
def put_coupons(segment_id: str, query: CouponUpload) -> CouponReceipt:
    """Replace the strength with a laboratory's coupons"""
    return segments.save_coupons(workspace(), segment_id, uploaded_file(), query, if_match())


@dataclass(frozen=True)
class EventPage:
    """A page of the changes made to a segment, newest first."""

    events: list[Event]
    total: int
    next: NextPage


@route(blueprint, f"GET {SEGMENT}/events", query=ListQuery)
def list_events(segment_id: str, limit: int, offset: int) -> EventPage:
    """List who changed a segment, and when

    Routine posts of new readings are left out.
    """
    listed, total = segments.page_of_events(workspace(), segment_id, offset, limit)
    return EventPage(listed, total, paging.after_offset(offset, limit, total))
