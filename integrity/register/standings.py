"""Each indication's standing and due date, from the evidence and its run's forecast."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date
from enum import IntEnum
from typing import Literal, get_args

import numpy as np

from integrity.inspection.forecast.line_loads import Cycles
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.inspection.sizing.wall_loss import Growth
from integrity.register.rating.rating import Codes, Doubt, Rating
from integrity.register.record.reviews import Review
from integrity.register.rules.criteria import Deadlines, days_to_grow_into
from integrity.register.rules.regulations import NO_CRITERIA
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
    GROWS_INTO_RULE = 6


def day_of(ordinal: float) -> date | None:
    """Convert a day's ordinal to a date, or to None if it is infinite."""
    return date.fromordinal(int(min(ordinal, _LAST_DAY))) if ordinal < np.inf else None


@dataclass(frozen=True, eq=False)
class RunStandings:
    """The standing and the due date of each indication of one run.

    Arrays hold one entry for each. Days are ordinals, and infinite for none.
    """

    surveyed: SurveyedRun
    forecast: RunForecast | None
    """None where nothing in the run needs one, or where none could be made."""
    growth: Growth
    standing: Codes
    """A place in `STANDINGS`."""
    is_open: Mask
    doubt: Codes
    """A `Doubt`."""
    deadline: Codes
    """The `Deadline` that gives it its date."""
    due: Array
    due_if_open: Array
    """As if it were neither repaired nor accepted."""
    worst_case_due: Array
    """As if all that is in doubt were at its worst."""
    years_to_repair: Array
    """Whole years from the inspection, as if it were open."""
    first_year_past_target: Array
    failure_probability: Array
    """NaN where there is no forecast of it."""
    severity: Array
    """Higher is worse: what no model can hold, then by the chance of failure, then by depth."""
    safe_today_mpa: Array
    """At the gauge. Infinite for what is not open wall loss or an open axial crack."""
    is_outgrown: Mask
    """Open, and grown past 80% by today: `safe_today_mpa` is then only an upper bound."""
    rules_ahead: Deadlines
    """The rule that each will grow into before the next inspection."""

    @property
    def cycles(self) -> Cycles | None:
        """The pressure cycles by which the forecast grows cracks, or None if it has none."""
        return self.forecast.cycles if self.forecast else None

    @property
    def is_rated_today(self) -> Mask:
        """A mask of the indications to which a model still gives a safe pressure."""
        return self.surveyed.rating.is_rated & ~self.is_outgrown

    @property
    def is_unrated(self) -> Mask:
        """A mask of the indications that are of concern and have no safe pressure by any model."""
        return self.stand("urgent", "needs_review", "due") & ~self.is_rated_today

    def stand(self, *standings: Standing) -> Mask:
        """Mark the indications that are in the register with any of these standings."""
        is_wanted = np.array([standing in standings for standing in STANDINGS])
        return np.asarray(self.surveyed.is_current & is_wanted[self.standing])

    def is_danger(self, today: date) -> Mask:
        """Mark what calls for action: urgent, overdue, or unreviewed and possibly overdue."""
        day = today.toordinal()
        may_be_due = self.stand("needs_review") & (self.worst_case_due <= day)
        return np.asarray(self.stand("urgent") | (self.due <= day) | may_be_due)

    def safe_mpa_on(self, indices: Indices, days: Array) -> Array:
        """Compute some indications' safe pressures, each grown to its own day."""
        return _safe_mpa_on(self.surveyed, self.growth, self.cycles, indices, days)

    def is_past_range_on(self, indices: Indices, days: Array | float) -> Mask:
        """Mark those of some indications that have grown past 80%, each by its own day."""
        return _is_past_range_on(self.surveyed, self.growth, self.cycles, indices, days)


