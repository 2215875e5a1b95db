"""The forecast of every defect of one run, under the line's pressures and its own growth."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Annotated

import numpy as np

from integrity import messages
from integrity.corrosion.conditions import (
    Conditions,
    DefaultsUsed,
    ForecastInputs,
    conditions_for,
)
from integrity.corrosion.growth import LEAK_DEPTH
from integrity.corrosion.models import YieldModel
from integrity.defect import DEPTH_ROUNDING, concentration_factor
from integrity.findings import Caution, require
from integrity.inspection.forecast.line_forecast import (
    DefectsToForecast,
    ForecastBlocks,
    Progress,
    credited_pressure,
    curves_of,
    forecast_line,
)
from integrity.inspection.forecast.line_loads import Cycles, LineLoads, LinePressures, load_warnings
from integrity.inspection.forecast.line_sum import FailureCurves, LineYear
from integrity.inspection.growth.comparison import FORECAST_LEVELS, Comparison
from integrity.inspection.growth.depth_beliefs import DepthBeliefs, beliefs_of
from integrity.inspection.growth.fast_pits import FastPits, IfFast
from integrity.inspection.growth.learning import Rate
from integrity.inspection.growth.new_defects import NewDefects
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.interaction import Interaction
from integrity.inspection.sizing.sizes import RunSizes
from integrity.inspection.sizing.wall_loss import Growth, WallLoss
from integrity.messages import say
from integrity.reliability.variables import described, moments
from integrity.strength import Strength
from kde.arrays import Array, Indices, Mask

FAILURE_MEANING = (
    "80% of the wall gone, or a burst, with no repair. Years count from the inspection."
)


@dataclass(frozen=True)
class LineSummary:
    """The forecast for a whole listing: its counts, the line's probabilities and the inputs."""

    defect_count: int
    urgent_count: int
    line: list[LineYear]
    target_probability: float
    peak_pressure_mpa: Annotated[float | dict[str, str | float], "Fixed, or {law, min, max}."]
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
    failure_meaning: Annotated[str, "What every failure probability here is of."] = FAILURE_MEANING
    leak_probability: Annotated[float, "Deprecated: use escape_probability."] = 0.0
    rupture_probability: Annotated[float, "The line's by at_year, as in `line`."] = 0.0
    new_defects: Annotated[NewDefects | None, "As they appeared since the run before."] = None
    escape_probability: Annotated[float, "The line's by at_year, as in `line`."] = 0.0
    fast_pits: Annotated[FastPits | None, "Null unless the runs show some."] = None


@dataclass(frozen=True)
class ForecastSettings:
    """What a user may choose of a run's forecast."""

    inputs: ForecastInputs = field(default_factory=ForecastInputs)
    model: YieldModel = "modified_b31g"
    probability: float = 0.05
    at_year: int = 1


@dataclass(frozen=True, eq=False)
class DefectForecasts:
    """Each defect's forecast probabilities, depth and growth, in the listing's order.

    Depths are shares of its wall.
    """

    first_year_past_target: Array
    failure_probability: Array
    annual_failure_probability: Array
    escape_probability: Array
    rupture_probability: Array
    true_depth: Array
    true_depth_std: Array
    rate: Array
    rate_std: Array
    tolerance: Array
    before_recoat: Array
    depth_lower: Array
    depth_median: Array
    depth_upper: Array
    earlier_depth: Array
    unsized_first_year: Array
    """`first_year_past_target` of the metal loss that lacks a size, at its worst."""

    @property
    def growth(self) -> Growth:
        return Growth(self.rate, self.rate_std, self.tolerance, self.before_recoat)


