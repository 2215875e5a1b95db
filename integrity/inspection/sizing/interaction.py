"""Neighbouring defects that act as one. The rules follow public implementations."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

import numpy as np

from integrity.inspection.runs.boxes import (
    Boxes,
    best_of_each,
    connected,
    crowd_links,
    gap_around,
    near_pairs,
)
from kde.arrays import Array, Indices, Mask, floats

Interaction = Literal["6t", "1in_6t", "dnv", "none"]
BurstPressure = Callable[[Indices, Array, Array], Array]
"""For the steel and wall of these defects, at these depths of wall and lengths in millimetres."""
_MOST_STARTS = 100


@dataclass(frozen=True, eq=False)
class Clusters:
    """Groups of neighbouring defects that act as one, with their lengths and pressures."""

    of_defect: Indices
    """Each defect's cluster; −1 for one that stands alone."""
    deepest: Indices
    defect_count: Indices
    length_mm: Array
    burst_pressure_mpa: Array
    equivalent_length_mm: Array
    """That at which the deepest member alone would burst at the cluster's pressure."""

    def spread(self, values: np.ndarray, alone: float) -> np.ndarray:
        """Give each defect its cluster's value, or `alone` if it is in no cluster."""
        return np.append(values, alone)[self.of_defect]


def find_clusters(
    boxes: Boxes,
    depths: Array,
    walls_mm: Array,
    diameter_mm: float,
    rule: Interaction,
    is_open: Mask,
    burst: BurstPressure,
) -> Clusters:
    """Group neighbouring defects by an interaction rule, and rate each group.

    Only the defects that `is_open` marks take part.
    """
    along_m = {
        "1in_6t": np.full_like(walls_mm, 25.4),
        "dnv": 2 * np.sqrt(diameter_mm * walls_mm),
    }.get(rule, 6 * walls_mm) / 1000
    around_deg = 360 * (
        np.sqrt(walls_mm / diameter_mm) if rule == "dnv" else 6 * walls_mm / (np.pi * diameter_mm)
    )
    rows = np.flatnonzero(is_open & (rule != "none"))
    i, j = (
        rows[side]
        for side in near_pairs(
            boxes[rows], boxes[rows], along_m.max(initial=0), around_deg.max(initial=0)
        )
    )
    gaps = np.maximum(boxes.start_m[j] - boxes.end_m[i], boxes.start_m[i] - boxes.end_m[j])
    is_near = (i < j) & (gaps < along_m[i]) & ~(gap_around(boxes[i], boxes[j]) >= around_deg[i])
    before, after = crowd_links(boxes[rows], along_m.max(initial=0))
    labels = connected(
        depths.size, np.append(i[is_near], rows[before]), np.append(j[is_near], rows[after])
    )
    members = np.flatnonzero(np.bincount(labels)[labels] > 1)
    of_defect = np.full(depths.size, -1)
    _, of_defect[members], counts = np.unique(
        labels[members], return_inverse=True, return_counts=True
    )
    deepest = members[best_of_each(of_defect[members], -depths[members])]
    first = members[best_of_each(of_defect[members], boxes.start_m[members])]
    last = members[best_of_each(of_defect[members], -boxes.end_m[members])]
    lengths = 1000 * (boxes.end_m[last] - boxes.start_m[first])
    if rule != "dnv":
        return Clusters(
            of_defect, deepest, counts, lengths, burst(deepest, depths[deepest], lengths), lengths
        )
    members = members[np.lexsort((boxes.start_m[members], of_defect[members]))]
    groups = np.split(members, np.cumsum(counts)[:-1]) if counts.size else []
    pressures = floats([_weakest_run(group, boxes, depths, burst) for group in groups])
    low, high = np.zeros_like(lengths), lengths
    for _ in range(20):
        middle = (low + high) / 2
        is_short = burst(deepest, depths[deepest], middle) > pressures
        low, high = np.where(is_short, middle, low), np.where(is_short, high, middle)
    return Clusters(of_defect, deepest, counts, lengths, pressures, high)


def _weakest_run(members: Indices, boxes: Boxes, depths: Array, burst: BurstPressure) -> float:
    """Find the least burst pressure of any run of neighbours in a cluster.

    DNV's rule: each run of neighbours has its whole span as length, and Σdl/span as depth.
    """
    starts, ends, own = boxes.start_m[members], boxes.end_m[members], depths[members]
    firsts = np.arange(0, members.size, members.size // _MOST_STARTS + 1)
    is_in = np.arange(members.size) >= firsts[:, None]
    spans = np.maximum.accumulate(np.where(is_in, ends, -np.inf), axis=1) - starts[firsts, None]
    areas = np.cumsum(is_in * own * (ends - starts), axis=1)
    # Defects side by side around the pipe add up along it, but to no more than the deepest.
    combined = np.minimum(
        areas[is_in] / np.maximum(spans[is_in], 1e-6),
        np.maximum.accumulate(is_in * own, axis=1)[is_in],
    )
    sizes = np.append(combined, own), 1000 * np.append(spans[is_in], ends - starts)
    return float(burst(members[[own.argmax()]], *sizes).min())
