"""Where each report that was ever made lies on the listings in force."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple

import numpy as np

from integrity.inspection.alignment.odometers import Link, Odometers, link_editions
from integrity.inspection.alignment.same_rows import ListedRows, pair_by_sizes, pair_rows
from integrity.inspection.runs.boxes import Boxes
from integrity.inspection.runs.run import FIRST_KEPT_ROW, ToolRun
from integrity.pipe import Pipe
from integrity.register.record.kept_rows import RunInForce
from integrity.register.record.pins import Edition, Report, RetiredListing
from kde.arrays import Array, Indices, Mask

# A corrected file that calls a row this much deeper or longer may be describing other metal.
_MUCH_DEEPER, _MUCH_LONGER, _LONGER_MM = 0.105, 1.5, 20.0


class Place(NamedTuple):
    """A row of a run in force."""

    day: date
    row: int
    is_same_call: bool = True
    """Whether that is the report itself or a correction of it, and not another run's."""


@dataclass(frozen=True, eq=False)
class PlacedListing:
    """A retired listing, laid on the runs in force. Arrays follow `rows`, which ascend."""

    retired: RetiredListing
    anchor: date | None
    """The run with which it could be lined up, if any."""
    link: Link | None
    rows: Indices
    days: Indices
    """As ordinals: of the run in which each row was found. Zero where it was not."""
    rows_now: Indices
    is_same_call: Mask

    def find(self, row: int) -> Place | None:
        """Look up where one of its rows is now."""
        at = int(self.rows.searchsorted(row))
        if at == self.rows.size or self.rows[at] != row or not self.days[at]:
            return None
        day = date.fromordinal(int(self.days[at]))
        return Place(day, int(self.rows_now[at]), bool(self.is_same_call[at]))

    @cached_property
    def earlier_rows(self) -> dict[int, int]:
        """Its rows, by those that they have in the listing now stored for its own date."""
        is_own = self.days == self.retired.edition.day.toordinal()
        return dict(zip(self.rows_now[is_own].tolist(), self.rows[is_own].tolist(), strict=True))


def place_listing(
    retired: RetiredListing,
    runs: Mapping[date, ToolRun],
    guides: Mapping[date, ToolRun],
    odometers: Odometers,
    pipe: Pipe,
) -> PlacedListing:
    """Find each row of a retired listing in the run of its own date, or else the nearest in time.

    `guides` are the listings by which each run's odometer is known.
    """
    own_day, before = retired.edition.day, ListedRows.of(retired.run, pipe)
    in_turn = sorted(runs, key=lambda day: (day == own_day, day), reverse=True)
    links = ((day, link_editions(retired.run, guides[day], pipe)) for day in in_turn)
    anchor, link = next(((day, link) for day, link in links if link.alignment), (None, None))
    days, rows_now = np.zeros((2, len(before)), np.int64)
    is_same_call = np.zeros(len(before), bool)
    # On a far later run, an old review would override those that were made on the runs between.
    for day in sorted(runs, key=lambda day: (day < own_day, abs(day - own_day))):
        if days.all():
            break
        after = ListedRows.of(runs[day], pipe)
        i, j = pair_rows(before, _carried(before.boxes, anchor, link, day, odometers), after)
        # A row with no distance is known only by its sizes.
        if (is_unplaced := np.isnan(before.boxes.start_m)).any():
            k, m = pair_by_sizes(before, after)
            is_extra = is_unplaced[k] & ~np.isin(m, j)
            i, j = np.append(i, k[is_extra]), np.append(j, m[is_extra])
        i, j = i[days[i] == 0], j[days[i] == 0]
        days[i], rows_now[i] = day.toordinal(), after.rows[j]
        is_corrected = (day == own_day) & (after.depths[j] - before.depths[i] <= _MUCH_DEEPER)
        is_corrected &= after.lengths_mm[j] <= _MUCH_LONGER * before.lengths_mm[i] + _LONGER_MM
        is_repeated = before.have_sizes_of(i, after, j)
        # Only a file that repeats nearly all sizes is the same run under a mended date.
        is_same_call[i] = is_corrected | (is_repeated & (is_repeated.sum() >= 0.9 * i.size))
    order = np.argsort(before.rows)
    return PlacedListing(
        retired, anchor, link, before.rows[order], days[order], rows_now[order], is_same_call[order]
    )


