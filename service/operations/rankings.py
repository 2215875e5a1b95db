"""Ranking a listing's defects, whether it is stored or comes as a file."""

import datetime
import hashlib
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Readings
from integrity.corrosion.growth import annual
from integrity.inspection import Listing
from integrity.inspection.ranking import Progress, RankingOptions, rank_listing
from integrity.inspection.run import Run
from kde.arrays import Array, floats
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
from service.operations.ranked import RankedDefect, RankedListing
from service.operations.workspace import Workspace
from service.schemas.queries import load_query
from service.schemas.rankings import RankingQuery
from service.schemas.segments import Definition, definition_of
from service.schemas.uncertain import uncertain_number
from service.schemas.uploads import ListingFileQuery
from service.store import inspections, readings
from service.store.readings import Period
from service.store.segments import StoredSegment


@dataclass(frozen=True, eq=False)
class RankingInputs:
    """All that a ranking needs, wherever it came from."""

    segment: Definition
    day: datetime.date
    features: Run
    history: Readings | None
    options: RankingOptions
    warnings: list[Caution]

    def ranked(self, progress: Progress | None = None) -> RankedListing:
        pipe, strength = self.segment.pipe, self.segment.strength
        ranking = rank_listing(
            pipe, strength, self.features.listing, self.history, self.options, progress
        )
        ranking.summary.warnings.extend(self.warnings)
        return RankedListing.of(self.segment, self.day, self.features, ranking)


def ranked_listing(
    workspace: Workspace, segment_id: str, day: datetime.date, options: RankingOptions
) -> RankedListing:
    question = repr((VERSION, day, options))

    def compute(connection: sa.Connection, segment: StoredSegment) -> RankedListing:
        digest = hashlib.sha256(f"{segment.revision}{question}".encode()).hexdigest()
        if content := inspections.kept_ranking(connection, segment, digest):
            return RankedListing.unpacked(content)
        receipt = inspections.receipt(connection, segment, day)
        ranked = RankingInputs(
            definition_of(segment.definition),
            day,
            inspections.run_of(inspections.export(connection, segment, day) or {}),
            readings.load(connection, segment, Period()),
            options,
            [Caution(**warning) for warning in receipt["warnings"]],
        ).ranked()
        with workspace.writing(segment_id) as (writer, latest):
            if latest.revision == segment.revision:
                inspections.keep_ranking(writer, segment, digest, ranked.packed())
        return ranked

    return workspace.cached(segment_id, question, compute)


@dataclass(frozen=True)
class RankingFiles:
    listing: bytes
    readings: bytes | None = None
    coupons: bytes | None = None


def read_ranking_files(
    segment: Any, day: datetime.date, files: RankingFiles, parameters: Parameters
) -> tuple[RankingInputs, dict[str, FileReading]]:
    """The inputs, and how each file was read. `segment` is a segment's definition."""
    schemas = ListingFileQuery(), RankingQuery(), READING_QUERY, COUPON_QUERY
    for_listing, for_ranking, for_readings, for_coupons = shared_out(parameters, schemas)
    inputs = FileInputs()
    if files.coupons is not None:
        segment = inputs.with_coupons(segment, files.coupons, for_coupons)
    definition = definition_of(segment)
    history = None
    if files.readings is not None:
        history = inputs.readings(files.readings, for_readings, definition)
    read = read_listing(files.listing, load_query(schemas[0], for_listing), definition.pipe)
    options = load_query(schemas[1], for_ranking)
    warnings = read.warnings + inputs.warnings
    found = RankingInputs(definition, day, read.features, history, options, warnings)
    return found, inputs.files | {"listing": read.file}


def defect_outlook(
    segment: Definition, ranked: RankedListing, defect: RankedDefect, options: RankingOptions
) -> Array:
    """One defect's annual failure probabilities, under the whole listing's pressure and steel."""
    usual = segment.pipe.smys_mpa or float(np.median(ranked.columns["smys_mpa"]))
    sizes = [np.nan, defect.depth_mm, defect.length_mm, defect.wall_thickness_mm, defect.smys_mpa]
    peak = uncertain_number("", 0, 1e4).deserialize(ranked.summary["peak_pressure_mpa"])
    options = replace(options, inputs=replace(options.inputs, peak_pressure_mpa=peak))
    pipe, alone = replace(segment.pipe, smys_mpa=usual), Listing(*floats(sizes)[:, None])
    line = rank_listing(pipe, segment.strength, alone, None, options).summary.line
    return annual(floats([year.lower for year in line]))