@dataclass(frozen=True, eq=False)
class RunForecast:
    """The result of one run's forecast: the line's summary, and each defect's figures."""

    summary: LineSummary
    defects: DefectForecasts
    usual_growth: Annotated[Rate, "The line's, learned or assumed."]
    cycles: Cycles | None
    conditions: Conditions
    entered: DefectsToForecast
    """The defects as they entered the forecast."""
    blocks: ForecastBlocks
    computed_share: float
    """Of the blocks: the rest were taken over from an earlier forecast."""

    def curves(self, found: AsFound, defect: int) -> FailureCurves:
        """Compute one defect's probabilities for every year, or its cluster's if that is worse."""
        pair = np.unique([defect, found.wall_loss.leaders[defect]]).tolist()
        diameter = found.pipe.outside_diameter_mm
        both = [curves_of(self.conditions, diameter, self.entered, row) for row in pair]
        return max(both, key=lambda curves: curves.failure[self.summary.at_year])


@dataclass(frozen=True, eq=False)
class RunToForecast:
    """A run, with all that bears on its defects' future."""

    found: AsFound
    sizes: RunSizes
    strength: Strength
    pressures: LinePressures | None
    settings: ForecastSettings
    is_open: Mask
    """Whether a defect counts toward the line's probability."""
    stops_growing: Array
    """Years after the inspection at which a recoat stopped each defect; infinite if none did."""
    comparisons: Sequence[Comparison] = ()
    """From the latest earlier run back."""
    is_wanted: Mask | None = None
    """The defects whose probabilities are needed; by default all."""
    unsized: WallLoss | None = None
    age_years: float | None = None
    """Of the pipe, at the inspection."""

    def forecast(
        self, earlier: Sequence[ForecastBlocks] = (), progress: Progress | None = None
    ) -> RunForecast:
        """Forecast every defect, taking over what is unchanged from `earlier` forecasts."""
        found, settings = self.found, self.settings
        conditions = self._conditions()
        beliefs = beliefs_of(
            conditions, self.sizes, self.comparisons, self.stops_growing, self.age_years
        )
        if beliefs.line_rate:
            del conditions.defaults["depth_growth_mm_per_year"]
        elif beliefs.is_by_age:
            conditions.defaults["depth_growth_mm_per_year"] = {"by_age_years": self.age_years}
        new_defects, arrivals = self._new_defects()
        depths = beliefs.depths
        entered = self._to_forecast(beliefs, arrivals)
        diameter = found.pipe.outside_diameter_mm
        line = forecast_line(conditions, diameter, entered, settings.at_year, earlier, progress)
        # A member of a cluster that is worse than itself shares the fate of the deepest member.
        leaders = found.wall_loss.leaders
        first_year, annual = line.first_year_past_target.copy(), line.annual_probability
        margin = self.sizes.margin.copy()
        if (deeper := self._found_deeper()).size:
            by_call = self._first_year_by_call(conditions, entered, beliefs, deeper)
            first_year[deeper] = np.minimum(first_year[deeper], by_call)
            to_tolerance = self.sizes.called + self.sizes.stated_tolerance - self.sizes.measured
            margin[deeper] = np.maximum(margin[deeper], to_tolerance[deeper])
        lower, median, upper = np.minimum(depths.reported(settings.at_year, FORECAST_LEVELS), 1)
        failure, rupture = (
            np.maximum(each, each[leaders]) for each in (line.probability, line.rupture_probability)
        )
        is_led = rupture > line.rupture_probability
        escape = line.escape_probability
        defects = DefectForecasts(
            first_year_past_target=np.minimum(first_year, first_year[leaders]),
            failure_probability=failure,
            annual_failure_probability=np.maximum(annual, annual[leaders]),
            escape_probability=np.where(is_led, np.minimum(escape, failure - rupture), escape),
            rupture_probability=rupture,
            true_depth=beliefs.true_depth,
            true_depth_std=depths.std,
            rate=depths.rate,
            rate_std=depths.rate_std,
            tolerance=margin,
            before_recoat=beliefs.before_recoat,
            depth_lower=lower,
            depth_median=median,
            depth_upper=upper,
            earlier_depth=self.comparisons[0].earlier_depths()
            if self.comparisons
            else np.full_like(lower, np.nan),
            unsized_first_year=self._unsized_first_year(conditions, beliefs.line_rate),
        )
        credited, then = credited_pressure(conditions), line.years[settings.at_year]
        summary = LineSummary(
            defect_count=found.depths.size,
            urgent_count=int(found.is_urgent.sum()),
            line=line.years,
            target_probability=conditions.target,
            peak_pressure_mpa=described(conditions.peak_pressure),
            quantile_probability=settings.probability,
            at_year=settings.at_year,
            model=settings.model,
            defaults=conditions.defaults,
            warnings=[
                *found.warnings,
                *load_warnings(found.pipe, self.pressures, conditions.peak_pressure),
                *conditions.warnings(),
                *_credit_warnings(settings.inputs.survived_pressure_mpa, credited),
                *beliefs.warnings,
                *([new_defects.warning()] if new_defects else []),
            ],
            growth_mm_per_year=beliefs.line_rate,
            learned_from=[each.earlier.day for each in self.comparisons if each.growth],
            repaired_count=int(found.is_repaired.sum()),
            interaction=found.interaction,
            survived_pressure_mpa=credited or None,
            leak_probability=then.escape_probability,
            escape_probability=then.escape_probability,
            rupture_probability=then.rupture_probability,
            new_defects=new_defects,
            fast_pits=beliefs.fast_pits,
        )
        usual = beliefs.line_rate or Rate(*moments(conditions.growth))
        cycles = self.pressures.cycles if self.pressures else None
        return RunForecast(
            summary, defects, usual, cycles, conditions, entered, line.blocks, line.computed_share
        )

    def _new_defects(self) -> tuple[NewDefects | None, Array]:
        """Find the rate of new defects, and how many like each listed defect appear in a year."""
        for comparison in self.comparisons:
            if found := comparison.new_defects():
                return found, comparison.is_new / comparison.years
        return None, np.zeros(self.is_open.size)

    def _to_forecast(self, beliefs: DepthBeliefs, arrivals: Array) -> DefectsToForecast:
        found, depths, has_rate = self.found, beliefs.forecast_depth, beliefs.has_own_rate
        rate, rate_std = beliefs.usual_rate
        none = np.zeros(depths.size)
        if_fast = beliefs.if_fast or IfFast(none, none, none, none)
        is_wanted = np.ones(depths.size, bool) if self.is_wanted is None else self.is_wanted.copy()
        is_wanted[found.wall_loss.leaders[is_wanted]] = True
        # A cluster's leader stands for it in the line, for as long as any of it is open.
        is_in_line = self.is_open.copy()
        is_in_line[found.wall_loss.leaders[self.is_open]] = True
        return DefectsToForecast(
            walls_mm=found.walls,
            steel_shares=found.strength_shares,
            x=depths,
            z=found.length_parameters(found.wall_loss.lengths_mm),
            rate=np.where(has_rate, rate, np.nan),
            rate_std=np.where(has_rate, rate_std, np.nan),
            tolerance=self.sizes.forecast_tolerance,
            is_in_line=is_in_line,
            is_wanted=is_wanted,
            offsets_mpa=found.offsets_mpa,
            fast_chance=if_fast.chance,
            fast_x=np.where(self.sizes.is_measured[: depths.size], depths, if_fast.depth),
            fast_rate=if_fast.rate,
            fast_rate_std=if_fast.rate_std,
            arrivals=arrivals,
        )

    def _found_deeper(self) -> Indices:
        """List the defects measured deeper than called and not recoated, which gain no time."""
        is_deeper = (self.sizes.measured > self.sizes.called + DEPTH_ROUNDING)[: self.is_open.size]
        return np.flatnonzero(is_deeper & np.isinf(self.stops_growing))

    def _first_year_by_call(
        self,
        conditions: Conditions,
        entered: DefectsToForecast,
        beliefs: DepthBeliefs,
        rows: Indices,
    ) -> Array:
        """Find when some measured defects would pass the target with their calls' error."""
        by_call = replace(
            entered,
            x=beliefs.undug_depth,
            fast_x=beliefs.if_fast.depth if beliefs.if_fast else entered.fast_x,
            tolerance=self.sizes.own_tolerance,
        )
        chosen = DefectsToForecast(**{name: each[rows] for name, each in vars(by_call).items()})
        diameter = self.found.pipe.outside_diameter_mm
        return forecast_line(conditions, diameter, chosen, 0).first_year_past_target

    def _unsized_first_year(self, conditions: Conditions, learned: Rate | None) -> Array:
        if self.unsized is None or not (count := self.unsized.depths.size):
            return np.empty(0)
        worst = self.unsized
        diameter = worst.pipe.outside_diameter_mm
        rate = learned or Rate(np.nan, np.nan)
        defects = DefectsToForecast.plain(
            walls_mm=worst.walls_mm,
            steel_shares=np.fmin(worst.smys_mpa / (worst.pipe.smys_mpa or np.nan), 1).round(2),
            x=worst.depths,
            z=worst.lengths_mm**2 / (diameter * worst.walls_mm),
            rate=rate.mean / worst.walls_mm,
            rate_std=rate.std / worst.walls_mm,
            tolerance=np.full(count, np.nan),
            is_in_line=np.zeros(count, bool),
            is_wanted=np.ones(count, bool),
            offsets_mpa=worst.offsets_mpa,
        )
        return forecast_line(conditions, diameter, defects, 0).first_year_past_target

    def _conditions(self) -> Conditions:
        pipe = self.found.pipe
        if np.isnan(self.found.smys_mpa).any():
            pipe.required("smys_mpa")
        inputs = self.settings.inputs
        is_peak_assumed = inputs.peak_pressure_mpa is None
        if self.pressures and is_peak_assumed:
            inputs = replace(inputs, peak_pressure_mpa=self.pressures.peak)
        # With a model error of the user's own, the result stays that of exactly the inputs given.
        if self.pressures and inputs.survived_pressure_mpa is None and inputs.model_error is None:
            held = self.pressures.held_mpa
            is_real = (held or 0) * pipe.hoop_stress_per_mpa < self.strength.mean_mpa
            inputs = replace(inputs, survived_pressure_mpa=held if is_real else None)
        conditions = conditions_for(pipe, self.settings.model, self.strength, inputs)
        if is_peak_assumed:
            conditions.defaults["peak_pressure_mpa"] = described(conditions.peak_pressure)
        is_within = self.settings.at_year <= conditions.years
        require(is_within, "at_year", f"The forecast ends at year {conditions.years}.")
        return conditions


