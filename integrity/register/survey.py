"""All the evidence on a segment's anomalies: its runs, repairs and reviews, but no readings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property

import numpy as np

from integrity import messages
from integrity.findings import Caution, counted
from integrity.inspection.alignment.odometers import FEW_DEFECTS, Odometers
from integrity.inspection.runs.boxes import Boxes
from integrity.messages import say
from integrity.register.indications import dents
from integrity.register.indications.indications import WALL_LOSS, Indications
from integrity.register.lineage import Lineage, Lineages, unlisted_stretches
from integrity.register.rating.capacity import with_loss_elsewhere
from integrity.register.rating.cracks import deepest_at
from integrity.register.rating.rating import Doubt, Rating, rate_run
from integrity.register.record.inheritance import Decisions, find_decisions
from integrity.register.record.pins import Report
from integrity.register.record.placed import PlacedRecord
from integrity.register.record.reviews import Review
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.criteria import Criteria
from kde.arrays import Array, Indices, Mask

_BETWEEN_RUNS_M, _BETWEEN_RUNS_DEG = 0.1, 10.0  # the play between a dent and another run's pit
_REPORTED = 0.1  # of the wall: the usual reporting threshold
_GROWN = 0.05  # of the wall: a deeper call than this outweighs a recoat


@dataclass(frozen=True, eq=False)
class SurveyedRun:
    """One run, with what the other evidence says of each of its indications."""

    rating: Rating
    lineage: Lineage
    boxes: Boxes
    odometer: date
    """The run whose distances `boxes` are in: the latest, where the two can be lined up."""
    is_current: Mask
    """Whether it is the latest report of its anomaly, and so stands in the register."""
    is_missed: Mask
    """Whether a later run should have seen it, and did not or contradicts it."""
    is_open: Mask
    """Current, and cleared by no repair, review or later run."""
    first_run: Indices
    """With `first_row`, the report that gave the anomaly its id."""
    first_row: Indices
    decisions: Decisions
    is_off_seam: Mask
    """Corrosion whose acceptance only says that it is not on the seam, so that it stays open."""
    stops_growing: Array
    """Years after the inspection at which a recoat stopped it; infinite if none did."""

    @property
    def rows(self) -> Indications:
        """The run's indications: its sized metal loss first, then its other anomalies."""
        return self.rating.rows

    @property
    def day(self) -> date:
        """The date of the inspection."""
        return self.rows.day


@dataclass(frozen=True, eq=False)
class LineSurvey:
    """A line's rated runs, linked to each other and to their repairs and reviews.

    It needs no readings, and holds no forecast.
    """

    runs: list[SurveyedRun]
    """Oldest first."""
    record: PlacedRecord
    basis: RatingBasis
    warnings: list[Caution]

    @property
    def criteria(self) -> Criteria | None:
        """The repair criteria in force, or None if none were chosen."""
        return self.basis.criteria

    @property
    def odometers(self) -> Odometers:
        """The links between the runs."""
        return self.record.whereabouts.odometers

    @cached_property
    def reviews(self) -> list[Review]:
        """The reviews that found a place, in the order to which `Decisions.review` refers."""
        return [each.record for each in self.record.reviews]

    def id_of(self, run: int, index: int) -> str:
        """Return an anomaly's lasting id: the edition and the row of its first stored report."""
        own = self.runs[run]
        day, row = self.runs[own.first_run[index]].day, int(own.first_row[index])
        return str(self.record.whereabouts.first_report(day, row))

    def report_of(self, run: int, index: int) -> Report:
        """Name the edition and the row in which one indication was reported."""
        own = self.runs[run]
        return self.record.whereabouts.report_at(own.day, int(own.rows.table.row[index]))

    def locate(self, report: Report) -> tuple[int, int] | None:
        """Follow any report that was ever made to its anomaly's latest, as a run and an index.

        Return None if no run in force surely has that anomaly.
        """
        place = self.record.whereabouts.find(report)
        days = [each.day for each in self.runs]
        if not (place and place.day in days):
            return None
        run = days.index(place.day)
        if (index := int(self.runs[run].rows.sizes.indices_of([place.row])[0])) < 0:
            return None
        while (lineage := self.runs[run].lineage).next_run[index] >= 0:
            run, index = int(lineage.next_run[index]), int(lineage.next_index[index])
        return run, index


