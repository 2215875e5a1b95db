"""Finding the very same anomaly, one to one, in two listings of any kinds of row."""

from dataclasses import dataclass

import numpy as np

from integrity.inspection.alignment.alignment import Alignment
from integrity.inspection.runs.boxes import Boxes, best_of_each, near_pairs, turn
from integrity.inspection.runs.run import FAMILIES, ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask, floats

NEAR_M, NEAR_DEG = 0.3, 30.0  # about three times the scatter between two aligned runs
_SAME_DEPTH, _SAME_LENGTH = 0.002, 0.01  # less is the rounding of a change of unit
_SAME_SHIFT_M = 0.5
_FAMILY_OF = {kind: number for number, family in enumerate(FAMILIES) for kind in family}


@dataclass(frozen=True, eq=False)
class ListedRows:
    """The places and sizes of all of a listing's anomalies, in the order of `with_others`."""

    rows: Indices
    boxes: Boxes
    families: Indices
    """A place in `FAMILIES`."""
    depths: Array
    """Of the wall, or for a dent of the diameter. Zero where there is none, as for lengths."""
    lengths_mm: Array

    @classmethod
    def of(cls, run: ToolRun, pipe: Pipe) -> "ListedRows":
        """Gather them from a run."""
        table, diameter = run.with_others(), pipe.outside_diameter_mm
        depths = table.listing.relative_depths(pipe)
        if others := run.others:
            dents = np.fmax(others.dent_depth_of_diameter, others.dent_depth_mm / diameter)
            depths[len(run) :] = np.where(np.isnan(dents), depths[len(run) :], dents)
        return cls(
            rows=table.row,
            boxes=Boxes.of(table, diameter),
            families=np.array([_FAMILY_OF[kind] for kind in run.all_kinds], np.int64),
            depths=np.nan_to_num(depths),
            lengths_mm=np.nan_to_num(table.listing.length_mm),
        )

    def __len__(self) -> int:
        return self.rows.size

    def have_sizes_of(self, own: Indices, other: "ListedRows", theirs: Indices) -> Mask:
        """Tell, for pairs of rows, whether both give the same sizes to the digit."""
        lengths = self.lengths_mm[own]
        # A dent's depth is a far smaller number, and is given more finely.
        play = np.minimum(_SAME_DEPTH, 0.01 * self.depths[own])
        is_as_deep = np.abs(self.depths[own] - other.depths[theirs]) <= play
        is_as_long = np.abs(lengths - other.lengths_mm[theirs]) <= _SAME_LENGTH * lengths
        return np.asarray(is_as_deep & is_as_long)


def pair_rows(before: ListedRows, carried: Boxes, after: ListedRows) -> tuple[Indices, Indices]:
    """Pair the rows that are each other's likeliest partner. `carried` are `before`'s boxes.

    A row whose neighbour has a better partner stays alone, so nothing slides onto the next pit.
    """
    i, j = near_pairs(carried, after.boxes, NEAR_M, NEAR_DEG)
    is_alike = (before.families[i] == after.families[j]) | before.have_sizes_of(i, after, j)
    i, j = i[is_alike], j[is_alike]
    reach = 0.1 + np.maximum(before.lengths_mm[i], after.lengths_mm[j]) / 4000
    costs = ((after.boxes.middle_m[j] - carried.middle_m[i]) / reach) ** 2
    costs += unlikeness(before, carried, i, after, j)
    mutual = np.intersect1d(best_of_each(i, costs), best_of_each(j, costs))
    return i[mutual], j[mutual]


def unlikeness(
    before: ListedRows, carried: Boxes, i: Indices, after: ListedRows, j: Indices
) -> Array:
    """Sum the squared differences of pairs of rows in clock and sizes, each over its usual one."""
    misfits = [
        np.nan_to_num(turn(carried.clock_deg[i], after.boxes.clock_deg[j])) / 10,
        (after.depths[j] - before.depths[i]) / 0.1,
        np.log((after.lengths_mm[j] + 10) / (before.lengths_mm[i] + 10)) / 0.5,
    ]
    return floats((floats(misfits) ** 2).sum(axis=0))


def pair_by_sizes(before: ListedRows, after: ListedRows) -> tuple[Indices, Indices]:
    """Pair the rows whose kind and sizes occur once in each listing, wherever they lie."""

    def unique(listed: ListedRows) -> dict[tuple[float, ...], int]:
        keys = np.column_stack([listed.families, listed.depths.round(3), listed.lengths_mm.round()])
        keys, firsts, counts = np.unique(keys, axis=0, return_index=True, return_counts=True)
        return dict(zip(map(tuple, keys[counts == 1]), firsts[counts == 1].tolist(), strict=True))

    ours, theirs = unique(before), unique(after)
    pairs = [(index, theirs[key]) for key, index in ours.items() if key in theirs]
    is_most = 2 * len(pairs) >= min(len(ours), len(theirs))
    i, j = np.array(pairs if is_most else [], np.int64).reshape(-1, 2).T
    return i, j


def align_by_sizes(before: ListedRows, after: ListedRows) -> Alignment | None:
    """Line up two files of one run by the rows whose sizes they repeat in the same order."""
    i, j = pair_by_sizes(before, after)
    is_placed = np.isfinite(before.boxes.middle_m[i] + after.boxes.middle_m[j])
    i, j = i[is_placed], j[is_placed]
    if not i.size:
        return None
    for is_reversed in (False, True):
        boxes = before.boxes.mirrored() if is_reversed else before.boxes
        order = np.lexsort((after.boxes.middle_m[j], boxes.middle_m[i]))
        ours, theirs = boxes.middle_m[i[order]], after.boxes.middle_m[j[order]]
        is_steady = _keep_spacing(ours, theirs)
        ours, theirs = ours[is_steady], theirs[is_steady]
        if 2 * ours.size > i.size and (np.diff(theirs) > -_SAME_SHIFT_M).all():
            return Alignment("defect_pattern", ours, theirs - ours, is_reversed, is_proven=True)
    return None


def _keep_spacing(ours: Array, theirs: Array) -> Mask:
    """Mark the rows that moved together with a neighbour. One that moved alone may be another."""
    gaps, new_gaps = np.diff(ours), np.diff(theirs)
    play = _SAME_SHIFT_M + 0.02 * np.abs(new_gaps)
    scale = np.ptp(theirs) / max(float(np.ptp(ours)), _SAME_SHIFT_M)
    is_other_unit = ours.size > 2 and (np.abs(new_gaps - scale * gaps) <= play).all()
    if ours.size == 1 or is_other_unit:
        return np.ones(ours.size, bool)
    is_kept = np.abs(new_gaps - gaps) <= play
    return np.asarray(np.append(is_kept, False) | np.append(False, is_kept))
