"""Which defects of two aligned runs are the same metal loss.

One vendor lists a cluster where the next lists its pits, so a match is a group on each side.
"""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np
from scipy import ndimage, special

from integrity.inspection.alignment.alignment import Alignment, alignments
from integrity.inspection.runs.boxes import Boxes, best_of_each, connected, near_pairs, turn
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array, Indices, Mask

Sureness = Literal["high", "medium", "low", "none"]
_SLACK_M, _SLACK_DEG = (0.1, 0.5), (20.0, 45.0)  # the least and the most
_CONTROL_SHIFTS_M = (-17.3, 29.1)


@dataclass(frozen=True, eq=False)
class Matching:
    """The pairing of two runs' defects, with the alignment behind it and how sure it is."""

    alignment: Alignment | None
    """None where the runs could not be shown to be of one line."""
    earlier_group: Indices
    """Each defect's match, numbered along the line; −1 for none."""
    later_group: Indices
    turned_deg: float = 0.0
    by_chance: float = 0.0
    """How many earlier defects would find a partner at a wrong place."""
    sureness: Sureness = "none"

    @classmethod
    def none(cls, earlier: ToolRun, later: ToolRun) -> "Matching":
        """Make the matching of two runs that could not be lined up."""
        return cls(None, np.full(len(earlier), -1), np.full(len(later), -1))

    @property
    def count(self) -> int:
        """The number of matches."""
        return int(self.later_group.max(initial=-1)) + 1

    def deepest(self, earlier_depths: Array, later_depths: Array) -> tuple[Indices, Indices]:
        """Find the deepest earlier and the deepest later defect of each match."""
        return (
            deepest_of_groups(self.earlier_group, earlier_depths),
            deepest_of_groups(self.later_group, later_depths),
        )


def deepest_of_groups(groups: Indices, depths: Array) -> Indices:
    """Find the first of the deepest defects in each group. Groups are numbered from 0, or −1."""
    rows = np.flatnonzero(groups >= 0)
    greatest = np.full(groups.max(initial=-1) + 1, -np.inf)
    np.maximum.at(greatest, groups[rows], depths[rows])
    rows = rows[depths[rows] == greatest[groups[rows]]]
    first = np.full(greatest.size, groups.size)
    np.minimum.at(first, groups[rows], rows)
    return first


