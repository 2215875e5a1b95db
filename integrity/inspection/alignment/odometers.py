"""Carrying places from one run's odometer to another's."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from integrity.inspection.alignment.alignment import ODOMETERS_AGREE, Alignment, weld_alignments
from integrity.inspection.alignment.matching import Matching, match_along, match_runs
from integrity.inspection.alignment.same_rows import NEAR_M, ListedRows, align_by_sizes, pair_rows
from integrity.inspection.alignment.short_listings import align_by_shift
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array

# With fewer defects than this, a failure to match them does not show that two odometers differ.
FEW_DEFECTS = 20
_FEWEST_COPIED, _COPIED_SHARE = 2, 0.9


@dataclass(frozen=True, eq=False)
class Link:
    """The alignment of an earlier run with a later one, and the matching of their defects."""

    alignment: Alignment | None
    """None where the runs list enough to be lined up, and cannot be, or fit in two ways."""
    matching: Matching

    @property
    def is_assumed(self) -> bool:
        """Whether the runs list too little to prove the alignment."""
        return self.matching.alignment is None

    def places(self, distances_m: Array, is_forward: bool = True) -> Array:
        """Convert distances to the later odometer, or back. NaN where that is not sure."""
        assert self.alignment is not None
        if is_forward:
            earlier, converted = distances_m, self.alignment.to_later(distances_m)
        else:
            earlier = converted = self.alignment.to_earlier(distances_m)
        return np.where(self.alignment.is_steady_at(earlier), converted, np.nan)

    def carried(self, boxes: Boxes) -> Boxes:
        """Move boxes of the earlier run to the later run's odometer and clock."""
        assert self.alignment is not None
        return self.alignment.carried(boxes).moved(0, self.matching.turned_deg)


def link_runs(earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Link:
    """Line up two runs and match their defects.

    Runs with few defects are lined up by their welds or row by row, or else their odometers are
    taken to agree.
    """
    has_few = min(len(earlier), len(later)) < FEW_DEFECTS
    by_welds = next(weld_alignments(earlier, later), None) if has_few else None
    # Among a few rows, one chance meeting would pass for proof that the odometers agree.
    if has_few and not (by_welds and by_welds.is_proven):
        shifted = align_by_shift(ListedRows.of(earlier, pipe), ListedRows.of(later, pipe))
        if shifted and shifted.is_proven:
            return Link(shifted, match_along(shifted, earlier, later, pipe))
        if shifted:
            return Link(None, Matching.none(earlier, later))
    matching = match_runs(earlier, later, pipe)
    if matching.alignment or not has_few:
        return Link(matching.alignment, matching)
    return Link(by_welds if by_welds and not by_welds.is_reversed else ODOMETERS_AGREE, matching)


def link_editions(old: ToolRun, new: ToolRun, pipe: Pipe) -> Link:
    """Line up a listing with one that may be a corrected file of the same run.

    Here odometers are taken to agree only if the rows bear that out, or are of other kinds.
    """
    link = link_runs(old, new, pipe)
    is_proven = bool(link.alignment and link.alignment.is_proven)
    if is_proven and min(len(old), len(new)) >= FEW_DEFECTS:
        return link
    before, after = ListedRows.of(old, pipe), ListedRows.of(new, pipe)
    if by_sizes := align_by_sizes(before, after):
        if link.alignment and is_proven and _bears_out(by_sizes, link.alignment):
            return link
        return Link(by_sizes, match_along(by_sizes, old, new, pipe))
    if link.alignment and link.is_assumed:
        paired = pair_rows(before, link.carried(before.boxes), after)[0].size
        comparable = np.isin(before.families, after.families).sum()
        if 2 * paired < min(comparable, np.isin(after.families, before.families).sum()):
            return Link(None, link.matching)
    return link


def _bears_out(by_sizes: Alignment, other: Alignment) -> bool:
    """Tell whether another alignment has more anchors, and agrees on the rows that are repeated."""
    places = -by_sizes.places_m if by_sizes.is_reversed else by_sizes.places_m
    gaps = np.abs(other.to_later(places) - by_sizes.to_later(places))
    return bool(other.places_m.size > places.size and (gaps < NEAR_M).all())


def is_copy(earlier: ToolRun, later: ToolRun, link: Link, pipe: Pipe) -> bool:
    """Tell whether a later run only repeats an earlier one's sizes, as no tool would.

    A copy may lack some rows, though not the deepest, and may have a few more.
    """
    depths = (run.listing.relative_depths(pipe) for run in (earlier, later))
    if len(earlier) and np.abs(next(depths).max() - next(depths)).min(initial=1) > 0.002:
        return False
    before, after = ListedRows.of(earlier, pipe), ListedRows.of(later, pipe)
    if len(before) < _FEWEST_COPIED or not link.alignment:
        return False
    i, j = pair_rows(before, link.carried(before.boxes), after)
    is_whole = i.size >= _COPIED_SHARE * len(after) and before.depths.argmax() in i
    return bool(is_whole and before.have_sizes_of(i, after, j).all())


@dataclass(frozen=True, eq=False)
class Odometers:
    """The links between all of a segment's runs."""

    links: Mapping[tuple[date, date], Link]
    """By the days of the earlier and the later run."""

    def link(self, earlier: date, later: date) -> Link | None:
        """Return the link of two runs, or None where one is gone or they cannot be lined up."""
        link = self.links.get((earlier, later))
        return link if link and link.alignment else None

    def between(self, one: date, other: date) -> Link | None:
        """Return the link of two runs that are given in either order."""
        return self.link(min(one, other), max(one, other))

    def places(self, distances_m: Array, source: date, target: date) -> Array:
        """Convert distances to another run's odometer. NaN where there is no sure way."""
        if source == target:
            return distances_m
        link = self.between(source, target)
        return link.places(distances_m, source < target) if link else distances_m * np.nan