def find_standings(
    run: SurveyedRun, forecast: RunForecast | None, reviews: Sequence[Review], today: date
) -> RunStandings:
    """Give each indication of a run its due date and its standing.

    Metal loss in a run with no forecast needs review.
    """
    rating, count = run.rating, len(run.rows)
    growth = _growth(run, forecast)
    first_year = _first_year_past_target(run, forecast)
    ordered_for, is_ordered_at_once = _orders(run, reviews)
    is_ordered = np.isfinite(ordered_for)
    is_open = run.is_open | (is_ordered & run.is_current & ~rating.coverage.is_repaired)

    days = _deadlines(run, forecast, growth, first_year)
    days[Deadline.REVIEW] = ordered_for
    days[Deadline.GROWS_INTO_RULE], rules_ahead = _rules_ahead(run, growth)
    first_day = days.min(axis=0)
    doubt = _doubts(run, forecast, is_due_at_once=first_day <= run.rows.sized_on.toordinal())
    doubt[is_ordered] = Doubt.NONE
    # A date that rests on a size that was not read sends no crew.
    days[Deadline.FORECAST :, doubt == Doubt.SIZE_MISSING] = np.inf
    due_if_open = days.min(axis=0)
    due = np.where(is_open, due_if_open, np.inf)

    conditions: dict[Standing, Mask] = {
        "repaired": rating.coverage.is_repaired,
        "accepted": run.decisions.is_accepted & ~run.is_off_seam,
        "monitor": ~is_open,
        "urgent": (rating.is_urgent & ~run.is_missed) | is_ordered_at_once,
        "needs_review": doubt != Doubt.NONE,
        "due": np.isfinite(due),
    }
    numbers = [STANDINGS.index(name) for name in conditions]
    standing = np.select(list(conditions.values()), numbers, STANDINGS.index("monitor"))

    probability = np.full(count, np.nan)
    if forecast:
        of_all = run.rows.padded(forecast.defects.failure_probability, np.nan)
        probability = np.where(run.is_missed | ~run.is_open, np.nan, of_all)
    loaded = np.flatnonzero(is_open & rating.has_pressure)
    safe_today = np.full(count, np.inf)
    cycles = forecast.cycles if forecast else None
    safe_today[loaded] = _safe_mpa_on(run, growth, cycles, loaded, today.toordinal())
    is_outgrown = np.zeros(count, bool)
    is_outgrown[loaded] = _is_past_range_on(run, growth, cycles, loaded, today.toordinal())
    return RunStandings(
        surveyed=run,
        forecast=forecast,
        growth=growth,
        standing=standing.astype(np.int8),
        is_open=is_open,
        doubt=doubt,
        deadline=days.argmin(axis=0).astype(np.int8),
        due=due,
        due_if_open=due_if_open,
        worst_case_due=np.minimum(_worst_case_by_rules(run), first_day),
        years_to_repair=_years_to_repair(run.rows.sized_on, days, first_year),
        first_year_past_target=first_year,
        failure_probability=probability,
        severity=_severity(rating, probability),
        safe_today_mpa=np.where(np.isnan(safe_today), np.inf, safe_today),
        is_outgrown=is_outgrown,
        rules_ahead=rules_ahead,
    )


def _growth(run: SurveyedRun, forecast: RunForecast | None) -> Growth:
    """Give each indication its rate. Unsized metal loss has the line's, and other kinds none."""
    rows = run.rows
    if forecast is None:
        return Growth.none(len(rows))
    of_defects = forecast.defects.growth
    growth = Growth(*(rows.padded(getattr(of_defects, f.name), 0) for f in fields(Growth)))
    unsized = run.rating.unsized_corrosion
    growth.rate[unsized] = forecast.usual_growth.mean / rows.walls_mm[unsized]
    growth.rate_std[unsized] = forecast.usual_growth.std / rows.walls_mm[unsized]
    growth.tolerance[unsized] = of_defects.tolerance.max(initial=_USUAL_TOLERANCE)
    return growth


