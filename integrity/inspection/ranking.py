"""A whole listing: which defects to dig up, and by when."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Annotated, Any

import numpy as np

from integrity.corrosion.burst import is_too_deep
from integrity.corrosion.conditions import (
    Conditions,
    DefaultsUsed,
    ForecastInputs,
    SafetyClass,
    Sizing,
    conditions_for,
)
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.corrosion.models import YieldModel
from integrity.defect import concentration_factor
from integrity.findings import Caution, require
from integrity.history import Readings
from integrity.inspection.as_found import AsFound
from integrity.inspection.comparison import FORECAST_LEVELS, Comparison, DatedRun, compare
from integrity.inspection.criteria import Criteria, deadlines
from integrity.inspection.interaction import Interaction
from integrity.inspection.learning import Rate
from integrity.inspection.line_forecast import LineYear, Progress, Subjects, forecast_line
from integrity.inspection.listing import Listing
from integrity.inspection.loading import LineLoads, load_warnings
from integrity.inspection.outlook import outlook_of
from integrity.inspection.repairs import Repair, coverage_of
from integrity.inspection.run import Run
from integrity.pipe import Pipe
from integrity.reliability.variables import Uncertain, described
from integrity.strength import Strength
from integrity.units import DAYS_PER_YEAR
from kde.arrays import Array, Indices, floats

MOST_EARLIER_RUNS = 3


@dataclass(frozen=True)
class LineSummary:
    """What holds for the whole listing."""

    defect_count: int
    urgent_count: int
    line: list[LineYear]
    target_probability: float
    peak_pressure_mpa: Annotated[Any, "As an uncertain input of a forecast."]
    quantile_probability: Annotated[float, "The level of each safety_factor_quantile."]
    at_year: Annotated[int, "The year of each annual_failure_probability."]
    model: str
    defaults: DefaultsUsed
    warnings: list[Caution]
    growth_mm_per_year: Annotated[
        Rate | None, "The line's, where it was learned from earlier runs."
    ] = None
    learned_from: list[date] = field(default_factory=list)
    repaired_count: int = 0
    interaction: Interaction = "none"
    survived_pressure_mpa: Annotated[float | None, "That for which credit was taken."] = None
    criteria: Annotated[str | None, "The title of the rules that were applied."] = None


@dataclass(frozen=True, eq=False)
class Ranking:
    """`order` lists the defects worst first. The columns are in the listing's own order."""

    summary: LineSummary
    order: Indices
    columns: dict[str, Array]
    mark_rules: dict[int, int] = field(default_factory=dict)
    """For each unrepaired dent, crack or gouge that meets a rule: its row, and the rule's place."""


@dataclass(frozen=True)
class RankingOptions:
    inputs: ForecastInputs = field(default_factory=ForecastInputs)
    model: YieldModel = "modified_b31g"
    probability: float = 0.05
    at_year: int = 1
    interaction: Interaction | None = None
    """By default 6t, where the listing gives clock positions."""
    criteria: Criteria | None = None


@dataclass(frozen=True, eq=False)
class InspectedLine:
    """All that is known of a line at one of its inspections."""

    pipe: Pipe
    strength: Strength
    latest: DatedRun
    loads: LineLoads | None = None
    earlier: Sequence[DatedRun] = ()
    repairs: Sequence[Repair] = ()
    """On the odometer of `latest`."""


def rank(
    pipe: Pipe,
    strength: Strength,
    listing: Listing,
    readings: Readings | None = None,
    *,
    model: YieldModel = "modified_b31g",
    probability: float = 0.05,
    at_year: int = 1,
    progress: Progress | None = None,
    sizing: Sizing | None = None,
    depth_growth_mm_per_year: Uncertain | None = None,
    peak_pressure_mpa: Uncertain | None = None,
    model_error: Uncertain | None = None,
    years: int | None = None,
    safety_class: SafetyClass | None = None,
    target_probability: float | None = None,
    survived_pressure_mpa: float | None = None,
) -> Ranking:
    """The keywords are those of a forecast. `progress` hears of each batch done."""
    inputs = ForecastInputs(
        sizing,
        depth_growth_mm_per_year,
        peak_pressure_mpa,
        model_error,
        years,
        safety_class,
        target_probability,
        survived_pressure_mpa,
    )
    loads = LineLoads.of(readings) if readings else None
    line = InspectedLine(pipe, strength, DatedRun(date.max, Run.of(listing)), loads)
    return rank_line(line, RankingOptions(inputs, model, probability, at_year), progress)


