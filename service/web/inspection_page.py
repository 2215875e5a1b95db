"""The page of one inspection."""

from dataclasses import replace
from typing import Any

import numpy as np
from flask import Response, request

from integrity.corrosion import Listing, rank
from integrity.corrosion.growth import annual
from kde.arrays import Array, floats
from service.api.inspections import RankingOptions, day_of, ranked_listing
from service.api.segments import Definition, stored_definition
from service.http.access import needs
from service.operations.ranked import RankedDefect, RankedListing
from service.reports import charts
from service.schemas import fields as f
from service.schemas.queries import load_query
from service.schemas.uncertain import uncertain_number
from service.web.forms import Form
from service.web.layout import blueprint, page

_PAGE_SIZE = 25


class _Query(RankingOptions):
    rank = f.integer("The defect to chart; its page is shown.", 1, 10**9, 1)


@blueprint.get("/segments/<segment_id>/inspections/<date>")
@needs("read")
def inspection(segment_id: str, date: str) -> Response:
    definition, day = stored_definition(segment_id), day_of(date)
    form, shown = Form(request.args), {}
    with form.checked():
        options = load_query(_Query(), [(name, [text]) for name, text in form.values.items()])
        wanted = options.pop("rank")
        shown = _shown(definition, ranked_listing(segment_id, day, options), wanted, options)
    link = {name: text for name, text in form.values.items() if name in RankingOptions().fields}
    about = {"segment_id": segment_id, "date": date, "name": definition.name, "link": link}
    return page("inspection.html", form.status, form=form, **about, **shown)


def _shown(
    definition: Definition, ranked: RankedListing, wanted: int, options: dict[str, Any]
) -> dict[str, Any]:
    summary, places = ranked.summary, ranked.between()
    if not places.size:
        return {"summary": summary}
    wanted = min(wanted, places.size)
    start = (wanted - 1) // _PAGE_SIZE * _PAGE_SIZE
    defects = ranked.defects(places[start : start + _PAGE_SIZE])
    yearly = _forecast(definition, ranked, defects[wanted - 1 - start], options)
    drawn = [
        charts.along_line(ranked.columns),
        charts.defect_outlook(yearly, summary["target_probability"]),
        charts.line_outlook(summary["line"]),
    ]
    due = int(np.count_nonzero(ranked.columns["years_to_repair"] == 0))
    return {"summary": summary, "defects": defects, "chosen": wanted, "charts": drawn, "due": due}


def _forecast(
    definition: Definition, ranked: RankedListing, defect: RankedDefect, options: dict[str, Any]
) -> Array:
    """A line of this one defect, under the whole listing's pressure and steel."""
    usual = definition.pipe.smys_mpa or float(np.median(ranked.columns["smys_mpa"]))
    sizes = [np.nan, defect.depth_mm, defect.length_mm, defect.wall_thickness_mm, defect.smys_mpa]
    peak = uncertain_number("", 0, 1e4).deserialize(ranked.summary["peak_pressure_mpa"])
    pipe, alone = replace(definition.pipe, smys_mpa=usual), Listing(*floats(sizes)[:, None])
    line = rank(
        pipe, definition.strength, alone, **options | {"peak_pressure_mpa": peak}
    ).summary.line
    return annual(floats([year.lower for year in line]))
