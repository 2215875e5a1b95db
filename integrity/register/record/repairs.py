"""Repairs, and what each does for the defects under it."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted, require
from integrity.inspection.alignment.odometers import Odometers
from integrity.inspection.runs.run import RepairKind, ToolRun
from integrity.messages import say
from integrity.register.rating.coverage import PlacedRepair
from kde.arrays import floats

_LONGEST_SLEEVE_M = 100


@dataclass(frozen=True)
class Repair:
    """A repair of one kind over a stretch of the line, and the day it was done."""

    kind: RepairKind
    from_m: float
    to_m: float
    date: date

    def __post_init__(self) -> None:
        require(self.from_m < self.to_m, "to_m", "Must be past from_m.")
        is_sleeve = self.kind in ("steel_sleeve", "composite")
        is_possible = not is_sleeve or self.to_m - self.from_m <= _LONGEST_SLEEVE_M
        require(
            is_possible,
            "to_m",
            say(
                "A sleeve is at most {} long. Check the unit.",
                messages.distance(_LONGEST_SLEEVE_M, "g"),
            ),
        )


@dataclass(frozen=True)
class RecordedRepair:
    """A repair as a user recorded it."""

    repair: Repair
    inspection_date: date | None
    """Of the run whose odometer its stretch is on."""
    note: str | None = None


@dataclass(frozen=True, eq=False)
class RunRepairs:
    """All the repairs that bear on one run, on its odometer."""

    placed: list[PlacedRepair]
    warnings: list[Caution]


def place_repairs(
    day: date,
    runs: Mapping[date, ToolRun],
    recorded: Mapping[str, RecordedRepair],
    odometers: Odometers,
) -> RunRepairs:
    """Put the recorded repairs, and those that this or a later run shows, on a run's odometer."""
    placed = []
    for later in sorted(other for other in runs if other >= day):
        placed += _moved(_listed_repairs(runs[later], later), later, day, odometers)
    by_odometer: dict[date, list[PlacedRepair]] = {}
    for name, record in recorded.items():
        own = record.repair
        by_odometer.setdefault(record.inspection_date or day, []).append(
            PlacedRepair(own.kind, own.from_m, own.to_m, own.date, name)
        )
    lost = []
    for source, repairs in by_odometer.items():
        moved = _moved(repairs, source, day, odometers)
        placed += moved
        lost += [] if moved else [str(each.id) for each in repairs]
    message = (
        f"{counted(len(lost), 'repair')} earned no credit, being on the odometer of an inspection "
        f"that is gone or cannot be lined up with this one: {', '.join(lost)[:200]}."
    )
    return RunRepairs(placed, [Caution("repair_not_placed", message)] if lost else [])


def _moved(
    repairs: list[PlacedRepair], source: date, target: date, odometers: Odometers
) -> list[PlacedRepair]:
    """Convert repairs' positions to another run's odometer. None is kept if there is no link."""
    ends = floats([(each.from_m, each.to_m) for each in repairs])
    if (places := odometers.places(ends.ravel(), source, target)) is None:
        return []
    pairs = zip(repairs, np.sort(places.reshape(-1, 2)).tolist(), strict=True)
    return [replace(each, from_m=start, to_m=end) for each, (start, end) in pairs]


def _listed_repairs(run: ToolRun, day: date) -> list[PlacedRepair]:
    return [
        PlacedRepair(mark.kind, mark.from_m, mark.to_m, day)
        for mark in run.marks
        if mark.kind != "marker"
    ]
