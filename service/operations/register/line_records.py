"""Loading what is on file for a segment's line: its listings and its field record."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from datetime import date
from functools import partial
from typing import Any

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Pipe
from integrity.inspection.runs.run import ToolRun
from integrity.register.inputs import LineRecords
from integrity.register.record.pins import Edition, RetiredListing
from integrity.register.record.repairs import RecordedRepair, Repair
from service.files.listings.reader import read_listing
from service.files.listings.row_kinds import ANOMALY_KINDS, kind_of_row
from service.operations.cache import Key
from service.operations.inspections.schemas import ListingFileQuery
from service.operations.pins import stretch_pins
from service.operations.workspace import Workspace
from service.problems import REFUSALS
from service.schemas.queries import load_query
from service.schemas.segments import definition_of
from service.store.queries import inspections, retired, uploads
from service.store.queries.documents import repairs_of
from service.store.queries.field_records import measurements, reviews
from service.store.queries.segments import StoredSegment
from service.store.run_documents import Document, holds_every_anomaly, run_of
from service.store.typed import typed


@dataclass(frozen=True, eq=False)
class _StoredListing:
    run: ToolRun
    warnings: list[Caution]
    is_incomplete: bool


@dataclass(frozen=True)
class _ListingKey(Key[_StoredListing]):
    edition: Edition
    feeds_status = True


@dataclass(frozen=True, eq=False)
class StoredLine:
    """A line's records as loaded from the database, with what is amiss in its listings."""

    records: LineRecords
    warnings: dict[date, list[Caution]]
    """Those given when each listing was read."""
    incomplete: list[date]
    """Runs from which an earlier release dropped rows that cannot be recovered."""

    @property
    def was_inspected(self) -> bool:
        """Whether it ever had a listing. What people found outlasts the last one."""
        return bool(self.records.runs or self.records.retired)


@dataclass(frozen=True)
class _StoredLineKey(Key[StoredLine]):
    feeds_status = True


def incomplete_warning(day: date) -> Caution:
    """Warn of a listing from which an earlier release dropped rows."""
    message = (
        f"An earlier release kept only part of the inspection of {day}, and the rest cannot be "
        "recovered. Upload its listing again."
    )
    return Caution("listing_incomplete", message)


def stored_line(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment
) -> StoredLine:
    """Load a segment's listings and its field record, or return them as they were last loaded."""
    key = _StoredLineKey(segment.id, segment.basis)
    return workspace.cache.get(key, lambda: _load_line(workspace, connection, segment))


def _load_line(
    workspace: Workspace, connection: sa.Connection, segment: StoredSegment
) -> StoredLine:
    definition = definition_of(segment.definition)
    pipe = definition.pipe
    tokens, gone = inspections.tokens(connection, segment), retired.listed(connection, segment)
    if not (tokens or gone):
        return StoredLine(definition.records({}), {}, [])
    editions = inspections.editions(connection, segment)
    turns = uploads.first_of_each_inspection(connection, segment)

    def listing(edition: Edition, version: Hashable, export: Callable[[], Any]) -> _StoredListing:
        key = _ListingKey(segment.id, version, edition)
        return workspace.cache.get(key, lambda: _load_listing(connection, segment, pipe, export()))

    in_force = {
        # One from before tokens may have to be read from its file, for which the pipe matters.
        day: listing(
            editions[day],
            tokens[day] or pipe,
            partial(inspections.export, connection, segment, day),
        )
        for day in sorted(tokens, key=lambda day: (turns.get(str(day), 0), day))
    }
    out_of_force = []
    for each in gone:
        export = partial(retired.export, connection, segment, each.edition)
        run = listing(each.edition, (segment.key, each.digest), export).run
        out_of_force.append(RetiredListing(each.edition, run, each.was_replaced))
    repairs = repairs_of(connection, segment).all()
    records = replace(
        definition.records({day: each.run for day, each in in_force.items()}),
        repairs={name: recorded_repair(each) for name, each in repairs.items()},
        reviews=reviews.listed(connection, segment),
        measurements=measurements.listed(connection, segment),
        editions={day: edition.number for day, edition in editions.items()},
        retired=out_of_force,
        stretch_pins=stretch_pins(connection, segment),
    )
    return StoredLine(
        records,
        warnings={day: each.warnings for day, each in in_force.items()},
        incomplete=[day for day, each in in_force.items() if each.is_incomplete],
    )


def recorded_repair(document: Document) -> RecordedRepair:
    """Rebuild a repair, with its pin, from its stored document."""
    edition = document.get("edition") or document.get("inspection_date")
    pin = Edition.parse(edition) if edition else None
    return RecordedRepair(typed(Repair, document), pin, document.get("note"))


def _load_listing(
    connection: sa.Connection, segment: StoredSegment, pipe: Pipe, document: Document
) -> _StoredListing:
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