def rank_line(
    line: InspectedLine, options: RankingOptions, progress: Progress | None = None
) -> Ranking:
    given = _conditions(line, options)
    found = AsFound.of(line.pipe, line.latest, line.repairs, options.interaction)
    comparisons = _comparisons(line, options, given, found)
    tolerance = line.latest.run.details.depth_tolerance_of_wall
    if options.inputs.sizing is not None:
        tolerance = np.full_like(tolerance, np.nan)
    sizing_std = (
        np.nan_to_num(tolerance, nan=given.sizing.depth_tolerance_of_wall)
        * Sizing(1, given.sizing.confidence).std_of_wall
    )
    outlook = outlook_of(
        given, found.depths, found.walls, sizing_std, comparisons, found.coverage.stops_growing
    )
    if outlook.line_rate:
        del given.defaults["depth_growth_mm_per_year"]
    subjects = Subjects(
        found.walls,
        found.strength_shares,
        outlook.forecast_depth,
        found.length_parameters_with_clusters(),
        np.where(outlook.has_own_rate, outlook.depths.rate, np.nan),
        np.where(outlook.has_own_rate, outlook.depths.rate_std, np.nan),
        tolerance,
        found.is_open,
    )
    forecast = forecast_line(
        given, line.pipe.outside_diameter_mm, subjects, options.at_year, progress
    )
    # A member of a cluster that is worse than itself shares the fate of the deepest member.
    leaders = found.leaders()
    first_year = np.minimum(
        forecast.first_year_past_target, forecast.first_year_past_target[leaders]
    )
    probability = np.maximum(forecast.probability, forecast.probability[leaders])
    rules, mark_rules, rule_days = _rules(options.criteria, line, found.governing_mpa)
    years_left = np.where(
        found.is_urgent, 0, np.minimum(first_year, np.floor(rule_days / DAYS_PER_YEAR))
    )
    lower, median, upper = np.minimum(outlook.depths.reported(options.at_year, FORECAST_LEVELS), 1)
    columns = found.columns() | {
        "safety_factor_quantile": _quantiles(line, options, found),
        "years_to_repair": np.where(found.is_open, years_left, np.inf),
        "first_year_past_target": first_year,
        "annual_failure_probability": np.maximum(
            forecast.annual_probability, forecast.annual_probability[leaders]
        ),
        "failure_probability": probability,
        "rule": np.where(found.is_open, rules, -1),
        "growth_mean": outlook.depths.rate * found.walls,
        "growth_std": outlook.depths.rate_std * found.walls,
        "depth_lower": lower,
        "depth_median": median,
        "depth_upper": upper,
        "earlier_depth_of_wall": comparisons[0].earlier_depths()
        if comparisons
        else np.full_like(lower, np.nan),
    }
    summary = LineSummary(
        defect_count=found.depths.size,
        urgent_count=int(found.is_urgent.sum()),
        line=forecast.years,
        target_probability=given.target,
        peak_pressure_mpa=described(given.peak_pressure),
        quantile_probability=options.probability,
        at_year=options.at_year,
        model=options.model,
        defaults=given.defaults,
        warnings=[
            *found.warnings,
            *load_warnings(line.pipe, line.loads, given.peak_pressure),
            *given.warnings(),
            *outlook.warnings,
            *_criteria_warnings(options.criteria),
        ],
        growth_mm_per_year=outlook.line_rate,
        learned_from=[comparison.earlier.day for comparison in comparisons if comparison.growth],
        repaired_count=int(found.coverage.is_repaired.sum()),
        interaction=found.interaction,
        survived_pressure_mpa=given.survived_mpa or None,
        criteria=options.criteria.title if options.criteria else None,
    )
    firsts = ~found.is_urgent, ~is_too_deep(found.depths), ~found.is_open
    order = np.lexsort((-found.depths, -probability, years_left, *firsts))
    repaired = found.coverage.repaired_marks
    open_rules = {row: rule for row, rule in mark_rules.items() if row not in repaired}
    return Ranking(summary, order, columns, open_rules)


def _comparisons(
    line: InspectedLine, options: RankingOptions, given: Conditions, found: AsFound
) -> list[Comparison]:
    if options.inputs.depth_growth_mm_per_year is not None or not line.earlier:
        return []
    latest = line.latest
    newest_first = sorted(line.earlier, key=lambda other: other.day, reverse=True)
    done_before = [repair for repair in line.repairs if repair.date < latest.day]
    was_growing = coverage_of(latest.run, found.depths, latest.day, done_before).is_growing
    return [
        compare(line.pipe, other, latest, given.sizing, was_growing)
        for other in newest_first[:MOST_EARLIER_RUNS]
    ]


def _quantiles(line: InspectedLine, options: RankingOptions, found: AsFound) -> Array:
    if line.loads is None or not found.depths.size:
        return np.full_like(found.depths, np.nan)
    factors = concentration_factor(
        options.model, np.minimum(found.depths, LEAK_DEPTH), found.length_parameters
    )
    quantiles = line.loads.safety_factor_quantiles(
        line.pipe, line.strength, options.probability, found.walls, factors / found.strength_shares
    )
    return np.where(is_too_deep(found.depths), np.nan, quantiles)


def _conditions(line: InspectedLine, options: RankingOptions) -> Conditions:
    inputs, loads = options.inputs, line.loads
    is_peak_assumed = inputs.peak_pressure_mpa is None
    if loads and is_peak_assumed:
        inputs = replace(inputs, peak_pressure_mpa=loads.peak_pressure())
    # With a model error of the user's own, the result stays that of exactly the inputs given.
    if loads and inputs.survived_pressure_mpa is None and inputs.model_error is None:
        survived = loads.held_since_mpa
        is_real = (survived or 0) * line.pipe.hoop_stress_per_mpa < line.strength.mean_mpa
        inputs = replace(inputs, survived_pressure_mpa=survived if is_real else None)
    given = conditions_for(line.pipe, options.model, line.strength, inputs)
    if is_peak_assumed:
        given.defaults["peak_pressure_mpa"] = described(given.peak_pressure)
    require(options.at_year <= given.years, "at_year", f"The forecast ends at year {given.years}.")
    return given


def _rules(
    criteria: Criteria | None, line: InspectedLine, burst_mpa: Array
) -> tuple[Indices, dict[int, int], Array]:
    if criteria is None:
        return np.full(burst_mpa.size, -1), {}, np.full(burst_mpa.size, np.inf)
    rules, by_mark = deadlines(criteria, line.pipe, line.latest.run, burst_mpa)
    return rules, by_mark, floats([*(rule.within_days for rule in criteria.rules), np.inf])[rules]


def _criteria_warnings(criteria: Criteria | None) -> list[Caution]:
    if criteria is None or not criteria.not_shown:
        return []
    message = (
        f"Deadlines follow {criteria.title}, from the day of the inspection. Check for yourself "
        f"what a listing cannot show: {criteria.not_shown}."
    )
    return [Caution("criteria_incomplete", message)]
