"""Ranking a listing's defects and comparing runs, whether they are stored or come as files."""

import datetime
import hashlib
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

import sqlalchemy as sa

from integrity import Caution, Defect, Pipe, Strength
from integrity.corrosion import Forecast, forecast
from integrity.inspection.comparison import Comparison, ComparisonSummary, DatedRun, compare
from integrity.inspection.digs import Dig, DigPlan
from integrity.inspection.learning import Rate
from integrity.inspection.line_forecast import Progress
from integrity.inspection.loading import LineLoads
from integrity.inspection.ranking import MOST_EARLIER_RUNS, InspectedLine, RankingOptions, rank_line
from integrity.inspection.repairs import coverage_of
from integrity.reliability.variables import uncertain
from service import VERSION
from service.files.listing import read_listing
from service.files.table import FileReading
from service.operations.file_inputs import (
    COUPON_QUERY,
    READING_QUERY,
    FileInputs,
    Parameters,
    shared_out,
)
from service.operations.ranked import Figures, RankedDefect, RankedListing
from service.operations.repairs import criteria_named, criteria_of, repairs_on
from service.operations.stored_loads import StoredLoads
from service.operations.workspace import Workspace
from service.problems import refusal
from service.schemas.paging import NextPage
from service.schemas.queries import load_query
from service.schemas.rankings import RankingQuery, RankingQuestion
from service.schemas.segments import Definition, assumption_warnings, definition_of, with_strength
from service.schemas.uncertain import uncertain_number
from service.schemas.uploads import ListingFileQuery
from service.store import inspections
from service.store.segments import StoredSegment

# Raise it whenever a ranking's figures change, so that none kept by older code is served.
_RANKING_FORM = 2


@dataclass(frozen=True, eq=False)
class RankingInputs:
    """All that a ranking needs, wherever it came from."""

    segment: Definition
    line: InspectedLine
    options: RankingOptions
    warnings: list[Caution]

    def ranked(self, progress: Progress | None = None) -> RankedListing:
        ranking = rank_line(self.line, self.options, progress)
        ranking.summary.warnings.extend(self.warnings)
        latest = self.line.latest
        return RankedListing(
            self.segment, latest.day, latest.run, Figures.of(ranking), self.options.criteria
        )


def stored_inputs(
    connection: sa.Connection, segment: StoredSegment, latest: DatedRun, options: RankingOptions
) -> RankingInputs:
    definition, day = definition_of(segment.definition), latest.day
    days = [other for other in inspections.dates(connection, segment) if other < day]
    days = days[:MOST_EARLIER_RUNS] if options.inputs.depth_growth_mm_per_year is None else []
    repairs, warnings = repairs_on(connection, segment, definition.pipe, latest)
    warnings += [Caution(**w) for w in inspections.receipt(connection, segment, day)["warnings"]]
    warnings += assumption_warnings(segment.definition)
    loads = StoredLoads(connection, segment).on_line(definition.pipe, day)
    earlier = [inspections.load(connection, segment, other) for other in days]
    line = InspectedLine(definition.pipe, definition.strength, latest, loads, earlier, repairs)
    return RankingInputs(definition, line, options, warnings)