def _credit_warnings(stated_mpa: float | None, credited_mpa: float) -> list[Caution]:
    if not stated_mpa or stated_mpa <= credited_mpa:
        return []
    message = say(
        "Of the survived pressure of {}, only {} earned credit: a ranking takes none above the "
        "lowest peak to come. The forecast of a single defect takes it all.",
        messages.pressure(stated_mpa),
        messages.pressure(credited_mpa),
    )
    return [Caution("survived_pressure_capped", message)]


def safety_factor_quantiles(
    found: AsFound, strength: Strength, loads: LineLoads | None, settings: ForecastSettings
) -> Array:
    """Compute the safety factor's quantile at each defect, under the line's pressures.

    It is NaN with no history, or past the model's range.
    """
    if loads is None or not found.depths.size:
        return np.full_like(found.depths, np.nan)
    factors = concentration_factor(
        settings.model,
        np.minimum(found.depths, LEAK_DEPTH),
        found.length_parameters(found.run.listing.length_mm),
    )
    quantiles = loads.safety_factor_quantiles(
        found.pipe, strength, settings.probability, found.walls, factors / found.strength_shares
    )
    # The liquid's weight adds a fixed stress. It is set against the steel that is the less safe.
    added = found.offsets_mpa * found.pipe.outside_diameter_mm / (2 * found.walls)
    steel = np.where(added > 0, strength.law.ppf(min(settings.probability, 0.5)), strength.mean_mpa)
    usage = 1 / quantiles + added * factors / (found.strength_shares * steel)
    return np.where(found.is_too_deep, np.nan, 1 / np.maximum(usage, 0.01 / quantiles))
