"""Storing, listing and deleting a segment's in-line inspections."""

import datetime
from dataclasses import dataclass
from typing import Annotated, Any

import orjson

from integrity import Caution
from service.files.listing import ListingOptions, read_listing
from service.files.skips import SkippedRow
from service.files.table import FileReading
from service.json_io import dump_json
from service.operations.segments import stored_definition
from service.operations.workspace import Workspace
from service.store import inspections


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


def save_inspection(
    workspace: Workspace,
    segment_id: str,
    day: datetime.date,
    content: bytes,
    options: ListingOptions,
) -> tuple[Inspection, bool]:
    """The receipt, and whether the inspection is new."""
    read = read_listing(content, options, stored_definition(workspace, segment_id).pipe)
    receipt = Inspection(
        date=day,
        defect_count=read.features.row.size,
        other_features=read.other_kinds,
        skipped=read.skips.count,
        skipped_rows=read.skips.listed,
        file=read.file,
        warnings=read.warnings,
    )
    summary = orjson.loads(dump_json(receipt))
    with workspace.writing(segment_id) as (connection, segment):
        return receipt, inspections.put(connection, segment, day, read.features, summary)


def list_inspections(workspace: Workspace, segment_id: str) -> list[dict[str, Any]]:
    with workspace.reading(segment_id) as (connection, segment):
        return inspections.receipts(connection, segment)


def find_inspection(workspace: Workspace, segment_id: str, day: datetime.date) -> dict[str, Any]:
    with workspace.reading(segment_id) as (connection, segment):
        return inspections.receipt(connection, segment, day)


def remove_inspection(workspace: Workspace, segment_id: str, day: datetime.date) -> None:
    with workspace.writing(segment_id) as (connection, segment):
        inspections.receipt(connection, segment, day)
        inspections.delete(connection, segment, day)
