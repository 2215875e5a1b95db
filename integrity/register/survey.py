"""All the evidence on a segment's anomalies: its runs, repairs and reviews, but no readings."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date

import numpy as np

from integrity.findings import Caution
from integrity.inspection.alignment.odometers import FEW_DEFECTS, Odometers
from integrity.inspection.runs.boxes import Boxes
from integrity.register.indications import dents
from integrity.register.indications.indications import Indications
from integrity.register.lineage import Lineage, Lineages
from integrity.register.rating.rating import Rating, rate_run
from integrity.register.record.repairs import RunRepairs
from integrity.register.record.reviews import Review, Reviewed
from integrity.register.rules.basis import RatingBasis
from integrity.register.rules.criteria import Criteria
from kde.arrays import Array, Indices, Mask

_BETWEEN_RUNS_M, _BETWEEN_RUNS_DEG = 0.1, 10.0  # the play between a dent and another run's pit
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
    review: Indices
    """A place among the reviews; −1 for none."""
    is_review_lapsed: Mask
    is_accepted: Mask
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
    reviews: Sequence[Review]
    odometers: Odometers
    basis: RatingBasis
    warnings: list[Caution]

    @property
    def criteria(self) -> Criteria | None:
        """The repair criteria in force, or None if none were chosen."""
        return self.basis.criteria

    def id_of(self, run: int, index: int) -> str:
        """Return an anomaly's lasting id: the date and the row of its first stored report."""
        own = self.runs[run]
        return f"{self.runs[own.first_run[index]].day}-{own.first_row[index]}"

    def locate(self, day: date, row: int) -> tuple[int, int] | None:
        """Follow a row of one run to its anomaly's latest report, and return that run and index.

        Return None if no run of that day has the row.
        """
        run = next((n for n, each in enumerate(self.runs) if each.day == day), None)
        if run is None or not (found := np.flatnonzero(self.runs[run].rows.table.row == row)).size:
            return None
        index = int(found[0])
        while (lineage := self.runs[run].lineage).next_run[index] >= 0:
            run, index = int(lineage.next_run[index]), int(lineage.next_index[index])
        return run, index


def gather_survey(
    ratings: Sequence[Rating],
    lineages: Lineages,
    odometers: Odometers,
    reviews: Sequence[Review],
    as_stored: list[date],
    basis: RatingBasis,
    carries_over: bool,
    repairs: RunRepairs | None,
) -> LineSurvey:
    """Set what the other runs and the reviews say beside each run's rating.

    `as_stored` has the runs' days in the order of their first uploads. `repairs` are the latest
    run's.
    """
    places = [_on_latest(rating.rows, ratings[-1].rows.day, odometers) for rating in ratings]
    ratings = _with_other_runs_damage(ratings, lineages.runs, places)
    accepts = np.array([*(each.decision == "accept" for each in reviews), False])
    runs: list[SurveyedRun] = []
    for rating, lineage, (boxes, odometer) in zip(ratings, lineages.runs, places, strict=True):
        first_run, first_row = _first_reports(rating.rows, lineage, runs, as_stored)
        review, is_lapsed = _reviews_of(rating, lineage, runs, reviews)
        is_current = (lineage.next_run < 0) & (carries_over or rating is ratings[-1])
        is_accepted = accepts[review] & ~is_lapsed
        is_cleared = rating.coverage.is_repaired | is_accepted | _is_dismissed(rating, lineage)
        runs.append(
            SurveyedRun(
                rating=rating,
                lineage=lineage,
                boxes=boxes,
                odometer=odometer,
                is_current=is_current,
                is_missed=lineage.missed_by >= 0,
                is_open=is_current & ~is_cleared,
                first_run=first_run,
                first_row=first_row,
                review=review,
                is_review_lapsed=is_lapsed,
                is_accepted=is_accepted,
                stops_growing=_stopped_by_recoats(rating, lineage, runs),
            )
        )
    warnings = list(repairs.warnings) if repairs else []
    if lineages.unlinked and carries_over:
        message = (
            f"The runs of {'; '.join(lineages.unlinked)} cannot be lined up, so the later clears "
            "nothing that the earlier found. Delete one if it is of another line."
        )
        warnings.append(Caution("runs_not_linked", message))
    return LineSurvey(runs, reviews, odometers, basis, warnings)


def _is_dismissed(rating: Rating, lineage: Lineage) -> Mask:
    """Mark the indications that a later run missed and that are too slight to matter."""
    return (lineage.missed_by >= 0) & ~rating.matters


def _on_latest(rows: Indications, latest: date, odometers: Odometers) -> tuple[Boxes, date]:
    """Place a run's boxes on the latest odometer if that is sure, and name the odometer used."""
    link = odometers.link(rows.day, latest) if rows.day < latest else None
    is_sure = link and not (link.is_assumed and rows.defect_count >= FEW_DEFECTS)
    return (link.carried(rows.boxes), latest) if link and is_sure else (rows.boxes, rows.day)


def _with_other_runs_damage(
    ratings: Sequence[Rating], lineages: list[Lineage], places: list[tuple[Boxes, date]]
) -> list[Rating]:
    """Rate again the runs whose dents touch damage that another run reports.

    A caliper finds the dent, and another tool the metal loss in it.
    """
    standing = [
        (lineage.next_run < 0) & ~_is_dismissed(rating, lineage)
        for rating, lineage in zip(ratings, lineages, strict=True)
    ]
    joined = []
    for number, rating in enumerate(ratings):
        own = np.flatnonzero(standing[number] & rating.rows.are("dent") & ~rating.has_damage)
        is_damaged = np.zeros(len(rating.rows), bool)
        for other, (boxes, _) in enumerate(places):
            if other != number and own.size:
                damage = boxes[standing[other] & ratings[other].rows.are(*dents.DAMAGE_KINDS)]
                is_damaged[own] |= dents.touched(
                    dents.dent_boxes(places[number][0][own]),
                    damage,
                    _BETWEEN_RUNS_M,
                    _BETWEEN_RUNS_DEG,
                )
        if is_damaged.any():
            rating = rate_run(rating, rating.rules, is_damaged)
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


def _reviews_of(
    rating: Rating, lineage: Lineage, earlier: list[SurveyedRun], reviews: Sequence[Review]
) -> tuple[Indices, Mask]:
    """Find the review of each indication or of its last report, and whether it has lapsed."""
    numbers = np.full(len(rating.rows), -1)
    is_lapsed = np.zeros(len(rating.rows), bool)
    for number, run in enumerate(earlier):
        heirs = np.flatnonzero(lineage.previous_run == number)
        numbers[heirs] = run.review[lineage.previous_index[heirs]]
        is_lapsed[heirs] = run.is_review_lapsed[lineage.previous_index[heirs]]
    own = [pair for pair in enumerate(reviews) if pair[1].inspection_date == rating.rows.day]
    indices = (
        {row: index for index, row in enumerate(rating.rows.table.row.tolist())} if own else {}
    )
    for number, review in own:
        index = indices.get(review.row)
        if index is not None and Reviewed.of(rating, index).is_at_place_of(review.reviewed):
            numbers[index] = number
            is_lapsed[index] = False
    for index in np.flatnonzero(numbers >= 0).tolist():
        review = reviews[numbers[index]]
        is_worse = Reviewed.of(rating, index).is_worse_than(review.reviewed)
        is_lapsed[index] |= is_worse and review.decision == "accept"
    return numbers, is_lapsed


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
