"""A segment's in-line inspections, and their defects ranked."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

from flask import Response, request
from flask_smorest import Blueprint

from integrity.findings import require
from integrity.inspection.comparison import ComparisonSummary, Match
from integrity.inspection.ranking import LineSummary
from service.api import paging
from service.api.routing import FILE_CONTENT, route
from service.api.segments import SEGMENT
from service.display import shown_in
from service.http.bodies import JSON, XLSX, json_response, report_response, uploaded_file
from service.http.context import workspace
from service.operations import inspections, rankings
from service.operations.inspections import Inspection
from service.operations.ranked import RankedDefect
from service.reports import tables
from service.reports.report import MOST_SHEETS, dig_sheets
from service.schemas.paging import NextPage
from service.schemas.rankings import (
    ComparisonQuery,
    DefectQuery,
    DigQuery,
    RankingQuestion,
    Stretch,
)
from service.schemas.replies import stamped
from service.schemas.times import day_of
from service.schemas.uploads import ListingQuery, ListingUpload

_JSON_IS_SI = "JSON keeps the units that its fields name. Ask for a file."
blueprint = Blueprint("Inspections", __name__, description="Which defects to dig up, and by when.")
INSPECTION = f"{SEGMENT}/inspections/<date>"


@dataclass(frozen=True)
class InspectionList:
    """The latest first."""

    inspections: list[Inspection]


@dataclass(frozen=True, kw_only=True)
class DefectPage(LineSummary):
    """Defects worst first, and the whole line's outlook. Years count from the inspection."""

    date: datetime.date
    defects: list[RankedDefect]
    total: Annotated[int, "Defects between from_m and to_m."]
    next: NextPage
    method: str


@route(blueprint, f"GET {SEGMENT}/inspections", reply=InspectionList)
def list_inspections(segment_id: str) -> dict[str, Any]:
    """List inspections"""
    return {"inspections": inspections.list_inspections(workspace(), segment_id)}


@route(
    blueprint,
    f"PUT {INSPECTION}",
    query=ListingQuery,
    body=FILE_CONTENT,
    reply=Inspection,
    statuses=(200, 201),
)
def put_inspection(segment_id: str, date: str, query: ListingUpload) -> Response:
    """Store a vendor's listing

    Its metal-loss rows are kept, and the rest are counted. It replaces one of the same date.
    """
    receipt, is_new = inspections.save_inspection(
        workspace(), segment_id, day_of(date), uploaded_file(), query
    )
    return json_response(receipt, 201 if is_new else 200)


@route(blueprint, f"GET {INSPECTION}", reply=Inspection)
def get_inspection(segment_id: str, date: str) -> dict[str, Any]:
    """Get an inspection"""
    return inspections.find_inspection(workspace(), segment_id, day_of(date))


@route(blueprint, f"DELETE {INSPECTION}")
def delete_inspection(segment_id: str, date: str) -> None:
    """Delete an inspection"""
    inspections.remove_inspection(workspace(), segment_id, day_of(date))


@route(
    blueprint,
    f"GET {INSPECTION}/defects",
    query=DefectQuery,
    reply=DefectPage,
    is_stamped=True,
    media=(paging.CSV,),
)
def rank_defects(
    segment_id: str,
    date: str,
    question: RankingQuestion,
    stretch: Stretch,
    offset: int,
    limit: int | None = None,
    format: str | None = None,
    revision: str | None = None,
    units: str | None = None,
) -> dict[str, Any] | Response:
    """Rank an inspection's defects

    Each comes with its burst pressures, safety factor, failure probability and repair year.
    """
    limit, is_csv = paging.page_form(limit, format)
    ranked = rankings.ranked_listing(workspace(), segment_id, day_of(date), question, revision)
    places = ranked.between(stretch)
    defects = ranked.defects(places[offset : offset + limit])
    more = paging.after_offset(offset, limit, places.size, revision=ranked.revision)
    if is_csv:
        with shown_in(units):
            return paging.csv_response(tables.defect_columns(defects), "defects", more)
    require(units in (None, "si"), "units", _JSON_IS_SI)
    return ranked.page(defects, places.size, more)


@dataclass(frozen=True)
class MatchPage(ComparisonSummary):
    """Two runs lined up, and the defects found in both, in their order along the line."""

    matches: list[Match]
    total: int
    next: NextPage
    method: str


@route(
    blueprint,
    f"GET {INSPECTION}/comparison",
    query=ComparisonQuery,
    reply=MatchPage,
    is_stamped=True,
    media=(paging.CSV,),
)
def compare_inspections(
    segment_id: str,
    date: str,
    offset: int,
    earlier: datetime.date | None = None,
    limit: int | None = None,
    format: str | None = None,
) -> dict[str, Any] | Response:
    """Compare an inspection with an earlier one

    Lines the runs up, matches their defects, and gives the line's growth rate.
    """
    limit, is_csv = paging.page_form(limit, format)
    found = rankings.compared_runs(workspace(), segment_id, day_of(date), earlier)
    matches, total = (
        found.comparison.matches(slice(offset, offset + limit)),
        found.summary.match_count,
    )
    more = paging.after_offset(offset, limit, total)
    if is_csv:
        return paging.csv_response(tables.match_columns(matches), "matches", more)
    page = {"matches": matches, "total": total, "next": more, "method": "aligned_box_matching"}
    return stamped(found.summary, found.label) | page


@route(
    blueprint,
    f"GET {INSPECTION}/digs",
    query=DigQuery,
    reply=rankings.DigPage,
    is_stamped=True,
    media=(paging.CSV, XLSX, "text/html"),
)
def plan_digs(
    segment_id: str,
    date: str,
    question: RankingQuestion,
    years: int,
    offset: int,
    limit: int | None = None,
    format: str | None = None,
    revision: str | None = None,
    units: str | None = None,
) -> dict[str, Any] | Response:
    """Plan the digs

    Groups what is due within the years into excavations, each with its place, deadline and reason.
    """
    ranked = rankings.ranked_listing(workspace(), segment_id, day_of(date), question, revision)
    plan = ranked.planner.plan(years)
    accepted = request.accept_mimetypes.best_match([JSON, paging.CSV, XLSX])
    format = format or {paging.CSV: "csv", XLSX: "xlsx"}.get(accepted or "", "json")
    limit = limit or {"json": 1000, "html": MOST_SHEETS}.get(format, len(plan.digs))
    shown, more = (
        slice(offset, offset + limit),
        paging.after_offset(offset, limit, len(plan.digs), revision=ranked.revision),
    )
    label = ranked.segment.name or segment_id
    with shown_in(units):
        if format == "csv":
            return paging.csv_response(tables.dig_columns(plan.digs[shown]), "digs", more)
        if format == "html":
            return report_response(dig_sheets(ranked, plan, plan.digs[shown], label))
        if format == "xlsx":
            headers = {"Content-Disposition": "attachment; filename=digs.xlsx"}
            return Response(
                tables.dig_workbook(ranked, plan, shown, label), headers=headers, mimetype=XLSX
            )
    require(units in (None, "si"), "units", _JSON_IS_SI)
    return rankings.dig_page(ranked, plan, years, shown, more)
