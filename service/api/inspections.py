"""A segment's in-line inspections, and their defects ranked."""

import datetime
import hashlib
from dataclasses import dataclass
from typing import Annotated, Any

import orjson
import sqlalchemy as sa
from flask import Response
from flask_smorest import Blueprint

from integrity import Caution
from integrity.assessment.safety_factor import PROBABILITY_RANGE
from integrity.corrosion import Sizing, rank
from integrity.corrosion.models import YieldModel
from integrity.findings import require
from integrity.inspection.ranking import LineSummary
from integrity.reliability.variables import uncertain
from integrity.units import length_unit
from service import VERSION
from service.api import paging
from service.api.routing import json_response, operation
from service.api.segments import SEGMENT, definition_of, stored_definition
from service.files.listing import ListingFile, ListingOptions, depth_unit, read_listing
from service.files.skips import SkippedRow
from service.files.table import FileReading
from service.json_io import dump_json
from service.operations.ranked import RankedDefect, RankedListing, csv_columns
from service.operations.workspace import state
from service.problems import refusal
from service.schemas import fields as f
from service.schemas import uploads
from service.schemas.corrosion import ForecastOptions
from service.store import inspections, readings, segments
from service.store.readings import Period
from service.store.segments import StoredSegment

blueprint = Blueprint("Inspections", __name__, description="Which defects to dig up, and by when.")
INSPECTION = f"{SEGMENT}/inspections/<date>"
RANKING_METHOD = "numerical_convolution"


@dataclass(frozen=True)
class Inspection:
    """What was taken from a listing."""

    date: datetime.date
    defect_count: int
    other_features: Annotated[dict[str, int], "The remaining rows, counted by kind."]
    skipped: Annotated[int, "Metal-loss rows with no usable size."]
    skipped_rows: list[SkippedRow]
    file: FileReading
    warnings: list[Caution]


@dataclass(frozen=True)
class InspectionList:
    """The latest first."""

    inspections: list[Inspection]


@dataclass(frozen=True)
class DefectPage(LineSummary):
    """Defects worst first, and the whole line's outlook. Years count from the inspection."""

    date: datetime.date
    defects: list[RankedDefect]
    total: Annotated[int, "Defects between from_m and to_m."]
    next: paging.NextPage
    method: str


def _length_unit() -> f.Field:
    described = f.options(
        "Where the file does not name it.", None, examples=["mm", "in", "m", "ft"]
    )
    return f.UnitName(length_unit, "mm, cm, m, km, in, ft or mi", **described)


class ListingFileQuery(uploads.TableQuery):
    kind_column = uploads.column("the kind of feature, or none")
    metal_loss_kinds = f.items("Further kinds that are metal loss.", f.text("A kind."), 1, 50, None)
    distance_column = uploads.column("the distance along the line")
    distance_unit = _length_unit()
    depth_column = uploads.column("the depth of metal loss")
    depth_unit = f.UnitName(
        depth_unit, "%, fraction, mm or in", **f.options("%, fraction, or a unit of length.", None)
    )
    length_column = uploads.column("the defect's length")
    length_unit = _length_unit()
    wall_column = uploads.column("the wall thickness, or none")
    wall_unit = _length_unit()
    smys_column = uploads.column("the SMYS, or none")
    smys_unit = f.pressure_unit_name("Where the file does not name it.")


class RankingOptions(ForecastOptions):
    model = f.choice("For the forecast and the safety factor.", YieldModel, "modified_b31g")
    probability = f.number("Level of the safety factor's quantile.", *PROBABILITY_RANGE, 0.05)
    at_year = f.integer("Year after the inspection of each defect's probabilities.", 0, 100, None)
    depth_growth_mm_per_year = f.number("Mean corrosion rate.", 0, 20, None)
    depth_growth_std_mm_per_year = f.number("Lognormal; half the mean by default.", 0, 20, None)
    depth_tolerance_of_wall = f.number(
        "The tool's accuracy: 0.1 is ±10% of the wall.", 0, 0.3, None
    )
    sizing_confidence = f.number("With which that tolerance holds.", 0.5, 0.9999, None)
    model_error = f.number("Mean of true over predicted burst pressure.", 0.1, 5, None)
    model_error_std = f.number("Lognormal; needed with model_error.", 0, 2, None)
    peak_pressure_mpa = f.number("In place of the history's, as for a derating.", 0.001, 200, None)

    def build(self, data: dict[str, Any]) -> Any:
        data.setdefault("at_year", min(data.get("years", 1), 1))
        if (rate := data.get("depth_growth_mm_per_year")) is not None:
            std = data.pop("depth_growth_std_mm_per_year", rate / 2)
            data["depth_growth_mm_per_year"] = uncertain(rate, std, "lognormal")
        require("depth_growth_std_mm_per_year" not in data, "depth_growth_mm_per_year", "Missing.")
        has_error = "model_error" in data
        require(
            has_error == ("model_error_std" in data), "model_error", "Goes with model_error_std."
        )
        if has_error:
            data["model_error"] = uncertain(
                data["model_error"], data.pop("model_error_std"), "lognormal"
            )
        sizing = f.taken(data, "depth_tolerance_of_wall", "sizing_confidence")
        if sizing:
            data["sizing"] = Sizing(
                **{name.removeprefix("sizing_"): v for name, v in sizing.items()}
            )
        return data


