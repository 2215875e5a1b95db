"""What an anomaly's later reports take over from its earlier ones: reviews and rules' deadlines."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from integrity.register.lineage import Lineage
from integrity.register.rating.rating import Rating
from integrity.register.record.pins import Pinned
from integrity.register.record.reviews import Review, as_reviewed
from kde.arrays import Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Decisions:
    """What reviews and rules hold for each indication of one run. Days are ordinals."""

    review: Indices
    """A place among the reviews; −1 for none."""
    is_lapsed: Mask
    """Whether that review is an acceptance that no longer holds."""
    is_accepted: Mask
    is_ordered: Mask
    """Whether it orders a dig that has not been done."""
    rule_due: Array
    """The first deadline by rule of any of the anomaly's reports; infinite for none."""
    rule_source: dict[int, tuple[int, int]]
    """By indication, the earlier run and index that gave it, where it is not its own."""


def find_decisions(
    ratings: Sequence[Rating], lineages: Sequence[Lineage], pinned: Sequence[Pinned[Review]]
) -> list[Decisions]:
    """Apply the reviews to their own rows, and hand them and the deadlines on to later runs."""
    reviews = [each.record for each in pinned]
    numbers = np.array([*(each.number for each in pinned), 0])
    accepts = np.array([*(each.decision == "accept" for each in reviews), False])
    orders = np.array([*(each.decision == "dig" for each in reviews), False])
    found: list[Decisions] = []
    for rating in ratings:
        review, is_lapsed = _inherited_reviews(ratings, lineages, found, reviews)
        own = [n for n, each in enumerate(reviews) if each.inspection_date == rating.rows.day]
        indices = rating.rows.sizes.indices_of([reviews[number].row for number in own])
        made, indices = np.array(own, np.int64)[indices >= 0], indices[indices >= 0]
        # An order holds over what was decided before it, on whichever report it was made.
        holds = ~(orders[review[indices]] & (numbers[review[indices]] > numbers[made]))
        review[indices[holds]], is_lapsed[indices[holds]] = made[holds], False

        accepted = np.flatnonzero(accepts[review])
        for index, now in zip(accepted.tolist(), as_reviewed(rating, accepted), strict=True):
            tolerance = rating.rows.sizes.stated_tolerance[index]
            is_lapsed[index] |= reviews[review[index]].reviewed.has_worsened(now, tolerance)
        is_ordered = orders[review]
        for index in np.flatnonzero(is_ordered & rating.rows.sizes.was_ever_measured).tolist():
            is_ordered[index] = not _is_recoated_for(reviews[review[index]], rating, index)
        found.append(
            Decisions(
                review,
                is_lapsed,
                accepts[review] & ~is_lapsed,
                is_ordered,
                *_rule_deadlines(ratings, lineages, found),
            )
        )
    return found


def _inherited_reviews(
    ratings: Sequence[Rating],
    lineages: Sequence[Lineage],
    earlier: Sequence[Decisions],
    reviews: Sequence[Review],
) -> tuple[Indices, Mask]:
    """Give the next run's indications their earlier reports' reviews, and tell which lapsed."""
    number = len(earlier)
    lineage, count = lineages[number], len(ratings[number].rows)
    review, is_lapsed = np.full(count, -1), np.zeros(count, bool)
    orders = []
    for run, decisions in enumerate(earlier):
        heirs = np.flatnonzero(lineage.previous_run == run)
        sources = lineage.previous_index[heirs]
        review[heirs] = decisions.review[sources]
        # What was written off when a run missed it was no false call, if it is seen again.
        is_seen_again = decisions.is_accepted & (lineages[run].missed_by >= 0)
        is_lapsed[heirs] = (decisions.is_lapsed | is_seen_again)[sources]
        # Where several rows are now one, an order on any of them holds for it.
        for source in np.flatnonzero(decisions.is_ordered & (lineages[run].next_run == number)):
            orders.append((int(decisions.review[source]), int(lineages[run].next_index[source])))
    orders.sort(key=lambda pair: reviews[pair[0]].due_date or reviews[pair[0]].date, reverse=True)
    for order, heir in orders:
        review[heir], is_lapsed[heir] = order, False
    return review, is_lapsed


def _is_recoated_for(order: Review, rating: Rating, index: int) -> bool:
    """Tell whether a measured indication was recoated by the dig that an order asked for."""
    recoated = int(rating.coverage.last_recoat[index])
    if order.reviewed.was_dug:
        return recoated > order.date.toordinal()
    return recoated >= min(order.inspection_date, order.date).toordinal()


def _rule_deadlines(
    ratings: Sequence[Rating], lineages: Sequence[Lineage], earlier: Sequence[Decisions]
) -> tuple[Array, dict[int, tuple[int, int]]]:
    """Find the next run's deadlines by rule, counted from the first run that met each.

    A repair or an acceptance ends an earlier one, as does a measurement that meets no rule.
    """
    number = len(earlier)
    rating = ratings[number]
    due = rating.rows.sized_on.toordinal() + rating.rule_days
    is_disproved = rating.rows.sizes.is_measured & np.isinf(rating.rule_days)
    sources = {}
    for run, decisions in enumerate(earlier):
        is_running = np.isfinite(decisions.rule_due) & (lineages[run].next_run == number)
        is_running &= ~decisions.is_accepted & ~ratings[run].coverage.is_repaired
        for source in np.flatnonzero(is_running).tolist():
            heir = int(lineages[run].next_index[source])
            if decisions.rule_due[source] < due[heir] and not is_disproved[heir]:
                due[heir] = decisions.rule_due[source]
                sources[heir] = decisions.rule_source.get(source, (run, source))
    return due, sources
