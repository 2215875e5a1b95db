"""How deep the defects under a vendor's listed composite were when a run first showed it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from integrity.inspection.alignment.odometers import Odometers
from integrity.inspection.runs.boxes import within
from integrity.register.indications.indications import Indications
from integrity.register.rating.coverage import PlacedRepair
from kde.arrays import Array, floats

_PLAY_M = 0.3  # between two aligned runs
_UNREPORTED = 0.1  # of the wall: the usual reporting threshold


def with_depths_when_listed(
    runs: Sequence[Indications], repairs: Sequence[list[PlacedRepair]], odometers: Odometers
) -> list[list[PlacedRepair]]:
    """Tell each listed composite the deepest call under it in the first run that showed it.

    A listing gives no date for a repair, so only growth since that run is surely under it.
    """
    told = []
    for number, (rows, placed) in enumerate(zip(runs, repairs, strict=True)):
        own = [n for n, each in enumerate(placed) if each.kind == "composite" and not each.id]
        ends = floats([(placed[n].from_m, placed[n].to_m) for n in own]).reshape(-1, 2)
        depths = np.full(len(own), np.inf)
        for earlier in runs[:number]:
            if own and earlier.defect_count and earlier.sized_on < rows.sized_on:
                then = odometers.places(ends.ravel(), rows.day, earlier.day).reshape(-1, 2)
                depths = np.where(np.isinf(depths), _deepest_if_wrapped(earlier, then), depths)
        told.append(list(placed))
        for n, depth in zip(own, depths.tolist(), strict=True):
            told[-1][n] = replace(placed[n], depth_when_laid=depth)
    return told


def _deepest_if_wrapped(rows: Indications, ends_m: Array) -> Array:
    """Find the deepest defect in each stretch, or infinity if the run lists no composite there."""
    low, high = ends_m.min(axis=1) - _PLAY_M, ends_m.max(axis=1) + _PLAY_M
    wraps = [(mark.from_m + mark.to_m) / 2 for mark in rows.run.marks if mark.kind == "composite"]
    starts = rows.boxes.start_m[: rows.defect_count]
    order = np.argsort(starts)
    stretches, places = within(starts[order], low, high)
    deepest = np.full(low.size, _UNREPORTED)
    np.fmax.at(deepest, stretches, rows.depths[order[places]])
    is_wrapped = np.isin(np.arange(low.size), within(np.sort(floats(wraps)), low, high)[0])
    # One long wrap may be listed by its ends in one run, and at each of its pits in the other.
    for mark in rows.run.marks:
        if mark.kind == "composite" and mark.to_m - mark.from_m > 2 * _PLAY_M:
            is_wrapped |= (mark.from_m < high - _PLAY_M) & (mark.to_m > low + _PLAY_M)
    return np.where(is_wrapped, deepest, np.inf)
