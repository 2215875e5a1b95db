"""Where each record lies now, what a repair covers, and what a change of listings moves."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Literal

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.messages import say
from integrity.register.indications.places import known
from integrity.register.inputs import LineRecords
from integrity.register.record.pins import Edition, Report
from integrity.register.record.repairs import PLAY_M, RecordedRepair
from integrity.register.survey import LineSurvey
from kde.arrays import floats

RecordKind = Literal["measurement", "review", "repair", "stretch"]
_LONGEST_USUAL_REPAIR_M = 50  # about four joints
_SAME_PLACE_M = 0.005


@dataclass(frozen=True)
class RecordPlace:
    """Where a record lies on a stored inspection."""

    inspection_date: date
    from_m: float | None
    to_m: Annotated[float | None, "Of a repair or a stretch."] = None
    row: Annotated[int | None, "Of a measurement or a review."] = None

    def is_at(self, other: "RecordPlace") -> bool:
        """Tell whether two places are the same but for rounding."""
        ends = np.array([(each.from_m, each.to_m) for each in (self, other)], float)
        is_near = np.allclose(ends[0], ends[1], rtol=0, atol=_SAME_PLACE_M, equal_nan=True)
        return is_near and (self.inspection_date, self.row) == (other.inspection_date, other.row)


@dataclass(frozen=True)
class MovedRecord:
    """A record that a change gives another row or distance, or no place at all."""

    kind: RecordKind
    id: Annotated[str, "Of the repair, or of the anomaly at which it was made."]
    before: RecordPlace | None
    after: Annotated[RecordPlace | None, "Null where no stored listing surely has its place."]


RecordPlaces = dict[tuple[RecordKind, str], RecordPlace | None]


def record_places(records: LineRecords, survey: LineSurvey) -> RecordPlaces:
    """Place every record: on the run of its own date if that is stored, or else on another."""
    places: RecordPlaces = {}
    for measurement in records.measurements:
        places["measurement", str(measurement.report)] = _place_of(measurement.report, survey)
    for review in records.reviews:
        places["review", str(review.report)] = _place_of(review.report, survey)
    for name, each in records.repairs.items():
        ends = each.repair.from_m, each.repair.to_m
        places["repair", name] = _stretch_on(ends, each.edition, survey, is_on_latest=False)
    for ends, edition in records.stretch_pins.items():
        place = _stretch_on(ends, edition, survey, is_on_latest=False)
        places["stretch", f"{ends[0]:g} to {ends[1]:g} m"] = place
    return places


def moved_records(before: RecordPlaces, after: RecordPlaces) -> list[MovedRecord]:
    """List the records whose places differ, those that lose theirs first."""
    moved = [
        MovedRecord(*name, was, now)
        for name, was in before.items()
        if name in after and (now := after[name]) != was and not (was and now and was.is_at(now))
    ]
    return sorted(moved, key=lambda each: each.after is not None)


def _place_of(report: Report, survey: LineSurvey) -> RecordPlace | None:
    place = survey.record.whereabouts.find(report)
    for run in survey.runs:
        if place and run.day == place.day:
            (index,) = run.rows.sizes.indices_of([place.row])
            if index >= 0 and run.rows.is_listed[index]:
                return RecordPlace(run.day, known(run.rows.table.distance_m[index]), row=place.row)
    return None


def _stretch_on(
    ends_m: tuple[float, float], edition: Edition | None, survey: LineSurvey, is_on_latest: bool
) -> RecordPlace | None:
    whereabouts = survey.record.whereabouts
    if not (survey.runs and (edition := edition or whereabouts.latest_edition)):
        return None
    is_on_own = edition.day in whereabouts.runs and not is_on_latest
    day = edition.day if is_on_own else survey.runs[-1].day
    start, end = np.sort(whereabouts.places(floats(ends_m), edition, day)).tolist()
    return RecordPlace(day, start, end) if np.isfinite(start + end) else None


@dataclass(frozen=True)
class RepairReach:
    """Where a repair lies on the latest run, and what lies under it."""

    place: RecordPlace | None
    anomaly_count: int
    warnings: list[Caution]


def reach_of(recorded: RecordedRepair, survey: LineSurvey) -> RepairReach:
    """Place a repair on the latest run, count what it touches, and warn of a likely slip."""
    ends = recorded.repair.from_m, recorded.repair.to_m
    place = _stretch_on(ends, recorded.edition, survey, is_on_latest=True)
    count = 0
    for run in survey.runs:
        if place and run.odometer == place.inspection_date:
            start, end = np.array([place.from_m, place.to_m], float)
            is_touched = (run.boxes.end_m >= start - PLAY_M) & (run.boxes.start_m <= end)
            count += int((is_touched & run.is_current).sum())
    warnings = list(_repair_warnings(recorded, place, count)) if survey.runs else []
    return RepairReach(place, count, warnings)


def _repair_warnings(
    recorded: RecordedRepair, place: RecordPlace | None, count: int
) -> Iterator[Caution]:
    repair = recorded.repair
    if not place:
        message = (
            "Its listing is gone or cannot be lined up with the latest, so it clears nothing "
            "there. Delete it, and record it again with its ends on the latest odometer."
        )
        yield Caution("repair_not_placed", message)
    elif not count and not (repair.kind == "replacement" and repair.date < place.inspection_date):
        message = "No anomaly is listed in this stretch. Check its ends, and whose odometer it is."
        yield Caution("repair_covers_nothing", message)
    if (length := repair.to_m - repair.from_m) > _LONGEST_USUAL_REPAIR_M:
        message = say(
            "This repair is {} long, and touches {}. Check its ends.",
            messages.distance(length),
            counted(count, "anomaly", "anomalies"),
        )
        yield Caution("long_repair", message)
