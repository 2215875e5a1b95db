"""Pages of one inspection, of one of its digs, and of one of its defects."""

import math
import secrets
from dataclasses import dataclass
from typing import Any

import numpy as np
from flask import Response, redirect, request, url_for
from werkzeug.wrappers import Response as AnyResponse

from integrity.inspection.digs import DigPlan
from kde.arrays import Indices
from service.display import kind_of, units
from service.http.access import needs
from service.http.context import workspace
from service.operations.inspections import list_inspections
from service.operations.ranked import RankedListing
from service.operations.rankings import ComparedRuns, compared_runs, defect_outlook, ranked_listing
from service.operations.repairs import list_repairs, remove_repair, save_repair
from service.operations.segments import stored_definition
from service.problems import RefusalError
from service.reports import inspection_charts as charts
from service.schemas.queries import load_query
from service.schemas.rankings import DigQuery, RankingQuestion, Stretch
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
    question: RankingQuestion
    plan: DigPlan
    years: int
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
        query, day = (
            load_query(DigQuery(), [(name, [text]) for name, text in in_si.items()]),
            day_of(date),
        )
        ranked = ranked_listing(workspace(), segment_id, day, query["question"])
        has_earlier = any(
            run["date"] < str(day) for run in list_inspections(workspace(), segment_id)
        )
        compared = compared_runs(workspace(), segment_id, day, None) if has_earlier else None
        return cls(
            ranked,
            query["question"],
            ranked.planner.plan(query["years"]),
            query["years"],
            compared,
            in_si,
        )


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
    form, shown = Form(request.args), {}
    with form.checked():
        view = _View.of(segment_id, date)
        ranked, places = view.ranked, _filtered(view.ranked, form)
        start = max(request.args.get("rank", 1, int) - 1, 0) // _PAGE_SIZE * _PAGE_SIZE
        drawn = (
            [charts.along_line(ranked), charts.line_outlook(ranked.summary["line"])]
            if len(ranked.run)
            else []
        )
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
    rows, columns = ranked.figures.order[places], ranked.figures.columns
    is_shown = (
        100 * (columns["depth_mm"] / columns["wall_thickness_mm"])[rows]
        >= given.get("least_depth", 0) - 1e-6
    )
    if (only := form.values.get("only")) in ("is_urgent", "is_repaired"):
        is_shown &= columns[only][rows]
    elif only:
        is_shown &= np.array(ranked.run.details.surface, str)[rows] == only
    return np.asarray(places[is_shown])


@blueprint.get(f"{_RUN}/defects/<int:row>")
@needs("read")
def defect(segment_id: str, date: str, row: int) -> Response:
    view = _View.of(segment_id, date)
    ranked, comparison = view.ranked, view.compared.comparison if view.compared else None
    if not (found := ranked.defects(ranked.places_of([row]))):
        raise RefusalError(404, f"Row {row} of this listing is not a defect.")
    one = found[0]
    drawn = [
        charts.depth_over_time(ranked, one, comparison),
        charts.leak_and_burst(defect_outlook(ranked, one, view.question.options)),
    ]
    if one.distance_m is not None:
        drawn.append(charts.joint_map(ranked, (one.distance_m, one.distance_m), [row], comparison))
    return _page("defect.html", Form(), segment_id, date, defect=one, charts=drawn)


@blueprint.get(f"{_RUN}/digs/<int:row>")
@needs("read")
def dig(segment_id: str, date: str, row: int) -> Response:
    return _dig_page(segment_id, date, row, None)


def _dig_page(segment_id: str, date: str, row: int, form: Form | None) -> Response:
    """A dig is found by one of its rows, since its number changes with every repair."""
    view = _View.of(segment_id, date)
    if not (found := next((dig for dig in view.plan.digs if row in dig.rows), None)):
        raise RefusalError(404, f"No dig is due for row {row}. It may have been repaired.")
    drawn, stretch = [], {}
    if found.from_m is not None and found.to_m is not None:
        comparison = view.compared.comparison if view.compared else None
        drawn = [charts.joint_map(view.ranked, (found.from_m, found.to_m), found.rows, comparison)]
        ends = {"from_m": found.from_m - _REPAIR_MARGIN_M, "to_m": found.to_m + _REPAIR_MARGIN_M}
        stretch = {
            name: units().amount(place, "distance").replace(",", "") for name, place in ends.items()
        }
    defects = view.ranked.defects(view.ranked.places_of(found.rows + found.other_rows))
    return _page(
        "dig.html",
        form or Form(stretch),
        segment_id,
        date,
        view=view,
        dig=found,
        defects=defects,
        charts=drawn,
    )


@blueprint.post(f"{_RUN}/digs/<int:row>")
def record_repair(segment_id: str, date: str, row: int) -> AnyResponse:
    form = Form(request.form)
    with form.checked():
        document = form.document("kind", "date", "from_m", "to_m", "note") | {
            "inspection_date": date
        }
        del document["pipe"]
        save_repair(workspace(), segment_id, f"row-{row}-{secrets.token_hex(3)}", document)
        return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)
    return _dig_page(segment_id, date, row, form)


@blueprint.post(f"{_RUN}/repairs/<repair_id>/delete")
def delete_repair(segment_id: str, date: str, repair_id: str) -> AnyResponse:
    remove_repair(workspace(), segment_id, repair_id)
    return redirect(url_for("web.inspection", segment_id=segment_id, date=date), 303)
