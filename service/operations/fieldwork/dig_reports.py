"""Storing all that a crew reports from one dig."""

import hashlib
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

import orjson

from integrity import Caution
from service.files.measurements import FoundSize
from service.operations.fieldwork.measurements import save_measurements
from service.operations.fieldwork.repairs import save_repair
from service.operations.fieldwork.rows import rows_of_reports, writing_book
from service.operations.fieldwork.schemas.measurements import MeasurementUpload
from service.operations.workspace import Workspace
from service.problems import RefusalError


@dataclass(frozen=True)
class DigReport:
    """The sizes found in a dig, and the repair that was made there, if any."""

    dig_id: str
    sizes: dict[str, FoundSize]
    """By the report of the anomaly that each is of."""
    upload: MeasurementUpload
    repair: dict[str, Any] | None
    odometer: str
    """The edition of the listing on whose odometer the repair's ends are."""


def save_dig_report(workspace: Workspace, segment_id: str, report: DigReport) -> list[Caution]:
    """Store a dig's repair and sizes, and return the repair's warnings.

    Call it within `one_transaction`, so that a fault in either stores neither.
    """
    by_day: dict[date, list[FoundSize]] = {}
    places = rows_of_reports(workspace, segment_id, list(report.sizes))
    for (day, row), size in zip(places, report.sizes.values(), strict=True):
        by_day.setdefault(day, []).append(replace(size, row=row))
    warnings = []
    if report.repair is not None:
        warnings = _save_repair(workspace, segment_id, report, report.repair)
    for day, sizes in by_day.items():
        save_measurements(workspace, segment_id, day, sizes, report.upload)
    return warnings


def _save_repair(
    workspace: Workspace, segment_id: str, report: DigReport, repair: dict[str, Any]
) -> list[Caution]:
    with writing_book(workspace, segment_id) as book:
        runs = book.survey.record.whereabouts.runs
    days = [day for day, run in runs.items() if str(run.edition) == report.odometer]
    if not days:
        message = "The listing has changed since this page was shown, so nothing was stored. "
        raise RefusalError(409, message + "Check the repair's ends on the new odometer.")
    repair = repair | {"inspection_date": str(days[0])}
    # A form that is sent twice makes one repair.
    digest = hashlib.sha256(orjson.dumps([repair, report.odometer], option=orjson.OPT_SORT_KEYS))
    repair_id = f"{report.dig_id}-{digest.hexdigest()[:6]}"
    return save_repair(workspace, segment_id, repair_id, repair)[0].warnings
