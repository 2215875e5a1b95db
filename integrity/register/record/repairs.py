"""Repairs, and what each does for the defects under it."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from integrity import messages
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.defect import DEPTH_ROUNDING
from integrity.findings import require
from integrity.inspection.runs.boxes import within
from integrity.inspection.runs.run import RepairKind
from integrity.messages import say
from integrity.register.indications.indications import Indications
from integrity.register.rating.coverage import PlacedRepair
from integrity.register.rating.rating import Rating
from integrity.register.record.pins import Edition
from integrity.register.record.whereabouts import Whereabouts
from kde.arrays import Array, floats

_LONGEST_SLEEVE_M = 100
PLAY_M = 0.1
# Shares of the wall: the usual reporting threshold, and by how much a call must be deeper than any
# that a repair covered to be taken for another pit.
_UNREPORTED, _ANOTHER_PIT = 0.1, 0.25
_DEEPEST = LEAK_DEPTH + DEPTH_ROUNDING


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
    edition: Edition | None
    """The listing whose odometer its stretch is on. None is the latest."""
    note: str | None = None


def place_repairs(
    runs: Sequence[Indications], recorded: Mapping[str, RecordedRepair], whereabouts: Whereabouts
) -> list[list[PlacedRepair]]:
    """Put on each run's odometer the recorded repairs, and those that it or a later run shows.

    A repair that finds no sure place on a run is left out of that run's list.
    """
    by_edition: dict[Edition, list[PlacedRepair]] = {}
    for name, record in recorded.items():
        own = record.repair
        if edition := record.edition or whereabouts.latest_edition:
            placed = PlacedRepair(own.kind, own.from_m, own.to_m, own.date, name)
            by_edition.setdefault(edition, []).append(placed)
    lists: list[list[PlacedRepair]] = []
    sizes_then: dict[str | None, tuple[float, float]] = {}
    for number, rows in enumerate(runs):
        repairs = []
        for later in runs[number:]:
            edition = whereabouts.runs[later.day].edition
            repairs += _moved(_listed_repairs(later), edition, rows, whereabouts)
        for edition, own_repairs in by_edition.items():
            repairs += _moved(own_repairs, edition, rows, whereabouts)
        lists.append(_with_sizes_then(repairs, rows, sizes_then))
    return lists


def _moved(
    repairs: list[PlacedRepair], edition: Edition, rows: Indications, whereabouts: Whereabouts
) -> list[PlacedRepair]:
    """Convert repairs' positions to a run's odometer, leaving out those with no sure place."""
    ends = floats([(each.from_m, each.to_m) for each in repairs]).reshape(-1, 2)
    places = np.sort(whereabouts.places(ends.ravel(), edition, rows.day).reshape(-1, 2))
    credited, when_laid = np.full((2, len(repairs)), np.inf)
    source = whereabouts.listing_of(edition)
    if source and edition != whereabouts.runs[rows.day].edition:
        calls = source.listing.relative_depths(rows.sizes.pipe)
        covered = _greatest_under(ends, source.distance_m, calls)
        if whereabouts.is_assumed(edition, rows.day):
            credited = np.minimum(
                covered + _ANOTHER_PIT, np.where(covered > _DEEPEST, np.inf, _DEEPEST)
            )
        # Once its run is deleted, only that file tells what a composite was laid on.
        if edition.day not in whereabouts.runs:
            is_between = [edition.day <= each.date < rows.sized_on for each in repairs]
            when_laid = np.where(is_between, covered, np.inf)
    columns = np.column_stack([places, credited, when_laid]).tolist()
    return [
        replace(each, from_m=start, to_m=end, deepest_credited=most, depth_when_laid=then)
        for each, (start, end, most, then) in zip(repairs, columns, strict=True)
        if math.isfinite(start + end)
    ]


def _with_sizes_then(
    repairs: list[PlacedRepair],
    rows: Indications,
    sizes_then: dict[str | None, tuple[float, float]],
) -> list[PlacedRepair]:
    """Tell each recorded composite how deep and how long its defects were before it was laid.

    Runs come in the order of time, and `sizes_then` carries those sizes from one to the next.
    """
    composites = [each for each in repairs if each.kind == "composite" and each.id]
    before = [each for each in composites if rows.sized_on <= each.date and rows.defect_count]
    ends = floats([(each.from_m, each.to_m) for each in before]).reshape(-1, 2)
    defects = slice(rows.defect_count)
    deepest = _greatest_under(ends, rows.boxes.start_m[defects], rows.depths[defects])
    longest = _greatest_under(ends, rows.boxes.start_m[defects], rows.lengths_mm[defects])
    sizes = zip(deepest.tolist(), longest.tolist(), strict=True)
    sizes_then.update(zip([each.id for each in before], sizes, strict=True))
    return [
        replace(
            each, depth_when_laid=sizes_then[each.id][0], length_when_laid_mm=sizes_then[each.id][1]
        )
        if each.id in sizes_then and each.date < rows.sized_on
        else each
        for each in repairs
    ]


def _greatest_under(ends_m: Array, starts_m: Array, sizes: Array) -> Array:
    """Find the greatest size among the defects that begin in each stretch: at least 0.1."""
    order = np.argsort(starts_m)
    stretches, places = within(starts_m[order], ends_m[:, 0] - PLAY_M, ends_m[:, 1] + PLAY_M)
    greatest = np.full(len(ends_m), _UNREPORTED)
    np.fmax.at(greatest, stretches, sizes[order[places]])
    return greatest


def _listed_repairs(rows: Indications) -> list[PlacedRepair]:
    return [
        PlacedRepair(mark.kind, mark.from_m, mark.to_m, rows.sized_on)
        for mark in rows.run.marks
        if mark.kind != "marker"
    ]


def unplaced_repairs(recorded: Mapping[str, RecordedRepair], rating: Rating) -> list[str]:
    """Name the recorded repairs that found no sure place on a run.

    A replacement from before the run is not missed: that run's defects are in the new pipe.
    """
    found = {each.id for each in rating.coverage.repairs}
    return [
        name
        for name, each in recorded.items()
        if name not in found
        and not (each.repair.kind == "replacement" and each.repair.date < rating.rows.sized_on)
    ]
