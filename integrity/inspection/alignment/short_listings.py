"""Lining up two listings that have too few rows for a vote by stretches, row by row."""

from dataclasses import replace

import numpy as np

from integrity.inspection.alignment.alignment import Alignment
from integrity.inspection.alignment.same_rows import NEAR_DEG, ListedRows, unlikeness
from integrity.inspection.runs.boxes import turn
from kde.arrays import Array, Indices

_MOST_PAIRS = 2000  # among more, some chain would fit by chance
# The deviation of the offset from one row to the next: the tools' scatter, and drift by the metre.
_SCATTER_M, _DRIFT = 0.07, 0.002
_AGREEING_M, _RIVAL_M = 0.15, 0.3
_MOST_UNLIKENESS = 4.0  # a pit may have grown, so its sizes count only so far against its place
_LEAST_ODDS = 20
_SHORTEST_LINE_M = 100.0  # over which rows could have lain, however close those listed are


def align_by_shift(before: ListedRows, after: ListedRows) -> Alignment | None:
    """Find a drifting shift under which most rows meet, and more than do without one.

    It is not proven where nearly as many meet without it, at quite other rows.
    """
    if not 4 <= len(before) * len(after) <= _MOST_PAIRS:
        return None
    fewer = min(len(before), len(after))
    least = max(min(fewer, 3), fewer / 2, 2)
    found, agreeing = [], 0
    for is_reversed in (False, True):
        boxes = before.boxes.mirrored() if is_reversed else before.boxes
        i, j = np.nonzero(before.families[:, None] == after.families)
        ours, theirs = boxes.middle_m[i], after.boxes.middle_m[j]
        is_apart = np.abs(turn(boxes.clock_deg[i], after.boxes.clock_deg[j])) > NEAR_DEG
        kept = np.flatnonzero(~is_apart & np.isfinite(ours + theirs))
        if not kept.size:
            continue
        kept = kept[np.argsort(ours[kept], kind="stable")]
        i, j, ours, theirs = i[kept], j[kept], ours[kept], theirs[kept]
        if not is_reversed:
            agreeing = np.unique(i[np.abs(theirs - ours) < _AGREEING_M]).size
        costs = np.minimum(unlikeness(before, boxes, i, after, j), _MOST_UNLIKENESS) / 2
        chain, log_odds = _likeliest_chain(i, ours, theirs, costs)
        alignment = Alignment("defect_pattern", ours[chain], (theirs - ours)[chain], is_reversed)
        found.append((log_odds, alignment))
    if not found:
        return None
    log_odds, best = max(found, key=lambda each: each[0])
    count = best.places_m.size
    if count < max(least, agreeing + 1) or log_odds < np.log(_LEAST_ODDS):
        return None
    if count > 2 * agreeing:
        return replace(best, is_proven=True)
    return best if np.abs(best.offsets_m).min() > _RIVAL_M else None


def _likeliest_chain(i: Indices, ours: Array, theirs: Array, costs: Array) -> tuple[Indices, float]:
    """Chain the pairs of rows that keep their spacing, and give the log of its odds over chance.

    Pairs come in the order of `ours`. `costs` choose between chains, and are not in the odds.
    """
    partners_per_m = i.size / np.unique(i).size / max(float(np.ptp(theirs)), _SHORTEST_LINE_M)
    scores, previous = -costs, np.full(i.size, -1)
    for last in range(1, i.size):
        gaps, new_gaps = ours[last] - ours[:last], theirs[last] - theirs[:last]
        spread = np.hypot(_SCATTER_M, _DRIFT * gaps)
        gains = -np.log(partners_per_m * spread * np.sqrt(2 * np.pi))
        gains -= ((new_gaps - gaps) / spread) ** 2 / 2
        totals = np.where((gaps > 0) & (new_gaps > 0), scores[:last] + gains, -np.inf)
        if totals.max() > 0:
            previous[last] = totals.argmax()
            scores[last] += totals.max()
    chain = [int(scores.argmax())]
    while previous[chain[-1]] >= 0:
        chain.append(int(previous[chain[-1]]))
    return np.array(chain[::-1]), float(scores.max() + costs[chain].sum() - np.log(i.size))
