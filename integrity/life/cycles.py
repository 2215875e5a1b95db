"""Rainflow counting, by ASTM E1049."""

from dataclasses import dataclass
from itertools import chain
from typing import Annotated

import numpy as np
import rainflow
from numpy.typing import ArrayLike

from integrity.findings import Caution, counted, require
from kde.arrays import Array, floats


@dataclass(frozen=True)
class CycleGroup:
    """The rainflow cycles that have one range, with their number and their mean level."""

    range: float
    count: Annotated[float, "A half cycle counts 0.5."]
    mean: Annotated[float, "Averaged over them."]


@dataclass(frozen=True)
class CycleCount:
    """The rainflow cycles of a series, the least range first, in the unit of the values sent."""

    cycles: list[CycleGroup]
    total_count: float
    warnings: list[Caution]
    method: str = "rainflow_astm_e1049"


def without_gaps(values: ArrayLike, field: str) -> tuple[Array, list[Caution]]:
    """Drop a series' NaN values, and return the rest with a warning if any was dropped."""
    series = floats(values)
    known = series[~np.isnan(series)]
    require(known.size, field, "There are no readings.")
    if known.size == series.size:
        return known, []
    message = (
        f"{counted(series.size - known.size, 'reading')} missing: cycles in the gaps are not seen."
    )
    return known, [Caution("gaps", message)]


def extract(series: Array) -> tuple[Array, Array, Array]:
    """Count a series with no NaN by rainflow, and return each cycle's range, mean and count."""
    # The library counts a flat series as a cycle of no range, and is slow to find turning points.
    moving = series[np.diff(series, prepend=np.nan) != 0]
    turns = moving[np.diff(np.sign(np.diff(moving)), prepend=0, append=0) != 0]
    # A swing smaller than both its neighbours is a whole cycle, whatever else the series holds.
    # Taking those out first spares the library, a Python loop, over half of its work.
    swings = np.abs(np.diff(turns))
    inner = 1 + np.flatnonzero((swings[1:-1] < swings[:-2]) & (swings[1:-1] < swings[2:]))
    plain = [swings[inner], (turns[inner] + turns[inner + 1]) / 2, np.ones(inner.size)]
    cycles = rainflow.extract_cycles(np.delete(turns, [inner, inner + 1]).tolist())
    counted_rest = np.fromiter(chain.from_iterable(cycles), np.float64).reshape(-1, 5).T[:3]
    ranges, means, counts = np.hstack([plain, counted_rest])
    return ranges, means, counts


def count_cycles(values: ArrayLike) -> CycleCount:
    """Count a series' cycles by rainflow (ASTM E1049), skipping NaN.

    Parameters
    ----------
    values : array_like
        Pressures or stresses in time order, in any unit. NaN is a missing reading.

    Returns
    -------
    CycleCount
        The cycles grouped by range, the least first, in the values' unit. A half cycle counts 0.5.

    References
    ----------
    ASTM E1049, rainflow counting.

    Examples
    --------
    >>> [(c.range, c.count) for c in count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2]).cycles]
    [(3.0, 0.5), (4.0, 1.5), (6.0, 0.5), (8.0, 1.0), (9.0, 0.5)]

    Ranges that differ only by the rounding of a subtraction are one group.

    >>> [(c.range, c.count) for c in count_cycles([0.1, 0.3, 0.1, 0.4, 0.2, 0.4]).cycles]
    [(0.2, 2.0), (0.3, 0.5)]
    """
    series, warnings = without_gaps(values, "values")
    ranges, means, counts = extract(series)
    if not ranges.size:
        return CycleCount([], 0.0, [*warnings, Caution("no_cycles", "The values never change.")])
    # Ranges that differ only by the rounding of a subtraction are equal.
    decimals = min(12 - int(np.log10(np.abs(series).max())), 300)
    distinct, group = np.unique(ranges.round(decimals), return_inverse=True)
    totals = np.bincount(group, counts)
    rows = floats([distinct, totals, np.bincount(group, counts * means) / totals]).T.tolist()
    return CycleCount([CycleGroup(*row) for row in rows], float(counts.sum()), warnings)
