"""The forecasts that a survey's runs need."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date

import numpy as np

from integrity.corrosion.conditions import Sizing
from integrity.inspection.forecast.line_loads import LinePressures
from integrity.inspection.forecast.run_forecast import ForecastSettings, RunToForecast
from integrity.inspection.growth.comparison import Comparison, DatedRun, compare
from integrity.inspection.sizing.wall_loss import WallLoss
from integrity.register.survey import Survey, SurveyedRun
from integrity.strength import Strength
from kde.arrays import Mask

MOST_EARLIER_RUNS = 3
PressuresSince = Callable[[date], LinePressures | None]


def _is_wanted(run: SurveyedRun) -> Mask:
    return run.is_open & ~run.is_missed & run.rows.are("metal_loss")


def runs_to_forecast(survey: Survey) -> list[SurveyedRun]:
    """The latest, and each earlier one with metal loss or a crack that no later run could see."""
    return [
        run
        for run in survey.runs
        if run is survey.runs[-1] or _is_wanted(run).any() or _has_cracks(run)
    ]


def _has_cracks(run: SurveyedRun) -> bool:
    return bool(run.is_open[run.rating.cracks.indices].any())


def needs_cycles(survey: Survey) -> bool:
    return any(map(_has_cracks, survey.runs))


def compared(
    survey: Survey, earlier: date, later: SurveyedRun, sizing: Sizing | None = None
) -> Comparison:
    """Growth is learned only from the defects that no repair had stopped."""
    coverage = later.rating.coverage
    is_stopped = coverage.is_repaired_before | (later.stops_growing == 0)
    before = next(run.rows.sizes for run in survey.runs if run.day == earlier)
    return compare(
        survey.pipe,
        DatedRun(earlier, before.run, before.known_bias),
        DatedRun(later.day, later.rows.sizes.run, later.rows.sizes.known_bias),
        sizing,
        ~is_stopped[: later.rows.defect_count],
        survey.odometers.matching(earlier, later.day),
    )


@dataclass(frozen=True, eq=False)
class Forecaster:
    """Forecasts the anomalies of a register.

    What is carried over is forecast as its own run would have it, so no later run flatters it.
    """

    survey: Survey
    strength: Strength
    settings: ForecastSettings
    pressures_since: PressuresSince

    def of_run(self, run: SurveyedRun, learns: bool = True) -> RunToForecast:
        """Without `learns`, it only serves to draw a forecast that was made before."""
        count = run.rows.defect_count
        return RunToForecast(
            found=run.rating.found,
            sizes=run.rows.sizes,
            strength=self.strength,
            pressures=self.pressures_since(run.day),
            settings=self.settings,
            is_open=run.is_open[:count],
            stops_growing=run.stops_growing[:count],
            comparisons=self._comparisons(run) if learns else (),
            is_wanted=None if run is self.survey.runs[-1] else _is_wanted(run)[:count],
            unsized=_unsized(run),
            age_years=_age_years(self.survey.pipe.installed_year, run.day),
        )

    def _comparisons(self, run: SurveyedRun) -> list[Comparison]:
        inputs = self.settings.inputs
        if inputs.depth_growth_mm_per_year is not None or not run.rows.defect_count:
            return []
        earlier = [each for each in self.survey.runs if each.day < run.day]
        days = [each.day for each in reversed(earlier) if each.rows.defect_count]
        return [compared(self.survey, day, run, inputs.sizing) for day in days[:MOST_EARLIER_RUNS]]


def _age_years(installed_year: int | None, day: date) -> float | None:
    """A run from before the pipe was laid says nothing of its age."""
    if installed_year is None or installed_year > day.year:
        return None
    return max(day.year - installed_year, 1)


def _unsized(run: SurveyedRun) -> WallLoss:
    whole, rows = run.rating.wall_loss, run.rating.unsized_corrosion
    return WallLoss(
        pipe=whole.pipe,
        walls_mm=whole.walls_mm[rows],
        smys_mpa=whole.smys_mpa[rows],
        smts_mpa=whole.smts_mpa[rows],
        depths=whole.depths[rows],
        lengths_mm=whole.lengths_mm[rows],
        leaders=np.arange(rows.size),
        offsets_mpa=whole.offsets_mpa[rows],
    )
