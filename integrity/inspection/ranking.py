"""A whole listing: which defects to dig up, and by when."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Annotated, Any

import numpy as np

from integrity.corrosion.burst import burst_pressures, burst_warnings, is_too_deep
from integrity.corrosion.conditions import (
    Conditions,
    DefaultsUsed,
    ForecastInputs,
    SafetyClass,
    Sizing,
    conditions_for,
)
from integrity.corrosion.demand import Demand, demand_of
from integrity.corrosion.growth import LEAK_DEPTH, Deviation, GrowingDefects, annual
from integrity.corrosion.models import YieldModel
from integrity.defect import concentration_factor
from integrity.findings import Caution, require
from integrity.history import Readings
from integrity.inspection.listing import MAX_WALL_CLASSES, Listing
from integrity.inspection.loading import peak_pressure_of, safety_factor_quantiles
from integrity.pipe import Pipe
from integrity.reliability.nodes import mapped_rule
from integrity.reliability.variables import Uncertain, described, mean_of
from integrity.strength import Strength
from integrity.units import DAY_US
from kde import Law
from kde.arrays import Array, Indices, floats

Progress = Callable[[int], object]
_BATCH = 32  # defects whose work arrays stay in the cache
_PRESSURE_NODES = 3
_ENOUGH_DAYS = 90


@dataclass(frozen=True)
class LineYear:
    """The probability that some defect has failed by this year, with none repaired."""

    year: int
    failure_probability: Annotated[float, "With one pressure for all defects, and no other link."]
    lower: Annotated[float, "That of the worst defect, as if all failed together."]
    upper: Annotated[float, "As if all were independent."]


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


@dataclass(frozen=True, eq=False)
class Ranking:
    """`order` lists the defects worst first. The columns are in the listing's own order."""

    summary: LineSummary
    order: Indices
    columns: dict[str, Array]


@dataclass(frozen=True)
class RankingOptions:
    inputs: ForecastInputs = field(default_factory=ForecastInputs)
    model: YieldModel = "modified_b31g"
    probability: float = 0.05
    at_year: int = 1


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
    )
    options = RankingOptions(inputs, model, probability, at_year)
    return rank_listing(pipe, strength, listing, readings, options, progress)


def rank_listing(
    pipe: Pipe,
    strength: Strength,
    listing: Listing,
    readings: Readings | None,
    options: RankingOptions,
    progress: Progress | None = None,
) -> Ranking:
    inputs, model, probability, at_year = (
        options.inputs,
        options.model,
        options.probability,
        options.at_year,
    )
    if readings is not None and not (len(readings) and readings.pressure_mpa.max() > 1e-3):
        readings = None
    is_assumed = inputs.peak_pressure_mpa is None
    if readings and is_assumed:
        inputs = replace(inputs, peak_pressure_mpa=peak_pressure_of(readings))
    given = conditions_for(pipe, model, strength, inputs)
    if is_assumed:
        given.defaults["peak_pressure_mpa"] = described(given.peak_pressure)
    require(at_year <= given.years, "at_year", f"The forecast ends at year {given.years}.")

    diameter, walls, depths = pipe.outside_diameter_mm, listing.walls(pipe), listing.depths(pipe)
    smys, shares = listing.steels(pipe) if walls.size else (walls, walls)
    x, z = depths / walls, listing.length_mm**2 / (diameter * walls)
    smts = shares * (pipe.smts_mpa or np.nan)
    burst = burst_pressures(diameter, walls, smys, smts, depths, listing.length_mm)
    erf = (pipe.maop_mpa or 0) / (pipe.design_factor * burst["modified_b31g"])
    is_deep = is_too_deep(x)
    is_urgent = is_deep | (erf > 1)

    quantiles = np.full_like(x, np.nan)
    if readings and x.size:
        factors = concentration_factor(model, np.minimum(x, LEAK_DEPTH), z)
        found = safety_factor_quantiles(
            pipe, strength, readings, probability, walls, factors / shares
        )
        quantiles = np.where(is_deep, np.nan, found)
    line = _Line(given)
    by_defect = np.empty((3, x.size))
    for rows, failure in line.forecasts(diameter, walls, shares, x, z):
        yearly = annual(failure)
        is_past = yearly > given.target
        first = np.where(is_past.any(axis=1), is_past.argmax(axis=1), np.inf)
        by_defect[:, rows] = first, yearly[:, at_year], failure[:, at_year]
        if progress:
            progress(rows.size)
    years_left = np.where(is_urgent, 0, by_defect[0])

    columns = {"wall_thickness_mm": walls, "smys_mpa": smys, "depth_mm": depths, **burst}
    columns |= {"safety_factor_quantile": quantiles, "years_to_repair": years_left}
    columns |= {"annual_failure_probability": by_defect[1], "failure_probability": by_defect[2]}
    warnings = burst_warnings(pipe, x) + _load_warnings(pipe, readings, given.peak_pressure)
    summary = LineSummary(
        defect_count=x.size,
        urgent_count=int(is_urgent.sum()),
        line=line.years(),
        target_probability=given.target,
        peak_pressure_mpa=described(given.peak_pressure),
        quantile_probability=probability,
        at_year=at_year,
        model=model,
        defaults=given.defaults,
        warnings=warnings + given.warnings(),
    )
    order = np.lexsort((-x, -by_defect[2], years_left, ~is_urgent, ~is_deep))
    return Ranking(summary, order, columns)


