"""Rows that stay in the register though their file is gone."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from integrity.inspection.alignment.odometers import link_editions
from integrity.inspection.alignment.same_rows import ListedRows, pair_rows
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import FAMILIES, FIRST_KEPT_ROW, OtherAnomalies, ToolRun
from integrity.pipe import Pipe
from integrity.register.record.pins import Edition, Report, RetiredListing
from kde.arrays import Mask

_OF_NO_TOOL = len(FAMILIES) - 1  # no kind of tool is known by its unknown rows


@dataclass(frozen=True, eq=False)
class RunInForce:
    """A stored listing, with the rows that were kept from others."""

    edition: Edition
    run: ToolRun
    kept: list[Report] = field(default_factory=list)
    """Where each row from `FIRST_KEPT_ROW` on came from."""
    stands_for: Edition | None = None
    """For a run with no file, the retired listing whose odometer it keeps."""

    def report_of(self, row: int) -> Report:
        """Name the edition and row in which one of its rows was reported."""
        if row >= FIRST_KEPT_ROW:
            return self.kept[row - FIRST_KEPT_ROW]
        return Report(self.edition, row)

    def keeping(self, retired: RetiredListing, is_kept: Mask, boxes: Boxes) -> "RunInForce":
        """Add some of a retired listing's rows as other anomalies, at the places of `boxes`."""
        more = self._moved_here(retired, is_kept, boxes)
        return self._with(self.run.with_more_others(more), retired, is_kept)

    def keeping_defects(self, retired: RetiredListing, boxes: Boxes) -> "RunInForce":
        """Take over all of a retired listing's defects, where it has none of its own."""
        is_kept = np.arange(boxes.start_m.size) < len(retired.run)
        rows = self._moved_here(retired, is_kept, boxes).rows
        run = replace(
            self.run,
            listing=rows.listing,
            row=rows.row,
            distance_m=rows.distance_m,
            kind=rows.kind,
            is_sleeved=rows.is_sleeved,
            details=rows.details,
        )
        return self._with(run, retired, is_kept)

    def _moved_here(self, retired: RetiredListing, is_kept: Mask, boxes: Boxes) -> OtherAnomalies:
        more = retired.run.as_others(is_kept)
        rows = replace(
            more.rows,
            row=FIRST_KEPT_ROW + len(self.kept) + np.arange(len(more.rows)),
            distance_m=boxes.start_m[is_kept],
            details=replace(more.rows.details, clock_deg=boxes.clock_deg[is_kept]),
        )
        return replace(more, rows=rows)

    def _with(self, run: ToolRun, retired: RetiredListing, is_kept: Mask) -> "RunInForce":
        rows = retired.run.with_others().row[is_kept].tolist()
        return replace(self, run=run, kept=self.kept + [Report(retired.edition, r) for r in rows])


def keep_unseen_rows(
    edition: Edition, run: ToolRun, replaced: Sequence[RetiredListing], pipe: Pipe
) -> RunInForce:
    """Keep what the files that a listing replaced saw, and its own tool cannot see.

    A caliper's file clears no corrosion. A corrected file of the same tool keeps nothing.
    """
    in_force = RunInForce(edition, run)
    for retired in sorted(replaced, key=lambda each: each.edition, reverse=True):
        before, after = ListedRows.of(retired.run, pipe), ListedRows.of(in_force.run, pipe)
        kinds = set(in_force.run.all_kinds) - {"mill"}  # it takes corrosion to show a wall tool
        seen = [number for number, family in enumerate(FAMILIES) if kinds & set(family)]
        is_unseen = ~np.isin(before.families, [*seen, _OF_NO_TOOL])
        if not is_unseen.any():
            continue
        link = link_editions(retired.run, in_force.run, pipe)
        has_defects = len(retired.run) and is_unseen[0]
        if not (link.alignment or has_defects):
            continue
        boxes = link.carried(before.boxes) if link.alignment else before.boxes
        i, j = pair_rows(before, boxes, after)
        is_corrected_file = 2 * i.size >= max(len(after), 1)
        if is_corrected_file and not has_defects:
            continue
        is_unseen[i[before.have_sizes_of(i, after, j)]] = False
        if has_defects and len(after) and is_unseen[: len(retired.run)].all():
            in_force = in_force.keeping_defects(retired, boxes)
            is_unseen[: len(retired.run)] = False
        if is_unseen.any():
            in_force = in_force.keeping(retired, is_unseen, boxes)
    return in_force
