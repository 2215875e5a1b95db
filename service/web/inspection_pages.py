"""Pages of one inspection, of one of its digs, and of one of its defects."""

import math
import secrets
from dataclasses import dataclass
from typing import Any

import numpy as np
from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.register.digs import Dig, DigPlan
from integrity.register.register import Entries
from kde.arrays import Indices
from service.display import kind_of, units
from service.http.access import needs
from service.http.context import workspace
from service.operations.comparisons import ComparedRuns, compared_runs
from service.operations.ranked_defects import RankedListing
from service.operations.rankings import ranked_listing
from service.operations.registers import LineQuestion
from service.operations.repairs import list_repairs, remove_repair, save_repair
from service.operations.segments import stored_definition
from service.problems import RefusalError
from service.reports import inspection_charts as charts
from service.reports.joint_map import joint_map
from service.schemas.queries import load_query
from service.schemas.rankings import DigQuery, Stretch
from service.schemas.times import day_of
from service.schemas.typed import typed_number
from service.web.forms import Form
from service.web.layout import blueprint, page

_RUN = "/segments/<segment_id>/inspections/<date>"
_PAGE_SIZE, _MOST_DIGS = 25, 200
_REPAIR_MARGIN_M = 0.05  # more than rounding can take back
_ASSUMPTIONS = DigQuery().fields.keys() - {"offset", "limit", "format", "revision", "units"}


@dataclass(frozen=True, eq=False)
class _View:
    """An inspection under the assumptions in the page's address."""

    ranked: RankedListing
    plan: DigPlan
    compared: ComparedRuns | None
    in_si: dict[str, str]
    """The assumptions as the API takes them."""

    @classmethod
    def of(cls, segment_id: str, date: str) -> "_View":
        typed = {
            name: text for name, text in Form(request.args).values.items() if name in _ASSUMPTIONS
        }
        in_si = {
            name: repr(typed_number(name, text)) if kind_of(name) else text
            for name, text in typed.items()
        }
        query = load_query(DigQuery(), [(name, [text]) for name, text in in_si.items()])
        day = day_of(date)
        ranked = ranked_listing(workspace(), segment_id, LineQuestion(day, query["question"]))
        has_earlier = len(ranked.line.register.runs) > 1
        compared = compared_runs(workspace(), segment_id, day, None) if has_earlier else None
        return cls(ranked, ranked.line.plan(query.get("years")), compared, in_si)


def _page(template: str, form: Form, segment_id: str, date: str, **values: Any) -> Response:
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


@blueprint.get(_RUN)
@needs("read")
def inspection(segment_id: str, date: str) -> Response:
    form = Form(request.args)
    shown = {}
    with form.checked():
        view = _View.of(segment_id, date)
        ranked = view.ranked
        places = _filtered(ranked, form)
        start = max(request.args.get("rank", 1, int) - 1, 0) // _PAGE_SIZE * _PAGE_SIZE
        drawn = []
        if len(ranked.found.run):
            drawn = [charts.along_line(ranked), charts.line_outlook(ranked.summary.line)]
        if view.compared and view.compared.summary.match_count:
            drawn.append(charts.depth_against_earlier(view.compared.comparison))
        shown = {
            "view": view,
            "digs": view.plan.digs[:_MOST_DIGS],
            "defects": ranked.defects(places[start : start + _PAGE_SIZE]),
            "start": start,
            "total": places.size,
            "charts": drawn,
            "repairs": list_repairs(workspace(), segment_id),
        }
    return _page("inspection.html", form, segment_id, date, **shown)


def _filtered(ranked: RankedListing, form: Form) -> Indices:
    given = form.document("from_m", "to_m", "least_depth")
    places = ranked.between(Stretch(given.get("from_m", -math.inf), given.get("to_m", math.inf)))
    is_shown = 100 * ranked.found.depths >= given.get("least_depth", 0) - 1e-6
    if (only := form.values.get("only")) in ("is_urgent", "is_repaired"):
        is_shown &= ranked.stand("urgent" if only == "is_urgent" else "repaired")
    elif only:
        is_shown &= np.array(ranked.found.run.details.surface, str) == only
    return np.asarray(places[is_shown[ranked.order[places]]])