class _Line:
    """Runs the forecasts, and sums what the whole line's probability needs."""

    def __init__(self, given: Conditions) -> None:
        self.given = given
        self.pressures, self.weights, sums = floats([]), floats([]), 1
        if isinstance(given.peak_pressure, Law):
            self.pressures, self.weights = mapped_rule(given.peak_pressure, _PRESSURE_NODES)
            sums += _PRESSURE_NODES + 1
        self.worst = np.zeros(given.years + 1)
        # Logarithms of survival: of all defects, then at each pressure node, then at their mean.
        self.survival = np.zeros((sums, given.years + 1))

    def forecasts(
        self, diameter: float, walls: Array, shares: Array, x: Array, z: Array
    ) -> Iterator[tuple[Indices, Array]]:
        given = self.given

        @cache
        def demand(pressure: Uncertain, share: float) -> Demand:
            return demand_of(given.model, pressure, given.model_error, given.strength.law, share)

        classes, class_of = np.unique(walls.round(3), return_inverse=True)
        require(
            classes.size * max(given.years, 30) <= 30 * MAX_WALL_CLASSES,
            "wall_column",
            f"The listing has {classes.size:,} wall thicknesses; 30 years take {MAX_WALL_CLASSES}. "
            "Use the nominal wall, or fewer years.",
        )
        log_loads = np.log(np.maximum(self.pressures, 1e-9))
        for number, wall in enumerate(classes):
            deviation, in_wall = Deviation(given, wall, 4), np.flatnonzero(class_of == number)
            for share in np.unique(shares[in_wall]):
                members = in_wall[shares[in_wall] == share]
                for rows in np.array_split(members, 1 + members.size // _BATCH):
                    growing = GrowingDefects(
                        deviation, given.model, diameter / wall, x[rows], z[rows]
                    )
                    failure = growing.burst_and_failure(demand(given.peak_pressure, share))[1]
                    at_nodes = [
                        growing.burst_and_failure(demand(1.0, share), p)[1] for p in log_loads
                    ]
                    self._add(failure, at_nodes)
                    yield rows, failure

    def _add(self, failure: Array, at_nodes: list[Array]) -> None:
        parts = (
            [failure, *at_nodes, np.tensordot(self.weights, at_nodes, 1)] if at_nodes else [failure]
        )
        self.survival += np.log1p(-np.minimum(parts, 1 - 1e-16)).sum(axis=1)
        self.worst = np.maximum(self.worst, failure.max(axis=0))

    def years(self) -> list[LineYear]:
        any_fails = np.abs(np.expm1(self.survival))
        upper = shared = np.maximum(any_fails[0], self.worst)
        if self.weights.size:
            # Three nodes miss the pressure's tail, but the ratio of two such sums is sound.
            ratio = self.weights @ any_fails[1:-1] / np.maximum(any_fails[-1], 1e-300)
            shared = np.maximum.accumulate(np.clip(upper * ratio, self.worst, upper))
        rows = floats([shared, self.worst, upper]).T.tolist()
        return [LineYear(year, *row) for year, row in enumerate(rows)]


def _load_warnings(pipe: Pipe, readings: Readings | None, peak: Uncertain) -> list[Caution]:
    if not readings:
        return [Caution("no_history", "With no readings under load there is no safety factor.")]
    found, highest = [], readings.pressure_mpa.max()
    if np.ptp(readings.time_us) < _ENOUGH_DAYS * DAY_US:
        message = f"Under {_ENOUGH_DAYS} days of readings may miss the line's real peak pressure."
        found.append(Caution("short_history", message))
    if mean_of(peak) < highest:
        message = f"The peak pressure given is below the highest reading, {highest:.4g} MPa."
        found.append(Caution("peak_below_history", message))
    if pipe.maop_mpa and mean_of(peak) < 0.9 * pipe.maop_mpa:
        message = f"This holds only while pressure stays near {mean_of(peak):.3g} MPa, not at MAOP."
        found.append(Caution("peak_below_maop", message))
    return found
