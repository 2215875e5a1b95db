"""What the forecast of a surveyed run is given."""

from dataclasses import replace

import numpy as np

from integrity.corrosion.conditions import Sizing
from integrity.inspection.forecast.run_forecast import RunToForecast
from integrity.inspection.growth.comparison import Comparison, DatedRun, compare
from integrity.inspection.sizing.wall_loss import WallLoss
from integrity.register.inputs import LineInputs
from integrity.register.survey import LineSurvey, SurveyedRun
from integrity.reuse import StageRunner
from kde.arrays import Mask

_MOST_EARLIER_RUNS = 3


def runs_to_forecast(survey: LineSurvey) -> list[SurveyedRun]:
    """List the latest run, and earlier ones with corrosion or a crack that no later run saw."""
    return [
        run
        for run in survey.runs
        if run is survey.runs[-1] or _is_carried_corrosion(run).any() or _has_cracks(run)
    ]


def needs_cycles(survey: LineSurvey) -> bool:
    """Tell whether an open crack needs the pressure cycles to be counted."""
    return any(map(_has_cracks, survey.runs))


def _is_carried_corrosion(run: SurveyedRun) -> Mask:
    return run.is_open & ~run.is_missed & run.rows.are("metal_loss")


def _has_cracks(run: SurveyedRun) -> bool:
    return bool(run.is_open[run.rating.cracks.indices].any())


def growth_of(
    survey: LineSurvey, run: SurveyedRun, inputs: LineInputs, stage: StageRunner
) -> list[Comparison]:
    """Compare a run with the last few before it, the latest first. A stated rate needs none."""
    stated = inputs.settings.inputs
    if stated.depth_growth_mm_per_year is not None or not run.rows.defect_count:
        return []
    originals = [each for each in survey.runs if each.day == each.rows.sized_on]
    earlier = [
        each for each in originals if each.day < run.rows.sized_on and each.rows.defect_count
    ]
    return [
        compare_runs(survey, each, run, stated.sizing, stage)
        for each in reversed(earlier[-_MOST_EARLIER_RUNS:])
    ]


def compare_runs(
    survey: LineSurvey,
    earlier: SurveyedRun,
    later: SurveyedRun,
    sizing: Sizing | None,
    stage: StageRunner,
) -> Comparison:
    """Learn the growth between two runs, from the defects that no repair had stopped."""
    is_stopped = later.rating.coverage.is_repaired_before | (later.stops_growing == 0)
    before, after = earlier.rows.sizes, later.rows.sizes
    # A copy shows the growth up to its original's day.
    day = later.rows.sized_on if later.rows.sized_on >= earlier.day else later.day
    return stage(
        compare,
        after.pipe,
        DatedRun(earlier.day, before.run),
        DatedRun(day, after.run),
        sizing,
        ~is_stopped[: later.rows.defect_count],
        survey.odometers.links[earlier.day, later.day].matching,
    )


def to_forecast(
    run: SurveyedRun, growth: list[Comparison], inputs: LineInputs, is_latest: bool
) -> RunToForecast:
    """Gather all that bears on the future of a run's defects.

    What is carried over is forecast as its own run would have it, so no later run flatters it.
    """
    defects = slice(run.rows.defect_count)
    return RunToForecast(
        found=run.rating.found,
        sizes=run.rows.sizes,
        strength=inputs.strength,
        pressures=inputs.pressures.get(run.day),
        settings=inputs.settings,
        is_open=run.is_open[defects],
        stops_growing=run.stops_growing[defects],
        comparisons=growth,
        is_wanted=None if is_latest else _is_carried_corrosion(run)[defects],
        unsized=_unsized(run),
        age_years=_age_years(inputs.records.pipe.installed_year, run.rows.sized_on.year),
    )


def _age_years(installed_year: int | None, inspected_year: int) -> float | None:
    """Return the pipe's age. A run from before the pipe was laid says nothing of it."""
    if installed_year is None or installed_year > inspected_year:
        return None
    return max(inspected_year - installed_year, 1)


def _unsized(run: SurveyedRun) -> WallLoss:
    whole, rows = run.rating.wall_loss, run.rating.unsized_corrosion
    columns = {name: values[rows] for name, values in vars(whole).items() if name != "pipe"}
    columns["leaders"] = np.arange(rows.size)
    return replace(whole, **columns)