def _first_year_past_target(run: SurveyedRun, forecast: RunForecast | None) -> Array:
    if forecast is None:
        return np.full(len(run.rows), np.inf)
    years = run.rows.padded(forecast.defects.first_year_past_target, np.inf)
    years[run.rating.unsized_corrosion] = forecast.defects.unsized_first_year
    return years


def _orders(run: SurveyedRun, reviews: Sequence[Review]) -> tuple[Array, Mask]:
    """Find the day by which a reviewer wants each indication dug, and whether that is at once."""
    days = [(review.due_date or review.date).toordinal() for review in reviews]
    are_at_once = [not review.due_date for review in reviews]
    orders = np.where(run.decisions.is_ordered, run.decisions.review, -1)
    return floats([*days, np.inf])[orders], np.array([*are_at_once, False])[orders]


def _deadlines(
    run: SurveyedRun, forecast: RunForecast | None, growth: Growth, first_year: Array
) -> Array:
    """Tabulate the days by `Deadline` and indication, as if nothing were repaired or reviewed."""
    rating, start = run.rating, run.rows.sized_on.toordinal()
    days = np.full((len(Deadline), len(run.rows)), np.inf)
    days[Deadline.AT_ONCE, rating.is_too_deep | rating.is_under_maop] = start
    days[Deadline.RULE] = run.decisions.rule_due
    if forecast:
        horizon = len(forecast.summary.line)
        days[Deadline.FORECAST] = np.maximum(_new_years_days(run.rows.sized_on, first_year), start)
        years = rating.wall_loss.years_to_limit(growth)
        is_foreseen = run.rows.are("metal_loss") & (years < horizon)
        days[Deadline.LIMIT, is_foreseen] = start + np.floor(years[is_foreseen] * DAYS_PER_YEAR)
        if forecast.cycles and (cracks := rating.cracks).indices.size:
            years = cracks.years_to_limit(forecast.cycles)
            is_foreseen = cracks.is_rated & (years < horizon)
            foreseen = cracks.indices[is_foreseen]
            days[Deadline.FATIGUE, foreseen] = start + np.floor(years[is_foreseen] * DAYS_PER_YEAR)
    # What a later run did not find is for a person to settle, not for a crew.
    days[:, run.is_missed] = np.inf
    return days


def _rules_ahead(run: SurveyedRun, growth: Growth) -> tuple[Array, Deadlines]:
    """Find the day by which each indication is due for a rule that it will meet, and that rule."""
    rating = run.rating
    days, rules = days_to_grow_into(
        rating.rules.criteria or NO_CRITERIA, run.rows, rating.evidence, rating.wall_loss, growth
    )
    # A rule's own days count from discovery.
    earliest = np.where(rules.days > 0, rules.days + rating.rules.days_to_discovery, 0)
    days = run.rows.sized_on.toordinal() + np.maximum(days, earliest)
    return np.where(run.is_missed | ~rating.is_sized, np.inf, days), rules


def _new_years_days(inspected: date, years_after: Array) -> Array:
    """Find the first of January of those years: a year past the target must not be entered."""
    years, places = np.unique(years_after, return_inverse=True)
    ordinals = [
        date(min(inspected.year + int(year), date.max.year), 1, 1).toordinal()
        if year < np.inf
        else np.inf
        for year in years.tolist()
    ]
    return floats(ordinals)[places]


def _doubts(run: SurveyedRun, forecast: RunForecast | None, is_due_at_once: Mask) -> Codes:
    """Add to the rating's doubts those that the forecast and the later runs raise."""
    doubt = run.rating.doubt.copy()
    doubt[run.is_off_seam] = Doubt.NONE
    is_plain = (doubt == Doubt.NONE) & run.rows.are("metal_loss")
    if forecast is None:
        doubt[is_plain] = Doubt.NOT_FORECAST
    if not (forecast and forecast.cycles):
        doubt[(doubt == Doubt.NONE) & run.rating.is_rated_crack] = Doubt.NOT_FORECAST
    doubt[is_plain & ~run.rating.is_sized & is_due_at_once] = Doubt.SIZE_MISSING
    doubt[run.is_missed] = Doubt.NOT_FOUND
    doubt[run.is_missed & run.lineage.is_contradicted] = Doubt.CONFLICT
    return doubt


