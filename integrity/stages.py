"""From a line's listings to its verdict, stage by stage. Every view of a line reads the result.

    listings ─► aligned runs ─► sizes ─► ratings ─► lineages ─► survey
    survey ─► growth ─► forecast ─► standings ─► digs ─► verdict

The first row needs no readings. Each stage is a pure function, and those that are called through
`stage` are skipped where the results that the caller brings already hold theirs.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import combinations

from integrity.digs.digs import DigList, list_digs, usual_years
from integrity.findings import InputError
from integrity.inspection.alignment.odometers import Odometers, link_runs
from integrity.inspection.forecast.line_forecast import ForecastBlocks, Progress
from integrity.inspection.forecast.run_forecast import RunForecast
from integrity.pipe import Pipe
from integrity.register.forecasts import growth_of, runs_to_forecast, to_forecast
from integrity.register.indications.indications import Indications
from integrity.register.inputs import LineInputs, LineRecords, Scope
from integrity.register.lineage import trace_lineages
from integrity.register.rating.capacity import find_capacity
from integrity.register.rating.hills import Hills
from integrity.register.rating.rating import RunRules, rate_run
from integrity.register.record.repairs import place_repairs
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
    """Run the stages that need no readings: line up the runs, rate each, and apply the reviews."""
    pipe, all_days = records.pipe, sorted(records.runs)
    # Only the geometry bears on an alignment, so a new MAOP or grade does not redo it.
    geometry = Pipe(pipe.outside_diameter_mm, pipe.wall_thickness_mm)
    links = {
        (earlier, later): stage(link_runs, records.runs[earlier], records.runs[later], geometry)
        for earlier, later in combinations(all_days, 2)
    }
    odometers = stage(Odometers, links)

    runs = {day: records.runs[day] for day in all_days if day <= scope.until}
    ratings, repairs = [], None
    for day, run in runs.items():
        measured = [each for each in records.measurements if each.inspection_date == day]
        rows = stage(Indications.of, day, run, pipe, basis.sizing, measured)
        repairs = stage(place_repairs, day, runs, records.repairs, odometers)
        hills = stage(Hills.of, rows, records.runs, odometers, records.liquid)
        capacity = stage(
            find_capacity, rows, repairs.placed, hills, records.toughness, basis.interaction
        )
        rules = RunRules(basis.criteria, basis.locations, basis.days_to_discovery(day, all_days))
        ratings.append(stage(rate_run, capacity, rules))

    lineages = stage(trace_lineages, ratings, odometers)
    return stage(
        gather_survey,
        ratings,
        lineages,
        odometers,
        records.reviews,
        list(records.runs),
        basis,
        scope.carries_over,
        repairs,
    )
