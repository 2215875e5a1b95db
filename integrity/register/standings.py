"""Each indication's standing and due date, from the evidence and its run's forecast."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date
from enum import IntEnum
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from integrity.inspection.forecast.line_loads import Cycles
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.inspection.sizing.wall_loss import Growth
from integrity.register.rating.rating import Doubt
from integrity.register.record.reviews import Review
from integrity.register.survey import SurveyedRun
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, Mask, floats

Standing = Literal["urgent", "needs_review", "due", "monitor", "accepted", "repaired"]
STANDINGS: tuple[Standing, ...] = get_args(Standing)
_LAST_DAY = date.max.toordinal()
_USUAL_TOLERANCE = 0.1


class Deadline(IntEnum):
    """What gives an anomaly its due date. Of two that agree, the first is named."""

    AT_ONCE = 0
    RULE = 1
    REVIEW = 2
    FORECAST = 3
    LIMIT = 4
    FATIGUE = 5


def day_of(ordinal: float) -> date | None:
    return date.fromordinal(int(min(ordinal, _LAST_DAY))) if ordinal < np.inf else None


@dataclass(frozen=True, eq=False)
class RunStandings:
    """Arrays hold one entry for each indication. Days are ordinals, and infinite for none."""

    surveyed: SurveyedRun
    forecast: RunForecast | None
    """None where nothing in the run needs one, or where none could be made."""
    reviews: Sequence[Review]
    today: date

    @property
    def cycles(self) -> Cycles | None:
        return self.forecast.cycles if self.forecast else None

    @cached_property
    def growth(self) -> Growth:
        """Metal loss with a size missing grows as the line does, and other kinds not at all."""
        rows = self.surveyed.rows
        if self.forecast is None:
            return Growth.none(len(rows))
        of_defects = self.forecast.defects.growth
        growth = Growth(*(rows.padded(getattr(of_defects, f.name), 0) for f in fields(Growth)))
        unsized = self.surveyed.rating.unsized_corrosion
        growth.rate[unsized] = self.forecast.usual_growth.mean / rows.walls_mm[unsized]
        growth.rate_std[unsized] = self.forecast.usual_growth.std / rows.walls_mm[unsized]
        growth.tolerance[unsized] = of_defects.tolerance.max(initial=_USUAL_TOLERANCE)
        return growth

    @cached_property
    def first_year_past_target(self) -> Array:
        rows = self.surveyed.rows
        if self.forecast is None:
            return np.full(len(rows), np.inf)
        years = rows.padded(self.forecast.defects.first_year_past_target, np.inf)
        years[self.surveyed.rating.unsized_corrosion] = self.forecast.defects.unsized_first_year
        return years

    @cached_property
    def failure_probability(self) -> Array:
        """NaN where there is no forecast of it."""
        run = self.surveyed
        if self.forecast is None:
            return np.full(len(run.rows), np.nan)
        of_all = run.rows.padded(self.forecast.defects.failure_probability, np.nan)
        return np.where(run.is_missed | ~run.is_open, np.nan, of_all)

    @cached_property
    def _deadlines(self) -> Array:
        """By `Deadline` and indication, as if nothing were repaired or accepted."""
        run = self.surveyed
        rating = run.rating
        start = run.day.toordinal()
        days = np.full((len(Deadline), len(run.rows)), np.inf)
        days[Deadline.AT_ONCE, rating.is_too_deep | rating.is_under_maop] = start
        days[Deadline.RULE] = start + rating.rule_days
        if self.forecast:
            days[Deadline.FORECAST] = np.maximum(self._new_years_days(), start)
            years = rating.wall_loss.years_to_limit(self.growth)
            is_foreseen = run.rows.are("metal_loss") & (years < len(self.forecast.summary.line))
            days[Deadline.LIMIT, is_foreseen] = start + np.floor(years[is_foreseen] * DAYS_PER_YEAR)
        if self.forecast and self.cycles and (cracks := rating.cracks).indices.size:
            years = cracks.years_to_limit(self.cycles)
            is_foreseen = cracks.is_rated & (years < len(self.forecast.summary.line))
            foreseen = cracks.indices[is_foreseen]
            days[Deadline.FATIGUE, foreseen] = start + np.floor(years[is_foreseen] * DAYS_PER_YEAR)
        # What a later run did not find is for a person to settle, not for a crew.
        days[:, run.is_missed] = np.inf
        days[Deadline.REVIEW] = self._ordered_for
        return days

    def _new_years_days(self) -> Array:
        """The first of January: a year that is past the target must not be entered."""
        years, places = np.unique(self.first_year_past_target, return_inverse=True)
        inspected = self.surveyed.day.year
        ordinals = [
            date(min(inspected + int(year), date.max.year), 1, 1).toordinal()
            if year < np.inf
            else np.inf
            for year in years.tolist()
        ]
        return floats(ordinals)[places]

    @cached_property
    def _ordered_for(self) -> Array:
        """The day by which a reviewer wants it dug."""
        days = [
            (review.due_date or review.date).toordinal() if review.decision == "dig" else np.inf
            for review in self.reviews
        ]
        return floats([*days, np.inf])[self.surveyed.review]

    @cached_property
    def is_open(self) -> Mask:
        run = self.surveyed
        is_ordered = np.isfinite(self._ordered_for) & run.is_current
        return np.asarray(run.is_open | (is_ordered & ~run.rating.coverage.is_repaired))

    @cached_property
    def doubt(self) -> Indices:
        run = self.surveyed
        doubt = run.rating.doubt.copy()
        is_plain = (doubt == Doubt.NONE) & run.rows.are("metal_loss")
        if self.forecast is None:
            doubt[is_plain] = Doubt.NOT_FORECAST
        if self.cycles is None:
            doubt[(doubt == Doubt.NONE) & run.rating.is_rated_crack] = Doubt.NOT_FORECAST
        doubt[is_plain & ~run.rating.is_sized & self._is_due_at_once] = Doubt.SIZE_MISSING
        doubt[run.is_missed] = Doubt.NOT_FOUND
        doubt[run.is_missed & run.lineage.is_contradicted] = Doubt.CONFLICT
        doubt[np.isfinite(self._ordered_for)] = Doubt.NONE
        return doubt

    @cached_property
    def _is_due_at_once(self) -> Mask:
        return np.asarray(self._deadlines.min(axis=0) <= self.surveyed.day.toordinal())

    @cached_property
    def _sure_deadlines(self) -> Array:
        """A date that rests on a size that was not read sends no crew."""
        days = self._deadlines.copy()
        days[Deadline.FORECAST :, self.doubt == Doubt.SIZE_MISSING] = np.inf
        return days

    @cached_property
    def due_if_open(self) -> Array:
        return floats(self._sure_deadlines.min(axis=0))

    @cached_property
    def deadline(self) -> Indices:
        """A `Deadline` for each."""
        return np.asarray(self._sure_deadlines.argmin(axis=0))

    @cached_property
    def due(self) -> Array:
        return np.where(self.is_open, self.due_if_open, np.inf)

    @cached_property
    def years_to_repair(self) -> Array:
        """Whole years from the inspection, as if it were open."""
        days = self._sure_deadlines.copy()
        is_forecast = np.isfinite(days[Deadline.FORECAST])
        days[Deadline.FORECAST] = np.inf
        by_day = np.floor((days.min(axis=0) - self.surveyed.day.toordinal()) / DAYS_PER_YEAR)
        by_year = np.where(is_forecast, self.first_year_past_target, np.inf)
        return floats(np.maximum(np.minimum(by_day, by_year), 0))

    @cached_property
    def worst_case_due(self) -> Array:
        """When it would be due, if all that is in doubt were at its worst."""
        run = self.surveyed
        by_rules = run.day.toordinal() + run.rating.worst_case_days
        by_rules[run.is_missed & ~run.rating.is_urgent & run.rating.is_rated] = np.inf
        return floats(np.minimum(by_rules, self._deadlines.min(axis=0)))

    @cached_property
    def standing(self) -> Indices:
        """A place in `STANDINGS` for each."""
        run = self.surveyed
        is_ordered_at_once = np.array(
            [*(each.decision == "dig" and not each.due_date for each in self.reviews), False]
        )[run.review]
        conditions: dict[Standing, Mask] = {
            "repaired": run.rating.coverage.is_repaired,
            "accepted": run.is_accepted,
            "monitor": ~self.is_open,
            "urgent": (run.rating.is_urgent & ~run.is_missed) | is_ordered_at_once,
            "needs_review": self.doubt != Doubt.NONE,
            "due": np.isfinite(self.due),
        }
        numbers = [STANDINGS.index(name) for name in conditions]
        return np.select(list(conditions.values()), numbers, STANDINGS.index("monitor"))

    def stand(self, *standings: Standing) -> Mask:
        """Which indications stand in the register so."""
        numbers = [STANDINGS.index(name) for name in standings]
        return self.surveyed.is_current & np.isin(self.standing, numbers)

    @cached_property
    def is_unrated(self) -> Mask:
        """Open, of concern, and with no safe pressure by any model."""
        is_of_concern = self.stand("urgent", "needs_review", "due")
        return is_of_concern & ~self.surveyed.rating.is_rated

    @cached_property
    def severity(self) -> Array:
        """Higher is worse: what no model can hold, then by the chance of failure, then by depth."""
        rating = self.surveyed.rating
        depths = np.nan_to_num(np.fmax(rating.rows.depths, rating.rows.dent_depths))
        is_beyond = rating.is_urgent & ~rating.is_rated
        is_beyond |= rating.is_urgent & rating.is_rated_crack  # it has no probability
        chances = np.nan_to_num(self.failure_probability) + 1e-12 * depths
        return floats(np.where(is_beyond, 1 + rating.is_too_deep + depths, chances))

    def safe_mpa_on(self, indices: Indices, days: Array | float) -> Array:
        """With growth up to those days. Only an upper bound where the indication is not rated."""
        years = np.maximum(days - self.surveyed.day.toordinal(), 0) / DAYS_PER_YEAR
        rating = self.surveyed.rating
        safe = rating.wall_loss.safe_mpa(indices, self.growth, years)
        if (is_crack := np.isin(indices, rating.cracks.indices)).any():
            safe[is_crack] = rating.safe_mpa[indices[is_crack]]
            if self.cycles:
                places = rating.cracks.indices.searchsorted(indices[is_crack])
                own_years = np.broadcast_to(years, indices.shape)[is_crack]
                grown = rating.cracks.safe_after(places, self.cycles, own_years)
                safe[is_crack] = np.minimum(safe[is_crack], grown)
        return floats(np.maximum(safe, 0))

    @cached_property
    def safe_today_mpa(self) -> Array:
        """At the gauge. Infinite for what is not open wall loss or an open axial crack."""
        indices = np.flatnonzero(self.is_open & self.surveyed.rating.has_pressure)
        safe = np.full(len(self.surveyed.rows), np.inf)
        safe[indices] = self.safe_mpa_on(indices, self.today.toordinal())
        return np.where(np.isnan(safe), np.inf, safe)