def _worst_case_by_rules(run: SurveyedRun) -> Array:
    days = run.rows.sized_on.toordinal() + run.rating.worst_case_days
    days[run.is_missed & ~run.rating.is_urgent & run.rating.is_rated] = np.inf
    return np.minimum(days, run.decisions.rule_due)


def _years_to_repair(inspected: date, days: Array, first_year: Array) -> Array:
    """Count whole years to the first deadline. The forecast's counts by its own year."""
    by_date = np.delete(days, Deadline.FORECAST, axis=0).min(axis=0)
    by_year = np.where(np.isfinite(days[Deadline.FORECAST]), first_year, np.inf)
    years = np.floor((by_date - inspected.toordinal()) / DAYS_PER_YEAR)
    return floats(np.maximum(np.minimum(years, by_year), 0))


def _severity(rating: Rating, failure_probability: Array) -> Array:
    depths = np.nan_to_num(np.fmax(rating.rows.depths, rating.rows.dent_depths))
    has_no_probability = ~rating.is_rated | rating.is_rated_crack
    chances = np.nan_to_num(failure_probability) + 1e-12 * depths
    is_beyond = rating.is_urgent & has_no_probability
    return floats(np.where(is_beyond, 1 + rating.is_too_deep + depths, chances))


def _safe_mpa_on(
    run: SurveyedRun, growth: Growth, cycles: Cycles | None, indices: Indices, days: Array | float
) -> Array:
    """Compute safe pressures with growth up to those days: upper bounds where not rated."""
    rating = run.rating
    years = _years_to(run, indices, days)
    safe = rating.wall_loss.safe_mpa(indices, growth, years)
    if (is_groove := (rating.is_selective & rating.is_sized)[indices] & np.isfinite(safe)).any():
        grooves = indices[is_groove]
        failure = rating.cracks.seam_failure_mpa(grooves, growth.after(grooves, years[is_groove]))
        as_cracks = rating.pipe.design_factor * failure - rating.offsets_mpa[grooves]
        safe[is_groove] = np.minimum(safe[is_groove], as_cracks)
    if (is_crack := np.isin(indices, rating.cracks.indices)).any():
        places = rating.cracks.indices.searchsorted(indices[is_crack])
        safe[is_crack] = rating.cracks.safe_with_loss_mpa[places]
        if cycles:
            grown = rating.cracks.safe_after(places, cycles, years[is_crack])
            safe[is_crack] = np.minimum(safe[is_crack], grown)
    return floats(np.maximum(safe, 0))


def _is_past_range_on(
    run: SurveyedRun, growth: Growth, cycles: Cycles | None, indices: Indices, days: Array | float
) -> Mask:
    """Mark what was called within the models' range, and has left it by those days."""
    rating, years = run.rating, _years_to(run, indices, days)
    is_past = rating.wall_loss.is_past_range(indices, growth, years)
    is_crack = np.isin(indices, rating.cracks.indices)
    if cycles and is_crack.any():
        places = rating.cracks.indices.searchsorted(indices[is_crack])
        is_past[is_crack] = rating.cracks.is_past_range(places, cycles, years[is_crack])
    was_within = np.isfinite(run.rows.depths) & ~rating.is_too_deep & ~run.is_missed
    return np.asarray(is_past & was_within[indices])


def _years_to(run: SurveyedRun, indices: Indices, days: Array | float) -> Array:
    years = np.maximum(days - run.rows.sized_on.toordinal(), 0) / DAYS_PER_YEAR
    return np.broadcast_to(years, indices.shape)