class DefectQuery(RankingOptions, paging.TablePageQuery):
    from_m = f.number("Defects from this distance on.", -1e9, 1e9, None)
    to_m = f.number("Defects up to and including this distance.", -1e9, 1e9, None)
    offset = paging.offset()


def day_of(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError as error:
        raise refusal("date", "Write the inspection's date like 2025-01-31.") from error


def inspection_of(day: datetime.date, read: ListingFile) -> Inspection:
    count, skips = read.features.row.size, read.skips
    return Inspection(
        day, count, read.other_kinds, skips.count, skips.listed, read.file, read.warnings
    )


def save_inspection(
    segment_id: str, day: datetime.date, content: bytes, **options: Any
) -> tuple[Inspection, bool]:
    """The receipt, and whether the inspection is new."""
    read = read_listing(content, ListingOptions(**options), stored_definition(segment_id).pipe)
    receipt = inspection_of(day, read)
    with state().database.writing() as connection:
        segment, summary = (
            segments.find(connection, segment_id, lock=True),
            orjson.loads(dump_json(receipt)),
        )
        return receipt, inspections.put(connection, segment, day, read.features, summary)


def ranked_listing(segment_id: str, day: datetime.date, options: dict[str, Any]) -> RankedListing:
    question = repr((VERSION, day, sorted(options.items())))

    def compute(connection: sa.Connection, segment: StoredSegment) -> RankedListing:
        digest = hashlib.sha256(f"{segment.revision}{question}".encode()).hexdigest()
        if content := inspections.kept_ranking(connection, segment, digest):
            return RankedListing.unpacked(content)
        receipt = inspections.receipt(connection, segment, day)
        definition, found = (
            definition_of(segment.definition),
            inspections.load(connection, segment, day),
        )
        history = readings.load(connection, segment, Period())
        ranking = rank(definition.pipe, definition.strength, found.listing, history, **options)
        ranking.summary.warnings.extend(Caution(**warning) for warning in receipt["warnings"])
        ranked = RankedListing.of(definition.pipe, day, found, ranking)
        ranked.head["summary"]["label"] = definition.name
        with state().database.writing() as writer:
            if segments.find(writer, segment_id, lock=True).revision == segment.revision:
                inspections.keep_ranking(writer, segment, digest, ranked.packed())
        return ranked

    return state().cached(segment_id, question, compute)


@operation(blueprint, f"GET {SEGMENT}/inspections", reply=InspectionList)
def list_inspections(segment_id: str) -> dict[str, Any]:
    """List inspections"""
    with state().database.reading() as connection:
        return {
            "inspections": inspections.receipts(connection, segments.find(connection, segment_id))
        }


@operation(
    blueprint,
    f"PUT {INSPECTION}",
    query=ListingFileQuery,
    body=uploads.FILE_CONTENT,
    reply=Inspection,
    statuses=(200, 201),
)
def put_inspection(segment_id: str, date: str, **options: Any) -> Response:
    """Store a vendor's listing

    Its metal-loss rows are kept, and the rest are counted. It replaces one of the same date.
    """
    receipt, is_new = save_inspection(segment_id, day_of(date), uploads.uploaded_file(), **options)
    return json_response(receipt, 201 if is_new else 200)


@operation(blueprint, f"GET {INSPECTION}", reply=Inspection)
def get_inspection(segment_id: str, date: str) -> dict[str, Any]:
    """Get an inspection"""
    with state().database.reading() as connection:
        return inspections.receipt(connection, segments.find(connection, segment_id), day_of(date))


@operation(blueprint, f"DELETE {INSPECTION}")
def delete_inspection(segment_id: str, date: str) -> None:
    """Delete an inspection"""
    with state().database.writing() as connection:
        segment = segments.find(connection, segment_id, lock=True)
        inspections.receipt(connection, segment, day_of(date))
        inspections.delete(connection, segment, day_of(date))


@operation(
    blueprint,
    f"GET {INSPECTION}/defects",
    query=DefectQuery,
    reply=DefectPage,
    is_stamped=True,
    media=(paging.CSV,),
)
def rank_defects(
    segment_id: str, date: str, offset: int, **options: Any
) -> dict[str, Any] | Response:
    """Rank an inspection's defects

    Each comes with its burst pressures, safety factor, failure probability and repair year.
    """
    limit, is_csv = paging.page_form(options.pop("limit", None), options.pop("format", None))
    stretch = options.pop("from_m", None), options.pop("to_m", None)
    ranked = ranked_listing(segment_id, day_of(date), options)
    places = ranked.between(*stretch)
    defects = ranked.defects(places[offset : offset + limit])
    more = paging.after_offset(offset, limit, places.size)
    if is_csv:
        return paging.csv_response(csv_columns(defects), "defects", more)
    page = {"defects": defects, "total": places.size, "next": more}
    return page | ranked.summary | {"method": RANKING_METHOD, "version": VERSION}