def gather_survey(
    ratings: Sequence[Rating],
    lineages: Lineages,
    record: PlacedRecord,
    as_stored: list[date],
    basis: RatingBasis,
    carries_over: bool,
) -> LineSurvey:
    """Set what the other runs and the reviews say beside each run's rating.

    `as_stored` has the runs' days in the order of their first uploads.
    """
    odometers = record.whereabouts.odometers
    places = [_on_latest(rating.rows, ratings[-1].rows.day, odometers) for rating in ratings]
    ratings = _with_other_runs_damage(ratings, lineages.runs, places)
    all_decisions = find_decisions(ratings, lineages.runs, record.reviews)
    runs: list[SurveyedRun] = []
    for rating, lineage, decisions, (boxes, odometer) in zip(
        ratings, lineages.runs, all_decisions, places, strict=True
    ):
        first_run, first_row = _first_reports(rating.rows, lineage, runs, as_stored)
        is_current = (lineage.next_run < 0) & (carries_over or rating is ratings[-1])
        is_dismissed = _is_dismissed(rating, lineage) & np.isinf(decisions.rule_due)
        is_missed = _is_missed(rating, lineage)
        is_off_seam = decisions.is_accepted & (rating.doubt == Doubt.SEAM_UNSURE) & ~is_missed
        is_off_seam &= rating.rows.are("metal_loss")
        is_accepted = decisions.is_accepted & ~is_off_seam
        is_cleared = rating.coverage.is_repaired | is_accepted | is_dismissed
        runs.append(
            SurveyedRun(
                rating=rating,
                lineage=lineage,
                boxes=boxes,
                odometer=odometer,
                is_current=is_current,
                is_missed=is_missed,
                is_open=is_current & ~is_cleared,
                first_run=first_run,
                first_row=first_row,
                decisions=decisions,
                is_off_seam=is_off_seam,
                stops_growing=_stopped_by_recoats(rating, lineage, runs),
            )
        )
    warnings = record.warnings() + [each for run in runs for each in _listing_warnings(run)]
    if lineages.unlinked and carries_over:
        message = (
            f"The runs of {'; '.join(lineages.unlinked)} cannot be lined up, so the later clears "
            "nothing that the earlier found. Delete one if it is of another line."
        )
        warnings.append(Caution("runs_not_linked", message))
    return LineSurvey(runs, record, basis, warnings)


def _listing_warnings(run: SurveyedRun) -> Iterator[Caution]:
    """Warn of a copy, of kept rows, of gaps in the rows, and of stretches that found no place."""
    rows = run.rows
    if rows.sized_on < run.day:
        message = (
            f"The listing of {run.day} repeats the sizes of {rows.sized_on} to the digit. It is "
            "taken for a copy, so its defects grow from that day. Delete the one whose date is "
            "wrong."
        )
        yield Caution("copy_of_earlier_run", message)
    if count := int((~rows.is_listed & run.is_open).sum()):
        message = (
            f"The register keeps {counted(count, 'open anomaly', 'open anomalies')} from a listing "
            f"that is gone, under the date {run.day}: each was measured, ordered dug, or is of a "
            "kind that the new file cannot see."
        )
        yield Caution("anomalies_kept", message)
    if (gaps := unlisted_stretches(rows)).size and run.is_open.any():
        message = say(
            "The listing of {} has no weld or other row in {}, the first from {} to {}. If the "
            "tool lost data there, a defect may be in no listing: ask the vendor.",
            run.day,
            counted(len(gaps), "stretch", "stretches"),
            *map(messages.distance, gaps[0]),
        )
        yield Caution("rows_missing", message)
    if count := len(run.rating.rules.locations.unplaced):
        message = (
            f"The run of {run.day} has no sure place for {counted(count, 'stretch', 'stretches')} "
            "of class location, so all of it is rated as strictly. Give their ends on its odometer."
        )
        yield Caution("stretch_not_placed", message)


def _is_missed(rating: Rating, lineage: Lineage) -> Mask:
    """Mark what a later run missed. Wall loss that was measured is there all the same."""
    is_real = rating.rows.sizes.was_ever_measured & (rating.rows.depths >= _REPORTED)
    return np.asarray((lineage.missed_by >= 0) & ~is_real)