def _carried(
    boxes: Boxes, anchor: date | None, link: Link | None, target: date, odometers: Odometers
) -> Boxes:
    """Move a retired listing's boxes to a run in force, by way of its anchor."""
    if not (anchor and link):
        return boxes.moved(np.nan)
    carried = link.carried(boxes)
    carried = carried.moved(link.places(boxes.middle_m) - carried.middle_m)
    return _on_run(carried, anchor, target, odometers)


def _on_run(boxes: Boxes, source: date, target: date, odometers: Odometers) -> Boxes:
    """Move boxes from one run in force to another. Those with no sure place there get NaN."""
    if source == target:
        return boxes
    link = odometers.between(source, target)
    if link and link.alignment and source > target:
        boxes_there = boxes.moved(0, -link.matching.turned_deg)
        boxes_there = boxes_there.mirrored() if link.alignment.is_reversed else boxes_there
    else:
        boxes_there = link.carried(boxes) if link else boxes
    middles = odometers.places(boxes.middle_m, source, target)
    return boxes_there.moved(middles - boxes_there.middle_m)


@dataclass(frozen=True, eq=False)
class Whereabouts:
    """The runs in force, and the way to them from every edition that was ever stored."""

    runs: Mapping[date, RunInForce]
    retired: Mapping[Edition, PlacedListing]
    odometers: Odometers

    @cached_property
    def _kept(self) -> dict[Report, Place]:
        return {
            report: Place(day, FIRST_KEPT_ROW + number)
            for day, run in self.runs.items()
            for number, report in enumerate(run.kept)
        }

    @property
    def latest_edition(self) -> Edition | None:
        """That of the latest run, if there is a run."""
        return self.runs[max(self.runs)].edition if self.runs else None

    def report_at(self, day: date, row: int) -> Report:
        """Name the edition and the row in which a row of a run in force was reported."""
        return self.runs[day].report_of(row)

    def find(self, report: Report) -> Place | None:
        """Look up the row that now stands for a report, or None if there is no sure one."""
        edition = report.edition
        if placed := self.retired.get(edition):
            return self._kept.get(report) or placed.find(report.row)
        run = self.runs.get(edition.day)
        is_in_force = run and run.edition == edition and report.row < FIRST_KEPT_ROW
        return Place(edition.day, report.row) if is_in_force else None

    def first_report(self, day: date, row: int) -> Report:
        """Name a row by the first edition of its date that had it, so that its id lasts."""
        reports = [self.report_at(day, row)]
        for edition, placed in self.retired.items():
            if edition.day == day and row in placed.earlier_rows:
                reports.append(Report(edition, placed.earlier_rows[row]))
        return min(reports)

    def listing_of(self, edition: Edition) -> ToolRun | None:
        """Return an edition's run, whether it is in force or retired."""
        if placed := self.retired.get(edition):
            return placed.retired.run
        run = self.runs.get(edition.day)
        return run.run if run and run.edition == edition else None

    def places(self, distances_m: Array, edition: Edition, target: date) -> Array:
        """Convert distances on an edition's odometer to a run's. NaN where that is not sure."""
        placed = self.retired.get(edition)
        if placed and placed.anchor and placed.link:
            return self.odometers.places(placed.link.places(distances_m), placed.anchor, target)
        if placed or self.listing_of(edition) is None:
            return distances_m * np.nan
        return self.odometers.places(distances_m, edition.day, target)

    def is_assumed(self, edition: Edition, target: date) -> bool:
        """Tell whether the way from an edition to a run takes odometers to agree, unproven."""
        placed = self.retired.get(edition)
        start = placed.anchor if placed and placed.anchor else edition.day
        links = (placed.link if placed else None, self.odometers.between(start, target))
        return any(link and link.is_assumed for link in links)


def keep_lost_rows(whereabouts: Whereabouts, pins: Sequence[Report], pipe: Pipe) -> Whereabouts:
    """Keep the row of each pin that finds no place, as an anomaly of its own.

    It joins the run of its date, or else the last before it, or else the first after it.
    """
    runs = dict(whereabouts.runs)
    lost = [report for report in pins if whereabouts.find(report) is None]
    for edition in sorted({report.edition for report in lost} & whereabouts.retired.keys()):
        placed = whereabouts.retired[edition]
        before = ListedRows.of(placed.retired.run, pipe)
        is_kept = np.isin(before.rows, [each.row for each in lost if each.edition == edition])
        host = max((day for day in runs if day <= edition.day), default=min(runs))
        boxes = _carried(before.boxes, placed.anchor, placed.link, host, whereabouts.odometers)
        runs[host] = runs[host].keeping(placed.retired, is_kept, boxes)
    return Whereabouts(runs, whereabouts.retired, whereabouts.odometers)
