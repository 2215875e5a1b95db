"""Pairing the girth welds of two runs.

Short sequences of joint lengths that are alike in both runs, and like no others, fix the runs to
each other wherever they occur. So a replaced section or a missed weld loses nothing beyond itself.
"""

from bisect import bisect_left
from itertools import pairwise

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from integrity.inspection.alignment.chaining import best_chain
from kde.arrays import Array, Indices

_SEQUENCE = 5
_PLAY_M, _DRIFT = 0.2, 0.01
_MOST_MISSES = 8


def pair_welds(earlier: Array, later: Array) -> tuple[Indices, Indices]:
    """Pair two runs' welds, given as ascending distances, and return their indices in each."""
    pairs = _seeds(earlier, later) or _from_the_start(earlier, later)
    first, second = earlier.tolist(), later.tolist()
    bounds = [(-1, -1), *pairs, (earlier.size, later.size)]
    found = list(pairs)
    for place, (left, right) in enumerate(pairwise(bounds)):
        if right[0] - left[0] < 2 or right[1] - left[1] < 2:
            continue
        forward = _walk(first, second, left, right, 1) if place else []
        left = forward[-1] if forward else left
        found += forward + (_walk(first, second, right, left, -1) if place < len(pairs) else [])
    ours, theirs = np.array(sorted(found), np.int64).reshape(-1, 2).T
    return ours, theirs


def _from_the_start(earlier: Array, later: Array) -> list[tuple[int, int]]:
    """Pair the first earlier weld with the later weld that is nearest by odometer.

    Where all joints are alike, the odometers' own agreement is all there is.
    """
    return [(0, int(np.abs(later - earlier[0]).argmin()))] if earlier.size and later.size else []


def _seeds(earlier: Array, later: Array) -> list[tuple[int, int]]:
    from scipy.spatial import KDTree  # slow to load

    if min(earlier.size, later.size) < _SEQUENCE + 2:
        return []
    ours, theirs = (sliding_window_view(np.diff(welds), _SEQUENCE) for welds in (earlier, later))
    # Equal sequences are no seeds, and a tree of them is slow.
    theirs, places, counts = np.unique(
        theirs.round(3), axis=0, return_index=True, return_counts=True
    )
    scale = np.clip(np.median(np.diff(later)) / np.median(np.diff(earlier)), 0.98, 1.02)
    misfit, nearest = KDTree(theirs).query(ours * scale, 2, eps=0.2, distance_upper_bound=2.0)
    is_seed = (misfit[:, 0] < 0.5) & (misfit[:, 0] + 0.01 < 0.6 * misfit[:, 1])
    i = np.flatnonzero(is_seed)
    i = i[counts[nearest[i, 0]] == 1]
    j = places[nearest[i, 0]]
    if not i.size:
        return []
    starts = np.flatnonzero(
        (np.diff(i, prepend=-99) > _SEQUENCE) | (np.diff(j - i, prepend=0) != 0)
    )
    sizes = np.diff(starts, append=i.size)
    chain, _ = best_chain(earlier[i[starts]], later[j[starts]] - earlier[i[starts]], 2.0 * sizes)
    seeds: list[tuple[int, int]] = []
    for run in chain.tolist():
        part = slice(starts[run], starts[run] + sizes[run])
        for pair in zip((i[part] + 2).tolist(), (j[part] + 2).tolist(), strict=True):
            if not seeds or pair[1] > seeds[-1][1]:
                seeds.append(pair)
    return seeds


def _walk(
    earlier: list[float],
    later: list[float],
    start: tuple[int, int],
    stop: tuple[int, int],
    step: int,
) -> list[tuple[int, int]]:
    """Pair welds from `start` toward `stop`, carrying the offset, until they no longer agree."""
    found, (last, partner), misses = [], start, 0
    for i in range(start[0] + step, stop[0], step):
        run = earlier[i] - earlier[last]
        expected, play = later[partner] + run, min(_PLAY_M + _DRIFT * abs(run), 1.0)
        j = bisect_left(later, expected - play)
        if j + 1 < len(later) and abs(later[j + 1] - expected) < abs(later[j] - expected):
            j += 1
        if min(partner, stop[1]) < j < max(partner, stop[1]) and later[j] <= expected + play:
            found.append((i, j))
            last, partner, misses = i, j, max(misses - 1, 0)
        elif (misses := misses + 2) > 2 * _MOST_MISSES:
            break
    return found


def lengths_agree(earlier: Array, later: Array) -> bool:
    """Tell whether paired joints are more alike in length than neighbouring ones.

    On two different lines they are not.
    """
    ours, theirs = np.diff(earlier), np.diff(later)
    if ours.size < _SEQUENCE:
        return False
    ours = ours * np.median(theirs / ours)
    paired = np.minimum(np.abs(ours - theirs), 1).mean()
    return bool(paired < 0.4 * np.minimum(np.abs(ours[1:] - theirs[:-1]), 1).mean())
