"""Statuses, alerts and readings of all segments at once."""

from dataclasses import dataclass
from typing import Annotated, Any

from flask import Response, request
from flask_smorest import Blueprint

from integrity.status.reasons import State
from integrity.status.segment_status import SegmentStatus
from service.api import paging
from service.api.routing import FILE_CONTENT, json_content, route
from service.api.segments import SEGMENT
from service.http.bodies import json_body, json_response, raw_body, uploaded_file
from service.http.context import workspace
from service.operations.fleet import fleet
from service.operations.fleet.acknowledgements import (
    Acknowledgement,
    AcknowledgementRequest,
    acknowledge,
)
from service.operations.fleet.fleet import Alert, FleetSegment
from service.operations.fleet.statuses import current_status
from service.operations.gateways import messages, tagged
from service.operations.gateways.messages import Replayed, SetAside
from service.operations.gateways.schemas import TaggedQuery, TaggedRequest
from service.operations.gateways.seen_tags import SeenTag, unassigned_tags
from service.operations.gateways.tagged import TaggedReceipt
from service.schemas import fields as f
from service.schemas.paging import ListQuery, NextPage
from service.schemas.replies import stamped
from service.schemas.uploads import ReadingUpload, TimedFileQuery, as_parameters

blueprint = Blueprint(
    "Fleet", __name__, description="The state of every segment, and their intake."
)


@dataclass(frozen=True)
class FleetPage:
    """A page of the segments' stored statuses, worst first."""

    segments: list[FleetSegment]
    counts: Annotated[dict[str, int], "Of the whole fleet, by state."]
    total: int
    next: NextPage


@dataclass(frozen=True)
class AlertPage:
    """A page of alerts, newest first."""

    alerts: list[Alert]
    next: NextPage


@dataclass(frozen=True)
class SetAsidePage:
    """A page of the gateway messages that were not stored in full, newest first."""

    messages: list[SetAside]
    next: NextPage


class FleetQuery(ListQuery):
    """The query parameters that page the fleet's statuses and filter them by state."""

    state = f.choice("Only the segments in this state.", State, None)


class NewestQuery(f.RequestSchema):
    """The query parameters that page a list backwards from its newest item."""

    limit = f.integer("Items on a page.", 1, 1000, 100)
    before = f.integer("Set by `next`.", 1, 2**31 - 1, None)


@dataclass(frozen=True)
class TagPage:
    """A page of the tags that gateways send and no segment has, in the order of their names."""

    tags: list[SeenTag]
    total: int
    next: NextPage


class TagQuery(ListQuery):
    """The query parameters that page the unassigned tags and search their names."""

    containing = f.text("Only the tags with this in their names.", None)


class ReplayQuery(TimedFileQuery):
    """The query parameters of a replay: how to read the messages, and where to resume."""

    decimal = f.choice("The decimal mark of numbers that came as text.", (".", ","), None)
    on_conflict = f.choice("For another value at a stored time.", ("error", "replace"), None)
    after = f.integer("From an earlier reply.", 0, 2**31 - 1, 0)

    def build(self, data: dict[str, Any]) -> Any:
        """Separate the place to resume at from the parameters on how to read."""
        after = data.pop("after")
        return {"after": after, "parameters": as_parameters(data)}


class AlertQuery(NewestQuery):
    """The query parameters that page the alerts and filter them by segment."""

    segment_id = f.text("Only this segment's.", None, 100)


@dataclass(frozen=True)
class CurrentStatus(SegmentStatus):
    """A segment's state, the reasons for it and its pressure limit, and what computed them."""


@route(blueprint, f"GET {SEGMENT}/status", reply=CurrentStatus, is_stamped=True)
def segment_status(segment_id: str) -> Response:
    """Get a segment's status

    Never stale: it is worked out now if no worker has yet.
    """
    status = current_status(workspace(), segment_id)
    return json_response(stamped(status, status.name))


@route(
    blueprint,
    f"POST {SEGMENT}/acknowledgements",
    body=json_content(AcknowledgementRequest, "acknowledgement"),
    reply=Acknowledgement,
    statuses=(200, 201),
)
def post_acknowledgement(segment_id: str) -> Response:
    """Confirm that dangers were right to vanish

    It ends the reason `cleared_without_evidence`. The note goes into the events and the report.
    """
    done = acknowledge(workspace(), segment_id, AcknowledgementRequest().load(json_body()))
    return json_response(done, 201 if done.count else 200)


@route(blueprint, "GET /v1/fleet", query=FleetQuery)
def list_fleet(offset: int, limit: int, state: str | None = None) -> FleetPage:
    """List the stored statuses, worst first"""
    found, counts = fleet.fleet_page(workspace(), state, offset, limit)
    total = counts[state] if state else sum(counts.values())
    return FleetPage(found, counts, total, paging.after_offset(offset, limit, total))


@route(blueprint, "GET /v1/alerts", query=AlertQuery)
def list_alerts(limit: int, before: int | None = None, segment_id: str | None = None) -> AlertPage:
    """List changes of state, and new dangers"""
    found, more = fleet.alert_page(workspace(), segment_id, before, limit)
    return AlertPage(found, paging.next_page(before=more) if more else None)


@route(
    blueprint,
    "POST /v1/readings",
    query=TaggedQuery,
    body=json_content(TaggedRequest, "tagged-readings") | FILE_CONTENT,
)
def post_tagged_readings(query: ReadingUpload) -> TaggedReceipt:
    """Store readings for many segments, by their tags

    From our JSON or one historian export, all is stored or nothing is. From Kepware's,
    Telegraf's or OPC UA PubSub's JSON, what cannot be stored is set aside. Sending it again is
    harmless.
    """
    if request.is_json:
        return messages.take_post(workspace(), raw_body(), query)
    return tagged.save_file(workspace(), uploaded_file().content, query)


@route(blueprint, "GET /v1/set-aside", query=NewestQuery)
def list_set_aside(limit: int, before: int | None = None) -> SetAsidePage:
    """List the messages of which something was not stored"""
    found, more = messages.set_aside_page(workspace(), before, limit)
    return SetAsidePage(found, paging.next_page(before=more) if more else None)


@route(blueprint, "DELETE /v1/set-aside")
def clear_set_aside() -> None:
    """Forget the messages that were set aside"""
    messages.clear_set_aside(workspace())


@route(blueprint, "POST /v1/set-aside/replay", query=ReplayQuery)
def replay_set_aside(after: int, parameters: dict[str, str]) -> Replayed:
    """Try the set-aside messages again

    Do so once the cause is mended. What still cannot be stored stays.
    """
    return messages.replay_set_aside(workspace(), parameters, after)


@route(blueprint, "GET /v1/unassigned-tags", query=TagQuery)
def list_unassigned_tags(offset: int, limit: int, containing: str = "") -> TagPage:
    """List the tags that have come and belong to no segment"""
    found, total = unassigned_tags(workspace(), containing, offset, limit)
    return TagPage(found, total, paging.after_offset(offset, limit, total))
