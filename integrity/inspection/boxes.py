"""Defects as boxes on the unrolled pipe, and which boxes are near each other."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from integrity.findings import require
from integrity.inspection.run import Run
from kde.arrays import Array, Indices, Mask

_MOST_PAIRS = 20_000_000


@dataclass(frozen=True, eq=False)
class Boxes:
    start_m: Array
    end_m: Array
    clock_deg: Array
    """Of the middle. NaN where it is not known, which is near every clock position."""
    half_width_deg: Array

    @classmethod
    def of(cls, run: Run, diameter_mm: float) -> "Boxes":
        half_width = np.nan_to_num(run.details.width_mm) * 180 / (np.pi * diameter_mm)
        end = run.distance_m + run.listing.length_mm / 1000
        return cls(run.distance_m, end, run.details.clock_deg, np.minimum(half_width, 180))

    def __getitem__(self, rows: Mask | Indices) -> "Boxes":
        return Boxes(*(values[rows] for values in vars(self).values()))

    @property
    def middle_m(self) -> Array:
        return (self.start_m + self.end_m) / 2

    def mirrored(self) -> "Boxes":
        """As a tool that ran the other way would see them."""
        return Boxes(-self.end_m, -self.start_m, -self.clock_deg % 360, self.half_width_deg)

    def moved(self, along_m: Array | float, turned_deg: float = 0) -> "Boxes":
        clock = (self.clock_deg + turned_deg) % 360
        return replace(
            self, start_m=self.start_m + along_m, end_m=self.end_m + along_m, clock_deg=clock
        )


def turn(from_deg: Array | float, to_deg: Array | float) -> Array:
    """The shorter way round, from −180 to 180."""
    return np.asarray((to_deg - from_deg + 180) % 360 - 180)


def within(ordered: Array, low: Array, high: Array) -> tuple[Indices, Indices]:
    """Each range's number, beside the place of every ordered value that lies in it."""
    first = np.searchsorted(ordered, low)
    counts = np.maximum(np.searchsorted(ordered, high) - first, 0) * ~np.isnan(low + high)
    require(counts.sum() <= _MOST_PAIRS, "distance_column", "Too many defects share one place.")
    ranges = np.repeat(np.arange(low.size), counts)
    return ranges, np.arange(ranges.size) + np.repeat(first - np.cumsum(counts) + counts, counts)


def near_pairs(
    one: Boxes, other: Boxes, along_m: float, around_deg: float
) -> tuple[Indices, Indices]:
    """The pairs whose gaps are under these, along the pipe and around it."""
    mine, theirs = np.argsort(one.start_m), np.argsort(other.start_m)
    i, j = within(other.start_m[theirs], one.start_m, one.end_m + along_m)
    after_start = np.nextafter(other.start_m, np.inf)
    k, m = within(one.start_m[mine], after_start, other.end_m + along_m)
    i, j = np.concatenate([i, mine[m]]), np.concatenate([theirs[j], k])
    is_near = ~(gap_around(one[i], other[j]) >= around_deg)
    return i[is_near], j[is_near]


def gap_around(one: Boxes, other: Boxes) -> Array:
    return np.abs(turn(one.clock_deg, other.clock_deg)) - one.half_width_deg - other.half_width_deg


def connected(count: int, first: Indices, second: Indices) -> Indices:
    """A label for each of `count` things, the same for those that pairs link."""
    links = coo_array((np.ones(first.size, bool), (first, second)), shape=(count, count))
    return np.asarray(connected_components(links, directed=False)[1], np.int64)


def best_of_each(labels: Indices, costs: Array) -> Indices:
    """For each label that occurs, in ascending order, the place of its least cost."""
    order = np.lexsort((costs, labels))
    return order[np.diff(labels[order], prepend=-1) > 0]