@blueprint.get(f"{_RUN}/defects/<int:row>")
@needs("read")
def defect(segment_id: str, date: str, row: int) -> Response:
    view = _View.of(segment_id, date)
    ranked = view.ranked
    line = ranked.line
    if not (places := ranked.places_of([row])).size:
        raise RefusalError(404, f"Row {row} of this listing is not a defect.")
    (one,) = ranked.defects(places)
    picked = Entries(np.array([len(line.register.runs) - 1]), ranked.order[places])
    source = line.forecaster.of_run(line.latest.surveyed, learns=False)
    drawn = [
        charts.depth_over_time(ranked, one, view.compared.comparison if view.compared else None),
        charts.leak_and_burst(source.curves(line.forecast.defects, int(picked.indices[0]))),
        *filter(None, [joint_map(line.register, line.day, picked)]),
    ]
    (anomaly,) = line.register.anomalies(picked)
    shown = {"defect": one, "anomaly": anomaly, "at_year": ranked.summary.at_year, "charts": drawn}
    return _page("defect.html", Form(), segment_id, date, **shown)


@blueprint.get(f"{_RUN}/digs/<int:row>")
@needs("read")
def dig_of_row(segment_id: str, date: str, row: int) -> Response:
    """Saved links name a dig by one of its rows."""
    return _dig_page(segment_id, date, str(row), None)


@blueprint.post(f"{_RUN}/digs/<int:row>")
def record_repair_of_row(segment_id: str, date: str, row: int) -> AnyResponse:
    return record_repair(segment_id, date, str(row))


@blueprint.get(f"{_RUN}/digs/<dig_id>")
@needs("read")
def dig(segment_id: str, date: str, dig_id: str) -> Response:
    return _dig_page(segment_id, date, dig_id, None)


def _find_dig(plan: DigPlan, dig_id: str) -> Dig:
    for each in plan.digs:
        if dig_id == each.id or dig_id in map(str, each.rows):
            return each
    raise RefusalError(404, "No such dig is due. It may have been repaired.")


def _dig_page(segment_id: str, date: str, dig_id: str, form: Form | None) -> Response:
    view = _View.of(segment_id, date)
    register = view.ranked.line.register
    found = _find_dig(view.plan, dig_id)
    held = view.plan.contents[found.dig - 1]
    stretch = {}
    if found.from_m is not None and found.to_m is not None:
        ends = {"from_m": found.from_m - _REPAIR_MARGIN_M, "to_m": found.to_m + _REPAIR_MARGIN_M}
        stretch = {
            name: units().amount(place, "distance").replace(",", "") for name, place in ends.items()
        }
    shown = {
        "view": view,
        "dig": found,
        "anomalies": register.anomalies(held[:_MOST_DIGS]),
        "charts": list(
            filter(None, [joint_map(register, found.odometer_date, held[: len(found.anomalies)])])
        ),
    }
    return _page("dig.html", form or Form(stretch), segment_id, date, **shown)


@blueprint.post(f"{_RUN}/digs/<dig_id>")
def record_repair(segment_id: str, date: str, dig_id: str) -> AnyResponse:
    form = Form(request.form)
    found = _find_dig(_View.of(segment_id, date).plan, dig_id)
    with form.checked():
        document = form.document("kind", "date", "from_m", "to_m", "note")
        del document["pipe"]
        document["inspection_date"] = str(found.odometer_date)
        save_repair(workspace(), segment_id, f"{found.id}-{secrets.token_hex(3)}", document)
        return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)
    return _dig_page(segment_id, date, dig_id, form)


@blueprint.post(f"{_RUN}/repairs/<repair_id>/delete")
def delete_repair(segment_id: str, date: str, repair_id: str) -> AnyResponse:
    remove_repair(workspace(), segment_id, repair_id)
    return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)
