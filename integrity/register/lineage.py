"""What later runs say of each indication: found again, missed, or out of their sight."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity.inspection.alignment.matching import deepest_of_groups
from integrity.inspection.alignment.odometers import FEW_DEFECTS, Link, Odometers
from integrity.inspection.runs.boxes import Boxes, best_of_each, near_pairs
from integrity.inspection.runs.run import FAMILIES, AnomalyKind
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.register.rating.rating import Rating
from kde.arrays import Array, Indices, Mask

_NEAR_M, _NEAR_DEG = 0.3, 30.0  # about three times the scatter between two aligned runs
# A later call this much shallower, or this much stronger, contradicts the earlier one: two tools
# at ±10% differ by 11% of the wall as a rule.
_CONFLICTING_DROP, _CONFLICTING_GAIN = 0.25, 1.4
_END_SHARE, _LONGEST_END_M = 0.01, 50.0  # by which a run reaches past its first and last row
_LONGEST_SILENCE_M = 100.0  # with no row at all, in a listing of welds
_MANY_WELDS = 10
_USUAL_THRESHOLD = 0.25  # of the wall: no vendor's own reporting threshold is higher


@dataclass(frozen=True, eq=False)
class Lineage:
    """The links from each indication of one run to its reports in earlier and later runs.

    Runs are named by their place in time, and −1 is none.
    """

    next_run: Indices
    """That which found it again, so that the anomaly lives on there."""
    next_index: Indices
    previous_run: Indices
    previous_index: Indices
    missed_by: Indices
    """The latest run that should have seen it, and did not or contradicts it."""
    is_contradicted: Mask

    @classmethod
    def blank(cls, count: int) -> "Lineage":
        """Make the lineage of `count` indications that are linked to no other run."""
        next_run, next_index, previous_run, previous_index, missed_by = np.full((5, count), -1)
        return cls(
            next_run, next_index, previous_run, previous_index, missed_by, np.zeros(count, bool)
        )


@dataclass(frozen=True, eq=False)
class Lineages:
    """The lineage of every run of a line."""

    runs: list[Lineage]
    """Oldest first."""
    unlinked: list[str]
    """The pairs of dates that gave no evidence, since the runs cannot be lined up."""


def trace_lineages(ratings: Sequence[Rating], odometers: Odometers) -> Lineages:
    """Follow each indication through the later runs. `ratings` are in the order of time."""
    lineages = [Lineage.blank(len(rating.rows)) for rating in ratings]
    unlinked = []
    for later, after in enumerate(ratings):
        # The freshest sizes hand on their ids and reviews first, ahead of a copy of older ones.
        for earlier in sorted(range(later), key=lambda n: (ratings[n].rows.sized_on, n))[::-1]:
            before, lineage = ratings[earlier], lineages[earlier]
            is_sought = (lineage.next_run < 0) & _kinds_seen(before.rows, after.rows)
            # A copy is no news of a run that came after its original.
            if not is_sought.any() or after.rows.sized_on < before.rows.sized_on:
                continue
            link = odometers.link(before.rows.day, after.rows.day)
            if not (link and (look := _look_again(before, after, is_sought, link))):
                unlinked.append(f"{before.rows.day} and {after.rows.day}")
                continue
            found = np.flatnonzero(look.partners >= 0)
            partners = look.partners[found]
            lineage.next_run[found] = later
            lineage.next_index[found] = partners
            lineage.missed_by[look.is_missed] = later
            lineage.is_contradicted[look.is_missed] = look.is_contradicted[look.is_missed]
            # Of several that are now one, the deepest of those truly matched hands on its id.
            costs = -np.nan_to_num(before.rows.depths[found]) - 10 * look.is_matched[found]
            heirs = found[best_of_each(partners, costs)]
            heirs = heirs[lineages[later].previous_run[look.partners[heirs]] < 0]
            lineages[later].previous_run[look.partners[heirs]] = earlier
            lineages[later].previous_index[look.partners[heirs]] = heirs
    return Lineages(lineages, unlinked)


def _kinds_seen(before: Indications, after: Indications) -> Mask:
    """Mark the earlier indications of a kind that the later tool can see.

    A tool is known to see a kind only if its listing holds one.
    """
    is_seen = np.zeros(len(before), bool)
    # Defects kept from another tool's file of that date are evidence, and single kept rows are not.
    is_evidence = after.is_listed | (np.arange(len(after)) < after.defect_count)
    for family in FAMILIES:
        witnesses = ("metal_loss",) if family is WALL_LOSS else family
        is_seen |= before.are(*family) & after.are(*witnesses)[is_evidence].any()
    # Only a tool of the same kind makes up for lost data.
    own: AnomalyKind = "crack" if before.are("crack").sum() > before.defect_count else "metal_loss"
    is_seen[before.lost_data.indices] = after.are(own)[is_evidence].any()
    return is_seen


@dataclass(frozen=True, eq=False)
class _SecondLook:
    partners: Indices
    is_matched: Mask
    is_missed: Mask
    is_contradicted: Mask


def _look_again(before: Rating, after: Rating, is_sought: Mask, link: Link) -> _SecondLook | None:
    """Find which of the sought indications a later run matches, misses or contradicts.

    Return None where too much would rest on odometers that are only assumed to agree.
    """
    boxes = link.carried(before.rows.boxes)
    is_covered = covers(after.rows, boxes.middle_m, boxes.middle_m)
    lost = before.rows.lost_data
    ends = np.sort([link.places(lost.from_m), link.places(lost.to_m)], axis=0)
    is_covered[lost.indices] = covers(after.rows, *ends)
    if link.is_assumed and np.count_nonzero(is_sought & is_covered) >= FEW_DEFECTS:
        return None
    if not after.rows.are("metal_loss").any():  # it cannot tell whether a dent's damage is there
        is_sought = is_sought & ~before.has_damage
    partners = np.where(is_sought, _matched(before.rows, after.rows, link), -1)
    is_matched = partners >= 0
    for family in FAMILIES:
        is_unmatched = is_sought & ~is_matched & before.rows.are(*family) & ~lost.is_stretch
        _add_nearby(partners, np.flatnonzero(is_unmatched), boxes, after.rows, family)
    is_contradicted = _contradicted(before, after, partners)
    partners[is_contradicted] = -1
    is_visible = is_covered & ~(before.rows.depths < _threshold(after.rows))
    is_missed = is_contradicted | (is_sought & is_visible & (partners < 0))
    return _SecondLook(partners, is_matched, is_missed, is_contradicted)


def _matched(before: Indications, after: Indications, link: Link) -> Indices:
    """Find the deepest later defect that is matched to each earlier indication, or −1."""
    matching = link.matching
    deepest = deepest_of_groups(matching.later_group, after.depths)
    return before.padded(np.append(deepest, -1)[matching.earlier_group], -1)


def _add_nearby(
    partners: Indices,
    lost: Indices,
    boxes: Boxes,
    after: Indications,
    family: tuple[AnomalyKind, ...],
) -> None:
    """Give each `lost` indication a nearby partner of its family, writing into `partners`.

    Wall loss takes the deepest one near it, and other kinds take the nearest.
    """
    if not lost.size:
        return
    alike = np.flatnonzero(after.are(*family) & ~after.lost_data.is_stretch)
    i, j = near_pairs(boxes[lost], after.boxes[alike], _NEAR_M, _NEAR_DEG)
    i, j = lost[i], alike[j]
    if family is WALL_LOSS:
        costs = -np.nan_to_num(after.depths[j])
    else:
        costs = np.abs(after.boxes.middle_m[j] - boxes.middle_m[i])
    best = best_of_each(i, costs)
    partners[i[best]] = j[best]


def _contradicted(before: Rating, after: Rating, partners: Indices) -> Mask:
    """Mark the indications that mattered and came back far milder than tool error explains."""
    # A measurement is no call to be contradicted: it is a floor under the later one.
    i = np.flatnonzero((partners >= 0) & before.matters & ~before.rows.sizes.was_ever_measured)
    j = partners[i]
    is_shallower = before.rows.depths[i] - after.rows.depths[j] > _CONFLICTING_DROP
    are_both_rated = before.is_rated[i] & after.is_rated[j]
    is_stronger = after.safe_mpa[j] > _CONFLICTING_GAIN * before.safe_mpa[i]
    is_past_range = before.is_too_deep[i] & after.is_rated[j]
    is_relieved = before.is_urgent[i] & ~is_past_range & (is_stronger | ~are_both_rated)
    is_contradicted = np.zeros(partners.size, bool)
    is_contradicted[i] = (is_shallower | is_relieved) & ~after.is_urgent[j]
    return is_contradicted


def covers(rows: Indications, from_m: Array, to_m: Array) -> Mask:
    """Mark the spans that the run passed with its tool working, as far as its listing shows."""
    if not (listed := _listed_places(rows)).size:
        return np.zeros(from_m.size, bool)
    reach = min(_END_SHARE * np.ptp(listed), _LONGEST_END_M) + _NEAR_M
    is_passed = (from_m >= listed[0] - reach) & (to_m <= listed[-1] + reach)
    starts, ends = unlisted_stretches(rows).T
    is_unlisted = np.append(-np.inf, ends)[starts.searchsorted(to_m)] >= from_m
    return np.asarray(is_passed & ~is_unlisted & ~rows.lost_data.hides(from_m, to_m))


def unlisted_stretches(rows: Indications) -> Array:
    """Find the ends of each stretch in which a listing of welds has no row for several joints."""
    welds = rows.run.welds.distance_m
    if welds.size < _MANY_WELDS:
        return np.empty((0, 2))
    listed = _listed_places(rows)
    is_silent = np.diff(listed) > max(_LONGEST_SILENCE_M, 3 * np.median(np.diff(welds)))
    return np.column_stack([listed[:-1][is_silent], listed[1:][is_silent]])


def _listed_places(rows: Indications) -> Array:
    run = rows.run
    marks = [mark.from_m for mark in run.marks]
    listed = np.concatenate([rows.boxes.start_m, run.welds.distance_m, marks, run.ends_m])
    return np.unique(listed[np.isfinite(listed)])


def _threshold(rows: Indications) -> float:
    """Return the depth under which a listing of only deep defects was cut off, or else 0."""
    shallowest = float(rows.depths[: rows.defect_count].min(initial=np.inf))
    return shallowest if rows.defect_count >= FEW_DEFECTS and shallowest > _USUAL_THRESHOLD else 0
