"""Loading what is on file for a segment's line: its runs, repairs and reviews."""

from dataclasses import dataclass, replace
from datetime import date, timedelta

import numpy as np
import sqlalchemy as sa

from integrity import Caution, Pipe
from integrity.inspection.runs.run import Run
from integrity.register.survey import LineRecords
from service.files.listings.reader import read_listing
from service.files.listings.row_kinds import ANOMALY_KINDS, kind_of_row
from service.operations.inspections.schemas import ListingFileQuery
from service.operations.workspace import today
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
class StoredLine:
    records: LineRecords
    warnings: dict[date, list[Caution]]
    """Those given when each listing was read."""
    incomplete: list[date]
    """Runs from which an earlier release dropped rows that cannot be recovered."""


def is_in_future(day: date) -> bool:
    """Tomorrow in UTC may be today where the pipe is."""
    return day > today() + timedelta(1)


def future_warning(day: date) -> Caution:
    message = (
        f"The inspection of {day} is dated in the future, so it counts for nothing until then. If "
        "the date is mistyped, delete it and upload it again."
    )
    return Caution("future_inspection", message)


def load_line(
    connection: sa.Connection, segment: StoredSegment, definition: Definition
) -> StoredLine:
    pipe = definition.pipe
    turns = uploads.first_of_each_inspection(connection, segment)
    days = sorted(inspections.dates(connection, segment), key=lambda d: (turns.get(str(d), 0), d))
    runs, warnings, incomplete = {}, {}, []
    for day in days:
        document = inspections.export(connection, segment, day)
        assert document is not None
        receipt = document["receipt"]
        runs[day] = run_of(document)
        warnings[day] = [Caution(**warning) for warning in receipt["warnings"]]
        if holds_every_anomaly(document):
            continue
        if again := _read_again(connection, segment, pipe, receipt["upload"], runs[day]):
            runs[day], warnings[day] = again
        elif _lost_rows(receipt, runs[day]):
            incomplete.append(day)
    repairs = {
        name: _REPAIR.load(each) for name, each in repairs_of(connection, segment).all().items()
    }
    records = replace(
        definition.records(runs),
        repairs=repairs,
        reviews=reviews.listed(connection, segment),
        measurements=measurements.listed(connection, segment),
    )
    return StoredLine(records, warnings, incomplete)


def _read_again(
    connection: sa.Connection, segment: StoredSegment, pipe: Pipe, upload: int | None, stored: Run
) -> tuple[Run, list[Caution]] | None:
    """From the kept file, provided that this finds every defect that was stored."""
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


def _lost_rows(receipt: Document, stored: Run) -> bool:
    """Whether the receipt counts a row that could matter, or a sleeve is taken on trust."""
    kinds = map(kind_of_row, receipt["other_features"])
    return bool(
        receipt["skipped"] or stored.is_sleeved.any() or any(k in ANOMALY_KINDS for k in kinds)
    )
