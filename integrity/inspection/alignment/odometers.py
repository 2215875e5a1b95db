"""Carrying places from one run's odometer to another's."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

from integrity.inspection.alignment.alignment import ODOMETERS_AGREE, Alignment, alignments
from integrity.inspection.alignment.matching import Matching, match_runs
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import ToolRun
from integrity.pipe import Pipe
from kde.arrays import Array

# With fewer defects than this, a failure to match them does not show that two odometers differ.
FEW_DEFECTS = 20


@dataclass(frozen=True, eq=False)
class Link:
    """The alignment of an earlier run with a later one, and the matching of their defects."""

    alignment: Alignment | None
    """None where the runs list enough to be lined up, and cannot be."""
    matching: Matching

    @property
    def is_assumed(self) -> bool:
        """Whether the runs list too little to prove the alignment."""
        return self.matching.alignment is None

    def carried(self, boxes: Boxes) -> Boxes:
        """Move boxes of the earlier run to the later run's odometer and clock."""
        assert self.alignment is not None
        return self.alignment.carried(boxes).moved(0, self.matching.turned_deg)


def link_runs(earlier: ToolRun, later: ToolRun, pipe: Pipe) -> Link:
    """Line up two runs and match their defects.

    Runs with few defects are lined up by their welds, or else their odometers are taken to agree.
    """
    matching = match_runs(earlier, later, pipe)
    if matching.alignment or min(len(earlier), len(later)) >= FEW_DEFECTS:
        return Link(matching.alignment, matching)
    best = next(alignments(earlier, later, pipe))
    is_by_welds = best.method == "welds" and not best.is_reversed
    return Link(best if is_by_welds else ODOMETERS_AGREE, matching)


@dataclass(frozen=True, eq=False)
class Odometers:
    """The links between all of a segment's runs."""

    links: Mapping[tuple[date, date], Link]
    """By the days of the earlier and the later run."""

    def link(self, earlier: date, later: date) -> Link | None:
        """Return the link of two runs, or None where one is gone or they cannot be lined up."""
        link = self.links.get((earlier, later))
        return link if link and link.alignment else None

    def places(self, distances_m: Array, source: date, target: date) -> Array | None:
        """Convert distances to another run's odometer, or return None if there is no link."""
        if source == target:
            return distances_m
        link = self.link(min(source, target), max(source, target))
        if not (link and link.alignment):
            return None
        carry = link.alignment.to_later if source < target else link.alignment.to_earlier
        return carry(distances_m)