def match_runs(earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Matching:
    """Line up two runs and pair their defects, by the first alignment that beats chance."""
    before, after = (Boxes.of(run, pipe.outside_diameter_mm) for run in (earlier, later))
    for alignment in alignments(earlier, later, pipe):
        if alignment.method == "defect_pattern":
            alignment = _tightened(alignment, before, after)
        found = _matched(alignment, before, after)
        if found.sureness != "none":
            return found
    return Matching.none(earlier, later)


def match_along(alignment: Alignment, earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Matching:
    """Pair the defects of two runs whose alignment is known."""
    before, after = (Boxes.of(run, pipe.outside_diameter_mm) for run in (earlier, later))
    return _matched(alignment, before, after)


def _wide_pairs(before: Boxes, after: Boxes) -> tuple[Array, Array, Array, Indices]:
    """List each pair that may be one defect: its shift, turn, weight and earlier index."""
    i, j = near_pairs(before, after, _SLACK_M[1], np.inf)
    weights = 1 / (np.bincount(i)[i] * np.bincount(j)[j]) if i.size else np.empty(0)
    return (
        after.middle_m[j] - before.middle_m[i],
        turn(before.clock_deg[i], after.clock_deg[j]),
        weights,
        i,
    )


def _turn_of(turns: Array, weights: Array) -> float:
    """Find the clock turn that most pairs agree on, or 0 if no turn does nearly as well."""
    is_known = ~np.isnan(turns)
    votes = np.bincount(np.rint(turns[is_known]).astype(np.int64) % 360, weights[is_known], 360)
    votes = ndimage.gaussian_filter1d(votes, 6, mode="wrap") * 15
    best = float(turn(0, float(votes.argmax())))
    is_clear = votes.max() > 2.5 and (abs(best) < 15 or votes.max() > 1.5 * votes[0])
    return best if is_clear else 0.0


def _tightened(alignment: Alignment, before: Boxes, after: Boxes) -> Alignment:
    """Follow the odometers' drift from defect to defect, once it is known roughly."""
    places = (before.mirrored() if alignment.is_reversed else before).middle_m
    for _ in range(3):
        shifts, turns, weights, i = _wide_pairs(alignment.carried(before), after)
        turns = np.nan_to_num(turn(_turn_of(turns, weights), turns))
        kept = best_of_each(i, (shifts / 0.2) ** 2 + (turns / 10) ** 2)
        kept = kept[np.abs(turns[kept]) < 25]
        kept = kept[np.argsort(places[i[kept]])]
        if kept.size < 5:
            break
        at = places[i[kept]]
        offsets = alignment.offset_at(at) + ndimage.median_filter(shifts[kept], 5, mode="mirror")
        alignment = replace(alignment, places_m=at, offsets_m=offsets)
    return alignment


def _slack(errors: Array, weights: Array, limits: tuple[float, float]) -> float:
    """Return about four deviations of the errors of pairs with no rival, within `limits`."""
    alone = np.abs(errors[(weights == 1) & ~np.isnan(errors)])
    return float(np.clip(5.5 * np.median(alone), *limits)) if alone.size >= 10 else limits[0]


def _matched(alignment: Alignment, before: Boxes, after: Boxes) -> Matching:
    before = alignment.carried(before)
    shifts, turns, weights, _ = _wide_pairs(before, after)
    turned = _turn_of(turns, weights)
    turns = turn(turned, turns)
    is_close = ~(np.abs(turns) > _SLACK_DEG[1])
    along = _slack(shifts[is_close], weights[is_close], _SLACK_M)
    around = _slack(turns[is_close], weights[is_close], _SLACK_DEG)
    before = before.moved(0, turned)
    i, j = near_pairs(before, after, along, around)
    seen = np.unique(i).size
    controls = (
        near_pairs(before.moved(shift), after, along, around)[0] for shift in _CONTROL_SHIFTS_M
    )
    chance = float(np.mean([np.unique(rows).size for rows in controls]))
    sureness = _sureness(alignment, seen, max(chance, 0.003 * before.start_m.size))
    is_kept = _links(before[i], after[j], i, j, along, around)
    i, j, count = i[is_kept], j[is_kept], before.start_m.size
    labels = connected(count + after.start_m.size, i, count + j)
    firsts = j[best_of_each(labels[i], after.start_m[j])]
    numbers = np.full(labels.size, -1)
    numbers[labels[count + firsts[np.argsort(after.start_m[firsts])]]] = np.arange(firsts.size)
    return Matching(
        alignment, numbers[labels[:count]], numbers[labels[count:]], turned, chance, sureness
    )


def _sureness(alignment: Alignment, seen: int, chance: float) -> Sureness:
    surprise = special.gammainc(seen, chance) if seen else 1.0  # of so many or more by chance
    if not (alignment.is_proven or (surprise < 0.01 and seen > 3 * chance)):
        return "none"
    if surprise > 1e-3 or seen < 2 * chance:
        return "low"
    is_high = (
        alignment.method in ("welds", "weld_distances") and surprise < 1e-9 and seen > 4 * chance
    )
    return "high" if is_high else "medium"


def _links(
    before: Boxes, after: Boxes, i: Indices, j: Indices, along_m: float, around_deg: float
) -> np.ndarray:
    """Mark the candidate pairs that are kept as matches.

    Each defect takes its nearest partner. One left over joins a larger box that holds it.
    """
    shifts = np.abs(after.middle_m - before.middle_m)
    turns = np.abs(np.nan_to_num(turn(before.clock_deg, after.clock_deg)))
    lengths = [boxes.end_m - boxes.start_m for boxes in (before, after)]
    half_length, half_width = (
        np.maximum(*lengths) / 2,
        np.maximum(before.half_width_deg, after.half_width_deg),
    )
    costs = (shifts / (along_m + half_length)) ** 2 + (turns / (around_deg + half_width)) ** 2
    costs += 0.05 * np.log((lengths[0] + 0.01) / (lengths[1] + 0.01)) ** 2
    is_linked, is_open = np.zeros(i.size, bool), np.ones(i.size, bool)
    for _ in range(4):
        rows = np.flatnonzero(is_open)
        mutual = np.intersect1d(
            rows[best_of_each(i[rows], costs[rows])], rows[best_of_each(j[rows], costs[rows])]
        )
        is_linked[mutual] = True
        is_open = ~(np.isin(i, i[is_linked]) | np.isin(j, j[is_linked]))
    _keep_neighbours_in_step(is_linked, i, j, after.middle_m - before.middle_m, along_m)
    is_inside = (shifts < half_length + along_m / 2) & (turns < half_width + around_deg / 2)
    for side, own, other in (i, lengths[0], lengths[1]), (j, lengths[1], lengths[0]):
        rows = np.flatnonzero(is_inside & (other > 1.5 * own) & ~np.isin(side, side[is_linked]))
        is_linked[rows[best_of_each(side[rows], costs[rows])]] = True
    return is_linked


def _keep_neighbours_in_step(
    is_linked: Mask, i: Indices, j: Indices, shifts_m: Array, along_m: float
) -> None:
    """Pair two lone neighbours in their order, where both runs give them the same spacing.

    With the alignment out by half that spacing, the first is nearest to the other run's second.
    """
    ours, theirs = np.bincount(i)[i], np.bincount(j)[j]
    between = np.flatnonzero(is_linked & (ours == 2) & (theirs == 2))
    # The other candidate of each side, found from the sum of that side's two places in the list.
    pairs = np.arange(i.size)
    first = np.bincount(i, pairs)[i[between]].astype(np.int64) - between
    second = np.bincount(j, pairs)[j[between]].astype(np.int64) - between
    is_in_step = np.abs(shifts_m[first] - shifts_m[second]) < 0.6 * along_m
    is_in_step &= np.abs(shifts_m[first] - shifts_m[between]) > along_m
    is_slipped = is_in_step & (theirs[first] == 1) & (ours[second] == 1)
    is_linked[between[is_slipped]] = False
    is_linked[first[is_slipped]] = is_linked[second[is_slipped]] = True
