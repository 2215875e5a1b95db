"""Loading what is on file for a segment's line: its runs, repairs and reviews."""

from dataclasses import dataclass, replace
from datetime import date
from functools import partial

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Pipe
from integrity.inspection.runs.run import ToolRun
from integrity.register.inputs import LineRecords
from service.files.listings.reader import read_listing
from service.files.listings.row_kinds import ANOMALY_KINDS, kind_of_row
from service.operations.cache import Key
from service.operations.inspections.schemas import ListingFileQuery
from service.operations.workspace import Workspace
from service.problems import REFUSALS
from service.schemas.queries import load_query
from service.schemas.repairs import RepairRequest
from service.schemas.segments import Definition
from service.store.queries import inspections, uploads
from service.store.queries.documents import repairs_of
from service.store.queries.row_notes import measurements, reviews
from service.store.queries.segments import StoredSegment
from service.store.run_documents import Document, holds_every_anomaly, run_of

_REPAIR = RepairRequest()


@dataclass(frozen=True, eq=False)
class _StoredListing:
    run: ToolRun
    warnings: list[Caution]
    is_incomplete: bool


@dataclass(frozen=True)
class _ListingKey(Key[_StoredListing]):
    day: date
    feeds_status = True


@dataclass(frozen=True, eq=False)
class StoredLine:
    """A line's records as loaded from the database, with what is amiss in its listings."""

    records: LineRecords
    warnings: dict[date, list[Caution]]
    """Those given when each listing was read."""
    incomplete: list[date]
    """Runs from which an earlier release dropped rows that cannot be recovered."""


def incomplete_warning(day: date) -> Caution:
    """Warn of a listing from which an earlier release dropped rows."""
    message = (
        f"An earlier release kept only part of the inspection of {day}, and the rest cannot be "
        "recovered. Upload its listing again."
    )
    return Caution("listing_incomplete", message)


def load_line(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment, definition: Definition
) -> StoredLine:
    """Load a segment's runs and its field record. A listing is read only once after its upload."""
    pipe = definition.pipe
    turns = uploads.first_of_each_inspection(connection, segment)
    tokens = inspections.tokens(connection, segment)
    listings = {
        day: workspace.cache.get(
            # One from before tokens may have to be read from its file, for which the pipe matters.
            _ListingKey(segment.id, tokens[day] or pipe, day),
            partial(_load_listing, connection, segment, pipe, day),
        )
        for day in sorted(tokens, key=lambda day: (turns.get(str(day), 0), day))
    }
    repairs = repairs_of(connection, segment).all()
    records = replace(
        definition.records({day: listing.run for day, listing in listings.items()}),
        repairs={name: _REPAIR.load(each) for name, each in repairs.items()},
        reviews=reviews.listed(connection, segment),
        measurements=measurements.listed(connection, segment),
    )
    return StoredLine(
        records,
        warnings={day: listing.warnings for day, listing in listings.items()},
        incomplete=[day for day, listing in listings.items() if listing.is_incomplete],
    )


def _load_listing(
    connection: sa.Connection, segment: StoredSegment, pipe: Pipe, day: date
) -> _StoredListing:
    document = inspections.export(connection, segment, day)
    assert document is not None
    run, receipt = run_of(document), document["receipt"]
    warnings = [Caution(**warning) for warning in receipt["warnings"]]
    if holds_every_anomaly(document):
        return _StoredListing(run, warnings, is_incomplete=False)
    if again := _read_again(connection, segment, pipe, receipt["upload"], run):
        return _StoredListing(*again, is_incomplete=False)
    return _StoredListing(run, warnings, _lost_rows(receipt, run))


def _read_again(
    connection: sa.Connection,
    segment: StoredSegment,
    pipe: Pipe,
    upload: int | None,
    stored: ToolRun,
) -> tuple[ToolRun, list[Caution]] | None:
    """Read a listing again from its kept file, or return None if that fails or loses a defect."""
    if upload is None:
        return None
    try:
        parameters = uploads.find(connection, segment, upload).about["parameters"]
        options = load_query(ListingFileQuery(), [(k, [v]) for k, v in parameters.items()])
        read = read_listing(uploads.content_of(connection, segment, upload), options, pipe)
    except REFUSALS:
        return None
    is_whole = np.isin(stored.row, read.features.with_others().row).all()
    return (read.features, read.warnings) if is_whole else None


def _lost_rows(receipt: Document, stored: ToolRun) -> bool:
    """Tell whether an old receipt counts a dropped row that could matter, or trusts a sleeve."""
    kinds = map(kind_of_row, receipt["other_features"])
    return bool(
        receipt["skipped"] or stored.is_sleeved.any() or any(k in ANOMALY_KINDS for k in kinds)
    )
