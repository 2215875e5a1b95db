"""The page of one inspection."""

from typing import Any

import numpy as np
from flask import Response, request

from integrity.inspection.ranking import RankingOptions
from service.http.access import needs
from service.http.context import workspace
from service.operations.ranked import RankedListing
from service.operations.rankings import defect_outlook, ranked_listing
from service.operations.segments import stored_definition
from service.reports import charts
from service.schemas import fields as f
from service.schemas.queries import load_query
from service.schemas.rankings import RankingQuery, RankingQuestion, Stretch
from service.schemas.segments import Definition
from service.schemas.times import day_of
from service.web.forms import Form
from service.web.layout import blueprint, page

_PAGE_SIZE = 25


class _Query(RankingQuery):
    rank = f.integer("The defect to chart; its page is shown.", 1, 10**9, 1)

    def build(self, data: dict[str, Any]) -> tuple[int, RankingQuestion]:
        return data.pop("rank"), super().build(data)


@blueprint.get("/segments/<segment_id>/inspections/<date>")
@needs("read")
def inspection(segment_id: str, date: str) -> Response:
    definition, day = stored_definition(workspace(), segment_id), day_of(date)
    form, shown = Form(request.args), {}
    with form.checked():
        wanted, question = load_query(
            _Query(), [(name, [text]) for name, text in form.values.items()]
        )
        shown = _shown(
            definition,
            ranked_listing(workspace(), segment_id, day, question),
            wanted,
            question.options,
        )
    link = {name: text for name, text in form.values.items() if name in RankingQuery().fields}
    about = {"segment_id": segment_id, "date": date, "name": definition.name, "link": link}
    return page("inspection.html", form.status, form=form, **about, **shown)


def _shown(
    definition: Definition, ranked: RankedListing, wanted: int, options: RankingOptions
) -> dict[str, Any]:
    summary, places = ranked.summary, ranked.between(Stretch())
    if not places.size:
        return {"summary": summary}
    wanted = min(wanted, places.size)
    start = (wanted - 1) // _PAGE_SIZE * _PAGE_SIZE
    defects = ranked.defects(places[start : start + _PAGE_SIZE])
    outlook = defect_outlook(ranked, defects[wanted - 1 - start], options)
    yearly = np.array([year.annual_failure_probability for year in outlook.years])
    drawn = [
        charts.along_line(
            {
                n: v[ranked.figures.order]
                for n, v in (ranked.figures.columns | {"distance_m": ranked.run.distance_m}).items()
            }
        ),
        charts.defect_outlook(yearly, summary["target_probability"]),
        charts.line_outlook(summary["line"]),
    ]
    due = int(np.count_nonzero(ranked.figures.columns["years_to_repair"] == 0))
    return {"summary": summary, "defects": defects, "chosen": wanted, "charts": drawn, "due": due}
