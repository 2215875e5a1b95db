"""A segment's in-line inspections, and their defects ranked."""

import datetime
from dataclasses import dataclass

from flask import Response
from flask_smorest import Blueprint

from integrity.inspection.growth.comparison import ComparisonSummary, Match
from service.api import paging
from service.api.routing import FILE_CONTENT, route
from service.api.segments import SEGMENT
from service.display import shown_in
from service.http.bodies import XLSX, json_response, report_response, uploaded_file
from service.http.context import workspace
from service.operations.inspections import inspections
from service.operations.inspections.inspections import Inspection
from service.operations.inspections.schemas import ListingQuery, ListingUpload
from service.operations.register.comparisons import compared_runs
from service.operations.register.digs import DigStatus, dig_progress, dig_status, lasting_digs
from service.operations.register.ranked_defects import DefectPage
from service.operations.register.register_pages import DigPage, dig_page
from service.operations.register.registers import LineQuestion, assessed_line
from service.operations.register.schemas import (
    ComparisonQuery,
    DefectQuery,
    DigQuery,
    OneDigQuery,
    Stretch,
)
from service.operations.register.snapshots import line_snapshot
from service.problems import RefusalError
from service.reports import maps, tables
from service.reports.report import MOST_SHEETS, dig_sheets
from service.schemas.assumptions import Assumptions
from service.schemas.paging import NextPage
from service.schemas.replies import stamped
from service.schemas.times import day_of

blueprint = Blueprint("Inspections", __name__, description="Which defects to dig up, and by when.")
INSPECTION = f"{SEGMENT}/inspections/<date>"


@dataclass(frozen=True)
class InspectionList:
    """A segment's stored in-line inspections, latest first."""

    inspections: list[Inspection]


@route(blueprint, f"GET {SEGMENT}/inspections")
def list_inspections(segment_id: str) -> InspectionList:
    """List inspections"""
    return InspectionList(inspections.list_inspections(workspace(), segment_id))


@route(
    blueprint,
    f"PUT {INSPECTION}",
    query=ListingQuery,
    body=FILE_CONTENT,
    reply=Inspection,
    statuses=(200, 201),
    has_dry_run=True,
)
def put_inspection(segment_id: str, date: str, query: ListingUpload) -> Response:
    """Store a vendor's listing

    Every row that could matter goes into the register. It replaces one of the same date.
    """
    receipt, is_new = inspections.save_inspection(
        workspace(), segment_id, day_of(date), uploaded_file(), query
    )
    return json_response(receipt, 201 if is_new else 200)


@route(blueprint, f"GET {INSPECTION}")
def get_inspection(segment_id: str, date: str) -> Inspection:
    """Get an inspection"""
    return inspections.find_inspection(workspace(), segment_id, day_of(date))


@route(blueprint, f"DELETE {INSPECTION}", has_dry_run=True)
def delete_inspection(segment_id: str, date: str) -> None:
    """Delete an inspection

    Its measurements, reviews and repairs stay with the pipe.
    """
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
    question: Assumptions,
    stretch: Stretch,
    offset: int,
    limit: int | None = None,
    format: str | None = None,
    revision: str | None = None,
    units: str | None = None,
) -> Response:
    """Rank an inspection's defects

    Each comes with its burst pressures, safety factor, failure probability and repair year.
    """
    limit, is_csv = paging.page_form(limit, format)
    asked = LineQuestion(day_of(date), question)
    snapshot = line_snapshot(workspace(), segment_id, asked, revision, with_safety_factors=True)
    ranked = snapshot.ranked
    places = ranked.between(stretch)
    shown = slice(offset, offset + limit)
    defects = ranked.defects(places[shown])
    more = paging.after_snapshot(snapshot, shown, places.size)
    if is_csv:
        with shown_in(units):
            return paging.csv_response(tables.defect_columns(defects), "defects", more)
    paging.check_json_units(units)
    return json_response(stamped(ranked.page(defects, places.size, more), ranked.line.segment.name))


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
) -> Response:
    """Compare an inspection with an earlier one

    Lines the runs up, matches their defects, and gives the line's growth rate.
    """
    limit, is_csv = paging.page_form(limit, format)
    found = compared_runs(workspace(), segment_id, day_of(date), earlier)
    matches = found.comparison.matches(slice(offset, offset + limit))
    total = found.summary.match_count
    more = paging.after_offset(offset, limit, total)
    if is_csv:
        return paging.csv_response(tables.match_columns(matches), "matches", more)
    page = MatchPage(
        **vars(found.summary),
        matches=matches,
        total=total,
        next=more,
        method="aligned_box_matching",
    )
    return json_response(stamped(page, found.label))


@route(
    blueprint,
    f"GET {INSPECTION}/digs",
    query=DigQuery,
    reply=DigPage,
    is_stamped=True,
    media=(paging.CSV, XLSX, "text/html", *maps.MAP_TYPES.values()),
)
def plan_digs(
    segment_id: str,
    date: str,
    question: Assumptions,
    offset: int,
    years: int | None = None,
    limit: int | None = None,
    format: str | None = None,
    revision: str | None = None,
    units: str | None = None,
) -> Response:
    """Plan the digs

    Groups what is due within the years into excavations, each with its place, deadline and reason.
    """
    format = paging.file_format(format)
    asked = LineQuestion(day_of(date), question)
    # Only the workbook has a sheet of ranked defects.
    snapshot = line_snapshot(
        workspace(), segment_id, asked, revision, with_safety_factors=format == "xlsx"
    )
    line = snapshot.line
    dig_list = lasting_digs(workspace(), segment_id, line, years)
    limit = limit or {"json": 1000, "html": MOST_SHEETS}.get(format, len(dig_list))
    shown = slice(offset, offset + limit)
    page = dig_page(line, dig_list, shown, paging.after_snapshot(snapshot, shown, len(dig_list)))
    label = line.segment.name or segment_id
    with shown_in(units):
        if format == "csv":
            return paging.csv_response(tables.dig_columns(page.digs), "digs", page.next)
        if format == "html":
            return report_response(dig_sheets(line, dig_list, page.digs, label))
        if format in maps.MAP_TYPES:
            content = maps.dig_map(line, page.digs, format, label)
            return paging.map_response(content, "digs", format, page.next)
        if format == "xlsx":
            return paging.xlsx_response(
                tables.dig_workbook(snapshot.ranked, dig_list, shown, label), "digs"
            )
    paging.check_json_units(units)
    return json_response(stamped(page, line.segment.name))


@route(
    blueprint,
    f"GET {SEGMENT}/digs/<dig_id>",
    query=OneDigQuery,
    reply=DigStatus,
    is_stamped=True,
    media=("text/html",),
)
def get_dig(
    segment_id: str,
    dig_id: str,
    question: Assumptions,
    format: str | None = None,
    units: str | None = None,
) -> Response:
    """Get a dig

    Tells whether it is open, done, merged into another or no longer due, and why.
    """
    line = assessed_line(workspace(), segment_id, LineQuestion(None, question))
    progress = dig_progress(workspace(), segment_id, line, dig_id)
    if format != "html":
        paging.check_json_units(units)
        return json_response(stamped(dig_status(line, dig_id, progress), line.segment.name))
    if not progress.dig or progress.dig_list is None:
        raise RefusalError(409, "This dig has no sheet now. " + progress.reason)
    with shown_in(units):
        label = line.segment.name or segment_id
        return report_response(dig_sheets(line, progress.dig_list, [progress.dig], label))
