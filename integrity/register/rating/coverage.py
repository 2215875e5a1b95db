"""What repairs do for the indications under them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np
from numpy.typing import NDArray

from integrity.corrosion.burst import is_too_deep
from integrity.findings import Caution, counted
from integrity.inspection.runs.boxes import within
from integrity.inspection.runs.run import RepairKind
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask, floats

_PLAY_M = 0.01
_LISTED_PLAY_M = 0.1
_LISTED_ROWS = 10
_SURELY_GROWN = 0.15  # of the wall: two tools at ±10% differ by 11% as a rule
_SURELY_LONGER, _SURELY_LONGER_MM = 2, 100  # vendors box one patch very differently


@dataclass(frozen=True)
class PlacedRepair:
    """A repair on the odometer of the run at hand."""

    kind: RepairKind
    from_m: float
    to_m: float
    date: date
    """When it was done, or the day of the run that shows it."""
    id: str | None = None
    """None where a listing shows it."""
    deepest_credited: float = math.inf
    """Of the wall. It is finite where the repair's place rests on odometers that may not agree."""
    depth_when_laid: float = math.inf
    """For a composite from before the run: that of the deepest defect under it then.

    For one that a listing shows, it is that in the first run that showed it.
    """
    length_when_laid_mm: float = math.inf
    """The same for the longest, where the repair was recorded."""


@dataclass(frozen=True, eq=False)
class Coverage:
    """What the repairs do for each indication of a run."""

    repairs: Sequence[PlacedRepair]
    is_repaired: Mask
    repaired_by: Indices
    """A place in `repairs`; −1 for none."""
    is_repaired_before: Mask
    """Already on the day of the run."""
    recoat_years: Array
    """From the inspection to the first recoat over external loss; infinite where there is none."""
    last_recoat: NDArray[np.int32]
    """The day, as an ordinal, of the last recoat over it on whichever surface; zero for none."""
    has_grown_under_composite: Mask
    warnings: list[Caution]


def coverage_of(rows: Indications, repairs: Sequence[PlacedRepair]) -> Coverage:
    """Work out which indications the repairs restore or stop, warning of those they do not."""
    # What a tool found in pipe that was replaced before it ran is in the new pipe.
    repairs = [each for each in repairs if each.kind != "replacement" or each.date >= rows.sized_on]
    repair, row, is_inside = _overlaps(rows, repairs)
    kinds = np.array([each.kind for each in repairs], dtype=str)[repair]
    years = floats([(each.date - rows.sized_on).days / DAYS_PER_YEAR for each in repairs])[repair]
    is_recorded = np.array([each.id is not None for each in repairs], bool)[repair]
    surfaces = np.array(rows.table.details.surface, dtype=str)[row]
    is_deep = is_too_deep(rows.depths[row])
    is_recoat = kinds == "recoat"
    under_composite = is_inside & (kinds == "composite")
    depths = rows.depths[row]
    has_grown = np.zeros(len(rows), bool)
    when_laid = floats([each.depth_when_laid for each in repairs])[repair]
    longest = _SURELY_LONGER * floats([each.length_when_laid_mm for each in repairs])[repair]
    is_longer = (rows.lengths_mm[row] > longest + _SURELY_LONGER_MM) & (depths > when_laid)
    has_grown[row[under_composite & ((depths > when_laid + _SURELY_GROWN) | is_longer)]] = True
    doubts = {
        "deeper than when its composite was laid": under_composite & has_grown[row],
        "far deeper than what its repair covered, on odometers that may not agree": is_inside
        & (depths > floats([each.deepest_credited for each in repairs])[repair]),
        "only partly under a repair": ~is_inside & ~is_recoat,
        "over 80% deep under a composite, which is not made for that": under_composite & is_deep,
        "on the inside under a composite, where it goes on growing toward a leak": under_composite
        & (surfaces == "internal"),
        "a crack, or wall loss of unknown depth, under a composite": under_composite
        & (rows.are("crack") | (rows.are(*WALL_LOSS, "gouge") & np.isnan(rows.depths)))[row],
        "over 80% deep and only recoated, which restores no strength": is_inside
        & is_recoat
        & is_deep,
    }
    restores = is_inside & ~is_recoat & ~np.logical_or.reduce(list(doubts.values()))
    repaired_by = np.full(len(rows), -1)
    repaired_by[row[restores]] = repair[restores]
    is_before = np.zeros(len(rows), bool)
    is_before[row[restores & ((years < 0) | ((years == 0) & ~is_recorded))]] = True
    # In a listing stored before marks were kept, the kind of sleeve is not known.
    is_before |= rows.table.is_sleeved & ~is_too_deep(rows.depths) & (not rows.run.marks)
    is_repaired = is_before | (repaired_by >= 0)
    stops = is_inside & is_recoat & (surfaces == "external")
    recoat_years = np.full(len(rows), np.inf)
    np.minimum.at(recoat_years, row[stops], years[stops])
    warnings = [
        _not_covered(rows.table.row[np.unique(row[is_open])], reason)
        for reason, is_doubtful in doubts.items()
        if (is_open := is_doubtful & ~is_repaired[row]).any()
    ]
    last_recoat = np.zeros(len(rows), np.int32)
    days = np.array([each.date.toordinal() for each in repairs], np.int32)[repair]
    np.maximum.at(last_recoat, row[is_inside & is_recoat], days[is_inside & is_recoat])
    return Coverage(
        repairs, is_repaired, repaired_by, is_before, recoat_years, last_recoat, has_grown, warnings
    )


def _overlaps(rows: Indications, repairs: Sequence[PlacedRepair]) -> tuple[Indices, Indices, Mask]:
    """Pair each repair with each indication it touches, and tell if it holds all of it."""
    begins, ends = floats([(each.from_m, each.to_m) for each in repairs]).reshape(-1, 2).T
    boxes = rows.boxes
    by_start, by_begin = np.argsort(boxes.start_m), np.argsort(begins)
    starting, row = within(boxes.start_m[by_start], begins - _PLAY_M, np.nextafter(ends, np.inf))
    entering, repair = within(
        begins[by_begin], np.nextafter(boxes.start_m + _PLAY_M, np.inf), boxes.end_m
    )
    repair = np.append(starting, by_begin[repair])
    row = np.append(by_start[row], entering)
    # A vendor saw both the sleeve and the defect, and may give the defect's middle as its place.
    is_listed = np.array([each.id is None for each in repairs], bool)[repair]
    half_length = (boxes.end_m - boxes.start_m)[row] / 2
    play = np.where(is_listed, np.maximum(half_length, _LISTED_PLAY_M), _PLAY_M)
    is_inside = (np.arange(row.size) < starting.size) & (boxes.end_m[row] <= ends[repair] + play)
    return repair, row, is_inside


def _not_covered(rows: Indices, reason: str) -> Caution:
    listed = ", ".join(map(str, rows[:_LISTED_ROWS].tolist())) + "…" * (rows.size > _LISTED_ROWS)
    message = (
        f"{counted(rows.size, 'defect')} still counted as unrepaired: {reason}. Rows: {listed}."
    )
    return Caution("repair_does_not_cover", message)
