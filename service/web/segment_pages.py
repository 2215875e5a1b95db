"""Pages of stored segments."""

import math
from typing import Any

from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity import Assessment, Readings
from integrity.findings import require
from service.http.access import needs
from service.http.context import workspace
from service.operations.assessments import Standing, standing_of
from service.operations.inspections import list_inspections, save_inspection
from service.operations.readings import save_reading_file
from service.operations.segments import find_segment, page_of_segments, save_coupons, save_segment
from service.operations.uploads import SentFile
from service.reports import charts
from service.reports.rendering import low_quantile
from service.schemas.queries import load_query
from service.schemas.times import day_of
from service.schemas.uploads import CouponQuery, ListingQuery, ReadingQuery
from service.web.forms import Form
from service.web.layout import blueprint, page

_MAX_LISTED = 1000


def _urgency(standing: Standing) -> float:
    """One that cannot be assessed comes first, and one with no readings last."""
    if standing.result:
        return low_quantile(standing.result).value
    return 0 if standing.trouble else math.inf


def _draw(
    result: Assessment, found: Readings, trend: list[tuple[float, float]]
) -> tuple[charts.Chart, ...]:
    drawn = charts.of_assessment(result, found.history(), found.time_us)
    if len(trend) > 1:
        drawn.insert(0, charts.trend(trend, result.safety_factor.threshold))
    return tuple(drawn)


def _list_page(form: Form) -> Response:
    found, total = page_of_segments(workspace(), 0, _MAX_LISTED)
    rows = [
        (
            segment,
            list_inspections(workspace(), segment.id)[:1],
            standing_of(workspace(), segment.id),
        )
        for segment in found
    ]
    rows.sort(key=lambda row: _urgency(row[2]))
    return page("segments.html", form.status, form=form, rows=rows, total=total)


@blueprint.get("/segments")
@needs("read")
def segment_list() -> Response:
    return _list_page(Form())


@blueprint.post("/segments")
def add_segment() -> AnyResponse:
    form = Form(request.form)
    with form.checked():
        segment_id = form.values.get("segment_id", "").strip()
        document = form.document("name", "pipe", "defect", "strength")
        save_segment(workspace(), segment_id, document, may_replace=False)
        return redirect(url_for("web.segment", segment_id=segment_id), 303)
    return _list_page(form)


def _segment_page(segment_id: str, form: Form, receipt: Any = None) -> Response:
    return page(
        "segment.html",
        form.status,
        form=form,
        receipt=receipt,
        segment=find_segment(workspace(), segment_id),
        runs=list_inspections(workspace(), segment_id),
        standing=standing_of(workspace(), segment_id, _draw),
    )


@blueprint.get("/segments/<segment_id>")
@needs("read")
def segment(segment_id: str) -> Response:
    return _segment_page(segment_id, Form())


@blueprint.post("/segments/<segment_id>")
def upload(segment_id: str) -> Response:
    form, receipt = Form(request.form), None
    with form.checked():
        receipt = _save(segment_id, form)
        form = Form()
    return _segment_page(segment_id, form, receipt)


def _save(segment_id: str, form: Form) -> Any:
    kind = form.values.get("upload", "")
    schema = {"coupons": CouponQuery, "listing": ListingQuery}.get(kind, ReadingQuery)()
    query = load_query(schema, form.parameters(schema))
    content = form.table("file") or b""
    require(content, "file", "Choose a file.")
    sent = SentFile(content, request.files["file"].filename if "file" in request.files else None)
    if kind == "listing":
        day = day_of(form.values.get("date", ""))
        return save_inspection(workspace(), segment_id, day, sent, query)[0]
    if kind == "coupons":
        return save_coupons(workspace(), segment_id, sent, query)
    return save_reading_file(workspace(), segment_id, sent, query)
