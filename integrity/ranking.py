"""A listing of sizes alone, ranked worst first. It goes through a segment's own stages."""

from dataclasses import dataclass, field
from datetime import date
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
    safety_factor_quantiles,
)
from integrity.inspection.runs.listing import Listing
from integrity.inspection.runs.run import ToolRun
from integrity.inspection.sizing.as_found import AsFound
from integrity.pipe import Pipe
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.register.order import worst_first
from integrity.register.rules.basis import RatingBasis
from integrity.reliability.variables import Uncertain
from integrity.stages import assess_line
from integrity.strength import Strength
from kde.arrays import Array, Indices

_ANY_DAY = date(2000, 1, 1)  # a ranking counts in years from its inspection


@dataclass(frozen=True, eq=False)
class Ranking:
    """A listing's defects ranked worst first, with their figures and the line's summary.

    `order` lists the defects worst first. The columns are in the listing's own order.
    """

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
    """Rank a listing's defects, worst first, with their pressures, probabilities and years left.

    Parameters
    ----------
    pipe : Pipe
        It needs an SMYS or a grade, unless the listing has one. With no readings and no
        `peak_pressure_mpa` it needs an MAOP.
    strength : Strength
        The yield strength of the steel, in MPa.
    listing : Listing
        Up to 100,000 defects. The models hold up to 80% of the wall.
    readings : Readings, optional
        The pressure history, for the peak pressure and the safety factors.
    model : {"modified_b31g", "b31g"}
        The burst model of the forecast and of the safety factor.
    probability : float
        The level of each safety factor's quantile, between 0 and 1.
    at_year : int
        The year after the inspection of each defect's probabilities, from 0 to `years`.
    progress : callable, optional
        It is called with the number of defects in each batch that is done.
    sizing, depth_growth_mm_per_year, peak_pressure_mpa, model_error, years, safety_class
        As in `integrity.corrosion.forecast`, with the same defaults.
    target_probability, survived_pressure_mpa
        The same. A survived pressure earns credit only up to the lowest peak to come.

    Returns
    -------
    Ranking
        The order, a column for each figure (pressures in MPa), and the line's summary.

    References
    ----------
    ASME B31G, Manual for Determining the Remaining Strength of Corroded Pipelines, as public
    implementations give it.

    Examples
    --------
    A defect that is far too short to bulge bursts as sound pipe: 2 × 10 × (400 + 68.95) / 500.

    >>> blank = np.full(2, np.nan)
    >>> listing = Listing(np.array([0.2, 0.5]), blank, np.array([0.01, 200.0]), blank, blank)
    >>> pipe = Pipe(500, 10, smys_mpa=400, maop_mpa=8)
    >>> ranking = rank(pipe, Strength.from_normative(400, 0.035), listing)
    >>> ranking.order.tolist(), round(float(ranking.columns["modified_b31g"][0]), 2)
    ([1, 0], 18.76)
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
    loads = LineLoads.of_readings(readings, pipe)
    line = assess_line(
        LineInputs(
            records=LineRecords(pipe, {_ANY_DAY: ToolRun.of(listing)}),
            scope=Scope(_ANY_DAY),
            strength=strength,
            today=_ANY_DAY,
            basis=RatingBasis(sizing=sizing),
            settings=settings,
            pressures={_ANY_DAY: loads.pressures(None)} if loads else {},
        ),
        progress=progress,
    )
    if line.refusal:
        raise line.refusal
    (standings,) = line.register.runs
    found, forecast = standings.surveyed.rating.found, standings.forecast
    assert forecast is not None
    columns = _named_columns(found, forecast.defects) | {
        "years_to_repair": standings.years_to_repair,
        "safety_factor_quantile": safety_factor_quantiles(found, strength, loads, settings),
    }
    return Ranking(forecast.summary, worst_first(standings, standings.years_to_repair), columns)


def _named_columns(found: AsFound, defects: DefectForecasts) -> dict[str, Any]:
    """Gather the figures of each defect under the public names of `Ranking.columns`."""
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