def _is_dismissed(rating: Rating, lineage: Lineage) -> Mask:
    """Mark the indications that a later run missed and that are too slight to matter."""
    return _is_missed(rating, lineage) & ~rating.matters


def _on_latest(rows: Indications, latest: date, odometers: Odometers) -> tuple[Boxes, date]:
    """Place a run's boxes on the latest odometer if that is sure, and name the odometer used."""
    link = odometers.link(rows.day, latest) if rows.day < latest else None
    is_sure = link and not (link.is_assumed and rows.defect_count >= FEW_DEFECTS)
    return (link.carried(rows.boxes), latest) if link and is_sure else (rows.boxes, rows.day)


def _with_other_runs_damage(
    ratings: Sequence[Rating], lineages: list[Lineage], places: list[tuple[Boxes, date]]
) -> list[Rating]:
    """Rate again the runs whose dents or cracks touch damage that another run reports.

    One tool finds the dent or the crack, and another tool the metal loss in it.
    """
    standing = [
        (lineage.next_run < 0) & ~_is_dismissed(rating, lineage)
        for rating, lineage in zip(ratings, lineages, strict=True)
    ]
    joined = []
    for number, rating in enumerate(ratings):
        own = np.flatnonzero(standing[number] & rating.rows.are("dent") & ~rating.has_damage)
        cracks = np.flatnonzero(standing[number] & rating.rows.are("crack"))
        is_damaged, loss = np.zeros(len(rating.rows), bool), np.zeros(len(rating.rows))
        for other, (boxes, _) in enumerate(places):
            if other != number and cracks.size:
                rows = ratings[other].rows
                is_loss = standing[other] & rows.are(*WALL_LOSS)
                deepest = deepest_at(
                    places[number][0][cracks],
                    boxes[is_loss],
                    rows.depths[is_loss],
                    _BETWEEN_RUNS_M,
                    _BETWEEN_RUNS_DEG,
                )
                loss[cracks] = np.maximum(loss[cracks], deepest)
            if other != number and own.size:
                damage = boxes[standing[other] & ratings[other].rows.are(*dents.DAMAGE_KINDS)]
                is_damaged[own] |= dents.touched(
                    dents.dent_boxes(places[number][0][own]),
                    damage,
                    _BETWEEN_RUNS_M,
                    _BETWEEN_RUNS_DEG,
                )
        if is_damaged.any() or loss.any():
            rating = rate_run(with_loss_elsewhere(rating, loss), rating.rules, is_damaged)
        joined.append(rating)
    return joined


def _first_reports(
    rows: Indications, lineage: Lineage, earlier: list[SurveyedRun], as_stored: list[date]
) -> tuple[Indices, Indices]:
    """Find the run and the row of the report that gives each indication its id.

    The report that was stored first names the anomaly, even if an older run comes later.
    """
    first_run = np.full(len(rows), len(earlier))
    first_row = rows.table.row.copy()
    turns = np.array([as_stored.index(day) for day in (*(run.day for run in earlier), rows.day)])
    for number, run in enumerate(earlier):
        heirs = np.flatnonzero(lineage.previous_run == number)
        sources = lineage.previous_index[heirs]
        is_older = turns[run.first_run[sources]] < turns[-1]
        first_run[heirs[is_older]] = run.first_run[sources[is_older]]
        first_row[heirs[is_older]] = run.first_row[sources[is_older]]
    return first_run, first_row


def _stopped_by_recoats(rating: Rating, lineage: Lineage, earlier: list[SurveyedRun]) -> Array:
    """Find the years after the run at which a recoat stops each indication, or infinity.

    A recoat from before the run counts only where no earlier run shows the defect smaller.
    """
    years = rating.coverage.recoat_years
    could_be_new = any(run.rows.defect_count for run in earlier)
    before = np.full(years.size, 0 if could_be_new else np.inf, float)
    for number, run in enumerate(earlier):
        heirs = np.flatnonzero(lineage.previous_run == number)
        before[heirs] = run.rows.depths[lineage.previous_index[heirs]]
    has_grown = rating.rows.depths > before + _GROWN
    return np.where((years <= 0) & has_grown, np.inf, np.maximum(years, 0))
