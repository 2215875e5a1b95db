"""Pages of stored segments."""

from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import sqlalchemy as sa
from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity import Assessment, InputError
from integrity.findings import require
from integrity.history import IDLE_SHARE, Readings
from service.api.inspections import ListingFileQuery, day_of, save_inspection
from service.api.readings import WriteQuery, save_reading_file
from service.api.segment_assessments import assess_readings
from service.api.segments import (
    CouponQuery,
    Definition,
    definition_of,
    described,
    save_coupons,
    save_segment,
)
from service.http.access import needs
from service.operations.workspace import state
from service.problems import RefusalError, problem_of
from service.reports import charts
from service.reports.rendering import LOW_LEVEL, low_quantile
from service.schemas.queries import load_query
from service.store import inspections, readings, segments
from service.store.readings import Period
from service.store.segments import StoredSegment
from service.web.forms import Form
from service.web.layout import blueprint, page

_MAX_LISTED = 1000
_TREND_PERIODS = 12
_LEAST_IN_PERIOD = 10


@dataclass(frozen=True)
class Standing:
    """An assessment, or why there is none."""

    result: Assessment | None = None
    trouble: str | None = None
    drawn: tuple[charts.Chart, ...] = ()

    @property
    def nbytes(self) -> int:
        return sum(len(chart.svg) for chart in self.drawn)

    @property
    def urgency(self) -> float:
        """One that cannot be assessed comes first, and one with no readings last."""
        return low_quantile(self.result).value if self.result else 0 if self.trouble else np.inf


def _standing(segment_id: str, is_drawn: bool) -> Standing:
    def compute(connection: sa.Connection, segment: StoredSegment) -> Standing:
        if not segment.reading_count:
            return Standing()
        try:
            definition = definition_of(segment.definition)
            found = readings.load(connection, segment, Period())
            result = assess_readings(definition, found)
        except (InputError, RefusalError) as error:
            return Standing(trouble=problem_of(error).detail)
        if not is_drawn:
            return Standing(result)
        drawn = charts.of_assessment(result, found.history(), found.time_us)
        if len(points := _trend(definition, found)) > 1:
            drawn.insert(0, charts.trend(points, result.safety_factor.threshold))
        return Standing(result, drawn=tuple(drawn))

    return state().cached(segment_id, ("standing", is_drawn), compute)


def _trend(definition: Definition, found: Readings) -> list[tuple[float, float]]:
    times, points = found.time_us, []
    count = min(_TREND_PERIODS, len(found) // _LEAST_IN_PERIOD)
    edges = np.searchsorted(times, np.linspace(times[0], times[-1] + 1, count + 1))
    idle_mpa = IDLE_SHARE * found.pressure_mpa.max()
    for start, end in pairwise(edges):
        part = found[start:end]
        if len(part) and part.pressure_mpa.max() > idle_mpa:
            result = assess_readings(definition, part, probabilities=[LOW_LEVEL])
            points.append((float(part.time_us.mean()), low_quantile(result).value))
    return points


def _list_page(form: Form) -> Response:
    with state().database.reading() as connection:
        found, total = segments.page(connection, 0, _MAX_LISTED)
        listed = [
            (described(connection, s), inspections.receipts(connection, s)[:1]) for s in found
        ]
    rows = [(segment, latest, _standing(segment.id, False)) for segment, latest in listed]
    rows.sort(key=lambda row: row[2].urgency)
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
        save_segment(segment_id, document, may_replace=False)
        return redirect(url_for("web.segment", segment_id=segment_id), 303)
    return _list_page(form)


def _segment_page(segment_id: str, form: Form, receipt: Any = None) -> Response:
    with state().database.reading() as connection:
        stored = segments.find(connection, segment_id)
        about = {
            "segment": described(connection, stored),
            "runs": inspections.receipts(connection, stored),
        }
    standing = _standing(segment_id, True)
    return page("segment.html", form.status, form=form, receipt=receipt, standing=standing, **about)


@blueprint.get("/segments/<segment_id>")
@needs("read")
def segment(segment_id: str) -> Response:
    return _segment_page(segment_id, Form())


@blueprint.post("/segments/<segment_id>")
def upload(segment_id: str) -> Response:
    form, receipt = Form(request.form), None
    kind = form.values.get("upload", "")
    with form.checked():
        schema = {"coupons": CouponQuery, "listing": ListingFileQuery}.get(kind, WriteQuery)()
        options, content = load_query(schema, form.parameters(schema)), form.table("file") or b""
        require(content, "file", "Choose a file.")
        receipt = _save(segment_id, kind, content, form.values.get("date", ""), options)
        form = Form()
    return _segment_page(segment_id, form, receipt)


def _save(segment_id: str, kind: str, content: bytes, day: str, options: dict[str, Any]) -> Any:
    if kind == "listing":
        return save_inspection(segment_id, day_of(day), content, **options)[0]
    if kind == "coupons":
        return save_coupons(segment_id, content, **options)
    return save_reading_file(segment_id, content, **options)
