"""A segment's register of anomalies, and the reviews that settle them."""

from dataclasses import dataclass

from flask import Response
from flask_smorest import Blueprint

from integrity.register.record.reviews import Review
from integrity.register.register import Anomaly, AnomalyFilter
from service.api import paging
from service.api.inspections import INSPECTION
from service.api.routing import json_content, route
from service.api.segments import SEGMENT
from service.display import shown_in
from service.http.bodies import XLSX, json_body, json_response
from service.http.context import workspace
from service.operations.fieldwork import reviews
from service.operations.fieldwork.review_groups import ReviewQueue, review_queue, settle_group
from service.operations.fieldwork.schemas.reviews import LAST_ROW, ManyReviewsRequest, ReviewRequest
from service.operations.register.register_pages import AnomalyPage, anomaly_page, find_anomaly
from service.operations.register.registers import LineQuestion, assessed_line
from service.operations.register.schemas import AnomalyQuery
from service.operations.register.snapshots import line_snapshot
from service.problems import refusal
from service.reports import maps, tables
from service.schemas.assumptions import Assumptions
from service.schemas.replies import stamped
from service.schemas.times import day_of

blueprint = Blueprint(
    "Anomalies", __name__, description="All that the inspections found, and how each stands."
)
REVIEWS = f"{INSPECTION}/reviews"


@dataclass(frozen=True)
class ReviewList:
    """Reviews of one inspection's anomalies, in the order of their rows."""

    reviews: list[Review]


@route(
    blueprint,
    f"GET {SEGMENT}/anomalies",
    query=AnomalyQuery,
    reply=AnomalyPage,
    is_stamped=True,
    media=(paging.CSV, XLSX, *maps.MAP_TYPES.values()),
)
def list_anomalies(
    segment_id: str,
    question: Assumptions,
    wanted: AnomalyFilter,
    offset: int,
    limit: int | None = None,
    format: str | None = None,
    revision: str | None = None,
    units: str | None = None,
) -> Response:
    """List the register of anomalies

    Everything that any inspection reported and that could matter, with its standing and the reason.
    """
    snapshot = line_snapshot(workspace(), segment_id, LineQuestion(None, question), revision)
    line = snapshot.line
    entries = line.register.chosen(wanted)
    format = paging.file_format(format)
    shown = slice(offset, offset + (limit or (1000 if format == "json" else len(entries))))
    found = line.register.anomalies(entries[shown])
    more = paging.after_snapshot(snapshot, shown, len(entries))
    with shown_in(units):
        if format == "csv":
            return paging.csv_response(tables.anomaly_columns(found), "anomalies", more)
        if format in maps.MAP_TYPES:
            content = maps.anomaly_map(line, found, format, line.segment.name or segment_id)
            return paging.map_response(content, "anomalies", format, more)
        if format == "xlsx":
            content = tables.anomaly_workbook(line, found, line.segment.name or segment_id)
            return paging.xlsx_response(content, "anomalies")
    paging.check_json_units(units)
    return json_response(stamped(anomaly_page(line, found, len(entries), more), line.segment.name))


@route(blueprint, f"GET {SEGMENT}/anomalies/<anomaly_id>")
def get_anomaly(segment_id: str, anomaly_id: str) -> Anomaly:
    """Get an anomaly"""
    return find_anomaly(assessed_line(workspace(), segment_id), anomaly_id)


def row_of(text: str) -> int:
    """Parse a listing's row number from a URL, refusing anything else with a 422."""
    if not (text.isdecimal() and len(text) <= 10 and int(text) <= LAST_ROW):
        raise refusal("row", "Must be the number of a row in the vendor's file.")
    return int(text)


@route(
    blueprint,
    f"PUT {REVIEWS}/<row>",
    body=json_content(ReviewRequest, "review"),
    reply=Review,
    statuses=(200, 201),
    has_dry_run=True,
)
def put_review(segment_id: str, date: str, row: str) -> Response:
    """Review an anomaly

    An acceptance lapses when the anomaly is reported or rated worse.
    """
    order = ReviewRequest().load(json_body())
    made, is_new = reviews.save_reviews(
        workspace(), segment_id, {day_of(date): [row_of(row)]}, order
    )
    return json_response(made[0], 201 if is_new else 200)


@route(
    blueprint, f"POST {REVIEWS}", body=json_content(ManyReviewsRequest, "reviews"), has_dry_run=True
)
def post_reviews(segment_id: str, date: str) -> ReviewList:
    """Review many anomalies at once

    All are stored, or none.
    """
    order = ManyReviewsRequest().load(json_body())
    return ReviewList(
        reviews.save_reviews(workspace(), segment_id, {day_of(date): order.rows}, order)[0]
    )


@route(blueprint, f"GET {SEGMENT}/review-groups")
def list_review_groups(segment_id: str) -> ReviewQueue:
    """List the review queue by question

    Anomalies of one listing that need review for the same reason are one group.
    """
    return review_queue(workspace(), segment_id)


@route(
    blueprint,
    f"POST {SEGMENT}/review-groups/<group_id>/reviews",
    body=json_content(ReviewRequest, "review"),
    has_dry_run=True,
)
def review_group(segment_id: str, group_id: str) -> ReviewList:
    """Review a whole group

    Each of its anomalies gets the review. A group that has changed since it was listed is a 409.
    """
    order = ReviewRequest().load(json_body())
    return ReviewList(settle_group(workspace(), segment_id, group_id, order))


@route(blueprint, f"GET {REVIEWS}")
def list_reviews(segment_id: str, date: str) -> ReviewList:
    """List an inspection's reviews"""
    return ReviewList(reviews.list_reviews(workspace(), segment_id, day_of(date)))


@route(blueprint, f"GET {REVIEWS}/<row>")
def get_review(segment_id: str, date: str, row: str) -> Review:
    """Get a review"""
    return reviews.find_review(workspace(), segment_id, day_of(date), row_of(row))


@route(blueprint, f"DELETE {REVIEWS}/<row>", has_dry_run=True)
def withdraw_review(segment_id: str, date: str, row: str) -> None:
    """Withdraw a review"""
    reviews.withdraw_review(workspace(), segment_id, day_of(date), row_of(row))
