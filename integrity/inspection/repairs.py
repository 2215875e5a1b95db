"""Repairs, and what each does for the defects under it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import cast, get_args

import numpy as np

from integrity import messages
from integrity.corrosion.burst import is_too_deep
from integrity.findings import Caution, counted, require
from integrity.inspection.run import RepairKind, Run
from integrity.messages import say
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask

_PLAY_M = 0.01
_LONGEST_SLEEVE_M = 100


@dataclass(frozen=True)
class Repair:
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


@dataclass(frozen=True, eq=False)
class Coverage:
    is_repaired: Mask
    stops_growing: Array
    """Years after the inspection at which a recoat stopped the defect; infinite if none did."""
    repaired_marks: set[int]
    """Rows of dents and the like that are under a sleeve, or gone."""
    warnings: list[Caution]

    @property
    def is_growing(self) -> Mask:
        return ~self.is_repaired & np.isinf(self.stops_growing)


def coverage_of(run: Run, depths_of_wall: Array, day: date, repairs: Sequence[Repair]) -> Coverage:
    """`repairs` are on this run's odometer. The run's own marks count too."""
    is_repaired, stops = np.zeros(len(run), bool), np.full(len(run), np.inf)
    surfaces = np.array(run.details.surface, dtype=str)
    is_deep, is_internal = is_too_deep(depths_of_wall), surfaces == "internal"
    ends = run.distance_m + run.listing.length_mm / 1000
    doubts = {reason: np.zeros(len(run), bool) for reason in _DOUBTS}
    order = np.argsort(run.distance_m)
    starts, longest = run.distance_m[order], float(run.listing.length_mm.max(initial=0)) / 1000
    strong = []
    for kind, start, end, years, is_marked in _stretches(run, day, repairs):
        near: Indices = order[
            np.searchsorted(starts, start - longest) : np.searchsorted(starts, end, "right")
        ]
        near = near[ends[near] > start]
        # A vendor puts a defect under a sleeve by where it saw them both, which beats our sums.
        is_inside = (run.distance_m[near] >= start - _PLAY_M) & (
            is_marked | (ends[near] <= end + _PLAY_M)
        )
        inside = near[is_inside]
        if kind == "recoat":
            outer = inside[surfaces[inside] == "external"]
            stops[outer] = np.minimum(stops[outer], max(years, 0))
            doubts["recoat"][inside[is_deep[inside]]] = True
            continue
        doubts["part"][near[~is_inside]] = True
        strong.append((kind, start, end))
        if kind == "composite":
            doubts["deep"][inside[is_deep[inside]]] = doubts["internal"][
                inside[is_internal[inside]]
            ] = True
            inside = inside[~(is_deep | is_internal)[inside]]
        is_repaired[inside] = True
    if not run.marks:  # stored before marks were kept, so the kind of sleeve is not known
        is_repaired |= run.is_sleeved & ~is_deep
    marks = {
        mark.row
        for mark in run.marks
        if mark.kind in ("dent", "crack", "gouge")
        and any(
            start - _PLAY_M <= mark.from_m <= end and (kind != "composite" or mark.kind != "crack")
            for kind, start, end in strong
        )
    }
    return Coverage(is_repaired, stops, marks, _warnings(run, doubts, is_repaired))


def _stretches(
    run: Run, day: date, repairs: Sequence[Repair]
) -> Iterator[tuple[RepairKind, float, float, float, bool]]:
    """Each with its years after the inspection, and whether the listing itself marks it."""
    for mark in run.marks:
        if mark.kind in get_args(RepairKind):
            yield cast("RepairKind", mark.kind), mark.from_m, mark.to_m, 0.0, True
    for repair in repairs:
        # What a tool found in pipe that was replaced before it ran is in the new pipe.
        if repair.kind != "replacement" or repair.date >= day:
            yield (
                repair.kind,
                repair.from_m,
                repair.to_m,
                (repair.date - day).days / DAYS_PER_YEAR,
                False,
            )


_DOUBTS = {
    "part": "only partly under a repair",
    "deep": "over 80% deep under a composite, which is not made for that",
    "internal": "on the inside under a composite, where it goes on growing toward a leak",
    "recoat": "over 80% deep and only recoated, which restores no strength",
}


def _warnings(run: Run, doubts: dict[str, Mask], is_repaired: Mask) -> list[Caution]:
    found = []
    for reason, is_doubtful in doubts.items():
        if (rows := run.row[is_doubtful & ~is_repaired]).size:
            listed = ", ".join(map(str, rows[:10].tolist())) + ("…" if rows.size > 10 else "")
            message = (
                f"{counted(rows.size, 'defect')} still counted as unrepaired: {_DOUBTS[reason]}. "
                f"Rows: {listed}."
            )
            found.append(Caution("repair_does_not_cover", message))
    return found
