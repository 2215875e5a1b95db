"""Segments: a pipe, its steel and optionally its worst defect, registered once."""

from dataclasses import dataclass

from flask import Response
from flask_smorest import Blueprint

from service.api import paging
from service.api.routing import FILE_CONTENT, json_content, route
from service.http.bodies import json_body, json_response, uploaded_file
from service.http.context import workspace
from service.operations.segments import segments
from service.operations.segments.segments import CouponReceipt, Segment
from service.schemas.paging import ListQuery, NextPage
from service.schemas.segments import SegmentRequest
from service.schemas.uploads import CouponQuery, CouponUpload
from service.store.queries.events import Event

blueprint = Blueprint(
    "Segments", __name__, description="LengthHistogram of pipe that the service keeps."
)
SEGMENT = "/v1/segments/<segment_id>"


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


@route(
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
    segment, is_new = segments.save_segment(workspace(), segment_id, json_body())
    return json_response(segment, 201 if is_new else 200)


@route(blueprint, f"GET {SEGMENT}")
def get_segment(segment_id: str) -> Segment:
    """Get a segment"""
    return segments.find_segment(workspace(), segment_id)


@route(blueprint, f"DELETE {SEGMENT}")
def delete_segment(segment_id: str) -> None:
    """Delete a segment with its readings and inspections"""
    segments.remove_segment(workspace(), segment_id)


@route(blueprint, f"PUT {SEGMENT}/coupons", query=CouponQuery, body=FILE_CONTENT)
def put_coupons(segment_id: str, query: CouponUpload) -> CouponReceipt:
    """Replace the strength with a laboratory's coupons"""
    return segments.save_coupons(workspace(), segment_id, uploaded_file(), query)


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