def ranked_listing(
    workspace: Workspace,
    segment_id: str,
    day: datetime.date,
    question: RankingQuestion,
    revision: str | None = None,
) -> RankedListing:
    """With a `revision`, the ranking that was made at it, so that its pages fit together."""
    options = question.options
    if question.criteria_id:
        with workspace.database.reading() as connection:
            options = replace(options, criteria=criteria_named(connection, question.criteria_id))
    asked = repr((VERSION, _RANKING_FORM, day, options))

    def compute(connection: sa.Connection, segment: StoredSegment) -> RankedListing:
        wanted = revision or segment.revision
        digest = hashlib.sha256(f"{wanted}{asked}".encode()).hexdigest()
        latest = inspections.load(connection, segment, day)
        if content := inspections.kept_ranking(connection, segment, digest):
            definition, figures = definition_of(segment.definition), Figures.unpacked(content)
            return RankedListing(definition, day, latest.run, figures, options.criteria, wanted)
        if wanted != segment.revision:
            message = (
                "That ranking is gone: the segment has changed. Start again from the first page."
            )
            raise refusal("revision", message, status=409)
        ranked = replace(
            stored_inputs(connection, segment, latest, options).ranked(), revision=wanted
        )
        with workspace.writing(segment_id) as (writer, current):
            if current.basis == segment.basis:
                inspections.keep_ranking(writer, segment, digest, ranked.figures.packed())
        return ranked

    if revision:
        with workspace.reading(segment_id) as (connection, segment):
            return workspace.results.shared(
                (segment.basis, revision, asked), lambda: compute(connection, segment)
            )
    return workspace.cached(segment_id, asked, compute)


@dataclass(frozen=True)
class DigPage:
    """Excavations, the most pressing first."""

    digs: list[Dig]
    total: int
    next: NextPage
    date: Annotated[datetime.date, "Of the inspection."]
    years: int
    next_inspection_date: Annotated[datetime.date, "The latest, if these digs are done."]
    next_inspection_reason: str
    target_probability: float
    growth_mm_per_year: Annotated[
        Rate | None, "The line's, where it was learned from earlier runs."
    ]
    criteria: str | None
    warnings: list[Caution]
    method: str


def dig_page(
    ranked: RankedListing, plan: DigPlan, years: int, shown: slice, more: str | None
) -> dict[str, Any]:
    kept = ("date", "target_probability", "growth_mm_per_year", "criteria", "warnings", "label")
    own = {"digs": plan.digs[shown], "total": len(plan.digs), "next": more, "years": years}
    stamp = {"method": "numerical_convolution", "version": VERSION}
    return vars(plan) | own | {name: ranked.summary[name] for name in kept} | stamp


@dataclass(frozen=True, eq=False)
class ComparedRuns:
    comparison: Comparison
    summary: ComparisonSummary
    label: str | None

    @property
    def nbytes(self) -> int:
        return 300 * (len(self.comparison.earlier.run) + len(self.comparison.later.run))


def compared_runs(
    workspace: Workspace, segment_id: str, day: datetime.date, earlier_day: datetime.date | None
) -> ComparedRuns:
    def compute(connection: sa.Connection, segment: StoredSegment) -> ComparedRuns:
        definition, later = (
            definition_of(segment.definition),
            inspections.load(connection, segment, day),
        )
        pipe = definition.pipe

        def compared(earlier: DatedRun, later: DatedRun) -> Comparison:
            done = [
                r for r in repairs_on(connection, segment, pipe, later)[0] if r.date < later.day
            ]
            coverage = coverage_of(
                later.run, later.run.listing.relative_depths(pipe), later.day, done
            )
            return compare(pipe, earlier, later, is_growing=coverage.is_growing)

        days = [other for other in inspections.dates(connection, segment) if other < day]
        if not days or (earlier_day and earlier_day not in days):
            message = (
                "The segment has no such inspection before this one."
                if days
                else "The segment has no inspection before this one. Upload one."
            )
            raise refusal(
                "earlier",
                message,
                choices=list(map(str, days)) or None,
                status=422 if days else 404,
            )
        earlier = inspections.load(connection, segment, earlier_day or days[0])
        before = [other for other in days if other < earlier.day]
        previous = (
            compared(inspections.load(connection, segment, before[0]), earlier) if before else None
        )
        comparison = compared(earlier, later)
        summary = comparison.summary(previous)
        for side in (earlier, later):
            warnings = inspections.receipt(connection, segment, side.day)["warnings"]
            summary.warnings.extend(
                Caution(w["code"], f"{side.day}: {w['message']}")
                for w in warnings
                if w["code"] == "details_missing"
            )
        return ComparedRuns(comparison, summary, definition.name)

    return workspace.cached(segment_id, ("comparison", day, earlier_day), compute)


