"""Carrying places from one run's odometer to another's."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date

import numpy as np

from integrity.inspection.alignment.alignment import ODOMETERS_AGREE, Alignment, alignments
from integrity.inspection.alignment.matching import Matching, match_runs
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import Run
from integrity.pipe import Pipe
from integrity.register.record.repairs import PlacedRepair
from kde.arrays import Array, floats

# With fewer defects than this, a failure to match them does not show that two odometers differ.
FEW_DEFECTS = 20


@dataclass(frozen=True, eq=False)
class Link:
    """How an earlier run lies on a later one."""

    alignment: Alignment
    matching: Matching

    @property
    def is_assumed(self) -> bool:
        return self.matching.alignment is None

    def carried(self, boxes: Boxes) -> Boxes:
        return self.alignment.carried(boxes).moved(0, self.matching.turned_deg)


@dataclass(frozen=True, eq=False)
class Odometers:
    """Matches each pair of a segment's runs at most once."""

    pipe: Pipe
    runs: Mapping[date, Run]
    _matchings: dict[tuple[date, date], Matching] = field(default_factory=dict)

    def matching(self, earlier: date, later: date) -> Matching:
        if (earlier, later) not in self._matchings:
            found = match_runs(self.runs[earlier], self.runs[later], self.pipe)
            self._matchings[earlier, later] = found
        return self._matchings[earlier, later]

    def link(self, earlier: date, later: date) -> Link | None:
        """None where the runs list enough to be lined up, and cannot be."""
        matching = self.matching(earlier, later)
        if matching.alignment:
            return Link(matching.alignment, matching)
        before, after = self.runs[earlier], self.runs[later]
        if min(len(before), len(after)) >= FEW_DEFECTS:
            return None
        best = next(alignments(before, after, self.pipe))
        is_by_welds = best.method == "welds" and not best.is_reversed
        return Link(best if is_by_welds else ODOMETERS_AGREE, matching)

    def places(self, distances_m: Array, source: date, target: date) -> Array | None:
        """From one run's odometer on another's. None where the two cannot be lined up."""
        if source not in self.runs or not (link := self.link(*sorted((source, target)))):
            return None
        carry = link.alignment.to_later if source < target else link.alignment.to_earlier
        return carry(distances_m)

    def moved(
        self, repairs: Sequence[PlacedRepair], source: date, target: date
    ) -> list[PlacedRepair] | None:
        """The same, for repairs."""
        if source == target or not repairs:
            return list(repairs)
        ends = floats([(each.from_m, each.to_m) for each in repairs])
        if (places := self.places(ends.ravel(), source, target)) is None:
            return None
        return [
            replace(each, from_m=start, to_m=end)
            for each, (start, end) in zip(
                repairs, np.sort(places.reshape(-1, 2)).tolist(), strict=True
            )
        ]
