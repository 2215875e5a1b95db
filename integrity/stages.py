"""From a line's listings to its verdict, stage by stage. Every view of a line reads the result.

    listings ─► aligned runs ─► pins placed ─► sizes ─► ratings ─► lineages ─► survey
    survey ─► growth ─► forecast ─► standings ─► digs ─► verdict

The first row needs no readings. Each stage is a pure function, and those that are called through
`stage` are skipped where the results that the caller brings already hold theirs.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from integrity.digs.digs import DigList, list_digs, usual_years
from integrity.findings import InputError
from integrity.inspection.forecast.line_forecast import ForecastBlocks, Progress
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.register.forecasts import growth_of, runs_to_forecast, to_forecast
from integrity.register.indications.indications import Indications
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.register.lineage import trace_lineages
from integrity.register.listings import align_listings, sizing_days
from integrity.register.rating.capacity import find_capacity
from integrity.register.rating.composites import with_depths_when_listed
from integrity.register.rating.hills import Hills
from integrity.register.rating.rating import Rating, RunRules, rate_run
from integrity.register.record.measurements import (
    PlacedMeasurement,
    follow_measurements,
    place_measurements,
)
from integrity.register.record.placed import PlacedRecord
from integrity.register.record.repairs import place_repairs, unplaced_repairs
from integrity.register.record.reviews import place_reviews
from integrity.register.record.stretches import place_stretches
from integrity.register.register import Register
from integrity.register.rules.basis import RatingBasis
from integrity.register.standings import find_standings
from integrity.register.survey import LineSurvey, gather_survey
from integrity.reuse import StageResults, StageRunner
from integrity.status.verdict import LineVerdict, verdict_of


@dataclass(frozen=True, eq=False)
class LineAssessment:
    """The results of all the stages for one line."""

    inputs: LineInputs
    register: Register
    digs: DigList | None
    """None where no run counts yet, as is the verdict."""
    verdict: LineVerdict | None
    refusal: InputError | ArithmeticError | None
    """Why no forecast could be made. The register then has its metal loss reviewed."""
    stage_results: StageResults


def assess_line(
    inputs: LineInputs,
    known: StageResults | None = None,
    known_blocks: Sequence[ForecastBlocks] = (),
    progress: Progress | None = None,
) -> LineAssessment:
    """Work out a line's register, its digs and its verdict.

    `known` and `known_blocks` are results of earlier calls. They save time, and change nothing.
    """
    stage = StageRunner(known or {})
    survey = survey_line(inputs.records, inputs.scope, inputs.basis, stage)

    forecasts: dict[date, RunForecast] = {}
    refusal = None
    try:
        for run in runs_to_forecast(survey):
            growth = growth_of(survey, run, inputs, stage)
            ahead = to_forecast(run, growth, inputs, is_latest=run is survey.runs[-1])
            forecasts[run.day] = ahead.forecast(known_blocks, progress)
    except (InputError, ArithmeticError) as error:
        forecasts, refusal = {}, error.with_traceback(None)

    standings = [
        find_standings(run, forecasts.get(run.day), survey.reviews, inputs.today)
        for run in survey.runs
    ]
    register = Register(inputs.records.pipe, survey, standings, inputs.today)
    if not register.runs:
        return LineAssessment(inputs, register, None, None, refusal, stage.results)
    digs = list_digs(register, usual_years(register, inputs.dig_notice_days))
    verdict = verdict_of(register, digs, inputs.dig_notice_days)
    return LineAssessment(inputs, register, digs, verdict, refusal, stage.results)


def survey_line(
    records: LineRecords, scope: Scope, basis: RatingBasis, stage: StageRunner
) -> LineSurvey:
    """Run the stages that need no readings: place the field record, and rate and link the runs."""
    pipe = records.pipe
    whereabouts = align_listings(records, scope, stage)
    sized_on = sizing_days(whereabouts, pipe, stage)
    listed = {day: whereabouts.runs[day].run for day in sized_on}
    days = [day for day in listed if day <= scope.until or day not in records.runs]
    measurements = stage(place_measurements, records.measurements, whereabouts, pipe)
    reviews = stage(place_reviews, records.reviews, whereabouts)

    def rate_runs(by_run: Mapping[date, Sequence[PlacedMeasurement]]) -> list[Rating]:
        runs = []
        for day in days:
            own = [each.measurement for each in by_run[day] if each.is_same_call]
            floors = [each.floor for each in by_run[day] if not each.is_same_call]
            sizes = listed[day], pipe, basis.sizing, own, floors
            runs.append(stage(Indications.of, day, sized_on[day], *sizes))
        ratings = []
        repairs = stage(place_repairs, runs, records.repairs, whereabouts)
        repairs = stage(with_depths_when_listed, runs, repairs, whereabouts.odometers)
        for rows, placed in zip(runs, repairs, strict=True):
            hills = stage(Hills.of, rows, listed, whereabouts.odometers, records.liquid)
            capacity = stage(
                find_capacity, rows, placed, hills, records.toughness, basis.interaction
            )
            locations = place_stretches(
                rows.day, basis.locations, records.stretch_pins, whereabouts
            )
            rules = RunRules(
                basis.criteria, locations, basis.days_to_discovery(rows.day, [*listed])
            )
            ratings.append(stage(rate_run, capacity, rules))
        return ratings

    ratings = rate_runs(
        {day: [m for m in measurements if m.measurement.inspection_date == day] for day in days}
    )
    lineages = stage(trace_lineages, ratings, whereabouts.odometers)
    # Which later calls a measurement is a floor under is known only now.
    by_run = stage(follow_measurements, measurements, [each.rows for each in ratings], lineages)
    ratings = rate_runs(by_run)

    lost_reviews = [each for each in records.reviews if whereabouts.find(each.report) is None]
    lost_repairs = unplaced_repairs(records.repairs, ratings[-1]) if ratings else []
    record = PlacedRecord(whereabouts, measurements, by_run, reviews, lost_reviews, lost_repairs)
    as_stored = [*records.runs, *days]
    return stage(gather_survey, ratings, lineages, record, as_stored, basis, scope.carries_over)
