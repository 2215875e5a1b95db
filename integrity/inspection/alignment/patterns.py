"""Lining up two runs that list no welds, by the pattern of their defects.

Each short stretch of the earlier run votes for the offsets at which its defects meet later ones.
"""

from dataclasses import dataclass, replace

import numpy as np

from integrity.inspection.alignment.chaining import best_chain
from integrity.inspection.runs.boxes import Boxes, best_of_each, turn, within
from kde.arrays import Array, Indices, floats

_CELL_M = 0.3
_STRETCH_M, _STRETCH_SITES = 60.0, 12
_GUESSES = 4
_PAIR_BUDGET = 1_500_000
_NEAR_M = 15.0


@dataclass(frozen=True, eq=False)
class Sites:
    """A run thinned to one defect in each short length of pipe, in the order of their places."""

    place_m: Array
    clock_deg: Array
    from_weld_m: Array

    @classmethod
    def of(cls, boxes: Boxes, from_weld_m: Array, depths: Array) -> "Sites":
        """Keep the deepest located defect in each 0.3 m of pipe and quarter of the clock."""
        rows = np.flatnonzero(~np.isnan(boxes.start_m))
        places = boxes.middle_m[rows]
        cells = ((places - places.min(initial=np.inf)) / _CELL_M).astype(np.int64)
        sectors = np.nan_to_num(boxes.clock_deg[rows] // 90).astype(np.int64)
        rows = rows[best_of_each(4 * cells + sectors, -depths[rows])]
        rows = rows[np.argsort(boxes.middle_m[rows])]
        to_middle = (boxes.middle_m - boxes.start_m)[rows]
        return cls(boxes.middle_m[rows], boxes.clock_deg[rows], from_weld_m[rows] + to_middle)

    def without_welds(self) -> "Sites":
        return replace(self, from_weld_m=np.full(self.place_m.size, np.nan))

    def mirrored(self) -> "Sites":
        """Return the sites as a tool that ran the other way would see them."""
        return Sites(-self.place_m[::-1], -self.clock_deg[::-1] % 360, self.from_weld_m[::-1])

    def with_joints_reversed(self) -> "Sites":
        """Put the joints in reverse order, as a control that can match only by chance."""
        places = 2 * np.nan_to_num(self.from_weld_m) - self.place_m
        order = np.argsort(places)
        return Sites(places[order], self.clock_deg[order], self.from_weld_m[order])


def pattern_anchors(
    earlier: Sites, later: Sites, turned_deg: float | None
) -> tuple[Array, Array, float]:
    """Line up two runs' sites: return earlier places, the offset at each, and a score.

    `turned_deg` is added to the earlier clock. None leaves the clock out.
    """
    if not (earlier.place_m.size and later.place_m.size):
        return np.empty(0), np.empty(0), 0.0
    span = max(np.ptp(earlier.place_m), np.ptp(later.place_m), 1)
    ends = np.quantile(later.place_m, [0, 0.5, 1]) - np.quantile(earlier.place_m, [0, 0.5, 1])
    guess = np.full(earlier.place_m.size, (ends.max() + ends.min()) / 2)
    reach = np.ptp(ends) / 2 + 100 + 0.005 * span
    places, offsets, score = _vote(earlier, later, guess, reach, turned_deg)
    if places.size:  # stretches that the first pass had no time for, and a closer look at all
        guess = np.interp(earlier.place_m, places, offsets)
        finer = _vote(earlier, later, guess, _NEAR_M, turned_deg)
        places, offsets = finer[:2] if finer[0].size >= places.size else (places, offsets)
    return places, offsets, score


def _stretches(places: Array) -> Indices:
    cells = (places - places[0]) // _STRETCH_M
    rank = np.arange(places.size) - np.searchsorted(cells, cells)
    return np.cumsum(rank % _STRETCH_SITES == 0, dtype=np.int64) - 1


def _vote(
    earlier: Sites, later: Sites, guess: Array, reach: float, turned_deg: float | None
) -> tuple[Array, Array, float]:
    stretch, expected = _stretches(earlier.place_m), earlier.place_m + guess
    pairs = np.searchsorted(later.place_m, expected + reach) - np.searchsorted(
        later.place_m, expected - reach
    )
    voters = np.flatnonzero(stretch % (pairs.sum() // _PAIR_BUDGET + 1) == 0)
    i, j = within(later.place_m, expected[voters] - reach, expected[voters] + reach)
    i = voters[i]
    is_unlike = np.abs(later.from_weld_m[j] - earlier.from_weld_m[i]) > _CELL_M
    if turned_deg is not None:
        is_unlike |= np.abs(turn(earlier.clock_deg[i] + turned_deg, later.clock_deg[j])) > 25
    i, j = i[~is_unlike], j[~is_unlike]
    if not i.size:
        return np.empty(0), np.empty(0), 0.0
    offsets = later.place_m[j] - earlier.place_m[i]
    cells = ((offsets - guess[i] + reach) / _CELL_M).astype(np.int64) + 1
    width = int(2 * reach / _CELL_M) + 4
    # A meeting says more where few later defects could have met by chance.
    crowd = np.searchsorted(later.place_m, later.place_m + 3) - np.searchsorted(
        later.place_m, later.place_m - 3
    )
    alike = i.size / pairs[voters].sum()
    chance = np.maximum(np.bincount(i)[i] / width * 2, alike * (crowd[j] - 1) * _CELL_M / 3)
    worth = np.log1p(0.6 / np.maximum(chance, 0.002))
    # Each pair votes in two cells, so that no border splits a stretch's vote.
    pair = np.tile(np.arange(i.size), 2)
    cells = np.concatenate([cells, cells - 1])
    pair_once = np.unique(i[pair] * width + cells, return_index=True)[1]
    pair, cells = pair[pair_once], cells[pair_once]
    keys, ballot = np.unique(stretch[i[pair]] * width + cells, return_inverse=True)
    counts = np.bincount(ballot)
    misses = np.bincount(stretch)[keys // width] - counts
    scores = np.bincount(ballot, worth[pair]) - 0.3 * misses - 2
    order = np.lexsort((-scores, keys // width))
    rank = np.arange(order.size) - np.searchsorted(keys[order] // width, keys[order] // width)
    kept = order[(rank < 2 * _GUESSES) & (scores[order] > 0)]
    middles = np.bincount(stretch, earlier.place_m) / np.bincount(stretch)
    mean_offsets = (np.bincount(ballot, offsets[pair]) / counts)[kept]
    chain, score = best_chain(middles[keys[kept] // width], mean_offsets, floats(scores[kept]))
    places = (np.bincount(ballot, earlier.place_m[i[pair]]) / counts)[kept]
    return places[chain], mean_offsets[chain], score
