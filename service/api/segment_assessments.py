"""Assessments of a segment's stored readings."""

from typing import Any

from flask import Response, request
from flask_smorest import Blueprint

from integrity import Assessment
from service.api.routing import route
from service.api.segments import SEGMENT
from service.display import shown_in
from service.http.bodies import JSON, report_response
from service.http.context import workspace
from service.operations.assessments import assessments
from service.operations.assessments.assessments import Quantiles, TaggedReply
from service.operations.assessments.schemas import AssessmentQuery, SegmentQuestion
from service.operations.fleet.audit_file import audit_file_of
from service.reports import report
from service.schemas import paging

blueprint = Blueprint(
    "Segment assessments", __name__, description="How safe a stored segment is. Never stale."
)


def _answer(reply: TaggedReply) -> Response:
    headers = {"ETag": f'"{reply.tag}"', "Cache-Control": "private, no-cache"}
    if "HTTP_IF_NONE_MATCH" in request.environ and request.if_none_match.contains_weak(reply.tag):
        return Response(status=304, headers=headers)
    return Response(reply.body, headers=headers, content_type=JSON)


_CACHED: dict[str, Any] = {"query": AssessmentQuery, "is_stamped": True, "statuses": (200, 304)}


@route(blueprint, f"GET {SEGMENT}/assessment", reply=Assessment, **_CACHED)
def assess_segment(segment_id: str, query: SegmentQuestion) -> Response:
    """Assess a segment

    Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
    """
    return _answer(assessments.assessment_reply(workspace(), segment_id, query))


@route(blueprint, f"GET {SEGMENT}/quantiles", reply=Quantiles, **_CACHED)
def segment_quantiles(segment_id: str, query: SegmentQuestion) -> Response:
    """Get a segment's safety-factor quantiles

    Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
    """

    return _answer(assessments.quantile_reply(workspace(), segment_id, query))


class ReportQuery(AssessmentQuery):
    """The query parameters of a segment's report: those of an assessment, and units."""

    units = paging.units()

    def build(self, data: dict[str, Any]) -> Any:
        """Separate the report's units from the question to assess."""
        return {"units": data.pop("units", None), "question": super().build(data)}


@route(blueprint, f"GET {SEGMENT}/report", query=ReportQuery, media=("text/html",))
def segment_report(segment_id: str, question: SegmentQuestion, units: str | None) -> Response:
    """Get a segment's report

    One self-contained HTML file to print: the verdict, and all that an audit asks about it.
    """
    with shown_in(units):
        return report_response(
            report.segment_report(audit_file_of(workspace(), segment_id, question))
        )
