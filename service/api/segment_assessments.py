"""Assessments of a segment's stored readings."""

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa
from flask import Response, request
from flask_smorest import Blueprint

from integrity import Assessment, Caution, assess
from integrity.assessment.confidence import Confidence
from integrity.assessment.safety_factor import DEFAULT_PROBABILITIES, AssessmentMethod, Quantile
from integrity.assessment.stress import ReadingCounts
from integrity.history import Readings
from service.api.routing import JSON, operation
from service.api.segments import SEGMENT, Definition, definition_of
from service.json_io import dump_json
from service.operations.file_inputs import AssessedHistory
from service.operations.workspace import state
from service.problems import refusal
from service.reports.report import report_response
from service.schemas.assessments import AssessmentOptions, levels
from service.schemas.replies import stamped
from service.schemas.times import PeriodSchema
from service.store import readings, segments
from service.store.readings import Period
from service.store.segments import StoredSegment

blueprint = Blueprint(
    "Segment assessments", __name__, description="How safe a stored segment is. Never stale."
)


class AssessmentQuery(PeriodSchema, AssessmentOptions):
    probability = levels("Level of a quantile; repeat it for several.", None)
    probabilities = levels("The same, by the name that it has in a posted assessment.", None)

    def build(self, data: dict[str, Any]) -> Any:
        wanted = [*data.pop("probability", ()), *data.pop("probabilities", ())]
        return super().build(data) | {"probabilities": tuple(wanted or DEFAULT_PROBABILITIES)}


@dataclass(frozen=True)
class Quantiles:
    """Quantiles of the safety factor."""

    quantiles: list[Quantile]
    readings: ReadingCounts
    warnings: list[Caution]
    method: AssessmentMethod
    seed: int
    confidence: Confidence | None


def assess_readings(definition: Definition, found: Readings, **options: Any) -> Assessment:
    if not len(found):
        raise refusal("readings", "There are none in this period. Post some, or widen from and to.")
    pipe, defect = definition.pipe, definition.defect
    result = assess(found.history(), definition.strength, pipe, defect, **options)
    return replace(result, warnings=result.warnings + found.spacing_warnings())


def _answer(
    segment_id: str, period: Period, options: dict[str, Any], shape: Callable[[Assessment], Any]
) -> Response:
    def compute(connection: sa.Connection, segment: StoredSegment) -> tuple[bytes, str]:
        definition = definition_of(segment.definition)
        result = assess_readings(definition, readings.load(connection, segment, period), **options)
        body = dump_json(stamped(shape(result), definition.name))
        return body, hashlib.sha256(segment.revision.encode() + body).hexdigest()[:32]

    body, tag = state().cached(segment_id, (request.endpoint, request.query_string), compute)
    headers = {"ETag": f'"{tag}"', "Cache-Control": "private, no-cache"}
    if "HTTP_IF_NONE_MATCH" in request.environ and request.if_none_match.contains_weak(tag):
        return Response(status=304, headers=headers)
    return Response(body, headers=headers, content_type=JSON)


_CACHED: dict[str, Any] = {"query": AssessmentQuery, "is_stamped": True, "statuses": (200, 304)}


@operation(blueprint, f"GET {SEGMENT}/assessment", reply=Assessment, **_CACHED)
def assess_segment(segment_id: str, period: Period, **options: Any) -> Response:
    """Assess a segment

    Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
    """
    return _answer(segment_id, period, options, lambda result: result)


@operation(blueprint, f"GET {SEGMENT}/quantiles", reply=Quantiles, **_CACHED)
def segment_quantiles(segment_id: str, period: Period, **options: Any) -> Response:
    """Get a segment's safety-factor quantiles

    Sends an ETag, and answers 304 to If-None-Match while nothing has changed.
    """

    def shape(result: Assessment) -> Quantiles:
        about = result.readings, result.warnings, result.method, result.seed, result.confidence
        return Quantiles(result.safety_factor.quantiles, *about)

    return _answer(segment_id, period, options, shape)


@operation(blueprint, f"GET {SEGMENT}/report", query=AssessmentQuery, media=("text/html",))
def segment_report(segment_id: str, period: Period, **options: Any) -> Response:
    """Get a segment's report

    One self-contained HTML file that prints on A4, with the inputs, their hash and the charts.
    """
    with state().database.reading() as connection:
        segment = segments.find(connection, segment_id)
        found = readings.load(connection, segment, period)
    definition, inputs = definition_of(segment.definition), segment.definition | options
    result, title = assess_readings(definition, found, **options), definition.name or segment_id
    return report_response(
        AssessedHistory(result, title, inputs, found.history(), found.time_us, {})
    )
