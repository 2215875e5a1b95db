"""Pages of one inspection, and of one of its defects."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from flask import Response, request

from integrity.digs.digs import DigList
from integrity.register.record.pins import Report
from integrity.register.register import Entries
from kde.arrays import Indices
from service.display import kind_of
from service.http.access import needs
from service.http.context import workspace
from service.operations.fieldwork.repairs import list_repairs
from service.operations.register.comparisons import ComparedRuns, compared_runs
from service.operations.register.digs import lasting_digs
from service.operations.register.ranked_defects import RankedListing
from service.operations.register.registers import LineQuestion, assessed_line
from service.operations.register.schemas import DigQuery, Stretch
from service.operations.register.snapshots import line_snapshot
from service.operations.segments.segments import stored_definition
from service.problems import RefusalError
from service.reports import inspection_charts as charts
from service.reports.joint_map import joint_map
from service.reports.route_charts import route_charts
from service.schemas.queries import load_query
from service.schemas.times import day_of
from service.schemas.typed import typed_number
from service.web.forms import Form
from service.web.layout import blueprint, page

RUN = "/segments/<segment_id>/inspections/<date>"
_PAGE_SIZE, MOST_DIGS = 25, 200
_ASSUMPTIONS = DigQuery().fields.keys() - {"offset", "limit", "format", "revision", "units"}


def asked_assumptions() -> tuple[dict[str, Any], dict[str, str]]:
    """Read the assumptions in the page's URL: as a loaded dig query, and as the API takes them."""
    typed = {name: text for name, text in Form(request.args).values.items() if name in _ASSUMPTIONS}
    in_si = {
        name: repr(typed_number(name, text)) if kind_of(name) else text
        for name, text in typed.items()
    }
    return load_query(DigQuery(), [(name, [text]) for name, text in in_si.items()]), in_si


@dataclass(frozen=True, eq=False)
class RunView:
    """An inspection's ranking, digs and comparison, under the assumptions in the page's URL."""

    ranked: RankedListing
    dig_list: DigList
    compared: ComparedRuns | None
    in_si: dict[str, str]
    """The assumptions as the API takes them."""

    @classmethod
    def of(cls, segment_id: str, date: str) -> "RunView":
        """Rank an inspection and plan its digs, under the current request's assumptions."""
        query, in_si = asked_assumptions()
        day = day_of(date)
        question = LineQuestion(day, query["question"])
        ranked = line_snapshot(workspace(), segment_id, question, with_safety_factors=True).ranked
        has_earlier = len(ranked.line.register.runs) > 1
        compared = compared_runs(workspace(), segment_id, day, None) if has_earlier else None
        dig_list = lasting_digs(workspace(), segment_id, ranked.line, query.get("years"))
        return cls(ranked, dig_list, compared, in_si)


def run_page(template: str, form: Form, segment_id: str, date: str, **values: Any) -> Response:
    """Render one of an inspection's pages, keeping the URL's assumptions for its links."""
    kept = {
        name: text
        for name, text in request.args.items()
        if text and (name in _ASSUMPTIONS or name == "units")
    }
    name = stored_definition(workspace(), segment_id).name or segment_id
    return page(
        template,
        form.status,
        form=form,
        at={"segment_id": segment_id, "date": date},
        kept=kept,
        name=name,
        **values,
    )


@blueprint.get(RUN)
@needs("read")
def inspection(segment_id: str, date: str) -> Response:
    """Show an inspection's digs, charts, and a filtered page of its ranked defects."""
    form = Form(request.args)
    shown = {}
    with form.checked():
        view = RunView.of(segment_id, date)
        ranked = view.ranked
        places = _filtered(ranked, form)
        start = max(request.args.get("rank", 1, int) - 1, 0) // _PAGE_SIZE * _PAGE_SIZE
        drawn = []
        if len(ranked.found.run):
            drawn = [charts.along_line(ranked), charts.line_outlook(ranked.summary.line)]
        if view.compared and view.compared.summary.match_count:
            drawn.append(charts.depth_against_earlier(view.compared.comparison))
        on_ground = route_charts(ranked.line, view.dig_list)
        sizes = ranked.line.latest.surveyed.rows.sizes
        if sizes.validation.count:
            drawn.append(charts.unity_plot(sizes.validation))
        shown = {
            "view": view,
            "validation": sizes.validation,
            "measured": sizes.measurements[:MOST_DIGS],
            "digs": view.dig_list.described(slice(MOST_DIGS)),
            "defects": ranked.defects(places[start : start + _PAGE_SIZE]),
            "start": start,
            "total": places.size,
            "charts": on_ground + drawn,
            "has_map": np.isfinite(sizes.table.details.latitude_deg).any(),
            "repairs": list_repairs(workspace(), segment_id),
            "report_at": ranked.line.register.survey.record.whereabouts.report_at,
            "day": ranked.line.day,
        }
    return run_page("inspection.html", form, segment_id, date, **shown)


def _filtered(ranked: RankedListing, form: Form) -> Indices:
    bounds = form.document("from_m", "to_m", "least_depth")
    places = ranked.between(Stretch(bounds.get("from_m", -math.inf), bounds.get("to_m", math.inf)))
    is_shown = 100 * ranked.found.depths >= bounds.get("least_depth", 0) - 1e-6
    if (only := form.values.get("only")) in ("is_urgent", "is_repaired"):
        is_shown &= ranked.stand("urgent" if only == "is_urgent" else "repaired")
    elif only:
        is_shown &= np.array(ranked.found.run.details.surface, str) == only
    return np.asarray(places[is_shown[ranked.order[places]]])


@blueprint.get("/segments/<segment_id>/defects/<report>")
@needs("read")
def defect_at(segment_id: str, report: str) -> Response:
    """Show the defect of a report, at whichever row it has come to stand."""
    whereabouts = assessed_line(workspace(), segment_id).register.survey.record.whereabouts
    parsed = Report.parse(report)
    if not (place := whereabouts.find(parsed) if parsed else None):
        raise RefusalError(404, "No stored listing surely has this defect.")
    return defect(segment_id, str(place.day), place.row)


@blueprint.get(f"{RUN}/defects/<int:row>")
@needs("read")
def defect(segment_id: str, date: str, row: int) -> Response:
    """Show one defect's figures, its growth and probability charts, and its joint."""
    view = RunView.of(segment_id, date)
    ranked = view.ranked
    line = ranked.line
    if not (places := ranked.places_of([row])).size:
        raise RefusalError(404, f"Row {row} of this listing is not a defect.")
    (one,) = ranked.defects(places)
    picked = Entries(np.array([len(line.register.runs) - 1]), ranked.order[places])
    drawn = [
        charts.depth_over_time(ranked, one, view.compared.comparison if view.compared else None),
        charts.leak_and_burst(line.forecast.curves(ranked.found, int(picked.indices[0]))),
        *filter(None, [joint_map(line.register, line.day, picked)]),
    ]
    (anomaly,) = line.register.anomalies(picked)
    shown = {"defect": one, "anomaly": anomaly, "at_year": ranked.summary.at_year, "charts": drawn}
    return run_page("defect.html", Form(), segment_id, date, **shown)
