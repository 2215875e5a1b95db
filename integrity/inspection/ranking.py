"""A listing of sizes alone, ranked worst first. A segment's runs go through the register."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from integrity.corrosion.conditions import ForecastInputs, SafetyClass, Sizing
from integrity.corrosion.models import YieldModel
from integrity.history import Readings
from integrity.inspection.forecast.line_forecast import Progress
from integrity.inspection.forecast.line_loads import LineLoads
from integrity.inspection.forecast.run_forecast import (
    DefectForecasts,
    ForecastSettings,
    LineSummary,
    RunToForecast,
    safety_factor_quantiles,
)
from integrity.inspection.runs.listing import Listing
from integrity.inspection.runs.run import Run
from integrity.inspection.sizing.as_found import AsFound
from integrity.inspection.sizing.sizes import RunSizes
from integrity.pipe import Pipe
from integrity.reliability.variables import Uncertain
from integrity.strength import Strength
from kde.arrays import Array, Indices, Mask


@dataclass(frozen=True, eq=False)
class Ranking:
    """`order` lists the defects worst first. The columns are in the listing's own order."""

    summary: LineSummary
    order: Indices
    columns: dict[str, Array]
    mark_rules: dict[int, int] = field(default_factory=dict)
    """Always empty: a `Listing` holds no dents or cracks."""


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
    """Each defect's pressures, probabilities and years to repair, and their order.

    The keywords are those of a forecast. `progress` hears of each batch done.
    """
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
    settings = ForecastSettings(inputs, model, probability, at_year)
    count = listing.length_mm.size
    sizes = RunSizes(pipe, Run.of(listing), sizing)
    found = AsFound.of(pipe, sizes.rated, np.zeros(count, bool), None, np.zeros(count))
    loads = LineLoads.of_readings(readings, pipe)
    pressures = loads.pressures(None) if loads else None
    forecast = RunToForecast(
        found, sizes, strength, pressures, settings, np.ones(count, bool), np.full(count, np.inf)
    ).forecast(progress)
    defects = forecast.defects
    to_limit = np.floor(found.wall_loss.years_to_limit(defects.growth))
    to_limit[to_limit >= len(forecast.summary.line)] = np.inf
    years_left = np.where(found.is_urgent, 0, np.minimum(defects.first_year_past_target, to_limit))
    columns = _named_columns(found, defects) | {
        "years_to_repair": years_left,
        "safety_factor_quantile": safety_factor_quantiles(found, strength, loads, settings),
    }
    order = worst_first(found, defects, years_left, found.is_urgent, found.is_repaired)
    return Ranking(forecast.summary, order, columns)


def worst_first(
    found: AsFound, defects: DefectForecasts, due: Array, is_urgent: Mask, is_closed: Mask
) -> Indices:
    """The order of a ranking: past the models' range, urgent, then by `due`; the closed last."""
    likeliest = -defects.failure_probability
    return np.lexsort((-found.depths, likeliest, due, ~is_urgent, ~found.is_too_deep, is_closed))


def _named_columns(found: AsFound, defects: DefectForecasts) -> dict[str, Any]:
    """`Ranking.columns` is public under these names."""
    return found.burst_mpa | {
        "wall_thickness_mm": found.walls,
        "smys_mpa": found.smys_mpa,
        "smts_mpa": found.smts_mpa,
        "depth_mm": found.run.listing.depths(found.pipe),
        "is_urgent": found.is_urgent,
        "is_repaired": found.is_repaired,
        "cluster_count": found.clusters.spread(found.clusters.defect_count, 0),
        "cluster_length_mm": found.clusters.spread(found.clusters.length_mm, np.nan),
        "cluster_burst_mpa": found.cluster_burst_mpa,
        "first_year_past_target": defects.first_year_past_target,
        "annual_failure_probability": defects.annual_failure_probability,
        "failure_probability": defects.failure_probability,
        "rule": np.full(found.depths.size, -1),
        "growth_mean": defects.rate * found.walls,
        "growth_std": defects.rate_std * found.walls,
        "depth_lower": defects.depth_lower,
        "depth_median": defects.depth_median,
        "depth_upper": defects.depth_upper,
        "earlier_depth_of_wall": defects.earlier_depth,
    }