@dataclass(frozen=True)
class RankingFiles:
    listing: bytes
    readings: bytes | None = None
    coupons: bytes | None = None
    earlier: dict[datetime.date, bytes] = field(default_factory=dict)
    criteria: Any = None
    """A set of criteria as JSON."""


def read_ranking_files(
    segment: Any, day: datetime.date, files: RankingFiles, parameters: Parameters
) -> tuple[RankingInputs, dict[str, FileReading]]:
    """The inputs, and how each file was read. `segment` is a segment's definition.

    A parameter named earlier.NAME holds for the earlier listings alone.
    """
    pairs = list(parameters)
    own = {
        name.removeprefix("earlier."): texts for name, texts in pairs if name.startswith("earlier.")
    }
    schemas = ListingFileQuery(), RankingQuery(), READING_QUERY, COUPON_QUERY
    shared = (pair for pair in pairs if not pair[0].startswith("earlier."))
    for_listing, for_ranking, for_readings, for_coupons = shared_out(shared, schemas)
    inputs = FileInputs()
    if files.coupons is not None:
        segment = inputs.with_coupons(segment, files.coupons, for_coupons)
    definition, loads = definition_of(segment), None
    if files.readings is not None:
        found = inputs.readings(files.readings, for_readings, definition)
        loads = LineLoads.of(found if inputs.has_times else found.untimed(), day)
    read = read_listing(files.listing, load_query(schemas[0], for_listing), definition.pipe)
    readers, earlier = inputs.files | {"listing": read.file}, []
    for other, content in files.earlier.items():
        if other >= day:
            raise refusal("earlier", f"{other} is not before the inspection of {day}.")
        layout = load_query(schemas[0], (dict(for_listing) | own).items())
        before = read_listing(content, layout, definition.pipe)
        readers[f"listing of {other}"] = before.file
        earlier.append(DatedRun(other, before.features))
    question: RankingQuestion = load_query(schemas[1], for_ranking)
    criteria = criteria_named(None, question.criteria_id) if question.criteria_id else None
    criteria = criteria if files.criteria is None else criteria_of(files.criteria)
    line = InspectedLine(
        definition.pipe, definition.strength, DatedRun(day, read.features), loads, earlier
    )
    options = replace(question.options, criteria=criteria)
    return RankingInputs(
        definition,
        line,
        options,
        read.warnings + inputs.warnings + assumption_warnings(with_strength(segment)),
    ), readers


def defect_outlook(
    ranked: RankedListing, defect: RankedDefect, options: RankingOptions
) -> Forecast:
    """One defect's own forecast from the vendor's depth, under its ranking's pressure, steel
    and growth.
    """
    summary, rate, inputs = ranked.summary, defect.growth_mm_per_year, options.inputs
    is_learned = summary["growth_mm_per_year"] is not None
    pipe = Pipe(ranked.pipe.outside_diameter_mm, defect.wall_thickness_mm)
    share = min(defect.smys_mpa / (ranked.pipe.smys_mpa or defect.smys_mpa), 1)
    steel = ranked.segment.strength
    length = max(
        defect.length_mm,
        defect.cluster.length_mm if defect.cluster and summary["interaction"] != "dnv" else 0,
    )
    own = replace(
        inputs,
        depth_growth_mm_per_year=uncertain(
            rate.mean, rate.std, "weibull" if is_learned else "lognormal"
        ),
        peak_pressure_mpa=uncertain_number("", 0, 1e4).deserialize(summary["peak_pressure_mpa"]),
        survived_pressure_mpa=None,
    )
    return forecast(
        pipe,
        Defect(min(defect.depth_mm, 0.99 * defect.wall_thickness_mm), length, options.model),
        strength=steel
        if share > 0.99
        else Strength.from_moments(share * steel.mean_mpa, share * steel.std_mpa),
        **vars(own),
    )
