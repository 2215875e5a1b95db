"""Ranking a listing that comes as a file, through the same register as a stored one."""

import contextlib
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from integrity import Caution, Pipe
from integrity.inspection.forecast.line_forecast import Progress
from integrity.inspection.forecast.line_loads import Cycles, LineLoads
from integrity.register.inputs import LineInputs, Scope
from integrity.stages import assess_line
from service.files.listings.reader import ListingFile, read_listing
from service.files.tables.table import FileReading
from service.operations.assessments.file_inputs import (
    COUPON_QUERY,
    READING_QUERY,
    FileInputs,
    Parameters,
    shared_out,
)
from service.operations.inspections.schemas import ListingFileQuery
from service.operations.register.assessed_line import AssessedLine
from service.operations.register.ranked_defects import RankedListing, safety_factors_of
from service.operations.register.schemas import RankingQuery
from service.operations.segments.criteria import criteria_named, criteria_of
from service.operations.workspace import today
from service.problems import RefusalError, refusal, refusal_of
from service.schemas.assumptions import Assumptions
from service.schemas.queries import load_query
from service.schemas.sections import assumption_warnings, with_strength
from service.schemas.segments import Definition, definition_of


@dataclass(frozen=True)
class RankingFiles:
    """The raw files of a ranking: the listing, and any readings, coupons and earlier listings."""

    listing: bytes
    readings: bytes | None = None
    coupons: bytes | None = None
    earlier: dict[date, bytes] = field(default_factory=dict)
    criteria: Any = None
    """A set of criteria as JSON."""


@dataclass(frozen=True, eq=False)
class RankingInputs:
    """The inputs of a ranking, read from its files and ready to run."""

    segment: Definition
    assumptions: Assumptions
    line: LineInputs
    loads: LineLoads | None
    warnings: list[Caution]

    @property
    def defect_count(self) -> int:
        """The number of metal-loss defects in the latest listing."""
        return len(self.line.records.runs[self.line.scope.until])

    def ranked(self, progress: Progress | None = None) -> RankedListing:
        """Run the stages on the files, and rank the latest listing."""
        assessment = assess_line(self.line, progress=progress)
        line = AssessedLine(self.segment, self.assumptions, assessment, self.warnings)
        return RankedListing(line, safety_factors_of(line, self.loads))


def read_ranking_files(
    segment: Any, day: date, files: RankingFiles, parameters: Parameters
) -> tuple[RankingInputs, dict[str, FileReading]]:
    """Read the files of a ranking, and return its inputs and how each file was read.

    `segment` is a segment's definition. A parameter named earlier.NAME holds for the earlier
    listings alone, and earlier.DATE.NAME for one.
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
    definition = definition_of(segment)
    loads = timed = None
    if files.readings is not None:
        found = inputs.readings(files.readings, for_readings, definition)
        timed = found if inputs.has_times else None
        loads = LineLoads.of_readings(
            found if inputs.has_times else found.untimed(), definition.pipe
        )
    read = read_listing(files.listing, load_query(schemas[0], for_listing), definition.pipe)
    readers = inputs.files | {"listing": read.file}
    runs = {day: read.features}
    for other, content in files.earlier.items():
        if other >= day:
            raise refusal("earlier", f"{other} is not before the inspection of {day}.")
        answers = {
            name.removeprefix(f"{other}."): texts
            for name, texts in own.items()
            if "." not in name.removeprefix(f"{other}.")
        }
        before = _read_earlier(content, answers, dict(for_listing), read.file, definition.pipe)
        readers[f"listing of {other}"] = before.file
        runs[other] = before.features
    # With no stored segment there is no status for a parameter to disagree with.
    assumptions = replace(
        definition.assumptions.under(load_query(schemas[1], for_ranking)), overridden=()
    )
    criteria = criteria_named(None, assumptions.criteria_id) if assumptions.criteria_id else None
    criteria = criteria if files.criteria is None else criteria_of(files.criteria)
    cycles = Cycles.of_readings(timed) if timed else None
    line = LineInputs(
        records=definition.records(dict(sorted(runs.items()))),
        scope=Scope(day),
        strength=definition.strength,
        today=today(),
        basis=assumptions.basis(criteria),
        settings=assumptions.forecast_settings(),
        pressures={each: loads.pressures(each, cycles) for each in runs} if loads else {},
        dig_notice_days=definition.limits.dig_notice_days,
    )
    warnings = read.warnings + inputs.warnings + assumption_warnings(with_strength(segment))
    return RankingInputs(definition, assumptions, line, loads, warnings), readers


def _read_earlier(
    content: bytes,
    own: dict[str, list[str]],
    latest: dict[str, list[str]],
    how: FileReading,
    pipe: Pipe,
) -> ListingFile:
    """Read an earlier listing, borrowing the latest listing's parameters where they apply.

    The `latest` listing's answers hold for one with the same columns. Another vendor's takes only
    those that it asks for.
    """
    with contextlib.suppress(RefusalError):
        alike = read_listing(content, load_query(ListingFileQuery(), (latest | own).items()), pipe)
        if (alike.file.columns, alike.file.unused_columns) == (how.columns, how.unused_columns):
            return alike
    while True:
        try:
            return read_listing(content, load_query(ListingFileQuery(), own.items()), pipe)
        except RefusalError as error:
            faults = error.problem.errors
            if not (
                asked := {
                    f.field: latest[f.field] for f in faults if f.field in latest.keys() - own
                }
            ):
                renamed = [replace(fault, field=f"earlier.{fault.field}") for fault in faults]
                raise refusal_of(renamed, error.problem.status) if faults else error from None
            own = own | asked
