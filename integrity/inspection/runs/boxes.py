"""Defects as boxes on the unrolled pipe, and which boxes are near each other."""

from dataclasses import dataclass, replace

import numpy as np

from integrity.inspection.runs.run import ToolRun
from kde.arrays import Array, Indices, Mask

# Pairs that a search for neighbours may hold: this many, and so many more for each box.
_PAIR_BUDGET, _PAIRS_PER_BOX = 50_000, 15


@dataclass(frozen=True, eq=False)
class Boxes:
    """Anomalies as rectangles on the unrolled pipe, by distance and clock position."""

    start_m: Array
    end_m: Array
    clock_deg: Array
    """Of the middle. NaN where it is not known, which is near every clock position."""
    half_width_deg: Array

    @classmethod
    def of(cls, run: ToolRun, diameter_mm: float) -> "Boxes":
        """Make a box for each row of a run. A missing length or width counts as zero."""
        half_width = np.nan_to_num(run.details.width_mm) * 180 / (np.pi * diameter_mm)
        end = run.distance_m + np.nan_to_num(run.listing.length_mm) / 1000
        return cls(run.distance_m, end, run.details.clock_deg, np.minimum(half_width, 180))

    def __getitem__(self, rows: Mask | Indices) -> "Boxes":
        return Boxes(*(values[rows] for values in vars(self).values()))

    @property
    def middle_m(self) -> Array:
        return (self.start_m + self.end_m) / 2

    def mirrored(self) -> "Boxes":
        """Return the boxes as a tool that ran the other way would see them."""
        return Boxes(-self.end_m, -self.start_m, -self.clock_deg % 360, self.half_width_deg)

    def moved(self, along_m: Array | float, turned_deg: float = 0) -> "Boxes":
        """Return the boxes shifted along the pipe and turned around it."""
        clock = (self.clock_deg + turned_deg) % 360
        return replace(
            self, start_m=self.start_m + along_m, end_m=self.end_m + along_m, clock_deg=clock
        )


def turn(from_deg: Array | float, to_deg: Array | float) -> Array:
    """Return the angle from one clock position to another the shorter way, −180° to 180°."""
    return np.asarray((to_deg - from_deg + 180) % 360 - 180)


def within(ordered: Array, low: Array, high: Array) -> tuple[Indices, Indices]:
    """Pair each range's number with the index of every ordered value that lies in it.

    A range includes `low` and excludes `high`.
    """
    return _spelled_out(*_ranges(ordered, low, high))


def _ranges(ordered: Array, low: Array, high: Array) -> tuple[Indices, Indices]:
    """Find where each range begins among the ordered values, and how many it holds."""
    first = np.searchsorted(ordered, low)
    return first, np.maximum(np.searchsorted(ordered, high) - first, 0) * ~np.isnan(low + high)


def _spelled_out(first: Indices, counts: Indices) -> tuple[Indices, Indices]:
    ranges = np.repeat(np.arange(first.size), counts)
    return ranges, np.arange(ranges.size) + np.repeat(first - np.cumsum(counts) + counts, counts)


def _affordable(counts: Indices, value_count: int) -> Indices:
    """Cap the greatest counts, so that work stays in step with the listing's size."""
    budget = _PAIR_BUDGET + _PAIRS_PER_BOX * (counts.size + value_count)
    if counts.sum() <= budget:
        return counts
    ordered = np.sort(counts)
    if_capped = np.cumsum(ordered) + ordered * np.arange(ordered.size)[::-1]
    cut = int(np.searchsorted(if_capped, budget))
    return np.minimum(counts, int(budget - ordered[:cut].sum()) // int(ordered.size - cut))


def near_pairs(
    one: Boxes, other: Boxes, along_m: float, around_deg: float
) -> tuple[Indices, Indices]:
    """Find the pairs of boxes whose gaps along and around the pipe are under these limits.

    In a crowd of thousands, each box is paired only with those that begin nearest to it.
    """
    mine, theirs = np.argsort(one.start_m), np.argsort(other.start_m)
    first, counts = _ranges(other.start_m[theirs], one.start_m, one.end_m + along_m)
    i, j = _spelled_out(first, _affordable(counts, theirs.size))
    after_start = np.nextafter(other.start_m, np.inf)
    first, counts = _ranges(one.start_m[mine], after_start, other.end_m + along_m)
    k, m = _spelled_out(first, _affordable(counts, mine.size))
    i, j = np.concatenate([i, mine[m]]), np.concatenate([theirs[j], k])
    is_near = ~(gap_around(one[i], other[j]) >= around_deg)
    return i[is_near], j[is_near]


def crowd_links(boxes: Boxes, along_m: float) -> tuple[Indices, Indices]:
    """List pairs that join each crowd that `near_pairs` cuts short, whatever the clock."""
    order = np.argsort(boxes.start_m)
    first, counts = _ranges(boxes.start_m[order], boxes.start_m, boxes.end_m + along_m)
    is_cut = _affordable(counts, order.size) < counts
    opened = np.bincount(first[is_cut], minlength=order.size)
    closed = np.bincount((first + counts - 1)[is_cut], minlength=order.size)
    linked = np.flatnonzero(np.cumsum(opened - closed) > 0)
    return order[linked], order[linked + 1]


def gap_around(one: Boxes, other: Boxes) -> Array:
    """Compute the gap in degrees between paired boxes' edges: negative if they overlap."""
    return np.abs(turn(one.clock_deg, other.clock_deg)) - one.half_width_deg - other.half_width_deg


def connected(count: int, first: Indices, second: Indices) -> Indices:
    """Label `count` things so that those which the pairs link share a label."""
    from scipy.sparse import coo_array  # slow to load
    from scipy.sparse.csgraph import connected_components  # slow to load

    links = coo_array((np.ones(first.size, bool), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], np.int64)


def best_of_each(labels: Indices, costs: Array) -> Indices:
    """Find the index of the least cost for each label that occurs, in order of label."""
    order = np.lexsort((costs, labels))
    return order[np.diff(labels[order], prepend=-1) > 0]
